//! Tells a literal's quotes from apostrophes, inch marks and the quotes around a Windows path.

use memchr::{memchr, memchr_iter};

use super::literal::Literal;
use crate::syntax::marks::contains;

/// Longer than any prefix of a literal, such as `u8`.
const LONGEST_PREFIX: usize = 3;
/// Longer than any sequence that sets a terminal's colours.
const LONGEST_COLOUR: usize = 48;
/// The words that start with an apostrophe, apart from decades.
const ELISIONS: [&str; 6] = ["tis ", "Tis ", "twas ", "Twas ", "em ", "til "];

/// Where a literal would start whose opening quote is at the offset `quote`: there or at a prefix.
/// None if the quote is escaped or belongs to a word.
pub(super) fn start_of_literal(line: &[u8], quote: usize) -> Option<usize> {
    let is_in_prefix = |byte: u8| byte.is_ascii_alphanumeric() || b"$@".contains(&byte);
    let mut start = quote;
    while start > 0 && is_in_prefix(line[start - 1]) && !ends_with_colour(&line[..start]) {
        start -= 1;
        if quote - start > LONGEST_PREFIX {
            return None;
        }
    }
    let is_apostrophe = || ends_with_letter(&line[..start]) || starts_elision(&line[quote + 1..]);
    let is_in_word = line[quote] == b'\'' && is_apostrophe();
    (!is_in_word && !line[..start].ends_with(b"\\")).then_some(start)
}

/// Whether the quote that would end a literal just before `end` looks more like the start of one.
pub(super) fn opens_rather_than_closes(line: &[u8], end: usize) -> bool {
    match (line[end - 2], line.get(end)) {
        (_, Some(next)) if next.is_ascii_alphanumeric() => true,
        (b' ' | b'=' | b':' | b',' | b'(' | b'[' | b'{', Some(next)) => {
            !next.is_ascii() || br"\{[(</%$@#_-".contains(next)
        }
        _ => false,
    }
}

/// Whether the literal at `start`, which has no end, is likelier to be cut off than to be a stray
/// quote in a sentence that mentions an escape.
pub(super) fn is_really_cut_off(line: &[u8], start: usize, Literal { body, .. }: &Literal) -> bool {
    let (quote, body) = (line[body.start - 1], &line[body.clone()]);
    // In `'\' is special` and `"dir\", then`, the backslash is text and the quote is the end.
    let first_quote = memchr(quote, body).filter(|&first| body[..first].ends_with(b"\\"));
    if first_quote
        .is_some_and(|first| body.get(first + 1).is_none_or(|next| b" .,;)".contains(next)))
    {
        return false;
    }
    let is_stray = match line[..start].last() {
        Some(b' ') => body.starts_with(b" "),
        before => before.is_some_and(|byte| b".!?)]}".contains(byte)),
    };
    let stands_alone = |backslash: usize| body[..backslash].ends_with(b" ");
    let only_mentions = body.contains(&b'\\') && memchr_iter(b'\\', body).all(stands_alone);
    contains(body, "\\\"") || !is_stray && !only_mentions
}

/// Whether `body` has a path of Windows, and no sign that anything has escaped it.
pub(super) fn has_windows_path(body: &[u8]) -> bool {
    has_path_on_drive(body) || is_path_without_drive(body)
}

/// Whether all of `body` is a path such as `.\temp`, `%APPDATA%\npm` or `\\server\temp`.
fn is_path_without_drive(body: &[u8]) -> bool {
    let is_name = |name: &[u8]| match name {
        [b'x' | b'u' | b'U', a, b, ..] if a.is_ascii_hexdigit() && b.is_ascii_hexdigit() => false,
        [first, .., last] if first.is_ascii_alphabetic() && *last != b'.' => {
            name.iter().all(|byte| byte.is_ascii_alphanumeric() || b"._-$".contains(byte))
        }
        _ => name == b"..",
    };
    if !matches!(body, [b'.' | b'%' | b'\\', ..]) {
        return false;
    }
    let on_server = body.strip_prefix(br"\\");
    let mut names = on_server.unwrap_or(body).split(|&byte| byte == b'\\');
    let has_root = match names.next().unwrap_or_default() {
        server if on_server.is_some() => is_name(server),
        [b'%', variable @ .., b'%'] => is_name(variable),
        folder => folder == b"." || folder == b"..",
    };
    has_root && names.next().is_some_and(is_name) && names.all(is_name)
}

fn has_path_on_drive(body: &[u8]) -> bool {
    let follows_drive = |backslash: usize| match body[..backslash] {
        [b'C'..=b'Z' | b'c'..=b'h', b':'] => true,
        [.., before, b'C'..=b'H', b':'] => !before.is_ascii_alphanumeric(),
        _ => false,
    };
    let starts_name = |backslash: usize| {
        body.get(backslash + 2).is_none_or(|&next| next.is_ascii_alphanumeric() || next == b'\\')
    };
    memchr_iter(b'\\', body).next().is_some_and(|first| follows_drive(first) && starts_name(first))
        && !contains(body, r"\\")
        && !contains(body, "\\\"")
}

fn ends_with_colour(text: &[u8]) -> bool {
    let Some(text) = text.strip_suffix(b"m") else { return false };
    let is_parameter = |byte: &&u8| byte.is_ascii_digit() || b";:".contains(byte);
    let parameters = text.iter().rev().take(LONGEST_COLOUR).take_while(is_parameter).count();
    text[..text.len() - parameters].ends_with(b"\x1b[")
}

/// Only the scripts that have capitals use apostrophes. The others put no space before a quote.
fn ends_with_letter(text: &[u8]) -> bool {
    let end = String::from_utf8_lossy(&text[text.len().saturating_sub(4)..]);
    end.ends_with(|last: char| !last.is_ascii() && (last.is_lowercase() || last.is_uppercase()))
}

fn starts_elision(text: &[u8]) -> bool {
    matches!(text, [b'0'..=b'9', b'0', b's', b' ' | b',' | b'.', ..])
        || ELISIONS.iter().any(|word| text.starts_with(word.as_bytes()))
}
