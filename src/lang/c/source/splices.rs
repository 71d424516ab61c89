//! Line splices, which a compiler removes before it looks for anything else.

use std::borrow::Cow;

pub(super) use crate::lang::c::splices::is_splice_blank as is_blank;

/// Whether a line ends here. To gcc and clang, a lone CR is enough.
pub(super) fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The end of the splice that starts at `at`: a backslash, any blanks, and a line ending.
pub(super) fn splice_end(source: &[u8], at: usize) -> Option<usize> {
    let rest = source.get(at..)?.strip_prefix(b"\\")?;
    let blanks = rest.iter().take_while(|&&byte| is_blank(byte)).count();
    match rest[blanks..] {
        [b'\r', b'\n', ..] => Some(at + blanks + 3),
        [b'\r' | b'\n', ..] => Some(at + blanks + 2),
        _ => None,
    }
}

/// The start of the splice that ends at `end`.
fn splice_start(source: &[u8], end: usize) -> Option<usize> {
    let ([line @ .., b'\r', b'\n'] | [line @ .., b'\r' | b'\n']) = &source[..end] else {
        return None;
    };
    line.iter().rposition(|&byte| !is_blank(byte)).filter(|&at| line[at] == b'\\')
}

/// The bytes from `at` on that are in no splice, with their offsets.
pub(super) fn forward(source: &[u8], mut at: usize) -> impl Iterator<Item = (usize, u8)> + Clone {
    std::iter::from_fn(move || {
        while let Some(end) = splice_end(source, at) {
            at = end;
        }
        let found = (at, *source.get(at)?);
        at += 1;
        Some(found)
    })
}

/// The bytes before `end` that are in no splice, last first, with their offsets.
pub(super) fn backward(source: &[u8], mut end: usize) -> impl Iterator<Item = (usize, u8)> + Clone {
    std::iter::from_fn(move || {
        while let Some(start) = splice_start(source, end) {
            end = start;
        }
        end = end.checked_sub(1)?;
        Some((end, source[end]))
    })
}

pub(super) fn unspliced(text: &[u8]) -> Cow<'_, [u8]> {
    let has_splice = memchr::memchr_iter(b'\\', text).any(|at| splice_end(text, at).is_some());
    if has_splice { forward(text, 0).map(|(_, byte)| byte).collect() } else { text.into() }
}
