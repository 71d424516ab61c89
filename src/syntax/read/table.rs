//! The ordinary text of a form, which is read in bulk.

use std::sync::Arc;

use super::{LiteralReader, OpenPiece};
use crate::engine::Cursor;
use crate::kernel::Contraction;
use crate::syntax::escapes::letter_value;
use crate::syntax::special::Scope;
use crate::syntax::{Characters, Extent, Form, Inside, Lines, Spacing, TakenBack, is_blank};

impl LiteralReader {
    pub(super) fn table(&self, piece: OpenPiece) -> &Arc<Contraction> {
        self.tables[piece.form].get_or_init(|| {
            let form = self.form(piece);
            let closer = form.delimiters("").1.bytes().next();
            let is_special = |byte| {
                Some(byte) == closer
                    || self.starts_something(form, byte)
                    || self.extent == Extent::Literal && self.affects_layout(form, byte)
            };
            Arc::new(Contraction::new(is_special, single_byte_escapes(form)))
        })
    }

    /// Whether `byte` may start an escape, a special or a mistake.
    fn starts_something(&self, form: &Form, byte: u8) -> bool {
        let starts = |characters: Characters| characters.may_start_with(byte);
        let is_in_scope = |scope| {
            scope == Scope::Everywhere || scope == Scope::Bodies && self.extent == Extent::Body
        };
        let starts_escape = match form.inside {
            Inside::Escaped(escapes) => byte == escapes.character,
            Inside::Shielded => byte == b'\\',
            Inside::Hex => true,
            Inside::Raw => false,
        };
        starts_escape
            || form
                .replacements
                .iter()
                .chain(form.also_read)
                .any(|(text, _)| text.as_bytes()[0] == byte)
            || form.specials.iter().any(|it| is_in_scope(it.scope) && starts(it.characters))
            || form.excluded.iter().any(|exclusion| starts(exclusion.characters))
            || form.terminator.is_some_and(|terminator| starts(Characters::One(terminator)))
            || !b"\n\r".contains(&byte) && starts(Characters::Ranges(form.banned))
    }

    /// Whether `byte` may start a line break that needs care, or end a bare piece.
    fn affects_layout(&self, form: &Form, byte: u8) -> bool {
        let affects_lines = match byte {
            b'\n' => form.lines == Lines::Refused || form.is_bare() || form.is_here_document(),
            b'\r' => form.lines != Lines::Verbatim,
            _ => false,
        };
        let opens = |other: &Form| !other.is_bare() && self.may_open(other, byte);
        affects_lines
            || (form.layout.stops_at)(byte)
            || form.is_bare()
                && self.dialect.joining.spacing == Spacing::Word
                && (byte.is_ascii_whitespace() || self.dialect.read.iter().any(opens))
    }

    pub(super) fn take_back(&self, piece: OpenPiece) -> Option<fn(&[u8]) -> TakenBack> {
        self.form(piece).layout.take_back.filter(|_| self.extent == Extent::Literal)
    }

    /// Runs a table whose last work may be wrong, undoes that, and says whether any is left.
    pub(super) fn run_table_and_take_back(
        &self,
        piece: OpenPiece,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> bool {
        let Some(take_back) = self.take_back(piece) else { return false };
        let read = &input.rest()[..self.table(piece).run(input.rest(), out)];
        let taken_back = take_back(read);
        out.truncate(out.len() - taken_back.value);
        input.advance(read.len() - taken_back.source);
        read.len() > taken_back.source
    }
}

/// The fixed escapes that stand for one byte, and that can be told without a look beyond them.
fn single_byte_escapes(form: &Form) -> Vec<(Vec<u8>, u8)> {
    let fixed = || form.replacements.iter().chain(form.also_read);
    let replacements = fixed()
        .filter(|(_, value)| value.len() == 1)
        .map(|(written, value)| (written.as_bytes().to_vec(), value.as_bytes()[0]));
    let letters = form.escapes().into_iter().flat_map(|escapes| {
        let terminator = form.terminator.filter(char::is_ascii).map(|it| (it as u8, it as u8));
        let letters = escapes.letters.bytes().map(|letter| (letter, letter_value(letter)));
        let letters = letters.filter(move |&(letter, _)| terminator != Some((letter, letter)));
        terminator
            .into_iter()
            .chain(letters)
            .map(|(letter, value)| (vec![escapes.character, letter], value))
    });
    let starts_another = |written: &[u8]| {
        fixed()
            .any(|(other, _)| other.len() > written.len() && other.as_bytes().starts_with(written))
    };
    // An escaped blank must not be mistaken for one that has to be taken back.
    let could_be_taken_back = |written: &[u8]| {
        form.layout.take_back.is_some() && written.last().copied().is_some_and(is_blank)
    };
    let all =
        replacements.chain(letters).filter(|&(_, value)| form.exclusion_of(value.into()).is_none());
    all.filter(|(written, _)| !starts_another(written) && !could_be_taken_back(written)).collect()
}
