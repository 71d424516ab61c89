//! Sets of characters, in the shapes that are handy to write down.

use std::ops::RangeInclusive;

use crate::kernel::is_hidden;

pub(crate) const NUL: RangeInclusive<char> = '\0'..='\0';
pub(crate) const NON_ASCII: RangeInclusive<char> = '\u{80}'..=char::MAX;
pub(crate) const DIRECTION_OVERRIDES: RangeInclusive<char> = '\u{202a}'..='\u{202e}';
pub(crate) const DIRECTION_ISOLATES: RangeInclusive<char> = '\u{2066}'..='\u{2069}';

#[derive(Clone, Copy)]
pub(crate) enum Characters {
    One(char),
    Listed(&'static str),
    Ranges(&'static [RangeInclusive<char>]),
    /// The ASCII characters that pass this test.
    Ascii(fn(u8) -> bool),
}

impl Characters {
    #[inline]
    pub fn contains(self, character: char) -> bool {
        match self {
            Self::One(only) => character == only,
            Self::Listed(listed) if character.is_ascii() => {
                listed.bytes().any(|byte| byte == character as u8)
            }
            Self::Listed(listed) => listed.chars().any(|member| member == character),
            Self::Ranges(ranges) => ranges.iter().any(|range| range.contains(&character)),
            Self::Ascii(passes) => character.is_ascii() && passes(character as u8),
        }
    }

    pub fn is_ascii(self) -> bool {
        self.is_ascii_or(|_| false)
    }

    pub fn is_ascii_or_hidden(self) -> bool {
        self.is_ascii_or(is_hidden)
    }

    fn is_ascii_or(self, test: fn(char) -> bool) -> bool {
        let passes = |character: char| character.is_ascii() || test(character);
        match self {
            Self::One(only) => passes(only),
            Self::Listed(listed) => listed.chars().all(passes),
            Self::Ranges(ranges) => ranges.iter().cloned().flatten().all(passes),
            Self::Ascii(_) => true,
        }
    }

    /// Whether `byte` may be the first of one of them in UTF-8.
    pub fn may_start_with(self, byte: u8) -> bool {
        let first_byte = |character: &char| character.encode_utf8(&mut [0; 4]).as_bytes()[0];
        match self {
            _ if byte.is_ascii() => self.contains(byte.into()),
            _ if byte < 0xc0 => false,
            Self::One(only) => first_byte(&only) == byte,
            Self::Listed(listed) => listed.as_bytes().contains(&byte),
            Self::Ranges(ranges) => ranges
                .iter()
                .any(|range| (first_byte(range.start())..=first_byte(range.end())).contains(&byte)),
            Self::Ascii(_) => false,
        }
    }
}

pub(crate) fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}
