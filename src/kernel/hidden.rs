//! The characters that a reader of source code can't see.

use std::ops::RangeInclusive;

/// The C1 controls, the line and paragraph separators, the annotation marks, U+FFFE, U+FFFF and
/// Unicode's default-ignorable code points, which include every direction control. U+FE0E and
/// U+FE0F are left out: they visibly pick the look of the emoji before them.
const HIDDEN: [RangeInclusive<char>; 20] = [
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
    '\u{e0000}'..='\u{e00ff}',
    '\u{e0100}'..='\u{e0fff}',
];

/// Whether `character` is a control (tab and LF too), invisible, or changes the text's direction.
pub(crate) fn is_hidden(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_control();
    }
    let next = HIDDEN.partition_point(|range| *range.end() < character);
    HIDDEN.get(next).is_some_and(|range| range.contains(&character))
}

/// The offset of the first non-ASCII character in `text` that is hidden or cut short by the end.
pub(crate) fn find_hidden(text: &[u8]) -> Option<usize> {
    (0..text.len()).find(|&at| text[at] >= 0xc2 && starts_hidden(&text[at..]))
}

fn starts_hidden(text: &[u8]) -> bool {
    let character =
        text.get(..text[0].leading_ones() as usize).and_then(|bytes| str::from_utf8(bytes).ok());
    character.is_none_or(|character| character.chars().any(is_hidden))
}
