//! What a `$` or a backquote starts. Nothing is run: only a variable that the user gives has a value.

use super::nesting::skip_to;
use super::{CONTINUATION, Shell};
use crate::engine::{Cursor, Fault, Stop};
use crate::expr::Failure;
use crate::syntax::{Outcome, Special, Step};

/// Bytes that make the shell split the value of an unquoted variable, or match files with it.
const UNSAFE_UNQUOTED: &[u8] = b" \t\n*?[]\\";

enum Expansion {
    Variable(String),
    /// Anything else, with the reason why it has no value.
    Other(&'static str),
}

const COMMAND: Expansion = Expansion::Other("it runs a command");

pub(super) const fn in_quotes(shell: Shell) -> Special {
    match shell {
        Shell::Posix => Special::hook("$`", |step| read(step, Shell::Posix, true)),
        Shell::Bash => Special::hook("$`", |step| read(step, Shell::Bash, true)),
    }
}

pub(super) const fn bare(shell: Shell) -> Special {
    match shell {
        Shell::Posix => Special::hook("$`", |step| read(step, Shell::Posix, false)),
        Shell::Bash => Special::hook("$`<>", |step| read(step, Shell::Bash, false)),
    }
}

/// Reads the expansion that comes next, if any. A `$` that starts none is ordinary text.
fn read(step: &mut Step, shell: Shell, is_quoted: bool) -> Outcome {
    let input = &mut step.input;
    let expansion = match input.next_byte()? {
        Some(b'$') => after_dollar(input, shell, is_quoted)?,
        Some(b'`') => Some(skip_to(b'`', input).map(|()| COMMAND)?),
        _ if input.eat("(")? => Some(skip_to(b')', input).map(|()| COMMAND)?),
        _ => None,
    };
    let value = match expansion {
        None => return Ok(None),
        Some(Expansion::Variable(name)) => step.variable(&name),
        Some(Expansion::Other(reason)) => Err(Failure::unsupported(reason)),
    };
    let is_split = |value: &&str| value.bytes().any(|byte| UNSAFE_UNQUOTED.contains(&byte));
    if !is_quoted && value.as_ref().is_ok_and(is_split) {
        let reason = "outside quotes, the shell splits this value or matches files with it";
        return step.substitute(Err(Failure::unsupported(reason)));
    }
    step.substitute(value)
}

fn after_dollar(
    input: &mut Cursor,
    shell: Shell,
    is_quoted: bool,
) -> Result<Option<Expansion>, Stop> {
    let start = input.offset() - 1;
    while input.eat(CONTINUATION)? {}
    let name = read_name(input)?;
    if !name.is_empty() {
        return Ok(Some(Expansion::Variable(name)));
    }
    let (closer, expansion) = match input.next_byte()? {
        Some(digit @ b'0'..=b'9') => {
            return Ok(Some(Expansion::Variable(char::from(digit).into())));
        }
        Some(b'@' | b'*' | b'#' | b'?' | b'-' | b'$' | b'!') => {
            return Ok(Some(Expansion::Other("only a running shell knows its value")));
        }
        Some(b'{') => return in_braces(input).map(Some),
        Some(b'(') if input.starts_with("(")? => (b')', Expansion::Other("it is arithmetic")),
        Some(b'(') => (b')', COMMAND),
        Some(b'[') if shell == Shell::Bash => (b']', Expansion::Other("it is arithmetic")),
        Some(b'\'') if !is_quoted => {
            let fault = Fault::syntax(input.span_from(start), "not every sh knows $'…'");
            return Err(fault.with_help("read it with ⟪from bash⟫").into());
        }
        Some(b'"') if !is_quoted => (b'"', Expansion::Other("bash translates it for the locale")),
        _ => return Ok(None),
    };
    skip_to(closer, input).map(|()| Some(expansion))
}

/// Reads what follows `${`.
fn in_braces(input: &mut Cursor) -> Result<Expansion, Stop> {
    let mut name = read_name(input)?;
    if name.is_empty() {
        name = String::from_utf8_lossy(input.take_while(|byte| byte.is_ascii_digit())?).into();
    }
    if !name.is_empty() && input.eat("}")? {
        return Ok(Expansion::Variable(name));
    }
    skip_to(b'}', input).map(|()| Expansion::Other("only a plain ${name} can be given a value"))
}

/// Reads a name, which may be empty or go on in the next line.
pub(super) fn read_name(input: &mut Cursor) -> Result<String, Stop> {
    let mut name = String::new();
    loop {
        let mut ahead = *input;
        while ahead.eat(CONTINUATION)? {}
        match ahead.next_byte()?.map(char::from) {
            Some(first @ ('_' | 'a'..='z' | 'A'..='Z')) => name.push(first),
            Some(digit @ '0'..='9') if !name.is_empty() => name.push(digit),
            _ => return Ok(name),
        }
        *input = ahead;
    }
}
