//! Follows a JSON document token by token, without building anything.

/// What a token is. A key is told from a value by its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Open,
    Close,
    Comma,
    Colon,
    Key,
    String,
    /// A number, `true`, `false` or `null`.
    Scalar,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Expected {
    #[default]
    Value,
    ValueOrClose,
    Key,
    KeyOrClose,
    Colon,
    CommaOrClose,
}

/// A place in the grammar. No token spans a line break, so a document may come a line at a time.
#[derive(Clone, Default)]
pub(super) struct Parser {
    /// The closing bracket of each object and array that is open.
    closers: Vec<u8>,
    expected: Expected,
}

impl Parser {
    pub fn is_complete(&self) -> bool {
        self.closers.is_empty() && self.expected == Expected::CommaOrClose
    }

    /// Reads the token that `text` starts with, and gives its length; none if it can't come here.
    #[inline(always)]
    pub fn next(&mut self, text: &[u8]) -> Option<(Token, usize)> {
        use Expected::{Colon, CommaOrClose, Key, KeyOrClose, Value, ValueOrClose};
        let (token, length);
        (token, length, self.expected) = match (self.expected, *text.first()?) {
            (Key | KeyOrClose, b'"') => (Token::Key, string_length(text)?, Colon),
            (Colon, b':') => (Token::Colon, 1, Value),
            (CommaOrClose, b',') => {
                (Token::Comma, 1, if *self.closers.last()? == b'}' { Key } else { Value })
            }
            (CommaOrClose | KeyOrClose | ValueOrClose, closer @ (b'}' | b']')) => {
                self.closers.pop_if(|expected| *expected == closer)?;
                (Token::Close, 1, CommaOrClose)
            }
            (Value | ValueOrClose, b'"') => (Token::String, string_length(text)?, CommaOrClose),
            (Value | ValueOrClose, b'{') => {
                self.closers.push(b'}');
                (Token::Open, 1, KeyOrClose)
            }
            (Value | ValueOrClose, b'[') => {
                self.closers.push(b']');
                (Token::Open, 1, ValueOrClose)
            }
            (Value | ValueOrClose, _) => (Token::Scalar, scalar_length(text)?, CommaOrClose),
            _ => return None,
        };
        Some((token, length))
    }
}

/// Whether `text` is an object, an array, or a string with an escape.
pub(super) fn is_document(text: &[u8]) -> bool {
    let (mut parser, mut rest) = (Parser::default(), text.trim_ascii());
    if !matches!(rest, [b'{' | b'[', ..]) && !rest.contains(&b'\\') {
        return false;
    }
    while let Some((_, length)) = parser.next(rest) {
        rest = &rest[length + space_length(&rest[length..])..];
    }
    rest.is_empty() && parser.is_complete()
}

pub(super) fn space_length(text: &[u8]) -> usize {
    text.iter().take_while(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r')).count()
}

#[inline(always)]
fn string_length(text: &[u8]) -> Option<usize> {
    let mut length = 1;
    loop {
        length += plain_length(&text[length..]);
        length += match &text[length..] {
            [b'"', ..] => return Some(length + 1),
            [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => 2,
            [b'\\', b'u', digits @ ..] if digits.get(..4)?.iter().all(u8::is_ascii_hexdigit) => 6,
            _ => return None,
        };
    }
}

/// The number of bytes before the first quote, backslash or control. Eight are tested at once.
#[inline(always)]
fn plain_length(text: &[u8]) -> usize {
    let each = |byte: u8| u64::from_le_bytes([byte; 8]);
    let below = |word: u64, limit: u8| word.wrapping_sub(each(limit)) & !word & each(0x80);
    let (words, tail) = text.as_chunks();
    for (index, word) in words.iter().copied().map(u64::from_le_bytes).enumerate() {
        let found = below(word, b' ') | below(word ^ each(b'"'), 1) | below(word ^ each(b'\\'), 1);
        if found != 0 {
            return 8 * index + found.trailing_zeros() as usize / 8;
        }
    }
    8 * words.len() + tail.iter().take_while(|byte| !matches!(byte, ..b' ' | b'"' | b'\\')).count()
}

fn scalar_length(text: &[u8]) -> Option<usize> {
    if let Some(word) =
        ["true", "false", "null"].iter().find(|word| text.starts_with(word.as_bytes()))
    {
        return Some(word.len());
    }
    let after_digits = |start: usize| {
        let count = text[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        (count > 0).then_some(start + count)
    };
    let sign = usize::from(text[0] == b'-');
    let mut length = if text.get(sign) == Some(&b'0') { sign + 1 } else { after_digits(sign)? };
    if text.get(length) == Some(&b'.') {
        length = after_digits(length + 1)?;
    }
    match text[length..] {
        [b'e' | b'E', b'+' | b'-', ..] => after_digits(length + 2),
        [b'e' | b'E', ..] => after_digits(length + 1),
        _ => Some(length),
    }
}
