//! Whether a word looks like the work of a program that quotes. The shell reads almost any text
//! without white space as a word, so being one says little.

/// What `printf %q` puts a backslash before.
const NEEDS_BACKSLASH: &[u8] = b" !\"#$&'()*,;<>?[\\]^`{|}~";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quoting {
    /// All of it is in quotes, but for a `\'` or `\!` between them: `'it'\''s'`.
    Quotes,
    /// It has no quotes, and backslashes only where they are needed: `it\'s`.
    Backslashes,
    /// Anything else: `word`, `C:\dir`, `"a","b"`.
    Casual,
}

impl Quoting {
    pub fn of(word: &[u8]) -> Self {
        let word = word.trim_ascii();
        if is_all_quoted(word) {
            Self::Quotes
        } else if word.contains(&b'\\') && has_only_needed_backslashes(word) {
            Self::Backslashes
        } else {
            Self::Casual
        }
    }
}

fn is_all_quoted(mut word: &[u8]) -> bool {
    let mut has_quotes = false;
    loop {
        let (rest, closer, has_escapes) = match word {
            [] => return has_quotes,
            [b'\'', rest @ ..] => (rest, b'\'', false),
            [b'"', rest @ ..] => (rest, b'"', true),
            [b'$', b'\'', rest @ ..] => (rest, b'\'', true),
            [b'\\', b'\'' | b'!' | b'\n', rest @ ..] => {
                word = rest;
                continue;
            }
            _ => return false,
        };
        let Some(length) = find_closer(rest, closer, has_escapes) else { return false };
        (word, has_quotes) = (&rest[length + 1..], true);
    }
}

fn find_closer(text: &[u8], closer: u8, has_escapes: bool) -> Option<usize> {
    let mut is_escaped = false;
    text.iter().position(|&byte| {
        let is_found = !is_escaped && byte == closer;
        is_escaped = has_escapes && !is_escaped && byte == b'\\';
        is_found
    })
}

fn has_only_needed_backslashes(word: &[u8]) -> bool {
    let mut bytes = word.iter();
    while let Some(byte) = bytes.next() {
        let is_needless = |escaped| !NEEDS_BACKSLASH.contains(escaped);
        if b"'\"".contains(byte) || (*byte == b'\\' && bytes.next().is_some_and(is_needless)) {
            return false;
        }
    }
    true
}
