//! The tokens of Layer 0.

use std::sync::{Arc, LazyLock};

use super::MAX_CHARACTERS;
use crate::engine::{Cursor, Fault, Stop, count_characters};
use crate::expr::Failure;
use crate::kernel::Contraction;
use crate::lang::samizdat::text;
use crate::syntax::Comments;

pub(super) static SHORTCUTS: LazyLock<Arc<Contraction>> =
    LazyLock::new(|| Arc::new(text::contraction(b"")));

pub(super) const KNOWN_ESCAPES: &str = r#"\" \n \r \t and \0"#;

pub(super) fn skip_space(input: &mut Cursor) -> Result<(), Stop> {
    while text::skip_some_space(&Comments::HASH, input)? {}
    Ok(())
}

/// Moves past any space, and then past `punctuation` if it comes next.
pub(super) fn eat(input: &mut Cursor, punctuation: &str) -> Result<bool, Stop> {
    skip_space(input)?;
    input.eat(punctuation)
}

/// Reads a name; it is empty if none comes next.
pub(super) fn read_name<'a>(input: &mut Cursor<'a>) -> Result<&'a str, Stop> {
    skip_space(input)?;
    if input.peek()?.is_some_and(|byte| byte.is_ascii_digit()) {
        return Ok("");
    }
    let name = input.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_')?;
    Ok(str::from_utf8(name).expect("it is ASCII"))
}

pub(super) fn read_integer(input: &mut Cursor) -> Result<Option<i64>, Stop> {
    skip_space(input)?;
    let start = input.offset();
    match input.take_digits(10, usize::MAX)? {
        (_, 0) => Ok(None),
        (number, _) if i32::try_from(number).is_ok() => Ok(Some(number.into())),
        _ => Err(Failure::OVERFLOW.at(input.span_from(start)).into()),
    }
}

/// Reads a string whose opening quote was just passed.
pub(super) fn read_string(input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
    let (start, written) = (input.offset() - 1, out.len());
    loop {
        input.advance(SHORTCUTS.run(input.rest(), out));
        let value = &out[written..];
        if value.len() > MAX_CHARACTERS && count_characters(value) > MAX_CHARACTERS {
            let message = format!("this literal has more than {MAX_CHARACTERS} characters");
            let help = "Layer 0 needs it cut into shorter ones, joined with stringAdd";
            return Err(Fault::syntax(start..start + 1, message).with_help(help).into());
        }
        if input.eat("\"")? {
            return Ok(());
        }
        text::read_character(input, KNOWN_ESCAPES, out)?;
    }
}

pub(super) fn expected(what: &str, input: &Cursor) -> Fault {
    let fault = Fault::syntax(text::next_span(input), format!("expected {what}")).with_help(
        "escgen computes the string functions over constants, with blocks of one expression",
    );
    text::unexpected(input, fault)
}
