//! The one scan that `fmt` makes of a text, which serves both the language and the proof.

use super::{Changes, Interpretation, Piece, Source};
use crate::engine::Fault;

/// Gives a language the pieces of a source, so that it can propose changes to them.
pub(crate) struct Pass<'a, 'w> {
    pub source: Source<'a>,
    watch: &'w mut dyn FnMut(&Piece),
    is_made: &'w mut bool,
}

impl Pass<'_, '_> {
    /// Calls `visit` with each piece of a literal.
    pub fn for_each_piece(
        self,
        mut visit: impl FnMut(&Piece) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        *self.is_made = true;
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
        *self.is_made = true;
        self.source.for_each_piece_as(reading, |piece| {
            (self.watch)(piece);
            visit(piece)
        })
    }
}

impl Source<'_> {
    /// Adds what the language would change. Each piece is shown to `watch` once, even if the
    /// language has no use for them.
    pub fn propose(
        self,
        changes: &mut Changes,
        watch: &mut dyn FnMut(&Piece),
    ) -> Result<(), Fault> {
        let mut is_made = false;
        (self.syntax().propose)(Pass { source: self, watch, is_made: &mut is_made }, changes)?;
        if is_made {
            return Ok(());
        }
        Pass { source: self, watch, is_made: &mut is_made }.for_each_piece(|_| Ok(()))
    }
}
