//! Which characters hide in a source, and which are only doing their job.

use std::ops::{Range, RangeInclusive};

use super::Source;
use crate::kernel::{find_hidden, is_hidden, may_start_hidden};

type Blocks = &'static [RangeInclusive<char>];

const EMOJI: Blocks = &[
    '\u{2190}'..='\u{21ff}',
    '\u{2300}'..='\u{23ff}',
    '\u{2600}'..='\u{27bf}',
    '\u{2b00}'..='\u{2bff}',
    '\u{1f000}'..='\u{1faff}',
];
const RIGHT_TO_LEFT: Blocks = &[
    '\u{590}'..='\u{8ff}',
    '\u{fb1d}'..='\u{fdff}',
    '\u{fe70}'..='\u{fefc}',
    '\u{10800}'..='\u{10fff}',
    '\u{1e800}'..='\u{1efff}',
];
/// With those written from right to left, the scripts whose letters join or form conjuncts.
const JOINING: Blocks = &[
    '\u{900}'..='\u{dff}',
    '\u{f00}'..='\u{109f}',
    '\u{1700}'..='\u{1cff}',
    '\u{2d30}'..='\u{2d7f}',
    '\u{a800}'..='\u{abff}',
    '\u{11000}'..='\u{11fff}',
];
/// Thai, Lao, Tibetan, Myanmar and Khmer, whose words are parted by a space of no width.
const UNSPACED: Blocks = &['\u{e00}'..='\u{109f}', '\u{1780}'..='\u{17ff}'];
const IDEOGRAPHS: Blocks =
    &['\u{3400}'..='\u{9fff}', '\u{f900}'..='\u{faff}', '\u{20000}'..='\u{3ffff}'];
/// The other characters that have standardized variants: mathematics, and some scripts.
const WITH_VARIANTS: Blocks = &[
    '\u{1000}'..='\u{109f}',
    '\u{2018}'..='\u{201d}',
    '\u{2100}'..='\u{22ff}',
    '\u{2a00}'..='\u{2aff}',
    '\u{3001}'..='\u{3002}',
    '\u{a840}'..='\u{aa7f}',
    '\u{ff01}'..='\u{ff1f}',
    '\u{13000}'..='\u{1342f}',
    '\u{1d400}'..='\u{1d7ff}',
];
const MONGOLIAN: Blocks = &['\u{1800}'..='\u{18af}'];

pub(crate) const TAGS: RangeInclusive<char> = '\u{e0000}'..='\u{e007f}';
const BLACK_FLAG: char = '\u{1f3f4}';
const CANCEL_TAG: char = '\u{e007f}';
/// A region's code has at most this many letters and digits.
const LONGEST_REGION: usize = 6;

/// Whether `character`, which is at the offset `at`, can't be seen and has no job in the text.
pub(crate) fn hides(text: &[u8], at: usize, character: char) -> bool {
    is_hidden(character) && (character.is_ascii() || !is_at_work(text, at, character))
}

/// Each character that hides in `text`, with its offset. White space that lays out code does not.
pub(crate) fn hidden_characters(text: &[u8]) -> impl Iterator<Item = (usize, char)> {
    // Where lines end with a CR alone, it is as innocent as any other line ending.
    let has_line_feeds = memchr::memchr(b'\n', text).is_some();
    let is_control = move |byte: u8, next: u8| {
        let is_layout = (byte == b'\t') | (byte == b'\n') | (byte == b'\x0c');
        let ends_line = (byte == b'\r') & ((next == b'\n') | !has_line_feeds);
        ((byte < b' ') | (byte == 0x7f)) & !is_layout & !ends_line
    };
    let next_control = move |from: usize| find_pair(text, from, is_control);
    let next_wide = move |from: usize| Some(from + find_hidden(&text[from..])?);
    let (mut control, mut wide) = (next_control(0), next_wide(0));
    let offsets = std::iter::from_fn(move || {
        let at = control.into_iter().chain(wide).min()?;
        if control == Some(at) {
            control = next_control(at + 1);
        } else {
            wide = next_wide(at + 1);
        }
        Some(at)
    });
    let characters = offsets.filter_map(|at| Some((at, character_at(text, at)?)));
    characters.filter(|&(at, character)| hides(text, at, character))
}

impl Source<'_> {
    /// The characters in `span` that should be escapes, with their offsets. A literal that spans
    /// lines `keeps_layout`: its line endings and tabs stay.
    pub fn to_escape(
        self,
        span: Range<usize>,
        keeps_layout: bool,
    ) -> impl Iterator<Item = (usize, char)> {
        let (text, ascii) = (self.text, self.preferences.ascii);
        // A byte from 0xc0 up starts a character beyond ASCII.
        let is_unusual = |byte: u8, _| (byte < b' ') | (byte == 0x7f) | (byte >= 0xc0);
        let mut from = span.start;
        let unusual = std::iter::from_fn(move || {
            from = find_pair(&text[..span.end], from, is_unusual)? + 1;
            Some(from - 1)
        });
        let suspects = unusual.filter(move |&at| match text[at..] {
            [lead, second, ..] if !lead.is_ascii() => ascii || may_start_hidden(lead, second),
            _ => true,
        });
        let characters = suspects.filter_map(move |at| Some((at, character_at(text, at)?)));
        characters.filter(move |&(at, character)| match character {
            '\n' | '\t' if keeps_layout => false,
            '\r' if keeps_layout => text.get(at + 1) != Some(&b'\n'),
            _ => hides(text, at, character) || ascii && !character.is_ascii(),
        })
    }
}

/// Whether a tab follows a quote on some line, as it would in a literal.
pub(crate) fn may_have_quoted_tab(text: &[u8]) -> bool {
    let is_inner_tab = |byte: u8, next: u8| (next == b'\t') & (byte != b'\t') & (byte != b'\n');
    let mut from = 0;
    while let Some(at) = find_pair(text, from, is_inner_tab) {
        let start = memchr::memrchr(b'\n', &text[..at]).map_or(0, |line_feed| line_feed + 1);
        from = memchr::memchr(b'\n', &text[at..]).map_or(text.len(), |length| at + length);
        let line = &text[start..from];
        let quote = memchr::memchr3(b'"', b'\'', b'`', line);
        if quote.is_some_and(|quote| line[quote..].contains(&b'\t')) {
            return true;
        }
    }
    false
}

/// The first offset from `from` on whose byte passes `test` with the byte after it, or with NUL.
#[inline]
fn find_pair(text: &[u8], mut from: usize, test: impl Fn(u8, u8) -> bool) -> Option<usize> {
    const BLOCK: usize = 64;
    // A block is tested without a branch, so that the compiler can use vectors.
    while let Some(block) = text.get(from..)?.first_chunk::<{ BLOCK + 1 }>()
        && !(0..BLOCK).fold(false, |any, at| any | test(block[at], block[at + 1]))
    {
        from += BLOCK;
    }
    (from..text.len()).find(|&at| test(text[at], text.get(at + 1).copied().unwrap_or(0)))
}

pub(crate) fn character_at(text: &[u8], at: usize) -> Option<char> {
    let longest = &text[at..text.len().min(at + char::MAX_LEN_UTF8)];
    longest.utf8_chunks().next()?.valid().chars().next()
}

/// The characters before the offset `end`, the nearest first, as far back as they are UTF-8.
fn characters_before(text: &[u8], mut end: usize) -> impl Iterator<Item = char> {
    std::iter::from_fn(move || {
        let longest = &text[end.saturating_sub(char::MAX_LEN_UTF8)..end];
        let last = longest.utf8_chunks().last().filter(|chunk| chunk.invalid().is_empty())?;
        let character = last.valid().chars().next_back()?;
        end -= character.len_utf8();
        Some(character)
    })
}

/// Whether an invisible `character` shapes the emoji or the script around it.
fn is_at_work(text: &[u8], at: usize, character: char) -> bool {
    let before = characters_before(text, at).next();
    let after = character_at(text, at + character.len_utf8());
    let is_in = |blocks: Blocks, neighbour: Option<char>| {
        let neighbour = neighbour.filter(|&neighbour| !is_hidden(neighbour));
        neighbour.is_some_and(|neighbour| blocks.iter().any(|block| block.contains(&neighbour)))
    };
    let touches = |blocks: Blocks| is_in(blocks, before) || is_in(blocks, after);
    match character {
        '\u{200d}' if is_in(EMOJI, after) => {
            is_in(EMOJI, characters_before(text, at).take(2).find(|&base| base != '\u{fe0f}'))
        }
        '\u{200c}' | '\u{200d}' | '\u{34f}' => touches(JOINING) || touches(RIGHT_TO_LEFT),
        '\u{200e}' | '\u{200f}' | '\u{61c}' => touches(RIGHT_TO_LEFT),
        '\u{200b}' => is_in(UNSPACED, before) && is_in(UNSPACED, after),
        '\u{180b}'..='\u{180f}' => touches(MONGOLIAN),
        '\u{fe00}'..='\u{fe06}' => is_in(IDEOGRAPHS, before) || is_in(WITH_VARIANTS, before),
        '\u{e0100}'..='\u{e01ef}' => is_in(IDEOGRAPHS, before),
        _ => TAGS.contains(&character) && is_in_flag(text, at),
    }
}

/// Whether the tag at `at` helps to name a region after a black flag, as for Scotland.
fn is_in_flag(text: &[u8], at: usize) -> bool {
    let is_in_code =
        |tag: &char| matches!(tag, '\u{e0030}'..='\u{e0039}' | '\u{e0061}'..='\u{e007a}');
    let tag_at = |index: usize| character_at(text, at + index * CANCEL_TAG.len_utf8());
    let earlier = characters_before(text, at).take(LONGEST_REGION).take_while(is_in_code).count();
    let later = (0..LONGEST_REGION).map_while(tag_at).take_while(is_in_code).count();
    characters_before(text, at).nth(earlier) == Some(BLACK_FLAG)
        && tag_at(later) == Some(CANCEL_TAG)
        && (3..=LONGEST_REGION).contains(&(earlier + later))
}
