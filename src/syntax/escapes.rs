//! What may follow a backslash.

use std::ops::RangeInclusive;

use crate::engine::{Notation, Numbered, Spelling, Unit};

pub(crate) struct Escapes {
    /// The one-character escapes that are written, apart from those of backslash and quote.
    pub written: &'static str,
    /// All the one-character escapes.
    pub letters: &'static str,
    pub octal: Option<Octal>,
    pub numbers: &'static [Number],
    /// Whether `\N{NAME}` is a character.
    pub has_names: bool,
    pub unknown: Unknown,
    pub continuation: Option<Continuation>,
    pub notations: Notations,
}

/// The forms of a backslash with digits right after it.
#[derive(Clone, Copy)]
pub(crate) enum Octal {
    ThreeDigits,
    UpToThreeDigits,
    /// As many of three digits as make at most 255.
    UpToAByte,
    /// `\0`, with no digit after it.
    NulAlone,
}

/// An escape that gives a number after a letter.
#[derive(Clone)]
pub(crate) struct Number {
    pub letter: u8,
    pub in_braces: bool,
    pub radix: u32,
    pub digits: RangeInclusive<usize>,
    /// Whether `_` may follow any digit.
    pub has_separators: bool,
    pub meaning: Meaning,
    pub allows: fn(u32) -> bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// One of whatever the string is a sequence of.
    Element,
    Character,
    /// A character, or half of a surrogate pair.
    CodePoint,
}

/// What becomes of a backslash that starts no escape.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unknown {
    Refused,
    Kept,
    Dropped,
}

/// What a backslash at the end of a line drops, beside the line break.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Continuation {
    Nothing,
    /// The next line's indentation.
    Indentation,
    /// All the white space that follows.
    SpaceAfter,
    /// That, and blanks between the backslash and the line break.
    SpaceAround,
}

/// How units are written as numbers.
#[derive(Clone, Copy)]
pub(crate) struct Notations {
    pub ascii: Notation,
    /// For the other characters up to U+FFFF.
    pub basic: Notation,
    pub astral: Notation,
    pub byte: Option<Notation>,
    /// What is written instead before a hex digit, if that would be read as part of the number.
    pub before_hex_digit: Option<Notation>,
}

const fn hex(prefix: &'static str, digits: usize, numbered: Numbered) -> Notation {
    Notation { prefix, radix: 16, digits, suffix: "", upper_case: false, numbered }
}

pub(crate) const OCTAL_BYTES: Notation = Notation { radix: 8, ..hex("\\", 3, Numbered::Bytes) };
pub(crate) const HEX_BYTES: Notation = hex("\\x", 2, Numbered::Bytes);
pub(crate) const UTF16_UNITS: Notation = hex("\\u", 4, Numbered::Utf16Units);
pub(crate) const BRACED: Notation =
    Notation { suffix: "}", ..hex("\\u{", 1, Numbered::CodePoints) };

impl Notations {
    /// `\uXXXX` and `\UXXXXXXXX`.
    pub const UNIVERSAL: Self =
        Self { astral: hex("\\U", 8, Numbered::CodePoints), ..Self::for_text(UTF16_UNITS) };

    pub const fn for_text(notation: Notation) -> Self {
        Self {
            ascii: notation,
            basic: notation,
            astral: notation,
            byte: None,
            before_hex_digit: None,
        }
    }

    pub const fn for_bytes(notation: Notation) -> Self {
        Self { byte: Some(notation), ..Self::for_text(notation) }
    }
}

impl Number {
    pub const HEX_PAIR: Self = Self::exactly(b'x', 2, Meaning::Element);
    pub const UTF16_UNIT: Self = Self::exactly(b'u', 4, Meaning::Element);
    pub const SHORT_UNIVERSAL: Self = Self::exactly(b'u', 4, Meaning::Character);
    pub const LONG_UNIVERSAL: Self = Self::exactly(b'U', 8, Meaning::Character);

    const fn exactly(letter: u8, digits: usize, meaning: Meaning) -> Self {
        Self { in_braces: false, digits: digits..=digits, ..Self::braced(letter, meaning) }
    }

    /// Any number of hex digits in braces.
    pub const fn braced(letter: u8, meaning: Meaning) -> Self {
        Self {
            letter,
            in_braces: true,
            radix: 16,
            digits: 1..=usize::MAX,
            has_separators: false,
            meaning,
            allows: |_| true,
        }
    }
}

impl Escapes {
    /// Escapes that are only these `letters`, of which the `written` are preferred to `notations`.
    pub const fn new(written: &'static str, letters: &'static str, notations: Notations) -> Self {
        Self {
            written,
            letters,
            octal: None,
            numbers: &[],
            has_names: false,
            unknown: Unknown::Refused,
            continuation: None,
            notations,
        }
    }

    /// The escape for `unit`: by letter if it has one, or else by number.
    pub fn spell(&self, unit: Unit) -> Spelling {
        let Notations { ascii, basic, astral, byte, .. } = self.notations;
        match unit {
            Unit::Char(character) if character.is_ascii() => self
                .written
                .bytes()
                .find(|&letter| letter_value(letter) == character)
                .map_or(Spelling::Number(ascii), |letter| backslash_before(letter.into())),
            Unit::Char(..='\u{ffff}') => Spelling::Number(basic),
            Unit::Char(_) => Spelling::Number(astral),
            Unit::Byte(_) => byte.map_or(NOT_TEXT, Spelling::Number),
        }
    }
}

const NOT_TEXT: Spelling = Spelling::Refused {
    reason: "it is not UTF-8, and this form holds only text",
    help: "name the input's encoding with --encoding, or use a target that holds bytes",
};

pub(crate) fn backslash_before(character: char) -> Spelling {
    Spelling::text(format!("\\{character}"))
}

/// What a one-character escape stands for. The languages that have it all agree.
pub(crate) fn letter_value(letter: u8) -> char {
    match letter {
        b'0' => '\0',
        b'a' => '\x07',
        b'b' => '\x08',
        b'e' => '\x1b',
        b'f' => '\x0c',
        b'n' => '\n',
        b'r' => '\r',
        b's' => ' ',
        b't' => '\t',
        b'v' => '\x0b',
        b'L' => '\u{2028}',
        b'N' => '\u{85}',
        b'P' => '\u{2029}',
        b'_' => '\u{a0}',
        itself => itself.into(),
    }
}
