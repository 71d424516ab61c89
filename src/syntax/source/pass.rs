//! The one scan that `fmt` makes of a text, which serves both the language and the proof.

use super::{Changes, Interpretation, Piece, Source};
use crate::engine::Fault;

/// Gives a language the pieces of a source, so that it can propose changes to them. The proof
/// takes whatever this does not find for code, in which it allows no change.
pub(crate) struct Pass<'a, 'w> {
    pub source: Source<'a>,
    watch: &'w mut dyn FnMut(&Piece),
}

impl Pass<'_, '_> {
    /// Calls `visit` with each piece of a literal.
    pub fn for_each_piece(
        self,
        mut visit: impl FnMut(&Piece) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        self.source.for_each_piece(|piece| {
            (self.watch)(piece);
            visit(piece)
        })
    }

    /// The same, for a language that knows already which `reading` its scan would choose.
    pub(super) fn for_each_piece_as(
        self,
        reading: impl Interpretation,
        mut visit: impl FnMut(&Piece) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        self.source.for_each_piece_as(reading, |piece| {
            (self.watch)(piece);
            visit(piece)
        })
    }
}

impl Source<'_> {
    /// Adds what the language would change, and shows `watch` each piece that its pass finds.
    pub fn propose(
        self,
        changes: &mut Changes,
        watch: &mut dyn FnMut(&Piece),
    ) -> Result<(), Fault> {
        (self.syntax().propose)(Pass { source: self, watch }, changes)
    }
}
