//! One kind of literal, as both the writer and the reader see it.

use std::ops::{Range, RangeInclusive};

use super::{Characters, Escapes, Fence, Layout, RAW_HELP, Request, Rule, Special};
use crate::engine::{Fault, Stage, Unit};
use crate::error::Error;

type MakeWriter = fn(&Form, &Request) -> Result<Box<dyn Stage>, Error>;

#[derive(Clone, Copy)]
pub(crate) struct Form {
    /// The style without which [`Dialect::by_style`](super::Dialect::by_style) does not write it.
    pub style: Option<&'static str>,
    /// What may stand before the quote. The first is the one written. In the others, a space
    /// stands for any white space.
    pub prefixes: &'static [&'static str],
    /// The opening delimiter. A form with none is *bare*.
    pub quote: &'static str,
    /// The closing delimiter, if it is not the quote. With an empty one, the text may end anywhere.
    pub closer: Option<&'static str>,
    /// Delimiters that are made to suit the text, in place of the quote.
    pub fence: Option<&'static Fence>,
    /// A character outside the form that would end it, as `--delimiter` names one.
    /// It is written after the escape character, or refused if there is none.
    pub terminator: Option<char>,
    /// Whether a body may hold the quote unescaped, since a twin of the form has other quotes.
    pub has_twin: bool,

    pub inside: Inside,
    pub value: Value,
    /// Only pieces of one type can be joined. A piece with none takes that of the others.
    pub type_name: Option<&'static str>,
    pub lines: Lines,
    pub first_break: FirstBreak,
    pub carriage_return: CarriageReturn,

    /// What is an error unless it is escaped. LF and CR have rules of their own.
    pub banned: &'static [RangeInclusive<char>],
    /// What is read unescaped, but draws a warning or is not read alike by all.
    pub avoided: &'static [RangeInclusive<char>],
    /// What it can't hold at all, neither as itself nor by an escape.
    pub excluded: &'static [Exclusion],
    /// Fixed escapes with their values, such as `("&amp;", "&")`. They are written and read.
    pub replacements: &'static [(&'static str, &'static str)],
    /// The same, but these are only read. A value may be empty.
    pub also_read: &'static [(&'static str, &'static str)],
    /// How particular characters are written. The first that applies comes before all the above.
    pub rules: &'static [Rule],
    /// What the reader does at characters that start no escape, yet don't stand for themselves.
    pub specials: &'static [Special],

    /// What ends a piece and starts the next without adding anything, such as `""`. It is written
    /// wherever a double-byte encoding could take syntax for the end of the character before it.
    pub seam: Option<&'static str>,
    /// What ends a full line and starts the next, if the dialect's usual way won't do.
    pub wrap: Option<[&'static str; 2]>,
    /// What to advise when the text needs an escape that the form lacks.
    pub remedy: &'static str,

    /// Reads the white space and line breaks of a whole literal, if they have rules of their own.
    pub layout: &'static Layout,
    /// Writes the form in place of the kit's writer.
    pub writer: Option<MakeWriter>,
}

/// How special characters get into a form, apart from by its replacements.
#[derive(Clone, Copy)]
pub(crate) enum Inside {
    Escaped(&'static Escapes),
    /// They don't.
    Raw,
    /// A backslash stays in the value, but takes away the meaning of what follows.
    Shielded,
    /// Every byte is two hex digits.
    Hex,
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
    /// Bytes that the language passes on unseen, so that they need not be UTF-8 to stay unescaped.
    Opaque,
}

/// What an unescaped line break means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lines {
    Refused,
    /// A line feed, even if it is written CRLF.
    Kept,
    /// LF and CR stand for themselves like any other byte.
    Verbatim,
}

/// What a line break means right after the opening delimiter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FirstBreak {
    Text,
    /// It is dropped, so one is written before a text that starts with a line feed.
    Dropped,
    /// It is dropped, and one is always written. This is for a form without a fence.
    Customary,
}

/// What an unescaped CR means when no LF follows it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CarriageReturn {
    LineBreak,
    Refused,
    Kept,
    Dropped,
}

/// Characters that a form has no way to hold.
#[derive(Clone, Copy)]
pub(crate) struct Exclusion {
    pub characters: Characters,
    /// It follows "can't write NUL: " or "can't read NUL: ".
    pub reason: &'static str,
    pub help: &'static str,
}

impl Exclusion {
    pub const fn of(characters: &'static str, reason: &'static str, help: &'static str) -> Self {
        Self { characters: Characters::Listed(characters), reason, help }
    }

    /// The reader's refusal of the `character` that the source at `span` stands for.
    pub fn refusal(&self, character: char, span: Range<usize>) -> Fault {
        let message = format!("can't read {}: {}", Unit::Char(character), self.reason);
        Fault::unrepresentable(span, message).with_help(self.help)
    }
}

impl Form {
    /// `"…"` on one line.
    pub const fn new(inside: Inside, value: Value) -> Self {
        Self {
            style: None,
            prefixes: &[""],
            quote: "\"",
            closer: None,
            fence: None,
            terminator: None,
            has_twin: false,
            inside,
            value,
            type_name: None,
            lines: Lines::Refused,
            first_break: FirstBreak::Text,
            carriage_return: CarriageReturn::LineBreak,
            banned: &[],
            avoided: &[],
            excluded: &[],
            replacements: &[],
            also_read: &[],
            rules: &[],
            specials: &[],
            seam: None,
            wrap: None,
            remedy: RAW_HELP,
            layout: &Layout::NONE,
            writer: None,
        }
    }

    /// Text on one line, without delimiters.
    pub const fn bare(inside: Inside, value: Value) -> Self {
        let remedy = "write the text for a target that has escapes first, or pass it in a file";
        Self { quote: "", remedy, ..Self::new(inside, value) }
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

    pub fn is_bare(&self) -> bool {
        self.quote.is_empty() && self.fence.is_none()
    }

    pub(super) fn is_here_document(&self) -> bool {
        self.fence.is_some_and(|fence| fence.is_here_document)
    }

    pub fn keeps_lines(&self) -> bool {
        self.lines != Lines::Refused
    }

    pub fn bans(&self, character: char) -> bool {
        !matches!(character, '\n' | '\r') && Characters::Ranges(self.banned).contains(character)
    }

    /// Whether `character` is never written as itself.
    pub fn shuns(&self, character: char) -> bool {
        character == '\r' && self.lines != Lines::Verbatim
            || self.bans(character)
            || Characters::Ranges(self.avoided).contains(character)
    }

    pub fn exclusion_of(&self, character: char) -> Option<&'static Exclusion> {
        self.excluded.iter().find(|exclusion| exclusion.characters.contains(character))
    }

    /// Refuses an excluded `character` that was read at `span`.
    pub(super) fn check_holds(&self, character: char, span: Range<usize>) -> Result<(), Fault> {
        self.exclusion_of(character).map_or(Ok(()), |it| Err(it.refusal(character, span)))
    }

    /// The closing delimiter of a form without a fence.
    pub fn closing_quote(&self) -> &'static str {
        self.closer.unwrap_or(self.quote)
    }

    /// The opening and closing delimiters, with `mark` in the fence if there is one.
    pub fn delimiters(&self, mark: &str) -> (String, String) {
        let prefix = self.prefixes[0];
        match self.fence {
            Some(fence) => (format!("{prefix}{}", fence.opener(mark)), fence.closer(mark)),
            None => (format!("{prefix}{}", self.quote), self.closing_quote().to_owned()),
        }
    }
}

/// Whether the backslash of an [`Inside::Shielded`] form makes a difference to `next`.
pub(super) fn is_shielded(next: u8) -> bool {
    b"\\\"'`$".contains(&next)
}
