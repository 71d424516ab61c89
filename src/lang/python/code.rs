//! Finds the end of a field of an f-string, as Python 3.12 and later do: it may hold comments, and
//! strings and f-strings in any quotes.

use crate::engine::{Cursor, Stop};
use crate::syntax::substitution::skip_string;

#[derive(Clone, Copy)]
enum Nest<'a> {
    Field,
    Brackets,
    /// What follows the colon in `{value:'>8}`, where a quote starts no string.
    Format,
    FormatString {
        quotes: &'a [u8],
        is_raw: bool,
    },
}

/// Moves past the closing brace, and says whether there is one.
pub(super) fn skip(input: &mut Cursor) -> Result<bool, Stop> {
    let mut nests = vec![Nest::Field];
    while let Some(&nest) = nests.last() {
        if let Nest::FormatString { quotes, .. } = nest
            && input.eat(quotes)?
        {
            nests.pop();
            continue;
        }
        let is_code = matches!(nest, Nest::Field | Nest::Brackets);
        let word =
            input.take_while(|byte| is_code && (byte.is_ascii_alphanumeric() || byte == b'_'))?;
        let Some(byte) = input.next_byte()? else { return Ok(false) };
        match (nest, byte) {
            (Nest::FormatString { is_raw, .. }, b'\\') => skip_escape(input, is_raw)?,
            (Nest::FormatString { .. }, b'{') if input.eat("{")? => {}
            (Nest::FormatString { .. } | Nest::Format, b'{') => nests.push(Nest::Field),
            (Nest::Field | Nest::Format, b'}') | (Nest::Brackets, b')' | b']' | b'}') => {
                nests.pop();
            }
            _ if !is_code => {}
            (Nest::Field, b':') => {
                nests.pop();
                nests.push(Nest::Format);
            }
            (_, b'(' | b'[' | b'{') => nests.push(Nest::Brackets),
            (_, b'#') => _ = input.take_while(|byte| byte != b'\n' && byte != b'\r')?,
            (_, b'"' | b'\'') => nests.extend(open_string(word, byte, input)?),
            _ => {}
        }
    }
    Ok(true)
}

/// After a `prefix` and a first `quote`, moves past a plain string or into an f-string.
fn open_string<'a>(
    prefix: &[u8],
    quote: u8,
    input: &mut Cursor<'a>,
) -> Result<Option<Nest<'a>>, Stop> {
    let start = input.offset() - 1;
    input.eat([quote; 2])?;
    let quotes = input.since(start);
    match &prefix.to_ascii_lowercase()[..] {
        b"f" | b"fr" | b"rf" | b"t" | b"tr" | b"rt" => {
            Ok(Some(Nest::FormatString { quotes, is_raw: prefix.len() == 2 }))
        }
        _ => skip_string(input, quotes).map(|()| None),
    }
}

/// A backslash in an f-string hides a quote, but not a brace.
fn skip_escape(input: &mut Cursor, is_raw: bool) -> Result<(), Stop> {
    if !is_raw && input.eat("N{")? {
        return skip_string(input, b"}");
    }
    input.take_up_to(1, |byte| byte != b'{').map(drop)
}
