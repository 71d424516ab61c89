//! What does not stand for itself in a word, apart from the escapes.

use crate::engine::{Fault, Role, Stop};
use crate::expr::Failure;
use crate::syntax::substitution::skip_brackets;
use crate::syntax::{Special, Step, is_blank};

pub(super) const BRACED_VARIABLE: Special =
    Special::substitution("${", |input| skip_brackets(input, b""));

/// `$NAME` is a variable only at the start of a word, in quotes or not.
pub(super) const WORD_VARIABLE: Special = Special::hook("$\"'", |step| {
    if !step.form().is_bare() && step.input.eat(step.form().quote)? {
        step.input.take_while(is_quote)?;
    }
    if !step.input.eat("$")? || matches!(step.input.peek()?, Some(b'$' | b'{')) {
        return Ok(None);
    }
    step.input.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_')?;
    step.substitute(Err(Failure::unsupported("systemd splits the variable's value into words")))
})
.at_start();

/// A lone `$` is text, unless quotes are all that keeps it from what would give it a meaning.
pub(super) const DOLLAR: Special = Special::hook("$", |step| {
    step.input.advance(1);
    let mut ahead = step.input;
    ahead.take_while(is_quote)?;
    let may_be_brace = ahead.eat("\\")? && matches!(ahead.peek()?, Some(b'x' | b'u' | b'U' | b'1'));
    if !may_be_brace && !matches!(ahead.peek()?, Some(b'$' | b'{')) {
        return Ok(None);
    }
    step.substitute(Err(Failure::unsupported("it may start a variable")))
});

/// A `%` is text only if no letter, digit or other `%` can follow it once the quotes are gone.
pub(super) const SPECIFIER: Special = Special::hook("%", |step| {
    step.input.advance(1);
    let mut ahead = step.input;
    ahead.take_while(is_quote)?;
    ahead.eat("\\")?;
    if !ahead.peek()?.is_some_and(|next| next.is_ascii_alphanumeric() || next == b'%') {
        return Ok(None);
    }
    step.input.take_up_to(1, |byte| byte.is_ascii_alphanumeric())?;
    step.substitute(Err(Failure::unsupported("it is a specifier, which systemd fills in")))
});

/// A backslash at the end of a line makes a space.
pub(super) const CONTINUATION: Special = Special::hook("\\", |step| {
    if !step.input.eat("\\\n")? {
        return Ok(None);
    }
    step.out.push(b' ');
    step.out.extend_from_slice(step.input.take_while(is_blank)?);
    if matches!(step.input.peek()?, Some(b'#' | b';')) {
        return Err(refusal(step, "systemd skips this line as a comment", "take the line out"));
    }
    Ok(Some(Role::Layout))
});

/// A lone `;` separates two commands, and `\;` is that word.
pub(super) const SEPARATOR: Special = Special::hook("\\;#", |step| {
    if step.input.eat("\\;")? {
        step.out.push(b';');
        let is_alone = step.input.peek()?.is_none_or(|next| next.is_ascii_whitespace());
        return Ok(is_alone.then_some(Role::Escape));
    }
    if step.input.starts_with("\\")? {
        return Ok(None);
    }
    let message = "this may start a comment or another command";
    Err(refusal(step, message, "give one command, with such a word in quotes"))
})
.at_start();

fn refusal(step: &Step, message: &'static str, help: &'static str) -> Stop {
    let at = step.input.offset();
    Fault::syntax(at..at + 1, message).with_help(help).into()
}

fn is_quote(byte: u8) -> bool {
    byte == b'"' || byte == b'\''
}
