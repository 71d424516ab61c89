//! A fast way through text that is dense with `\303` or `\u65e5`. It takes only escapes of a fixed
//! width that need no context, and leaves all others, and every fault, to the general reader.

use super::escape::Code;
use super::{Piece, Reader};
use crate::engine::Cursor;
use crate::syntax::dialect::EarlyPass;
use crate::syntax::escapes::{Escapes, Meaning, Number, Octal};
use crate::syntax::form::Lines;

/// After this many plain bytes in a row, the table is the faster way.
const LONGEST_GAP: usize = 12;

/// What Java's early pass makes of these can't be syntax.
const EARLY_NUMBERS: &[Number] = &[Number { allows: |code| code > 0x7f, ..Number::UTF16_UNIT }];

impl Reader {
    /// Reads escapes and the short gaps between them, and says whether there were any.
    pub(super) fn read_numbers(
        &mut self,
        piece: Piece,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> bool {
        let (form, table) = (self.form(piece), self.table(piece));
        let Some(escapes) = form.escapes().filter(|_| form.lines != Lines::TextBlock) else {
            return false;
        };
        let is_early = self.dialect.early_pass == EarlyPass::UnicodeEscapes;
        let numbers = if is_early { EARLY_NUMBERS } else { escapes.numbers };

        let (mut rest, mut gap, mut has_high_bytes) = (input.rest(), 0, false);
        let (mut used, mut written) = (0, out.len());
        while let Some((&first, after)) = rest.split_first() {
            if table.is_plain(first) && gap < LONGEST_GAP {
                out.push(first);
                (rest, gap) = (after, gap + 1);
            } else if first == b'\\'
                && let Some((code, after)) = parse(escapes, numbers, after)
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
        self.state.expression.has_high_bytes |= has_high_bytes;
        used > 0
    }
}

/// The escape whose backslash comes before `text`, and what follows it.
#[inline]
fn parse<'a>(escapes: &Escapes, numbers: &[Number], text: &'a [u8]) -> Option<(Code, &'a [u8])> {
    let (&letter, after) = text.split_first()?;
    if matches!(letter, b'0'..=b'3') && !matches!(escapes.octal, None | Some(Octal::NulAlone)) {
        let (digits, after) = text.split_at_checked(3)?;
        return Some((Code { number: value_of(digits, 8)?, meaning: Meaning::Element }, after));
    }
    let format = numbers.iter().find(|format| format.letter == letter && !format.in_braces)?;
    let (digits, after) = after.split_at_checked(*format.digits.end())?;
    let number = value_of(digits, format.radix).filter(|&number| (format.allows)(number))?;
    Some((Code { number, meaning: format.meaning }, after))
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
