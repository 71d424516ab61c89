//! Writes the characters of literals in the spellings that `fmt` or `migrate` chooses for them.

use std::ops::Range;

use super::reading::{Item, Kind, Part, Reading};
use crate::engine::Unit;
use crate::lang::curv::{SpellingKind, Version};
use crate::syntax::source::{Change, Changes};

pub(super) struct Respelling<'a> {
    pub reading: Reading<'a>,
    pub to: Version,
    /// Whether the margins that are there already move under the opening quote.
    pub aligns_margins: bool,
    /// Whether a raw `$` is escaped when a new escape follows it, since `$$` would look like 0.3.
    pub avoids_double_dollar: bool,
    pub choose: &'a dyn Fn(Character) -> SpellingKind,
    /// Whether a span may be replaced by a text. It is asked about spans in order.
    pub allows: &'a mut dyn FnMut(&Range<usize>, &[u8]) -> bool,
}

/// A character in a literal, for which there is a choice of spellings.
#[derive(Clone, Copy)]
pub(super) struct Character {
    pub byte: u8,
    pub spelling: SpellingKind,
    /// Whether its literal has raw line breaks.
    pub is_in_multiline: bool,
    /// Whether a raw line feed comes next.
    pub ends_line: bool,
    /// Whether it is a line feed with indentation or a bar after it.
    pub has_margin: bool,
}

impl<'a> Respelling<'a> {
    pub fn run(mut self, changes: &mut Changes) {
        self.respell_code(0..self.reading.text.len(), changes);
    }

    /// The lexer limits the depth of this recursion.
    fn respell_code(&mut self, code: Range<usize>, changes: &mut Changes) {
        for item in self.reading.items(code) {
            if let Item::Literal(start) = item {
                self.respell_literal(start, changes);
            }
        }
    }

    fn respell_literal(&mut self, start: usize, changes: &mut Changes) {
        let (mut has_line_feed, mut is_multiline) = (false, false);
        for Part { kind, .. } in self.reading.parts(start) {
            has_line_feed |= matches!(kind, Kind::Character(b'\n', _));
            is_multiline |= kind == Kind::LINE_BREAK;
        }
        let margin = has_line_feed.then(|| changes.margin(start)).flatten();

        let mut choices = self.choices(start, is_multiline).peekable();
        let mut follows_raw_text = false;
        while let Some((part, mut wanted)) = choices.next() {
            let next = choices.peek().map(|&(_, next)| next);
            // Curv 0.5 loses a raw `$` before a line break unless raw text comes before it.
            let is_raw_dollar = wanted == Kind::Character(b'$', SpellingKind::Raw);
            if is_raw_dollar && next == Some(Kind::LINE_BREAK) && !follows_raw_text {
                wanted = Kind::Character(b'$', SpellingKind::Code);
            }
            let becomes_escape =
                |(next, wanted): &(Part, Kind)| ![next.kind, Kind::LINE_BREAK].contains(wanted);
            if is_raw_dollar
                && self.avoids_double_dollar
                && choices.peek().is_some_and(becomes_escape)
            {
                wanted = Kind::Character(b'$', SpellingKind::Compact);
            }
            follows_raw_text = wanted != Kind::LINE_BREAK
                && matches!(wanted, Kind::Text | Kind::Character(_, SpellingKind::Raw));

            let new = match wanted {
                Kind::Code => {
                    self.respell_code(part.code(), changes);
                    continue;
                }
                Kind::LINE_BREAK => Some(self.line_break(&part, next, margin.as_deref())),
                _ => self.spell(&part, wanted),
            };
            if let Some(new) = new
                && new.as_bytes() != self.reading.text_of(&part)
                && (self.allows)(&part.span, new.as_bytes())
            {
                let reason = self.reason(&part, &new);
                changes.add(Change::replace(part.span, new, reason));
            }
        }
    }

    /// Each part of the literal at `start`, with what it is to become.
    fn choices(
        &self,
        start: usize,
        is_in_multiline: bool,
    ) -> impl Iterator<Item = (Part<'a>, Kind<'a>)> + use<'a> {
        let (text, choose) = (self.reading.text, self.choose);
        self.reading.parts(start).map(move |part| {
            let Kind::Character(byte, spelling) = part.kind else {
                return (part.clone(), part.kind);
            };
            let ends_line = text[part.span.end] == b'\n';
            let has_margin = part.kind == Kind::LINE_BREAK && part.span.len() > 1;
            let character = Character { byte, spelling, is_in_multiline, ends_line, has_margin };
            (part, Kind::Character(byte, choose(character)))
        })
    }

    /// The new text of a `part`; none if it stays as it is.
    fn spell(&self, part: &Part, wanted: Kind) -> Option<String> {
        let rest = &self.reading.text[part.span.start..];
        let looks_like_escape =
            || self.to.escapes().iter().any(|(escape, _)| rest.starts_with(escape.as_bytes()));
        match wanted {
            Kind::Character(byte, spelling)
                if spelling == SpellingKind::Compact || wanted != part.kind =>
            {
                Some(spelling.escape(byte, self.to))
            }
            Kind::Variable(name) if looks_like_escape() => Some(format!("${{{name}}}")),
            Kind::ClosingQuote => {
                let doubles = self.to == Version::V4 && rest.starts_with(b"\"\"");
                (doubles || looks_like_escape()).then(|| SPACED_QUOTE.to_owned())
            }
            _ => None,
        }
    }

    fn line_break(&self, part: &Part, next: Option<Kind>, margin: Option<&str>) -> String {
        if !self.to.has_margins() {
            return "\n".to_owned();
        }
        let old = (part.kind == Kind::LINE_BREAK && self.reading.version.has_margins())
            .then(|| str::from_utf8(&self.reading.text_of(part)[1..]).unwrap_or_default());
        let old_margin = old.map(|old| old.trim_end_matches('|'));
        let margin =
            if self.aligns_margins { margin.or(old_margin) } else { old_margin.or(margin) };
        let needs_bar = match next {
            Some(Kind::ClosingQuote) => false,
            // The quote of 0.5's `"_` ends the margin, as a closing quote would.
            Some(Kind::Character(b'"', SpellingKind::Compact)) => {
                old.is_none() || self.to != Version::V5
            }
            _ => true,
        };
        let bar = if needs_bar || old.is_some_and(|old| old.ends_with('|')) { "|" } else { "" };
        format!("\n{}{bar}", margin.unwrap_or_default())
    }

    fn reason(&self, part: &Part, new: &str) -> String {
        let (old, to) = (String::from_utf8_lossy(self.reading.text_of(part)), self.to);
        match (part.kind, new.starts_with('\n')) {
            (Kind::LINE_BREAK, true) if self.reading.version == to => {
                "the next line's margin is not under the opening quote".to_owned()
            }
            (Kind::LINE_BREAK, true) => format!("a line break is written differently in {to}"),
            (Kind::LINE_BREAK, false) => format!("a line break should be {new}"),
            (Kind::ClosingQuote, _) => format!("in {to} this quote needs a space after it"),
            (Kind::Character(byte, SpellingKind::Raw), _) => {
                format!("raw {} in a literal should be {new}", Unit::from_byte(byte))
            }
            (_, true) => format!("{old} should be a line break"),
            (_, false) => format!("{old} should be {new}"),
        }
    }
}

/// A closing quote that would form an escape with the code after it.
pub(super) const SPACED_QUOTE: &str = "\" ";
