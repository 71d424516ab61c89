//! The inside of a string: its parts, and their values.

use std::collections::HashMap;
use std::ops::Range;

use super::splices::{forward, splice_end, unspliced};
use crate::engine::{Unit, convert};
use crate::lang::{Content, Extent, Language, Request};

pub(super) enum Part {
    Raw(Unit),
    /// An escape for one byte or, in a wide string, for the character with this number.
    Byte(u8),
    /// A universal character name, as UTF-8.
    Named(Vec<u8>),
    /// An escape that only a compiler or a wide string gives a value, such as `\x2028`.
    Foreign,
    Splice,
}

/// Reads strings, asking the language's decoder once about each different escape.
pub(super) struct BodyReader<'a> {
    source: &'a [u8],
    language: &'static Language,
    values: HashMap<Vec<u8>, Option<Vec<u8>>>,
}

impl<'a> BodyReader<'a> {
    pub fn new(source: &'a [u8], language: &'static Language) -> Self {
        Self { source, language, values: HashMap::new() }
    }

    pub fn parts(&mut self, body: Range<usize>) -> impl Iterator<Item = (Range<usize>, Part)> {
        let (text, mut start) = (&self.source[..body.end], body.start);
        std::iter::from_fn(move || {
            let (end, part) = match text.get(start)? {
                b'\\' if let Some(end) = splice_end(text, start) => (end, Part::Splice),
                b'\\' => {
                    let end = escape_end(text, start);
                    (end, self.escape(unspliced(&text[start..end])))
                }
                _ => {
                    let unit = unit_at(text, start);
                    (start + unit.len(), Part::Raw(unit))
                }
            };
            Some((std::mem::replace(&mut start, end)..end, part))
        })
    }

    fn escape(&mut self, spelling: Vec<u8>) -> Part {
        let value = self.values.entry(spelling).or_insert_with_key(|spelling| {
            let request =
                Request { extent: Extent::Body, content: Content::Bytes, ..Request::default() };
            convert((self.language.decoder)(&request).ok()?.as_mut(), spelling).ok()
        });
        match value.as_deref() {
            Some(&[byte]) => Part::Byte(byte),
            Some(text) => Part::Named(text.to_vec()),
            None => Part::Foreign,
        }
    }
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
