//! What follows a backslash.

use std::ops::Range;

use super::source::Source;
use crate::engine::{Fault, Stop, Unit, push_char};
use crate::syntax::escapes::{Escapes, Meaning, Number, Octal, letter_value};
use crate::syntax::form::Value;

/// Longer than any character's name.
const LONGEST_NAME: usize = 100;

/// The value of an escape.
#[derive(Clone, Copy)]
pub(super) struct Code {
    pub number: u32,
    pub meaning: Meaning,
}

impl Code {
    /// Appends it to a string of `value`, if it is a whole byte or character there.
    #[inline]
    pub fn push_to(self, value: Value, out: &mut Vec<u8>) -> bool {
        match (self.meaning, value) {
            (Meaning::Element, Value::Utf8 | Value::Bytes) => {
                u8::try_from(self.number).map(|byte| out.push(byte)).is_ok()
            }
            (Meaning::Element, Value::Utf16) if self.number > 0xffff => false,
            _ => char::from_u32(self.number).map(|character| push_char(character, out)).is_some(),
        }
    }

    pub fn is_high_byte(self, value: Value) -> bool {
        self.meaning == Meaning::Element
            && matches!(value, Value::Utf8 | Value::Bytes)
            && self.number > 0x7f
    }
}

impl From<char> for Code {
    fn from(character: char) -> Self {
        Self { number: character.into(), meaning: Meaning::Character }
    }
}

/// Reads the escape whose backslash, at `start`, was just passed. Only a known one is moved past.
pub(super) fn read(
    escapes: &Escapes,
    source: &mut Source,
    start: usize,
) -> Result<Option<Code>, Stop> {
    let mut ahead = *source;
    let Some(letter) = ahead.next_byte()? else { return Ok(None) };
    if let (b'0'..=b'9', Some(octal)) = (letter, escapes.octal) {
        return read_octal(octal, source, start);
    }
    let code = if let Some(number) = find_number(escapes.numbers, letter, &ahead)? {
        read_number(number, &mut ahead, start)?
    } else if escapes.letters.as_bytes().contains(&letter) {
        letter_value(letter).into()
    } else if letter == b'N' && escapes.has_names {
        read_name(&mut ahead, start)?.into()
    } else {
        return Ok(None);
    };
    *source = ahead;
    Ok(Some(code))
}

fn find_number<'n>(
    numbers: &'n [Number],
    letter: u8,
    after: &Source,
) -> Result<Option<&'n Number>, Stop> {
    let mut with_letter = numbers.iter().filter(|number| number.letter == letter);
    Ok(match (with_letter.next(), with_letter.next()) {
        (Some(first), Some(second)) if first.in_braces != (after.peek()? == Some(b'{')) => {
            Some(second)
        }
        (first, _) => first,
    })
}

fn read_octal(octal: Octal, source: &mut Source, start: usize) -> Result<Option<Code>, Stop> {
    let (mut number, mut count) = (0, 0);
    while count < 3 && !(matches!(octal, Octal::UpToAByte) && number >= 0o40) {
        let Some(digit) = source.take_digit(8)? else { break };
        (number, count) = (number * 8 + digit, count + 1);
    }
    let complaint = match octal {
        Octal::NulAlone if (number, count) != (0, 1) || source.take_digit(10)?.is_some() => {
            "the only digit that may follow a backslash here is a lone 0"
        }
        _ if count == 0 => return Ok(None),
        Octal::ThreeDigits if count < 3 => "an octal escape needs 3 digits",
        _ => return Ok(Some(Code { number, meaning: Meaning::Element })),
    };
    Err(malformed(start..source.offset(), complaint))
}

fn read_number(format: &Number, source: &mut Source, start: usize) -> Result<Code, Stop> {
    let (mut number, mut count) = (0_u32, 0);
    let is_open = !format.in_braces || source.eat("{")?;
    while is_open && count < *format.digits.end() {
        let Some(digit) = source.take_digit(format.radix)? else { break };
        (number, count) = (number.saturating_mul(format.radix).saturating_add(digit), count + 1);
        if format.has_separators {
            source.skip_while(|byte| byte == b'_')?;
        }
    }
    if !format.digits.contains(&count) || format.in_braces && !source.eat("}")? {
        return Err(malformed(start..source.offset(), describe(format)));
    }
    if !(format.allows)(number) {
        return Err(out_of_range(start..source.offset()));
    }
    Ok(Code { number, meaning: format.meaning })
}

fn describe(format: &Number) -> String {
    let count = match (*format.digits.start(), *format.digits.end()) {
        (_, usize::MAX) => String::new(),
        (fewest, most) if fewest == most => format!("{most} "),
        (fewest, most) => format!("{fewest} to {most} "),
    };
    let digits = if format.radix == 8 { "octal digits" } else { "hex digits" };
    let place = if format.in_braces { " in braces" } else { "" };
    format!("`\\{}` needs {count}{digits}{place}", char::from(format.letter))
}

fn read_name(source: &mut Source, start: usize) -> Result<char, Stop> {
    let in_name = |byte: u8| byte.is_ascii_alphanumeric() || byte == b' ' || byte == b'-';
    let mut name = String::new();
    let is_open = source.eat("{")?;
    while is_open && name.len() < LONGEST_NAME {
        let Some(byte) = source.take(|byte| in_name(byte).then_some(byte))? else { break };
        name.push(byte.to_ascii_uppercase().into());
    }
    if !is_open || !source.eat("}")? {
        return Err(malformed(start..source.offset(), "`\\N` needs a character's name in braces"));
    }
    character_named(&name).ok_or_else(|| {
        let fault = Fault::syntax(start..source.offset(), "no character has this name");
        fault.with_help("give its name as Unicode spells it, or its number").into()
    })
}

/// The look-up forgives spaces and hyphens that are missing or extra, which compilers don't.
fn character_named(name: &str) -> Option<char> {
    let letters = |name: &str| name.replace([' ', '-'], "");
    let character = unicode_names2::character(name)?;
    let proper =
        unicode_names2::name(character).map(|proper| proper.to_string()).unwrap_or_default();
    let is_alias = letters(&proper) != letters(name);
    (is_alias || proper == name).then_some(character)
}

const LONE_BACKSLASH_HELP: &str = "a backslash that stands for itself is written `\\\\`";

pub(super) fn malformed(span: Range<usize>, message: impl Into<String>) -> Stop {
    Fault::syntax(span, message.into()).with_help(LONE_BACKSLASH_HELP).into()
}

pub(super) fn unknown(span: Range<usize>, after_backslash: Option<Unit>) -> Stop {
    match after_backslash {
        Some(Unit::Char(letter)) if letter.is_ascii_graphic() => {
            malformed(span, format!("unknown escape `\\{letter}`"))
        }
        Some(unit) => malformed(span, format!("unknown escape: a backslash before {unit}")),
        None => malformed(span, "the input ends after a backslash"),
    }
}

pub(super) fn out_of_range(span: Range<usize>) -> Stop {
    Fault::syntax(span, "this escape can't have that value here")
        .with_help("check its digits, and whether it has taken some that were meant as text")
        .into()
}
