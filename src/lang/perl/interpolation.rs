//! The variables and the rarer escapes in Perl's double quotes.

use super::quotes::{is_in_name, starts_name};
use crate::engine::{Cursor, Fault, Role, Stop, push_char};
use crate::expr::Failure;
use crate::syntax::substitution::skip_brackets;
use crate::syntax::{Outcome, Special, Step, Value, is_blank};

pub(super) const SCALAR: Special = Special::hook("$", read_scalar);
pub(super) const RARE_ESCAPE: Special = Special::hook("\\", read_rare_escape);

pub(super) const ARRAY: Special = Special::hook("@", |step| {
    step.input.advance(1);
    let starts_array = |byte| is_in_name(byte) || b":'{$+-".contains(&byte);
    if !step.input.peek()?.is_some_and(starts_array) || is_at_closer(step)? {
        return Ok(None);
    }
    step.input.take_while(is_in_name)?;
    skip_subscripts(&mut step.input)?;
    step.substitute(Err(Failure::unsupported("it is an array")))
});

fn is_at_closer(step: &Step) -> Result<bool, Stop> {
    let closer = step.form().closing_quote();
    Ok(!closer.is_empty() && step.input.starts_with(closer)?)
}

fn read_scalar(step: &mut Step) -> Outcome {
    step.input.advance(1);
    if step.input.peek()?.is_none() || is_at_closer(step)? {
        let fault = Fault::syntax(step.start..step.start + 1, "a `$` can't end the string");
        return Err(fault.with_help(r"one that stands for itself is written `\$`").into());
    }
    let mut ahead = step.input;
    let is_braced = ahead.eat("{")?;
    let name = ahead.take_while(is_in_name)?;
    if is_braced && !name.is_empty() && ahead.eat("}")? {
        step.input = ahead;
        return step.substitute_variable(name);
    }
    step.input.take_while(is_in_name)?;
    let names_package = ahead.starts_with("::")?
        || ahead.starts_with("'")? && ahead.peek_at(1)?.is_some_and(starts_name);
    if skip_subscripts(&mut step.input)? || names_package || name.is_empty() {
        return step.substitute(Err(Failure::more_than_a_name()));
    }
    step.substitute_variable(name)
}

/// Moves past any `[…]` and `{…}`, with or without an arrow, and says whether there were some.
fn skip_subscripts(input: &mut Cursor) -> Result<bool, Stop> {
    let start = input.offset();
    while input.eat("[")? || input.eat("{")? || input.eat("->[")? || input.eat("->{")? {
        skip_brackets(input, b"")?;
    }
    Ok(input.offset() > start)
}

fn read_rare_escape(step: &mut Step) -> Outcome {
    let (form, input) = (step.form(), &mut step.input);
    input.advance(1);
    let character = match input.next_byte()? {
        Some(b'x') if !input.starts_with("{")? => Some('\0'),
        Some(b'x') => take_braced(input, 16)?,
        Some(b'o') => take_braced(input, 8)?,
        Some(b'c') => {
            let is_control = |byte: &u8| byte.is_ascii_alphabetic() || b"?@[]^_".contains(byte);
            let letter = input.next_byte()?.filter(is_control);
            letter.map(|letter| char::from(letter.to_ascii_uppercase() ^ 0x40))
        }
        Some(b'l' | b'u' | b'L' | b'U' | b'F' | b'Q' | b'E') => {
            return step.substitute(Err(Failure::unsupported("it changes the text that follows")));
        }
        _ => return Ok(None),
    };
    let character = character.ok_or_else(|| {
        Fault::syntax(input.span_from(step.start), "this escape names no character")
            .with_help(r"write it as in \x{263a}, \o{33} or \cA")
    })?;
    match u8::try_from(character) {
        Ok(byte) if form.value == Value::Bytes => step.out.push(byte),
        _ => push_char(character, step.out),
    }
    Ok(Some(Role::Escape))
}

fn take_braced(input: &mut Cursor, radix: u32) -> Result<Option<char>, Stop> {
    let is_open = input.eat("{")?;
    input.take_while(is_blank)?;
    let (number, digits) = input.take_digits(radix, usize::MAX)?;
    input.take_while(is_blank)?;
    let is_whole = is_open && digits > 0 && input.eat("}")?;
    Ok(char::from_u32(number).filter(|_| is_whole))
}
