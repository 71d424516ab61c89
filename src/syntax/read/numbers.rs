//! A fast way through text that is dense with `\303`, `\u65e5` or `%20`. It takes only escapes of a
//! fixed width that need no context, and leaves all others, and every fault, to the general reader.

use super::code::Code;
use super::{LiteralReader, OpenPiece};
use crate::engine::Cursor;
use crate::kernel::CodeUnits;
use crate::syntax::{Escapes, Inside, Meaning, Number, Octal, Value};

/// After this many plain bytes in a row, the table is the faster way.
const LONGEST_GAP: usize = 12;
/// Less text than this doesn't pay for finding out which `\uXXXX` a form allows.
const WORTHWHILE: usize = 32 * 1024;

impl LiteralReader {
    /// Has the kernel read text from a `\uXXXX` on, and says whether it read any.
    pub(super) fn read_code_units(
        &self,
        piece: OpenPiece,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> bool {
        let is_known = self.least_code_units[piece.form].get().is_some();
        if input.rest().len() < WORTHWHILE && !is_known || self.take_back(piece).is_some() {
            return false;
        }
        let Some(units) = self.code_units(piece, input.rest()) else { return false };
        let used = units.run(self.table(piece), input.rest(), out);
        input.advance(used);
        used > 0
    }

    /// The escapes that start as `text` does, if they give a character in four hex digits.
    pub(super) fn code_units(&self, piece: OpenPiece, text: &[u8]) -> Option<CodeUnits> {
        let (prefix, format) = self.code_unit_format(piece, text)?;
        let form = self.form(piece);
        let least = *self.least_code_units[piece.form].get_or_init(|| {
            let is_refused = |&character: &char| {
                !(format.allows)(character.into()) || form.exclusion_of(character).is_some()
            };
            ('\0'..='\u{ffff}').rfind(is_refused).map_or(0, |character| u32::from(character) + 1)
        });
        let joins_surrogates = piece.value == Value::Utf16
            && format.meaning != Meaning::Character
            && (format.allows)(0xd800)
            && form.excluded.iter().all(|exclusion| exclusion.characters.is_ascii());
        Some(CodeUnits { prefix, least, joins_surrogates })
    }

    /// The two bytes that start `text` and their format, if that gives a character in four hex digits.
    fn code_unit_format(&self, piece: OpenPiece, text: &[u8]) -> Option<([u8; 2], &Number)> {
        let (escapes, &prefix) = (self.form(piece).escapes()?, text.first_chunk::<2>()?);
        let format = format_after(self.numbers(escapes), prefix[1])?;
        let has_the_shape = (format.prefix.len(), format.radix, *format.digits.end()) == (1, 16, 4)
            && format.suffix.is_empty();
        let gives_bytes = Code { number: 0x80, meaning: format.meaning }.is_high_byte(piece.value);
        (prefix[0] == escapes.character && has_the_shape && !gives_bytes)
            .then_some((prefix, format))
    }

    fn numbers(&self, escapes: &Escapes) -> &'static [Number] {
        let early_numbers = self.dialect.early_pass.map(|pass| pass.numbers);
        early_numbers.filter(|numbers| !numbers.is_empty()).unwrap_or(escapes.numbers)
    }

    /// Reads escapes and the short gaps between them, and says whether there were any.
    pub(super) fn read_numbers(
        &mut self,
        piece: OpenPiece,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> bool {
        let (form, table) = (self.form(piece), self.table(piece));
        let escapes = match form.inside {
            Inside::Escaped(escapes) => escapes,
            Inside::Hex => return read_hex_pairs(input, out),
            Inside::Raw | Inside::Shielded => return false,
        };
        let numbers = self.numbers(escapes);
        let is_excluded = |code: Code| {
            !form.excluded.is_empty()
                && code.character(piece.value).and_then(|value| form.exclusion_of(value)).is_some()
        };

        let (mut rest, mut gap, mut has_high_bytes) = (input.rest(), 0, false);
        let (mut used, mut written) = (0, out.len());
        while let Some((&first, after)) = rest.split_first() {
            if table.is_plain(first) && gap < LONGEST_GAP {
                out.push(first);
                (rest, gap) = (after, gap + 1);
            } else if first == escapes.character
                && let Some((code, after)) = parse(escapes, numbers, after)
                && !is_excluded(code)
                && code.push_to(piece.value, out)
            {
                has_high_bytes |= code.is_high_byte(piece.value);
                (rest, gap) = (after, 0);
                (used, written) = (input.rest().len() - rest.len(), out.len());
            } else {
                break;
            }
        }
        // The last gap may end in blanks that a line break drops.
        out.truncate(written);
        input.advance(used);
        self.expression.has_high_bytes |= has_high_bytes;
        used > 0
    }
}

pub(super) fn read_hex_pairs(input: &mut Cursor, out: &mut Vec<u8>) -> bool {
    let (pairs, written) = (input.rest().as_chunks::<2>().0, out.len());
    out.extend(pairs.iter().map_while(|pair| value_of(pair, 16)).map(|byte| byte as u8));
    input.advance(2 * (out.len() - written));
    out.len() > written
}

/// The escape whose first character comes before `text`, and what follows it.
#[inline]
fn parse<'a>(escapes: &Escapes, numbers: &[Number], text: &'a [u8]) -> Option<(Code, &'a [u8])> {
    let &letter = text.first()?;
    if matches!(letter, b'0'..=b'3') && !matches!(escapes.octal, None | Some(Octal::NulAlone)) {
        let (digits, after) = text.split_at_checked(3)?;
        return Some((Code { number: value_of(digits, 8)?, meaning: Meaning::Element }, after));
    }
    let format = format_after(numbers, letter)?;
    let (digits, after) = text[format.prefix.len()..].split_at_checked(*format.digits.end())?;
    let number = value_of(digits, format.radix)?;
    (format.suffix.is_empty() && (format.allows)(number))
        .then_some((Code { number, meaning: format.meaning }, after))
}

#[inline]
fn format_after(numbers: &[Number], letter: u8) -> Option<&Number> {
    numbers.iter().find(|format| match format.prefix.as_bytes() {
        [] => true,
        prefix => prefix == [letter],
    })
}

/// Hex digits are a mix of figures and letters that no branch predicts.
const DIGIT_VALUES: [u8; 256] = {
    let (mut values, mut byte) = ([u8::MAX; 256], 0_u8);
    while byte.is_ascii() {
        if let Some(value) = (byte as char).to_digit(16) {
            values[byte as usize] = value as u8;
        }
        byte += 1;
    }
    values
};

#[inline]
fn value_of(digits: &[u8], radix: u32) -> Option<u32> {
    digits.iter().try_fold(0, |number, &digit| {
        let value = u32::from(DIGIT_VALUES[usize::from(digit)]);
        (value < radix).then(|| number * radix + value)
    })
}
