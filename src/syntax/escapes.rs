//! What may follow an escape character.

use std::ops::RangeInclusive;

use crate::engine::{Notation, Numbered, Spelling, Unit};

pub(crate) struct Escapes {
    /// The escape character, which is ASCII.
    pub character: u8,
    /// The one-character escapes that are written, apart from those of that and the quote.
    pub written: &'static str,
    /// All the one-character escapes. [`letter_value`] says what they stand for.
    pub letters: &'static str,
    pub octal: Option<Octal>,
    pub numbers: &'static [Number],
    /// Finds the character for `\N{NAME}`, if the form has that.
    pub names: Option<fn(&str) -> Option<char>>,
    pub unknown: Unknown,
    pub continuation: Option<Continuation>,
    pub notations: Notations,
}

/// The forms of an escape character with octal digits right after it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Octal {
    ThreeDigits,
    UpToThreeDigits,
    /// The same, but only the low eight bits count.
    Wrapping,
    /// As many of three digits as make at most 255.
    UpToAByte,
    /// `\0`, with no digit after it.
    NulAlone,
}

/// An escape that gives a number.
#[derive(Clone)]
pub(crate) struct Number {
    /// What stands between the escape character and the digits, if anything.
    pub prefix: &'static str,
    pub suffix: &'static str,
    pub radix: u32,
    pub digits: RangeInclusive<usize>,
    /// Whether `_` may follow any digit.
    pub has_separators: bool,
    /// Whether the prefix without a digit is an unknown escape, rather than an error.
    pub is_optional: bool,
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

/// What becomes of an escape character that starts no escape.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unknown {
    Refused,
    Kept,
    Dropped,
}

/// What an escape character at the end of a line drops, beside the line break.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Continuation {
    Nothing,
    /// The next line's indentation.
    Indentation,
    /// All the white space that follows.
    SpaceAfter,
    /// That, and blanks between it and the line break.
    SpaceAround,
    /// With this letter after it, all the white space that follows, on any line.
    Letter(u8),
}

/// How units are written as numbers. A character that has no notation is written as itself.
#[derive(Clone, Copy)]
pub(crate) struct Notations {
    pub ascii: Option<Notation>,
    /// For the other characters up to U+FFFF.
    pub basic: Option<Notation>,
    pub astral: Option<Notation>,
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
    pub const NONE: Self =
        Self { ascii: None, basic: None, astral: None, byte: None, before_hex_digit: None };

    /// `\uXXXX` and `\UXXXXXXXX`.
    pub const UNIVERSAL: Self =
        Self { astral: Some(hex("\\U", 8, Numbered::CodePoints)), ..Self::for_text(UTF16_UNITS) };

    /// `\xNN` for ASCII and for bytes, and `\u{…}` for other text.
    pub const HEX_AND_BRACED: Self =
        Self { ascii: Some(HEX_BYTES), byte: Some(HEX_BYTES), ..Self::for_text(BRACED) };

    pub const fn for_text(notation: Notation) -> Self {
        let notation = Some(notation);
        Self { ascii: notation, basic: notation, astral: notation, ..Self::NONE }
    }

    pub const fn for_bytes(notation: Notation) -> Self {
        Self { byte: Some(notation), ..Self::for_text(notation) }
    }
}

impl Number {
    pub const HEX_PAIR: Self = Self::exactly("x", 2, Meaning::Element);
    pub const UTF16_UNIT: Self = Self::exactly("u", 4, Meaning::Element);
    pub const SHORT_UNIVERSAL: Self = Self::exactly("u", 4, Meaning::Character);
    pub const LONG_UNIVERSAL: Self = Self::exactly("U", 8, Meaning::Character);

    /// This many hex digits.
    pub const fn exactly(prefix: &'static str, digits: usize, meaning: Meaning) -> Self {
        Self { digits: digits..=digits, ..Self::between(prefix, "", meaning) }
    }

    /// Any number of hex digits.
    pub const fn between(prefix: &'static str, suffix: &'static str, meaning: Meaning) -> Self {
        Self {
            prefix,
            suffix,
            radix: 16,
            digits: 1..=usize::MAX,
            has_separators: false,
            is_optional: false,
            meaning,
            allows: |_| true,
        }
    }
}

impl Escapes {
    /// A backslash before these `letters`, of which the `written` are preferred to `notations`.
    pub const fn new(written: &'static str, letters: &'static str, notations: Notations) -> Self {
        Self {
            character: b'\\',
            written,
            letters,
            octal: None,
            numbers: &[],
            names: None,
            unknown: Unknown::Refused,
            continuation: None,
            notations,
        }
    }

    /// The escape for `unit`: by letter if it has one, or else by number.
    #[inline]
    pub fn spell(&self, unit: Unit) -> Option<Spelling> {
        let Notations { ascii, basic, astral, byte, .. } = self.notations;
        let notation = match unit {
            Unit::Char(character) if character.is_ascii() => {
                match self.written.bytes().find(|&letter| letter_value(letter) == character as u8) {
                    Some(letter) => return Some(self.before(letter.into())),
                    None => ascii,
                }
            }
            Unit::Char(..='\u{ffff}') => basic,
            Unit::Char(_) => astral,
            Unit::Byte(_) => byte,
        };
        notation.map(Spelling::Number)
    }

    /// The escape for a quote or for the escape character, which is seldom a number.
    pub(super) fn spell_syntax(&self, character: char) -> Spelling {
        let by_number = self.spell(Unit::Char(character));
        by_number.filter(|_| !self.letters.contains(character)).unwrap_or(self.before(character))
    }

    /// The escape character and then `character`.
    pub(super) fn before(&self, character: char) -> Spelling {
        Spelling::text(String::from_iter([self.character.into(), character]))
    }
}

/// What a one-character escape stands for. The languages that have it all agree.
pub(super) fn letter_value(letter: u8) -> u8 {
    match letter {
        b'0' => 0,
        b'a' => 0x07,
        b'b' => 0x08,
        b'e' => 0x1b,
        b'f' => 0x0c,
        b'n' => b'\n',
        b'r' => b'\r',
        b's' => b' ',
        b't' => b'\t',
        b'v' => 0x0b,
        itself => itself,
    }
}
