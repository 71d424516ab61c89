//! For a language whose parser finds every literal first, and leaves only their values to be read.

use std::ops::Range;

use super::scanner::{MAX_DEPTH, nests_too_deep};
use super::{Freedom, Piece, PieceReader, Scanner, is_word};
use crate::engine::Fault;

const INTRICATE: Freedom = Freedom::Frozen("a literal too intricate to respell");

/// Where a piece and its substitutions are. The other fields are those of a [`Piece`].
#[derive(Debug, Default)]
pub(crate) struct Outline {
    pub span: Range<usize>,
    pub body: Range<usize>,
    pub substitutions: Vec<Range<usize>>,
    pub continues: bool,
    pub freedom: Freedom,
    pub context: u32,
}

impl Outline {
    /// The piece, with the value that `decode` gives to each stretch between the substitutions.
    pub fn decode<V: AsRef<[u8]>>(
        &self,
        text: &[u8],
        decode: impl Fn(Range<usize>) -> Option<V>,
    ) -> Piece {
        let (span, body) = (self.span.clone(), self.body.clone());
        let mut piece =
            Piece { value: Vec::with_capacity(body.len()), span, body, ..Piece::default() };
        let mut start = self.body.start;
        for code in self.substitutions.iter().map(Some).chain([None]) {
            match decode(start..code.map_or(self.body.end, |code| code.start)) {
                Some(value) => piece.value.extend_from_slice(value.as_ref()),
                None => piece.unknown_escape = Some(start),
            }
            if let Some(code) = code {
                piece.add_substitution(text, code.clone(), None);
                start = code.end;
            }
        }
        Piece { freedom: self.freedom, ..piece }
    }

    /// The piece as the language's grammar reads it.
    pub fn read(&self, scanner: &mut Scanner) -> Piece {
        let text = scanner.text;
        if !self.is_plain(scanner) {
            return self.read_by_grammar(scanner);
        }
        let piece = self.decode(text, |stretch| Some(&text[stretch]));
        debug_assert!({
            let by_grammar = self.read_by_grammar(scanner);
            by_grammar.value == piece.value && by_grammar.freedom == piece.freedom
        });
        piece
    }

    /// Whether it has no escape, and no code that is hard to find the end of. Most are so.
    fn is_plain(&self, scanner: &Scanner) -> bool {
        let Scanner { text, plain, .. } = scanner;
        let Some(stops) = plain.stops(&text[self.span.start..self.body.start]) else {
            return false;
        };
        let is_simple = |&byte: &u8| is_word(byte) || b"{}@*:-".contains(&byte);
        let (mut start, end) = (self.body.start, self.body.end..self.body.end);
        self.substitutions.iter().chain([&end]).all(|code| {
            let before = &text[std::mem::replace(&mut start, code.end)..code.start];
            stops.find(before, 0).is_none() && text[code.clone()].iter().all(is_simple)
        })
    }

    /// The grammar only guesses where a substitution ends. If it disagrees with the parser, it is
    /// given the text in between, and the piece is frozen.
    fn read_by_grammar(&self, scanner: &mut Scanner) -> Piece {
        let agrees = |piece: &Piece| {
            let substitutions = piece.substitutions.iter().map(|code| code.span);
            piece.span == self.span && substitutions.eq(self.substitutions.iter().cloned())
        };
        if let Some(piece) = scanner.read_within(self.span.clone()).ok().filter(agrees) {
            return Piece { freedom: self.freedom, ..piece };
        }
        let text = scanner.text;
        let (opening, closing) =
            (&text[self.span.start..self.body.start], &text[self.body.end..self.span.end]);
        let piece = self.decode(text, |stretch| {
            let alone = [opening, &text[stretch], closing].concat();
            let piece = PieceReader::new(scanner.source.preferences).ok()?.read(&alone, 0).ok()?;
            (piece.span.end == alone.len() && piece.unknown_escape.is_none()).then_some(piece.value)
        });
        match piece.freedom {
            Freedom::Frozen(_) => piece,
            _ => Piece { freedom: INTRICATE, ..piece },
        }
    }
}

impl Scanner<'_> {
    /// Reports the piece that `read` makes of each of the `outlines`, which may be in any order.
    pub fn report_outlines(
        &mut self,
        mut outlines: Vec<Outline>,
        read: fn(&Outline, &mut Scanner) -> Piece,
    ) -> Result<(), Fault> {
        outlines.sort_by_key(|outline| outline.span.start);
        let (mut outer_ends, mut intricate_until) = (Vec::new(), 0);
        for outline in &outlines {
            let Outline { ref span, continues, context, .. } = *outline;
            while outer_ends.pop_if(|end| *end <= span.start).is_some() {}
            if outer_ends.len() > MAX_DEPTH {
                return Err(nests_too_deep(span.start));
            }
            let mut piece = read(outline, self);
            // A change inside a piece that misleads the grammar could change how it is read.
            if span.start < intricate_until {
                piece.freedom = INTRICATE;
            } else if piece.freedom == INTRICATE {
                intricate_until = span.end;
            }
            self.report(&Piece { continues, context, depth: outer_ends.len(), ..piece })?;
            outer_ends.push(span.end);
        }
        Ok(())
    }
}
