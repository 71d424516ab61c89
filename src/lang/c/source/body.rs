//! The inside of a string: its parts, and their values.

use std::ops::Range;

use super::escapes::Escapes;
use super::splices::{forward, splice_end, unspliced};
use crate::engine::Unit;

#[derive(Clone)]
pub(super) enum Part {
    /// A run of ASCII that never needs an escape.
    Plain,
    Raw(Unit),
    /// An escape for one byte or, in a wide string, for the character with this number.
    Byte(u8),
    /// A universal character name, as UTF-8.
    Named(Vec<u8>),
    /// An escape that only a compiler or a wide string gives a value, such as `\x2028`.
    Foreign,
    Splice,
}

/// The parts of the string whose inside is at `body`.
pub(super) fn parts(
    source: &[u8],
    body: Range<usize>,
    escapes: &Escapes,
) -> impl Iterator<Item = (Range<usize>, Part)> {
    let (text, mut start) = (&source[..body.end], body.start);
    std::iter::from_fn(move || {
        let (end, part) = match text.get(start)? {
            b'\\' if let Some(end) = splice_end(text, start) => (end, Part::Splice),
            b'\\' => {
                let end = escape_end(text, start);
                (end, escapes.meaning(&unspliced(&text[start..end])))
            }
            byte if is_plain(byte) => (
                start + text[start..].iter().take_while(|byte| is_plain(byte)).count(),
                Part::Plain,
            ),
            _ => {
                let unit = unit_at(text, start);
                (start + unit.len(), Part::Raw(unit))
            }
        };
        Some((std::mem::replace(&mut start, end)..end, part))
    })
}

fn is_plain(byte: &u8) -> bool {
    matches!(byte, b' '..=b'~') && !matches!(byte, b'\\' | b'?')
}

fn unit_at(text: &[u8], at: usize) -> Unit {
    let longest = &text[at..text.len().min(at + char::MAX_LEN_UTF8)];
    let character = longest.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
    character.map_or(Unit::Byte(text[at]), Unit::Char)
}

/// The end of the escape that starts at `backslash`. Splices can fall anywhere in it.
fn escape_end(text: &[u8], backslash: usize) -> usize {
    let mut rest = forward(text, backslash + 1).peekable();
    let Some((at, letter)) = rest.next() else { return text.len() };
    let (radix, most_digits) = match letter {
        b'x' | b'o' | b'u' | b'N' if matches!(rest.peek(), Some((_, b'{'))) => {
            return rest.find(|&(_, byte)| byte == b'}').map_or(text.len(), |(at, _)| at + 1);
        }
        b'0'..=b'7' => (8, 2),
        b'x' => (16, usize::MAX),
        b'u' => (16, 4),
        b'U' => (16, 8),
        _ => return at + unit_at(text, at).len(),
    };
    let digits = rest.take(most_digits).take_while(|&(_, byte)| char::from(byte).is_digit(radix));
    digits.last().map_or(at, |(at, _)| at) + 1
}
