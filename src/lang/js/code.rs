//! Finds the end of a `${…}`, past the strings, comments and regular expressions in it.

use crate::engine::{Cursor, Stop};
use crate::syntax::substitution::skip_string;
use crate::syntax::{Comments, Input};

/// The words after which a slash starts a regular expression.
const OPERATOR_WORDS: &str =
    "await case delete do else in instanceof new of return throw typeof void yield";
/// The words whose parenthesis is followed by a statement.
const STATEMENT_WORDS: &str = "for if while with";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Nest {
    Template,
    /// Brackets of any kind, and whether an operand may follow their end.
    Brackets(bool),
}

/// Moves past the closing brace, and says whether there is one.
pub(super) fn skip(input: &mut Cursor) -> Result<bool, Stop> {
    let mut nests = vec![Nest::Brackets(false)];
    let (mut last_token, mut expects_operand) = (&b"("[..], true);
    while let Some(&nest) = nests.last() {
        if nest == Nest::Template {
            match input.next_byte()? {
                None => return Ok(false),
                Some(b'\\') => _ = input.next_byte()?,
                Some(b'`') => _ = nests.pop(),
                Some(b'$') if input.eat("{")? => nests.push(Nest::Brackets(false)),
                Some(_) => {}
            }
            (last_token, expects_operand) =
                (b"(", nests.last() != Some(&nest) && input.follows(b"{"));
            continue;
        }
        let Some(token) = next_token(input, expects_operand)? else { return Ok(false) };
        expects_operand = match token {
            b"`" | b"(" | b"[" | b"{" => {
                nests.push(nest_opened_by(token, last_token));
                true
            }
            b")" | b"]" | b"}" => nests.pop() == Some(Nest::Brackets(true)),
            b"++" | b"--" => expects_operand,
            [first, ..] if is_word_byte(*first) => {
                last_token != b"." && is_in(OPERATOR_WORDS, token)
            }
            [b'"' | b'\'' | b'/', _, ..] => false,
            _ => true,
        };
        last_token = token;
    }
    Ok(true)
}

fn nest_opened_by(opener: &[u8], last_token: &[u8]) -> Nest {
    match opener {
        b"`" => Nest::Template,
        b"(" => Nest::Brackets(is_in(STATEMENT_WORDS, last_token)),
        b"{" => Nest::Brackets(is_in(") => ; { } do else finally try", last_token)),
        _ => Nest::Brackets(false),
    }
}

/// Takes the next word, string, regular expression or sign.
fn next_token<'a>(input: &mut Cursor<'a>, expects_operand: bool) -> Result<Option<&'a [u8]>, Stop> {
    let mut ahead = Input::new(*input, None);
    while ahead.eat_if(|byte| byte.is_ascii_whitespace())?
        || Comments::SLASHES.skip(&mut ahead, super::OTHER_LINE_ENDS)?
    {}
    *input = ahead.cursor;
    let start = input.offset();
    match input.next_byte()? {
        None => return Ok(None),
        Some(quote @ (b'"' | b'\'')) => skip_string(input, &[quote])?,
        Some(b'/') if expects_operand => skip_pattern(input)?,
        Some(sign @ (b'+' | b'-')) => _ = input.eat([sign])?,
        Some(b'=') => _ = input.eat(">")?,
        Some(first) if is_word_byte(first) => _ = input.take_while(is_word_byte)?,
        Some(_) => {}
    }
    Ok(Some(input.since(start)))
}

/// Moves past the slash that ends a regular expression. One in a class of characters does not.
fn skip_pattern(input: &mut Cursor) -> Result<(), Stop> {
    loop {
        match input.next_byte()? {
            None | Some(b'/') => return Ok(()),
            Some(b'\\') => _ = input.next_byte()?,
            Some(b'[') => skip_string(input, b"]")?,
            Some(_) => {}
        }
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"_$#".contains(&byte) || !byte.is_ascii()
}

fn is_in(tokens: &str, token: &[u8]) -> bool {
    tokens.split(' ').any(|known| known.as_bytes() == token)
}
