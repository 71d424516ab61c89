//! The tables that read the ordinary text of a body.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::kernel::Contraction;
use crate::lang::sidef::lex::Enclosure;
use crate::lang::sidef::syntax::LETTER_ESCAPES;

/// All that a table depends on, so that there are few of them however many forms a text has.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Shape {
    /// The first bytes of the delimiters. A here-document has none.
    delimiters: Option<[u8; 2]>,
    nests: bool,
    raw: bool,
}

impl Shape {
    fn of(enclosure: &Enclosure) -> Self {
        let first_byte = |mark: char| mark.encode_utf8(&mut [0; 4]).as_bytes()[0];
        let marks = match enclosure {
            Enclosure::Quotes(quotes) => Some(quotes.delimiters),
            Enclosure::Lines { .. } => None,
        };
        Self {
            delimiters: marks.map(|marks| [marks.open, marks.close].map(first_byte)),
            nests: marks.is_some_and(|marks| marks.nest()),
            raw: enclosure.is_raw(),
        }
    }

    fn table(self) -> Contraction {
        let has_backslash = self.delimiters.is_some() || !self.raw;
        let is_delimiter = |byte| self.delimiters.is_some_and(|marks| marks.contains(&byte));
        let is_special = |byte| match byte {
            b'\\' => has_backslash,
            b'#' if !self.raw => true,
            b'\n' => self.delimiters.is_none(),
            _ => is_delimiter(byte),
        };
        let value_after_backslash = |byte: u8| match byte {
            // Before a delimiter that nests, two backslashes count as one.
            b'\\' => (has_backslash && !self.nests).then_some(byte),
            // As a delimiter, an escaped `#` still starts a substitution.
            b'#' if !self.raw => (!is_delimiter(byte)).then_some(byte),
            _ if is_delimiter(byte) => Some(byte),
            _ => (LETTER_ESCAPES.iter().find(|(letter, _)| !self.raw && *letter as u8 == byte))
                .map(|&(_, value)| value as u8),
        };
        let escapes =
            (0..0x80).filter_map(|byte| Some(([b'\\', byte], value_after_backslash(byte)?)));
        Contraction::new(is_special, escapes)
    }
}

#[derive(Default)]
pub(super) struct Tables(BTreeMap<Shape, Arc<Contraction>>);

impl Tables {
    pub fn get(&mut self, enclosure: &Enclosure) -> Arc<Contraction> {
        let shape = Shape::of(enclosure);
        Arc::clone(self.0.entry(shape).or_insert_with(|| Arc::new(shape.table())))
    }
}
