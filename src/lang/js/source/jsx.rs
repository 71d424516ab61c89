//! The value of a JSX attribute, which has HTML's references in place of escapes.

use oxc_syntax::xml_entities::XML_ENTITIES;

use crate::syntax::source::{Change, Changes, Piece, Source};

pub(super) fn decode(body: &[u8]) -> Option<Vec<u8>> {
    let mut parts = str::from_utf8(body).ok()?.split('&');
    let mut value = parts.next()?.to_owned();
    for part in parts {
        let (character, rest) = reference(part).unwrap_or(('&', part));
        value.push(character);
        value.push_str(rest);
    }
    Some(value.into_bytes())
}

/// The character that the text after an `&` refers to, and what follows the reference.
fn reference(text: &str) -> Option<(char, &str)> {
    let (name, rest) = text.split_once(';')?;
    let number = |digits: &str, radix| {
        char::from_u32(u32::from_str_radix(digits, radix).ok().filter(|_| !digits.contains('+'))?)
    };
    let character = match (name.strip_prefix("#x"), name.strip_prefix('#')) {
        (Some(digits), _) => number(digits, 16)?,
        (_, Some(digits)) => number(digits, 10)?,
        _ => *XML_ENTITIES.get(name)?,
    };
    Some((character, rest))
}

/// Compilers disagree on a raw line break here, so it is written as a reference too.
pub(super) fn put_back(source: Source, piece: &Piece, value: &[u8], changes: &mut Changes) {
    let (value, quote) =
        (String::from_utf8_lossy(value), char::from(source.text[piece.span.start]));
    let mut hidden = source.with_text(value.as_bytes()).to_escape(0..value.len(), false).peekable();
    let mut body = String::new();
    for (at, character) in value.char_indices() {
        match character {
            '&' if reference(&value[at + 1..]).is_some() => body.push_str("&amp;"),
            '"' if quote == '"' => body.push_str("&quot;"),
            '\'' if quote == '\'' => body.push_str("&apos;"),
            _ if hidden.next_if_eq(&(at, character)).is_some() => {
                body.push_str(&format!("&#x{:x};", u32::from(character)));
            }
            _ => body.push(character),
        }
    }
    changes.add(Change::replace(piece.body.clone(), body, "a new value"));
}
