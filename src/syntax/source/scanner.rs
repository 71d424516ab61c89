//! Walks through a source for a language's scan: past code and comments, to each literal.

use std::ops::Range;

use super::{Piece, PieceReader, Source, Stops};
use crate::engine::Fault;

/// How deeply substitutions may nest.
pub(super) const MAX_DEPTH: usize = 256;

/// The quotes, the backslash and the controls.
pub(super) const NOT_PLAIN: Stops = Stops::new(
    b"\"'\\\x7f\0\x01\x02\x03\x04\x05\x06\x07\x08\t\n\x0b\x0c\r\x0e\x0f\
      \x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1a\x1b\x1c\x1d\x1e\x1f",
);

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
    /// The latest comments that have only white space between them.
    pub(super) comments: Range<usize>,
    /// Whether an earlier pass has reported the comments.
    is_rewound: bool,
    pub(super) depth: usize,
    /// The piece that was taken last. The next one uses its buffer.
    piece: Piece,
    pub(super) reader: PieceReader,
    visit: &'a mut dyn FnMut(Found) -> Result<(), Fault>,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(
        source: Source<'a>,
        visit: &'a mut dyn FnMut(Found) -> Result<(), Fault>,
    ) -> Result<Self, Fault> {
        let reader = PieceReader::new(source.preferences)?;
        Ok(Self {
            source,
            text: source.text,
            at: 0,
            comments: 0..0,
            is_rewound: false,
            depth: 0,
            piece: Piece::default(),
            reader,
            visit,
        })
    }

    /// Reads the piece whose prefix starts at `start`, lets the scan `describe` it, reports it and
    /// moves past it. It is for languages in which only a backslash starts an escape.
    #[inline]
    pub fn take_piece(
        &mut self,
        start: usize,
        describe: impl FnOnce(&mut Piece),
    ) -> Result<(), Fault> {
        let mut value = std::mem::take(&mut self.piece.value);
        value.clear();
        self.piece = match plain_body(self.text, start) {
            Some(body) => {
                value.extend_from_slice(&self.text[body.clone()]);
                Piece { span: start..body.end + 1, body, value, ..Piece::default() }
            }
            None => self.reader.read_into(value, self.text, start)?,
        };
        (self.piece.depth, self.at) = (self.depth, self.piece.span.end);
        describe(&mut self.piece);
        (self.visit)(Found::Piece(&self.piece))
    }

    /// Moves past the piece whose prefix starts at `start`, for a scan that will take it later.
    pub fn skip_piece(&mut self, start: usize) -> Result<(), Fault> {
        self.at = match plain_body(self.text, start) {
            Some(body) => body.end + 1,
            None => self.reader.read(self.text, start)?.span.end,
        };
        Ok(())
    }

    /// Reads the piece that starts with `span` and ends within it, and moves past it. The scan can
    /// then say more about the piece before it [reports](Self::report) it.
    pub fn read_within(&mut self, span: Range<usize>) -> Result<Piece, Fault> {
        let piece = self.reader.read(&self.text[..span.end], span.start)?;
        self.at = piece.span.end;
        Ok(Piece { depth: self.depth, ..piece })
    }

    pub fn report(&mut self, piece: &Piece) -> Result<(), Fault> {
        (self.visit)(Found::Piece(piece))
    }

    pub fn report_comment(&mut self, span: Range<usize>) -> Result<(), Fault> {
        if self.is_rewound { Ok(()) } else { (self.visit)(Found::Comment(span)) }
    }

    /// Goes back to the start for a second pass, which reports no comment again.
    pub fn rewind(&mut self) {
        (self.at, self.comments, self.is_rewound) = (0, 0..0, true);
    }

    /// Runs `scan` on the code of a substitution, and then goes on where it was.
    pub fn scan_nested(
        &mut self,
        code: Range<usize>,
        scan: impl FnOnce(&mut Self) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        if self.depth == MAX_DEPTH {
            return Err(nests_too_deep(code.start));
        }
        let outer = (self.text, self.at, self.depth);
        (self.text, self.at, self.depth) = (&self.text[..code.end], code.start, self.depth + 1);
        let outcome = scan(self);
        (self.text, self.at, self.depth) = outer;
        outcome
    }
}

/// The body of the piece at `start`, if it is just text between two quotes. Most are, and they
/// need no grammar.
#[inline]
fn plain_body(text: &[u8], start: usize) -> Option<Range<usize>> {
    let quote = Some(text[start]).filter(|quote| matches!(quote, b'"' | b'\''))?;
    let mut end = start;
    while end == start || matches!(text[end], b'"' | b'\'') && text[end] != quote {
        end = NOT_PLAIN.find(text, end + 1)?;
    }
    // An early pass may make a third quote of a backslash.
    let may_be_triple = text.get(end + 1).is_some_and(|&next| next == quote || next == b'\\');
    (text[end] == quote && !may_be_triple).then_some(start + 1..end)
}

pub(super) fn nests_too_deep(at: usize) -> Fault {
    Fault::syntax(at..at, format!("substitutions nest more than {MAX_DEPTH} deep here"))
}
