//! The bytes that can stand around a text.

/// The delimiter that `escape` and `unescape` assume.
pub(super) const SLASH: u8 = b'/';

/// The visible delimiters, best first. A backquote can stand for ESC at a prompt, so it is left out.
const PREFERRED: &[u8] =
    br#"/|!"'#%&*+,-.:;=?\^_~@$0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"#;

/// Whether every TECO takes `byte` as a delimiter, and closes the text with the same byte.
pub(super) fn is_portable(byte: u8) -> bool {
    matches!(byte, 1..=9 | 14..=26 | 33..=126) && !b"()<>[]{}".contains(&byte)
}

pub(super) enum Choice {
    /// The best delimiter that the text lacks.
    Absent(u8),
    /// The text has them all, and this one comes last.
    Latest(u8),
}

pub(super) fn choose(text: &[u8]) -> Choice {
    let mut latest = (0, SLASH);
    for &delimiter in PREFERRED {
        match memchr::memchr(delimiter, text) {
            Some(at) => latest = latest.max((at, delimiter)),
            None => return Choice::Absent(delimiter),
        }
    }
    Choice::Latest(latest.1)
}
