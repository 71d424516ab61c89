//! The literals of a source with their values, as `extract` lists them and `edit` picks one.

use std::ops::Range;

use super::revision::{Place, with_line_feeds};
use crate::engine::Fault;
use crate::syntax::source::{Piece, Source};

/// A string literal in a source text. Pieces that the language joins, such as `"a" "b"`, are one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Literal {
    /// Its offsets in the source, from its prefix to its last delimiter.
    pub range: Range<usize>,
    /// The line that it starts on, from 1.
    pub line: u64,
    /// The column that it starts in, in characters from 1.
    pub column: u64,
    /// Its value, with each substitution as it is written. It is none if an escape has a value that
    /// only a compiler knows.
    pub value: Option<Vec<u8>>,
    /// Whether it has a substitution.
    pub is_template: bool,
}

/// Calls `visit` with each literal of the `source`, in the order of their starts.
pub(super) fn for_each_literal(
    source: Source,
    mut visit: impl FnMut(&Literal),
) -> Result<(), Fault> {
    let (mut open, mut place) = (OpenLiterals::default(), Place::default());
    let text = with_line_feeds(source.text);
    let mut finish = |literals: &mut [Literal]| {
        for literal in literals {
            (literal.line, literal.column) = place.go_to(&text, literal.range.start);
            visit(literal);
        }
    };
    source.for_each_piece(|piece| {
        if piece.depth == 0 && !piece.continues {
            finish(open.take());
        }
        open.add(piece);
        Ok(())
    })?;
    finish(open.take());
    Ok(())
}

/// A literal that a further piece may still join, and the literals nested in it.
#[derive(Default)]
struct OpenLiterals {
    /// Those after the first `count` are finished, and are kept for the sake of their buffers.
    literals: Vec<Literal>,
    count: usize,
    /// For each depth, the index of the latest.
    latest: Vec<usize>,
}

impl OpenLiterals {
    fn add(&mut self, piece: &Piece) {
        if !piece.continues || self.latest.len() <= piece.depth {
            self.start(piece);
        }
        self.latest.truncate(piece.depth + 1);
        let literal = &mut self.literals[self.latest[piece.depth]];
        literal.range.end = piece.span.end;
        literal.is_template |= !piece.substitutions.is_empty();
        match (&mut literal.value, piece.unknown_escape) {
            (Some(value), None) => value.extend_from_slice(&piece.value),
            _ => literal.value = None,
        }
    }

    fn start(&mut self, piece: &Piece) {
        if self.count == self.literals.len() {
            self.literals.push(Literal::default());
        }
        let literal = &mut self.literals[self.count];
        (literal.range.start, literal.is_template) = (piece.span.start, false);
        literal.value.get_or_insert_default().clear();
        self.latest.resize(piece.depth + 1, self.count);
        self.latest[piece.depth] = self.count;
        self.count += 1;
    }

    fn take(&mut self) -> &mut [Literal] {
        self.latest.clear();
        &mut self.literals[..std::mem::take(&mut self.count)]
    }
}

pub(super) fn literals(source: Source) -> Result<Vec<Literal>, Fault> {
    let mut literals = Vec::new();
    for_each_literal(source, |literal| literals.push(literal.clone()))?;
    Ok(literals)
}

impl Literal {
    /// Its value, or why that is not known.
    pub(crate) fn known_value(&self) -> Result<&[u8], Fault> {
        self.value.as_deref().ok_or_else(|| {
            Fault::syntax(self.range.clone(), "this literal has an escape of no certain value")
                .with_help("⟪escgen unquote⟫ points to the escape")
        })
    }
}
