//! Remembers what the grammar has made of delimiters. Most pieces are short, and the grammar spends
//! far longer on their two ends than its table does on the text between.

use std::sync::Arc;

use super::Piece;
use crate::engine::{Cursor, Grammar, Role};
use crate::kernel::Contraction;

/// A file can make up any number of delimiters, and each costs a comparison for every piece.
const MOST_PAIRS: usize = 12;

#[derive(Default)]
pub(super) struct KnownDelimiters(Vec<Pair>);

struct Pair {
    opening: Vec<u8>,
    closing: Vec<u8>,
    /// What reads the text between them. None if the grammar must look beyond either to be sure of it.
    table: Option<Arc<Contraction>>,
}

impl KnownDelimiters {
    /// The piece at `start`, if it has known delimiters and their table reads all between them.
    /// Its value is added to `value`, which is to be thrown away if there is no piece.
    #[inline]
    pub fn read(&self, text: &[u8], start: usize, value: &mut Vec<u8>) -> Option<Piece> {
        let (pair, table) = self.0.iter().find_map(|pair| {
            Some((pair, pair.table.as_ref().filter(|_| is_at(text, start, &pair.opening))?))
        })?;
        let body_start = start + pair.opening.len();
        let body = body_start..body_start + table.run(&text[body_start..], value);
        let span = start..body.end + pair.closing.len();
        is_at(text, body.end, &pair.closing).then(|| Piece { span, body, ..Piece::default() })
    }

    /// Learns the delimiters of a `piece` that the `grammar` has read from `text`.
    pub fn learn(&mut self, grammar: &mut dyn Grammar, text: &[u8], piece: &Piece) {
        let Piece { span, body, .. } = piece;
        let (opening, closing) = (&text[span.start..body.start], &text[body.end..span.end]);
        if self.0.len() < MOST_PAIRS && self.0.iter().all(|pair| pair.opening != opening) {
            let table = table_between(grammar, opening, closing);
            self.0.push(Pair { opening: opening.to_vec(), closing: closing.to_vec(), table });
        }
    }
}

/// Each delimiter is shown to the grammar as a chunk of its own. If what follows could make a
/// difference, the grammar asks for more and does not take it.
fn table_between(
    grammar: &mut dyn Grammar,
    opening: &[u8],
    closing: &[u8],
) -> Option<Arc<Contraction>> {
    let takes = |grammar: &mut dyn Grammar, delimiter: &[u8], offset, role| {
        let (mut input, mut value) = (Cursor::new(delimiter, offset, None, false), Vec::new());
        !delimiter.is_empty()
            && grammar.step(&mut input, &mut value).is_ok_and(|taken| taken == role)
            && input.rest().is_empty()
            && value.is_empty()
    };
    grammar.restart();
    let table = takes(grammar, opening, 0, Role::Opening).then(|| grammar.shortcuts().cloned())?;
    table.filter(|_| takes(grammar, closing, opening.len(), Role::Closing))
}

/// For a byte or two, a loop is faster than the call that comparing slices makes.
#[inline]
fn is_at(text: &[u8], at: usize, delimiter: &[u8]) -> bool {
    text[at..].iter().take(delimiter.len()).eq(delimiter)
}
