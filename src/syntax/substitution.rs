//! Code inside a literal. None is run, but a plain name may be given a value.

use std::ops::Range;

use super::{Outcome, Step};
use crate::engine::{Cursor, Fault, Stop};
use crate::expr::{Failure, Substitutions};

/// Moves past the code after an opener and past its closer, and says whether there was a closer.
pub(super) type SkipCode = fn(&mut Cursor) -> Result<bool, Stop>;

/// Appends the `value` of the substitution that is `written` at `span`. One that escgen can't
/// compute stays as written if the user asked for that. One that the language would refuse never does.
pub(crate) fn append(
    substitutions: &Substitutions,
    value: Result<&[u8], Failure>,
    written: &[u8],
    span: Range<usize>,
    out: &mut Vec<u8>,
) -> Result<(), Fault> {
    out.extend_from_slice(match value {
        Ok(value) => value,
        Err(Failure::Unbound(_) | Failure::Unsupported(_)) if substitutions.keep => written,
        Err(failure) => return Err(failure.at(span)),
    });
    Ok(())
}

/// Reads a substitution if its `opener` comes next.
pub(super) fn read(opener: &str, skip_code: SkipCode, step: &mut Step) -> Outcome {
    if !step.input.eat(opener)? {
        return Ok(None);
    }
    if !skip_code(&mut step.input)? {
        let span = step.start..step.start + opener.len();
        let closer = char::from(closer_of(opener.as_bytes()[opener.len() - 1]));
        let fault = Fault::syntax(span, "this interpolation never ends");
        return Err(fault.with_help(format!("close it with {closer}")).into());
    }
    let written = step.input.since(step.start);
    let in_name = |character: char| character.is_alphanumeric() || "_$".contains(character);
    let value = match str::from_utf8(written[opener.len()..written.len() - 1].trim_ascii()) {
        Ok("") => Err(Failure::invalid("there is no expression")),
        Ok(name) if name.chars().all(in_name) && !name.starts_with(char::is_numeric) => {
            step.variable(name)
        }
        _ => Err(Failure::more_than_a_name()),
    };
    step.substitute(value)
}

fn closer_of(bracket: u8) -> u8 {
    match bracket {
        b'(' => b')',
        b'[' => b']',
        b'{' => b'}',
        other => other,
    }
}

/// Moves past the bracket that closes the one just passed, and says whether there is one.
/// Brackets of that kind nest, except in strings that are opened by one of the `quotes`.
pub(crate) fn skip_brackets(input: &mut Cursor, quotes: &[u8]) -> Result<bool, Stop> {
    let opener = input.previous().unwrap_or_default();
    let mut depth = 1_usize;
    while depth > 0 {
        match input.next_byte()? {
            None => return Ok(false),
            Some(byte) if byte == closer_of(opener) => depth -= 1,
            Some(byte) if byte == opener => depth += 1,
            Some(quote) if quotes.contains(&quote) => skip_string(input, &[quote])?,
            Some(_) => {}
        }
    }
    Ok(true)
}

/// Moves past the first `closer` that no backslash hides, or else to the end of the text.
pub(crate) fn skip_string(input: &mut Cursor, closer: &[u8]) -> Result<(), Stop> {
    while !input.eat(closer)? {
        match input.next_byte()? {
            Some(b'\\') => _ = input.next_byte()?,
            Some(_) => {}
            None => break,
        }
    }
    Ok(())
}
