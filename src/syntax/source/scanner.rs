//! Walks through a source for a language's scan: past code and comments, to each literal.

use std::ops::Range;

use super::{Piece, PieceReader, Source};
use crate::engine::Fault;

/// How deeply substitutions may nest.
const MAX_DEPTH: usize = 256;

/// What a scan reports.
pub(crate) enum Found<'a> {
    /// With its delimiters.
    Comment(Range<usize>),
    Piece(&'a Piece),
}

pub(crate) struct Scanner<'a> {
    pub source: Source<'a>,
    /// The source, up to the end of the code that is being scanned.
    pub text: &'a [u8],
    /// Where the scan goes on.
    pub at: usize,
    depth: usize,
    reader: PieceReader,
    visit: &'a mut dyn FnMut(Found) -> Result<(), Fault>,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(
        source: Source<'a>,
        visit: &'a mut dyn FnMut(Found) -> Result<(), Fault>,
    ) -> Result<Self, Fault> {
        let reader = PieceReader::new(source.preferences)?;
        Ok(Self { source, text: source.text, at: 0, depth: 0, reader, visit })
    }

    /// Reads the piece whose prefix starts at `start`, and moves past it. The scan can then say
    /// more about the piece before it [reports](Self::report) it.
    pub fn read(&mut self, start: usize) -> Result<Piece, Fault> {
        self.read_within(start..self.text.len())
    }

    /// The same for a piece that is known to end by the end of `span`.
    pub fn read_within(&mut self, span: Range<usize>) -> Result<Piece, Fault> {
        let piece = self.reader.read(&self.text[..span.end], span.start)?;
        self.at = piece.span.end;
        Ok(Piece { depth: self.depth, ..piece })
    }

    pub fn report(&mut self, piece: &Piece) -> Result<(), Fault> {
        (self.visit)(Found::Piece(piece))
    }

    pub fn report_comment(&mut self, span: Range<usize>) -> Result<(), Fault> {
        (self.visit)(Found::Comment(span))
    }

    /// Runs `scan` on the code of a substitution, and then goes on where it was.
    pub fn scan_nested(
        &mut self,
        code: Range<usize>,
        scan: impl FnOnce(&mut Self) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        if self.depth == MAX_DEPTH {
            let message = format!("substitutions nest more than {MAX_DEPTH} deep here");
            return Err(Fault::syntax(code.start..code.start, message));
        }
        let outer = (self.text, self.at, self.depth);
        (self.text, self.at, self.depth) = (&self.text[..code.end], code.start, self.depth + 1);
        let outcome = scan(self);
        (self.text, self.at, self.depth) = outer;
        outcome
    }
}
