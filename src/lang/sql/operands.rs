//! Reads what stands beside `||` outside the quotes: the calls of `char` and `replace` with which
//! SQLite's dumps spell line breaks.

use memchr::memmem;

use crate::engine::{Cursor, Fault, Role, Stop, push_char};
use crate::expr::Budget;
use crate::syntax::{Outcome, Step};

/// A body may close its quotes only where a join follows.
pub(super) fn leave_body(step: &mut Step) -> Outcome {
    step.input.advance(1);
    let mut ahead = step.input;
    ahead.take_while(|byte| byte == b')' || byte.is_ascii_whitespace())?;
    match ahead.starts_with("||")? {
        true => Ok(Some(Role::Closing)),
        false => Err(Fault::bare_delimiter(step.input.span_from(step.start)).into()),
    }
}

pub(super) fn read(step: &mut Step) -> Outcome {
    let first = step.start..step.start + 1;
    match (step.awaits_piece(), step.input.peek()?) {
        (true, Some(b'"')) => {
            let fault = Fault::syntax(first, "in SQL, double quotes enclose a name");
            return Err(fault.with_help("write a string in single quotes").into());
        }
        (false, Some(b'\'')) => {
            let help = "join literals with ||, or read one a line with ⟪lines⟫";
            return Err(Fault::text_after_literal(step.start).with_help(help).into());
        }
        (false, _) => return Ok(None),
        (true, _) => {}
    }
    let name = step.input.take_up_to(8, |byte| byte.is_ascii_alphabetic())?.to_ascii_lowercase();
    match &name[..] {
        b"char" if eat_token(&mut step.input, "(")? => read_codes(&mut step.input, step.out)?,
        b"replace" if eat_token(&mut step.input, "(")? => read_replacement(step)?,
        _ => return Ok(None),
    }
    Ok(Some(Role::Escape))
}

/// Moves past white space, and then past `token` if it comes next.
fn eat_token(input: &mut Cursor, token: &str) -> Result<bool, Stop> {
    input.take_while(|byte| byte.is_ascii_whitespace())?;
    input.eat(token)
}

/// Reads the arguments of `char`, and their closing parenthesis.
fn read_codes(input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
    let mut is_first = true;
    while !eat_token(input, ")")? {
        let is_separated = std::mem::take(&mut is_first) || input.eat(",")?;
        let radix = if eat_token(input, "0x")? || input.eat("0X")? { 16 } else { 10 };
        let start = input.offset();
        let (code, digits) = input.take_digits(radix, usize::MAX)?;
        match char::from_u32(code) {
            Some(character) if is_separated && digits > 0 => push_char(character, out),
            _ => {
                let span = start..start + digits.max(1);
                let fault = Fault::syntax(span, "expected the code of a character");
                return Err(fault.with_help("write Unicode scalar values: char(13, 10)").into());
            }
        }
    }
    Ok(())
}

/// Reads the arguments of `replace`, and their closing parenthesis.
fn read_replacement(step: &mut Step) -> Result<(), Stop> {
    let mut argument = |end: &str| {
        let value = step.read_argument()?;
        let at = step.input.offset();
        let fault = || Fault::syntax(at..at + 1, format!("expected `{end}`"));
        match step.input.eat(end)? {
            true => Ok(value),
            false => Err(Stop::from(fault().with_help("`replace` takes three strings"))),
        }
    };
    let (text, old, new) = (argument(",")?, argument(",")?, argument(")")?);
    // SQLite takes a pattern that starts with NUL for an empty one, and replaces nothing.
    let is_pattern = old.first().is_some_and(|&first| first != 0);
    let (mut value, mut budget, mut copied) = (Vec::new(), Budget::default(), 0);
    let mut append = |piece: &[u8]| {
        budget.append(&mut value, piece).map_err(|failure| failure.at(step.start..step.start + 1))
    };
    for at in memmem::find_iter(&text, &old).take_while(|_| is_pattern) {
        append(&text[copied..at])?;
        append(&new)?;
        copied = at + old.len();
    }
    append(&text[copied..])?;
    step.out.append(&mut value);
    Ok(())
}
