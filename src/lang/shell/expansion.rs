//! What a `$` or a backquote starts. Nothing is run: only a variable given by `--var` has a value.

use super::nesting::skip_to;
use super::{CONTINUATION, Shell};
use crate::engine::{Cursor, Stop};
use crate::expr::{Failure, Substitutions};

/// Bytes that make the shell split the value of an unquoted variable, or match files with it.
const UNSAFE_UNQUOTED: &[u8] = b" \t\n*?[]\\";

pub(super) enum Expansion {
    Variable(String),
    /// Anything else, with the reason why it has no value.
    Other(&'static str),
}

const COMMAND: Expansion = Expansion::Other("it runs a command");

impl Expansion {
    /// Reads the expansion that comes next, if any. A `$` that starts none is ordinary text.
    pub fn read(input: &mut Cursor, shell: Shell, is_quoted: bool) -> Result<Option<Self>, Stop> {
        let mut ahead = *input;
        let expansion = if ahead.eat("$")? {
            after_dollar(&mut ahead, shell, is_quoted)?
        } else if ahead.eat("`")? {
            Some(skip_to(b'`', &mut ahead).map(|()| COMMAND)?)
        } else if shell == Shell::Bash && !is_quoted && (ahead.eat("<(")? || ahead.eat(">(")?) {
            Some(skip_to(b')', &mut ahead).map(|()| COMMAND)?)
        } else {
            None
        };
        if expansion.is_some() {
            *input = ahead;
        }
        Ok(expansion)
    }

    pub fn value(self, substitutions: &Substitutions, is_quoted: bool) -> Result<&str, Failure> {
        let name = match self {
            Self::Variable(name) => name,
            Self::Other(reason) => return Err(Failure::unsupported(reason)),
        };
        let value = substitutions.variables.get(&name).ok_or(Failure::Unbound(name))?;
        if !is_quoted && value.bytes().any(|byte| UNSAFE_UNQUOTED.contains(&byte)) {
            let reason = "outside quotes, the shell splits this value or matches files with it";
            return Err(Failure::unsupported(reason));
        }
        Ok(value)
    }
}

fn after_dollar(
    input: &mut Cursor,
    shell: Shell,
    is_quoted: bool,
) -> Result<Option<Expansion>, Stop> {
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
fn read_name(input: &mut Cursor) -> Result<String, Stop> {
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
