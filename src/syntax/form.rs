//! One kind of literal, as both the writer and the reader see it.

use std::ops::RangeInclusive;

use super::escapes::Escapes;
use super::fence::Fence;

pub(crate) type Characters = &'static [RangeInclusive<char>];

pub(crate) const NUL: RangeInclusive<char> = '\0'..='\0';
pub(crate) const NON_ASCII: RangeInclusive<char> = '\u{80}'..=char::MAX;
pub(crate) const DIRECTION_OVERRIDES: RangeInclusive<char> = '\u{202a}'..='\u{202e}';
pub(crate) const DIRECTION_ISOLATES: RangeInclusive<char> = '\u{2066}'..='\u{2069}';

#[derive(Clone, Copy)]
pub(crate) struct Form {
    /// The style without which it is not written.
    pub style: Option<&'static str>,
    /// What may stand before the quote. The first is the one written.
    pub prefixes: &'static [&'static str],
    pub quote: &'static str,
    pub fence: Option<Fence>,
    pub inside: Inside,
    pub value: Value,
    /// Only pieces of one type can be joined. A piece with none takes that of the others.
    pub type_name: Option<&'static str>,
    pub lines: Lines,
    pub carriage_return: CarriageReturn,
    pub interpolation: Option<Interpolation>,
    /// What is an error unless it is escaped. LF and CR have rules of their own.
    pub banned: Characters,
    /// What is read unescaped, but draws a warning or is not read alike by all.
    pub avoided: Characters,
    pub hazards: &'static [Hazard],
}

/// How special characters get into a form.
#[derive(Clone, Copy)]
pub(crate) enum Inside {
    Escaped(&'static Escapes),
    /// They don't.
    Raw,
    /// A backslash stays in the value, but takes away the meaning of what follows.
    Shielded,
    /// The quote is written twice.
    Doubled,
}

/// What a string is a sequence of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Value {
    CodePoints,
    Utf16,
    /// Bytes, which are usually text.
    Utf8,
    /// Bytes, in a form that is not meant for text.
    Bytes,
}

/// What an unescaped line break means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lines {
    Refused,
    Kept,
    /// Kept, except right after the opening quotes. Two more quotes may touch the closing ones.
    Toml,
    /// A space, and the blanks around it are dropped.
    Folded,
    /// Kept, but the lines lose their common indentation and their trailing white space.
    TextBlock,
}

/// What an unescaped CR means when no LF follows it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CarriageReturn {
    LineBreak,
    Refused,
    Kept,
    Dropped,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Interpolation {
    /// `{…}`, with `{{` and `}}` for the braces themselves.
    Braces,
    /// `${…}`.
    DollarBraces,
}

/// An ordinary character that must be escaped in some company.
#[derive(Clone, Copy)]
pub(crate) struct Hazard {
    pub character: char,
    pub company: Company,
    pub escape: &'static str,
    /// What it would do unescaped.
    pub harm: &'static str,
}

#[derive(Clone, Copy)]
pub(crate) enum Company {
    Any,
    AfterItself,
    /// Before one of these, in any letter case.
    Before(&'static [&'static str]),
    /// Before this, and then blanks that end the line.
    BeforeTrailingBlanks(&'static str),
}

impl Form {
    /// `"…"` on one line.
    pub const fn new(inside: Inside, value: Value) -> Self {
        Self {
            style: None,
            prefixes: &[""],
            quote: "\"",
            fence: None,
            inside,
            value,
            type_name: None,
            lines: Lines::Refused,
            carriage_return: CarriageReturn::LineBreak,
            interpolation: None,
            banned: &[],
            avoided: &[],
            hazards: &[],
        }
    }

    pub fn escapes(&self) -> Option<&'static Escapes> {
        match self.inside {
            Inside::Escaped(escapes) => Some(escapes),
            _ => None,
        }
    }

    pub fn is_raw(&self) -> bool {
        self.escapes().is_none()
    }

    pub fn keeps_lines(&self) -> bool {
        matches!(self.lines, Lines::Kept | Lines::Toml | Lines::TextBlock)
    }

    pub fn bans(&self, character: char) -> bool {
        !matches!(character, '\n' | '\r') && includes(self.banned, character)
    }

    /// Whether `character` is never written as itself.
    pub fn shuns(&self, character: char) -> bool {
        character == '\r' || self.bans(character) || includes(self.avoided, character)
    }

    /// The character that the quote is, or is three of.
    pub fn quote_character(&self) -> char {
        char::from(self.quote.as_bytes()[0])
    }

    /// The opening and closing delimiters, with `mark` in the fence if there is one.
    pub fn delimiters(&self, mark: &str) -> (String, String) {
        let prefix = self.prefixes[0];
        match self.fence {
            Some(fence) => (format!("{prefix}{}", fence.opener(mark)), fence.closer(mark)),
            None => (format!("{prefix}{}", self.quote), self.quote.to_owned()),
        }
    }
}

fn includes(characters: Characters, character: char) -> bool {
    characters.iter().any(|range| range.contains(&character))
}

/// Whether the backslash of an [`Inside::Shielded`] form makes a difference to `next`.
pub(crate) fn is_shielded(next: u8) -> bool {
    b"\\\"'`$".contains(&next)
}
