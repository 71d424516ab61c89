//! Reads character references as the HTML standard's tokenizer does. None is an error.

use std::collections::HashMap;
use std::sync::LazyLock;

use encoding_rs::WINDOWS_1252;

use super::entities;
use crate::engine::{Cursor, Role, Stop, push_char};
use crate::syntax::{Outcome, Step};

/// That of `CounterClockwiseContourIntegral`.
const LONGEST_NAME: usize = 31;

pub(super) fn read_in_content(step: &mut Step) -> Outcome {
    read(step, |_| false)
}

/// So that `?a=1&copy=2` stays a query, a name without its semicolon must end there.
pub(super) fn read_in_attribute(step: &mut Step) -> Outcome {
    read(step, |next| next == b'=' || next.is_ascii_alphanumeric())
}

fn read(step: &mut Step, continues_name: fn(u8) -> bool) -> Outcome {
    step.input.advance(1);
    let after_ampersand = step.input;
    let is_numeric = step.input.eat("#")?;
    if is_numeric && let Some(number) = take_number(&mut step.input)? {
        push_number(number, step.out);
    } else if !is_numeric && let Some(characters) = take_name(&mut step.input, continues_name)? {
        step.out.extend_from_slice(characters.as_bytes());
    } else {
        step.input = after_ampersand;
        step.out.push(b'&');
        return Ok(Some(Role::Text));
    }
    Ok(Some(Role::Escape))
}

fn take_number(input: &mut Cursor) -> Result<Option<u32>, Stop> {
    let radix = if input.eat("x")? || input.eat("X")? { 16 } else { 10 };
    let (number, digits) = input.take_digits(radix, usize::MAX)?;
    input.eat(";")?;
    Ok((digits > 0).then_some(number))
}

fn push_number(number: u32, out: &mut Vec<u8>) {
    match (number, char::from_u32(number)) {
        (0x80..=0x9f, _) => out.extend(WINDOWS_1252.decode(&[number as u8]).0.bytes()),
        (1.., Some(character)) => push_char(character, out),
        _ => push_char(char::REPLACEMENT_CHARACTER, out),
    }
}

/// Moves past the longest name that comes next, and gives its characters.
fn take_name(
    input: &mut Cursor,
    continues_name: fn(u8) -> bool,
) -> Result<Option<&'static str>, Stop> {
    static NAMES: LazyLock<HashMap<&[u8], &str>> =
        LazyLock::new(|| entities::all().map(|(name, value)| (name.as_bytes(), value)).collect());
    let mut ahead = *input;
    ahead.take_up_to(LONGEST_NAME, |byte| byte.is_ascii_alphanumeric())?;
    ahead.eat(";")?;
    let word = ahead.since(input.offset());
    let found = (1..=word.len()).rev().find_map(|length| NAMES.get_key_value(&word[..length]));
    let Some((name, &characters)) = found else { return Ok(None) };
    input.advance(name.len());
    Ok((name.ends_with(b";") || !input.peek()?.is_some_and(continues_name)).then_some(characters))
}
