//! The terms in which a language says how it writes each character.

use std::borrow::Cow;
use std::fmt;

/// A character, or a byte above 127 that is not taken as part of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Char(char),
    Byte(u8),
}

impl Unit {
    pub fn from_byte(byte: u8) -> Self {
        if byte.is_ascii() { Self::Char(char::from(byte)) } else { Self::Byte(byte) }
    }

    /// Its length in bytes.
    pub fn len(self) -> usize {
        match self {
            Self::Char(character) => character.len_utf8(),
            Self::Byte(_) => 1,
        }
    }

    pub fn push_to(self, out: &mut Vec<u8>) {
        match self {
            Self::Char(character) => push_char(character, out),
            Self::Byte(byte) => out.push(byte),
        }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Char('\0') => formatter.write_str("NUL"),
            Self::Char(character) if character.is_ascii_graphic() => {
                write!(formatter, "`{character}`")
            }
            Self::Char(character) => write!(formatter, "U+{:04X}", u32::from(character)),
            Self::Byte(byte) => write!(formatter, "the byte 0x{byte:02X}"),
        }
    }
}

pub(crate) fn push_char(character: char, out: &mut Vec<u8>) {
    out.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
}

/// How a unit is written.
#[derive(Clone, Debug)]
pub(crate) enum Spelling {
    Raw,
    Text(Cow<'static, str>),
    Number(Notation),
    /// Raw, but this text where it follows itself. For ASCII only.
    WhenRepeated(&'static str),
    /// Raw, but [contextual](Self::Contextual) before any of these bytes. For ASCII only.
    RawUnlessBefore(Cow<'static, [u8]>),
    /// It can't be: the reason follows "can't write U+0000: ".
    Refused {
        reason: &'static str,
        help: &'static str,
    },
    /// It depends on its surroundings, so `Rules::spell_in_context` is asked each time.
    Contextual,
}

impl Spelling {
    pub fn text(text: impl Into<Cow<'static, str>>) -> Self {
        Self::Text(text.into())
    }

    /// Appends the spelling of `unit`, if it has a fixed one, and says whether it did.
    pub fn write(&self, unit: Unit, out: &mut Vec<u8>) -> bool {
        match self {
            Self::Raw => unit.push_to(out),
            Self::Text(text) => out.extend_from_slice(text.as_bytes()),
            Self::Number(notation) => notation.write(unit, out),
            Self::WhenRepeated(_)
            | Self::RawUnlessBefore(_)
            | Self::Refused { .. }
            | Self::Contextual => return false,
        }
        true
    }
}

/// A numeric escape such as `\033`, `\u{1b}` or `$[27]`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Notation {
    pub prefix: &'static str,
    pub radix: u32,
    /// The number is padded with zeros to this many digits.
    pub digits: usize,
    pub suffix: &'static str,
    /// Whether hex digits are written in upper case.
    pub upper_case: bool,
    pub numbered: Numbered,
}

/// What the numbers in an escape stand for; a character may need several escapes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Numbered {
    CodePoints,
    Utf16Units,
    Bytes,
}

impl Notation {
    pub fn write(&self, unit: Unit, out: &mut Vec<u8>) {
        let mut write = |number: u32| self.write_number(number, out);
        match (unit, self.numbered) {
            (Unit::Byte(byte), _) => write(byte.into()),
            (Unit::Char(character), Numbered::CodePoints) => write(character.into()),
            (Unit::Char(character), Numbered::Utf16Units) => {
                character.encode_utf16(&mut [0; 2]).iter().for_each(|&half| write(half.into()));
            }
            (Unit::Char(character), Numbered::Bytes) => {
                character.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| write(byte.into()));
            }
        }
    }

    fn write_number(&self, mut number: u32, out: &mut Vec<u8>) {
        out.extend_from_slice(self.prefix.as_bytes());
        let start = out.len();
        while number > 0 || out.len() < start + self.digits.max(1) {
            // Dividing by a constant is many times faster.
            let rest = match self.radix {
                8 => number / 8,
                16 => number / 16,
                radix => number / radix,
            };
            out.push(b"0123456789abcdef"[(number - rest * self.radix) as usize]);
            number = rest;
        }
        out[start..].reverse();
        if self.upper_case {
            out[start..].make_ascii_uppercase();
        }
        out.extend_from_slice(self.suffix.as_bytes());
    }
}
