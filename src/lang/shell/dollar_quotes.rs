//! Bash's `$'…'`, which has C's escapes and a few more, and reads them all more leniently.

use super::{Quotes, REFUSED_NUL, nul_in_word};
use crate::engine::{Cursor, Fault, NonAscii, Rules, Spelling, Stop, Unit};
use crate::kernel::is_hidden;
use crate::lang::c;
use crate::syntax::escapes::letter_value;
use crate::syntax::{Content, Request};

/// Writes numbers in octal, since the value of `\u` depends on the locale.
pub(super) struct DollarQuotes {
    non_ascii: NonAscii,
    ascii: bool,
    keeps_lines: bool,
}

impl DollarQuotes {
    pub fn new(request: &Request) -> Self {
        let as_bytes = request.has("bytes") || request.content == Content::Bytes;
        let non_ascii = if as_bytes { NonAscii::Bytes } else { request.non_ascii() };
        Self { non_ascii, ascii: request.ascii, keeps_lines: request.has("multiline") }
    }
}

/// Whether `character` is written as an escape, wherever line breaks and tabs are raw.
pub(super) fn hides(character: char, ascii: bool) -> bool {
    !matches!(character, '\n' | '\t') && (is_hidden(character) || (ascii && !character.is_ascii()))
}

impl Rules for DollarQuotes {
    fn spell(&self, unit: Unit) -> Spelling {
        match unit {
            Unit::Char('\0') => REFUSED_NUL,
            Unit::Char('\n' | '\t') if !self.keeps_lines => c::ESCAPES.spell(unit),
            Unit::Char(character) if !hides(character, self.ascii) => {
                Quotes::Dollar.spell(character)
            }
            _ => c::ESCAPES.spell(unit),
        }
    }

    fn non_ascii(&self) -> NonAscii {
        self.non_ascii
    }
}

/// The escapes of one letter, with their values.
pub(super) fn letter_escapes() -> impl Iterator<Item = ([u8; 2], u8)> {
    let letters = c::ESCAPES.letters.bytes().chain([b'E']);
    letters.map(|letter| ([b'\\', letter], letter_value(letter.to_ascii_lowercase()) as u8))
}

/// Reads a backslash that starts none of the [`letter_escapes`].
pub(super) fn read_escape(input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
    let start = input.offset();
    input.advance(1);
    let mut ahead = *input;
    match read_value(&mut ahead, start)? {
        Some(Unit::Char('\0')) => return Err(nul_in_word(ahead.span_from(start)).into()),
        Some(unit) => {
            unit.push_to(out);
            *input = ahead;
        }
        None => out.push(b'\\'),
    }
    Ok(())
}

/// The value of what follows the backslash at `start`; none if that is no escape.
fn read_value(input: &mut Cursor, start: usize) -> Result<Option<Unit>, Stop> {
    // Bash keeps the low eight bits of a number that is too large for a byte.
    let byte = |number: u32| Unit::from_byte(number as u8);
    if let Some(number) = read_number(input, 8, 3)? {
        return Ok(Some(byte(number)));
    }
    let most_digits = match input.next_byte()? {
        Some(b'x') if input.eat("{")? => {
            let digits = input.take_while(|digit| digit.is_ascii_hexdigit())?;
            input.eat("}")?;
            let last_two = &mut Cursor::whole(&digits[digits.len().saturating_sub(2)..]);
            return Ok(Some(byte(last_two.take_digits(16, 2)?.0)));
        }
        Some(b'x') => return Ok(read_number(input, 16, 2)?.map(byte)),
        Some(b'c') => return read_control(input, start),
        Some(b'u') => 4,
        Some(b'U') => 8,
        _ => return Ok(None),
    };
    let Some(code) = read_number(input, 16, most_digits)? else { return Ok(None) };
    let character = char::from_u32(code).ok_or_else(|| {
        Fault::syntax(input.span_from(start), "this is the number of no character")
            .with_help(r"write a Unicode scalar value, or bytes with \xHH")
    })?;
    Ok(Some(Unit::Char(character)))
}

fn read_number(input: &mut Cursor, radix: u32, most_digits: usize) -> Result<Option<u32>, Stop> {
    let (number, digits) = input.take_digits(radix, most_digits)?;
    Ok((digits > 0).then_some(number))
}

/// Reads the `X` of `\cX`.
fn read_control(input: &mut Cursor, start: usize) -> Result<Option<Unit>, Stop> {
    Ok(match input.next_byte()? {
        None | Some(b'\'') => None,
        Some(b'?') => Some(Unit::Char('\x7f')),
        Some(letter @ b' '..=b'~') if letter != b'\\' || input.eat("\\")? => {
            Some(Unit::from_byte(letter & 0x1f))
        }
        Some(_) => {
            let fault = Fault::syntax(input.span_from(start), r"`\c` needs a printable character");
            return Err(fault.with_help(r"write it as in \cA, or \c\\ for a backslash").into());
        }
    })
}
