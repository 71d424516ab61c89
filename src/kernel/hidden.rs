//! The characters that a reader of source code can't see.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use super::backend::Backend;
use super::group::{GROUP, Group, is_ascii};
use super::{BLOCK, ByteSet, Window, portable};

/// The C1 controls, the line and paragraph separators, the annotation marks, U+FFFE, U+FFFF and
/// Unicode's default-ignorable code points, which include every direction control. U+FE0E and
/// U+FE0F are left out: they visibly pick the look of the emoji before them.
pub(crate) const HIDDEN: [RangeInclusive<char>; 19] = [
    '\u{80}'..='\u{9f}',
    '\u{ad}'..='\u{ad}',
    '\u{34f}'..='\u{34f}',
    '\u{61c}'..='\u{61c}',
    '\u{115f}'..='\u{1160}',
    '\u{17b4}'..='\u{17b5}',
    '\u{180b}'..='\u{180f}',
    '\u{200b}'..='\u{200f}',
    '\u{2028}'..='\u{202e}',
    '\u{2060}'..='\u{206f}',
    '\u{3164}'..='\u{3164}',
    '\u{fe00}'..='\u{fe0d}',
    '\u{feff}'..='\u{feff}',
    '\u{ffa0}'..='\u{ffa0}',
    '\u{fff0}'..='\u{fffb}',
    '\u{fffe}'..='\u{ffff}',
    '\u{1bca0}'..='\u{1bca3}',
    '\u{1d173}'..='\u{1d17a}',
    '\u{e0000}'..='\u{e0fff}',
];

/// Whether `character` is a control (tab and LF too), invisible, or changes the text's direction.
pub(crate) fn is_hidden(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_control();
    }
    let next = HIDDEN.partition_point(|range| *range.end() < character);
    HIDDEN.get(next).is_some_and(|range| range.contains(&character))
}

/// A quick test of whether three bytes may start a hidden character: they may if their entries, a
/// table for each place, have a bit in common. The first two alone make a rougher test.
pub(super) const SUSPECTS: [[u8; 256]; 3] = {
    let mut tables = [[0; 256]; 3];
    let (mut range, mut lead, mut bit, mut short_leads) = (0, 0, 0x80_u8, 0);
    while range < HIDDEN.len() {
        let mut code = *HIDDEN[range].start() as u32;
        while code <= *HIDDEN[range].end() as u32 {
            let mut bytes = [0; 4];
            let length = char::from_u32(code).unwrap().encode_utf8(&mut bytes).len();
            // A bit for each lead byte keeps the test nearly exact. Those of four bytes share one.
            if bytes[0] != lead && lead < 0xf0 {
                (lead, bit) = (bytes[0], bit.rotate_left(1));
            }
            tables[0][bytes[0] as usize] |= bit;
            tables[1][bytes[1] as usize] |= bit;
            tables[2][bytes[2] as usize] |= bit;
            short_leads |= if length == 2 { bit } else { 0 };
            code += 1;
        }
        range += 1;
    }
    // Anything may follow a character of two bytes.
    let mut third = 0;
    while third < 256 {
        tables[2][third] |= short_leads;
        third += 1;
    }
    tables
};

/// The offset of the first non-ASCII character in `text`, a piece of UTF-8, that is hidden or is
/// cut short by the end.
#[inline]
pub(crate) fn find_hidden(text: &[u8]) -> Option<usize> {
    find_hidden_on(Backend::chosen(), text)
}

#[inline]
pub(super) fn find_hidden_on(backend: Backend, text: &[u8]) -> Option<usize> {
    match backend {
        _ if text.len() < 2 * BLOCK => find_in_tail(text, 0),
        Backend::Portable => find_by_leads(text),
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        Backend::Shuffles(shuffles) => shuffles.find_hidden(text),
        #[cfg(target_arch = "x86_64")]
        Backend::Avx512(avx512) => avx512.find_hidden(text),
    }
}

/// `suspects` gives a bit for each lead byte in a window's first block that [`SUSPECTS`] points to.
/// It is not asked about a group that `is_clear`.
#[inline(always)]
pub(super) fn find(
    text: &[u8],
    is_clear: impl Fn(&Group) -> bool,
    suspects: impl Fn(Window) -> u64,
) -> Option<usize> {
    let mut start = 0;
    while let Some(window) = Window::at(text, start) {
        if start % GROUP == 0 && text[start..].first_chunk().is_some_and(&is_clear) {
            start += GROUP;
            continue;
        }
        let mut places = suspects(window);
        while places != 0 {
            let at = places.trailing_zeros() as usize;
            if may_start_hidden(window.0[at], window.0[at + 1]) && starts_hidden(&window.0[at..]) {
                return Some(start + at);
            }
            places &= places - 1;
        }
        start += BLOCK;
    }
    find_in_tail(text, start)
}

/// Without shuffles, every lead byte that a hidden character has is a suspect.
fn find_by_leads(text: &[u8]) -> Option<usize> {
    static LEADS: LazyLock<ByteSet> =
        LazyLock::new(|| ByteSet::new(|byte| SUSPECTS[0][usize::from(byte)] != 0));
    let leads = &*LEADS;
    find(text, is_ascii, |window| portable::members(leads, window.bytes(0)))
}

/// Whether a character that starts with these two bytes may be hidden.
#[inline]
pub(crate) fn may_start_hidden(first: u8, second: u8) -> bool {
    SUSPECTS[0][usize::from(first)] & SUSPECTS[1][usize::from(second)] != 0
}

#[inline]
fn find_in_tail(text: &[u8], start: usize) -> Option<usize> {
    if text[start..].is_ascii() {
        return None;
    }
    let may_be_cut = |at: usize| at + 4 > text.len() && text[at] >= 0xc0;
    let is_suspect =
        |at: usize| text.get(at + 1).is_some_and(|&second| may_start_hidden(text[at], second));
    (start..text.len()).find(|&at| (may_be_cut(at) || is_suspect(at)) && starts_hidden(&text[at..]))
}

/// `text` starts with the lead byte of a character.
#[inline]
fn starts_hidden(text: &[u8]) -> bool {
    let length = text[0].leading_ones() as usize;
    let Some(trailing) = text.get(1..length) else { return true };
    let lead_bits = u32::from(text[0]) & (0x7f >> length);
    let code = trailing.iter().fold(lead_bits, |code, &byte| code << 6 | u32::from(byte & 0x3f));
    char::from_u32(code).is_none_or(is_hidden)
}
