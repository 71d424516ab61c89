//! What follows an escape character.

use std::ops::Range;

use super::code::Code;
use crate::engine::{Fault, Stop, Unit};
use crate::syntax::escapes::letter_value;
use crate::syntax::{Escapes, Form, Input, Meaning, Number, Octal};

/// Longer than any character's name.
const LONGEST_NAME: usize = 100;

/// Reads the escape whose first character, at `start`, was just passed. Only a known one is moved past.
pub(super) fn read(
    form: &Form,
    escapes: &Escapes,
    input: &mut Input,
    start: usize,
) -> Result<Option<Code>, Stop> {
    let mut ahead = *input;
    let Some(letter) = ahead.next_byte()? else { return Ok(None) };
    if letter.is_ascii() && form.terminator == Some(letter.into()) {
        *input = ahead;
        return Ok(Some(Code::from(char::from(letter))));
    }
    let malformed =
        |input: &Input, message: String| malformed(escapes, start..input.offset(), message);
    if let (b'0'..=b'9', Some(octal)) = (letter, escapes.octal) {
        return read_octal(octal, input)?.map_err(|complaint| malformed(input, complaint.into()));
    }
    if let Some((format, mut digits, is_open)) = find_number(escapes.numbers, letter, input)? {
        let number = if is_open { read_number(format, &mut digits)? } else { None };
        let number = number.ok_or_else(|| malformed(&digits, describe(escapes, format)))?;
        if !(format.allows)(number) {
            return Err(out_of_range(start..digits.offset()));
        }
        *input = digits;
        return Ok(Some(Code { number, meaning: format.meaning }));
    }
    let character = match escapes.names {
        _ if escapes.letters.as_bytes().contains(&letter) => letter_value(letter).into(),
        Some(look_up) if letter == b'N' => {
            let complaint = "`\\N` needs a character's name in braces";
            let name = read_name(&mut ahead)?.ok_or_else(|| malformed(&ahead, complaint.into()))?;
            look_up(&name).ok_or_else(|| {
                Fault::syntax(start..ahead.offset(), "no character has this name")
                    .with_help("give its name as Unicode spells it, or its number")
            })?
        }
        _ => return Ok(None),
    };
    *input = ahead;
    Ok(Some(Code::from(character)))
}

/// The format with the longest prefix that comes next, the place after that, and `true`.
/// Failing that, a format whose prefix starts with `letter`, the place after the letter, and `false`.
fn find_number<'n, 'a>(
    formats: &'n [Number],
    letter: u8,
    input: &Input<'a>,
) -> Result<Option<(&'n Number, Input<'a>, bool)>, Stop> {
    let mut best: Option<(&Number, Input, bool)> = None;
    for format in formats {
        if format.prefix.bytes().next().is_some_and(|first| first != letter) {
            continue;
        }
        let mut after = *input;
        let is_open = format.prefix.is_empty() || after.eat(format.prefix)?;
        let is_digit = |byte: u8| char::from(byte).is_digit(format.radix);
        let may_be_absent = format.is_optional || format.prefix.is_empty();
        if may_be_absent && !(is_open && after.peek()?.is_some_and(is_digit)) {
            continue;
        }
        if !is_open {
            after.next_byte()?;
        }
        let rank = |format: &Number, is_open| (is_open, format.prefix.len());
        if best.is_none_or(|(other, _, was_open)| rank(other, was_open) < rank(format, is_open)) {
            best = Some((format, after, is_open));
        }
    }
    Ok(best)
}

/// Reads digits while `wants_more` of them, given their value and count so far, and returns both.
fn read_digits(
    input: &mut Input,
    radix: u32,
    has_separators: bool,
    wants_more: impl Fn(u32, usize) -> bool,
) -> Result<(u32, usize), Stop> {
    let (mut number, mut count) = (0_u32, 0);
    while wants_more(number, count)
        && let Some(digit) = input.take(|byte| char::from(byte).to_digit(radix))?
    {
        (number, count) = (number.saturating_mul(radix).saturating_add(digit), count + 1);
        while has_separators && input.eat("_")? {}
    }
    Ok((number, count))
}

/// The inner error says what is wrong with the digits.
fn read_octal(octal: Octal, input: &mut Input) -> Result<Result<Option<Code>, &'static str>, Stop> {
    let wants_more = |number, count| count < 3 && (octal != Octal::UpToAByte || number < 0o40);
    let (number, count) = read_digits(input, 8, false, wants_more)?;
    Ok(match octal {
        Octal::NulAlone
            if (number, count) != (0, 1) || input.eat_if(|byte| byte.is_ascii_digit())? =>
        {
            Err("the only digit that may follow a backslash here is a lone 0")
        }
        _ if count == 0 => Ok(None),
        Octal::ThreeDigits if count < 3 => Err("an octal escape needs 3 digits"),
        Octal::Wrapping => Ok(Some(Code { number: number & 0xff, meaning: Meaning::Element })),
        _ => Ok(Some(Code { number, meaning: Meaning::Element })),
    })
}

/// Reads digits and their suffix, if they are as `format` wants them.
fn read_number(format: &Number, input: &mut Input) -> Result<Option<u32>, Stop> {
    let wants_more = |_, count| count < *format.digits.end();
    let (number, count) = read_digits(input, format.radix, format.has_separators, wants_more)?;
    let is_whole =
        format.digits.contains(&count) && (format.suffix.is_empty() || input.eat(format.suffix)?);
    Ok(is_whole.then_some(number))
}

fn describe(escapes: &Escapes, format: &Number) -> String {
    let count = match (*format.digits.start(), *format.digits.end()) {
        (_, usize::MAX) => String::new(),
        (fewest, most) if fewest == most => format!("{most} "),
        (fewest, most) => format!("{fewest} to {most} "),
    };
    let digits = match format.radix {
        8 => "octal digits",
        10 => "decimal digits",
        _ => "hex digits",
    };
    let (prefix, place) = match format.prefix.strip_suffix('{') {
        Some(prefix) => (prefix, " in braces".to_owned()),
        None if format.suffix.is_empty() => (format.prefix, String::new()),
        None => (format.prefix, format!(" and then `{}`", format.suffix)),
    };
    format!("`{}{prefix}` needs {count}{digits}{place}", char::from(escapes.character))
}

/// Reads a name in braces, if that comes next.
fn read_name(input: &mut Input) -> Result<Option<String>, Stop> {
    let in_name = |byte: u8| byte.is_ascii_alphanumeric() || byte == b' ' || byte == b'-';
    let mut name = String::new();
    let is_open = input.eat("{")?;
    while is_open && name.len() < LONGEST_NAME {
        let Some(byte) = input.take(|byte| in_name(byte).then_some(byte))? else { break };
        name.push(byte.into());
    }
    Ok((is_open && input.eat("}")?).then_some(name))
}

/// The escape character, as messages name it.
fn name_of(escapes: &Escapes) -> String {
    match escapes.character {
        b'\\' => "a backslash".to_owned(),
        other => format!("a `{}`", char::from(other)),
    }
}

fn malformed(escapes: &Escapes, span: Range<usize>, message: String) -> Stop {
    let (character, mut spelling) = (char::from(escapes.character), Vec::new());
    escapes.spell_syntax(character).write(Unit::Char(character), &mut spelling);
    let (name, spelling) = (name_of(escapes), String::from_utf8_lossy(&spelling));
    let help = format!("{name} that stands for itself is written `{spelling}`");
    Fault::syntax(span, message).with_help(help).into()
}

pub(super) fn unknown(escapes: &Escapes, span: Range<usize>, next: Option<Unit>) -> Stop {
    let message = match next {
        Some(Unit::Char(letter)) if letter.is_ascii_graphic() => {
            format!("unknown escape `{}{letter}`", char::from(escapes.character))
        }
        Some(unit) => format!("unknown escape: {} before {unit}", name_of(escapes)),
        None => format!("the input ends after {}", name_of(escapes)),
    };
    malformed(escapes, span, message)
}

pub(super) fn out_of_range(span: Range<usize>) -> Stop {
    Fault::syntax(span, "this escape can't have that value here")
        .with_help("check its digits, and whether it has taken some that were meant as text")
        .into()
}
