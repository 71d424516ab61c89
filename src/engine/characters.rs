//! Writes text in bulk where the rules must be asked about every character, as under `--ascii`.
//! They are asked once, when a character first turns up, and a table remembers the answer.

use super::{Cursor, Rules, Unit};
use crate::kernel::{CharacterTable, Entry, Expansion, check_utf8};

/// Less text than this doesn't pay for the table.
const WORTHWHILE: usize = 16 * 1024;

#[derive(Default)]
pub(super) struct KnownCharacters {
    table: Option<CharacterTable>,
    /// The offset up to which the text is known to be UTF-8.
    valid_to: usize,
}

impl KnownCharacters {
    /// Writes characters of fixed spellings up to the offset `end` at most, if a non-ASCII one comes
    /// next. The ASCII among them is written as by `bytes`.
    pub fn write(
        &mut self,
        rules: &impl Rules,
        bytes: &Expansion,
        input: &mut Cursor,
        end: usize,
        out: &mut Vec<u8>,
    ) {
        let text = &input.rest()[..end - input.offset()];
        if text.is_empty() || self.table.is_none() && text.len() < WORTHWHILE {
            return;
        }
        let Ok(Some(unit @ Unit::Char(character @ '\u{80}'..='\u{ffff}'))) = input.peek_unit()
        else {
            return;
        };
        if !self.table.as_ref().is_some_and(|table| table.has(character)) {
            let mut spelling = Vec::new();
            if !rules.spell(unit).write(unit, &mut spelling) {
                return;
            }
            self.table.get_or_insert_with(|| table_of_ascii(bytes)).set(character, &spelling);
        }
        let Some(table) = self.table.as_ref().filter(|table| table.has(character)) else { return };
        if self.valid_to <= input.offset() {
            let length = check_utf8(text).map_or_else(|error| error.valid_length, |()| text.len());
            self.valid_to = input.offset() + length;
        }
        input.advance(table.run(&text[..self.valid_to.min(end) - input.offset()], out));
    }

    /// Gets ready for the next text.
    pub fn reset(&mut self) {
        self.valid_to = 0;
    }
}

fn table_of_ascii(bytes: &Expansion) -> CharacterTable {
    let mut table = CharacterTable::empty();
    for byte in 0..0x80 {
        match bytes.entry(byte) {
            Entry::Keep => table.set(byte.into(), &[byte]),
            Entry::Replace(spelling) => table.set(byte.into(), spelling),
            Entry::Stop => {}
        }
    }
    table
}
