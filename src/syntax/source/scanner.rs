//! Walks through a source for a language's scan: past code and comments, to each literal.

use std::ops::Range;
use std::rc::Rc;

use super::plain::PlainText;
use super::{Piece, PieceReader, Source};
use crate::engine::Fault;

/// How deeply substitutions may nest.
pub(super) const MAX_DEPTH: usize = 256;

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
    pub(super) plain: Rc<PlainText>,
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
            plain: PlainText::of(source.preferences),
            visit,
        })
    }

    /// Reads the piece whose prefix starts at `start`, lets the scan `describe` it, reports it and
    /// moves past it.
    #[inline]
    pub fn take_piece(
        &mut self,
        start: usize,
        describe: impl FnOnce(&mut Piece),
    ) -> Result<(), Fault> {
        let mut value = std::mem::take(&mut self.piece.value);
        value.clear();
        self.piece = match self.plain.body(self.text, start) {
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
        self.at = match self.plain.body(self.text, start) {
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

pub(super) fn nests_too_deep(at: usize) -> Fault {
    Fault::syntax(at..at, format!("substitutions nest more than {MAX_DEPTH} deep here"))
}
