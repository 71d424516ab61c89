//! Writes the parts of literals in the ways that `fmt` or `migrate` has chosen for them.

use unicode_width::UnicodeWidthChar;

use super::program::{Kind, Part, Program};
use crate::engine::Unit;
use crate::lang::curv::{Version, Way};
use crate::rewrite::Change;

/// A quote further right than this is past lining up with.
const MAX_MARGIN: usize = 1024;

pub(super) struct Respelling<'a> {
    pub program: &'a Program<'a>,
    /// What each part of the program is to be.
    pub wanted: Vec<Kind<'a>>,
    pub to: Version,
    /// Whether the margins that are there already move under the opening quote.
    pub aligns_margins: bool,
}

impl Respelling<'_> {
    pub fn changes(mut self) -> Vec<Change> {
        self.protect_dollars();
        let (mut changes, mut margins) = (Vec::new(), Vec::new());
        let (mut line, mut written) = (Line::default(), 0);
        for (index, part) in self.program.parts.iter().enumerate() {
            line.pass(&self.program.source[written..part.span.start]);
            written = part.span.start;
            match part.kind {
                Kind::OpeningQuote { .. } => margins.push(line.margin()),
                Kind::ClosingQuote => drop(margins.pop()),
                _ => {}
            }
            let margin = margins.last().and_then(Option::as_deref);
            let old = self.program.text_of(part);
            if let Some(new) = self.spell(index, margin).filter(|new| new.as_bytes() != old) {
                line.pass(new.as_bytes());
                written = part.span.end;
                let reason = self.reason(part, &new);
                changes.push(Change::replace(part.span.clone(), new, reason));
            }
        }
        changes
    }

    /// Curv 0.5 loses a raw `$` before a line break unless raw text comes before it.
    fn protect_dollars(&mut self) {
        for index in 1..self.wanted.len() {
            if let [before, dollar @ Kind::Character(b'$', Way::Raw), Kind::LINE_BREAK, ..] =
                &mut self.wanted[index - 1..]
                && (*before == Kind::LINE_BREAK
                    || !matches!(before, Kind::Text | Kind::Character(_, Way::Raw)))
            {
                *dollar = Kind::Character(b'$', Way::Code);
            }
        }
    }

    /// The text of the part at `index`; none if it stays as it is.
    fn spell(&self, index: usize, margin: Option<&str>) -> Option<String> {
        let part = &self.program.parts[index];
        match self.wanted[index] {
            Kind::LINE_BREAK => Some(self.line_break(index, margin)),
            Kind::Character(byte, way)
                if way == Way::Compact || self.wanted[index] != part.kind =>
            {
                Some(way.escape(byte, self.to))
            }
            Kind::Variable(name) if self.is_escape(self.program.text_of(part)) => {
                Some(format!("${{{name}}}"))
            }
            Kind::ClosingQuote => {
                let rest = &self.program.source[part.span.start..];
                let doubles = self.to == Version::V4 && rest.starts_with(b"\"\"");
                (doubles || self.is_escape(rest)).then(|| "\" ".to_owned())
            }
            _ => None,
        }
    }

    /// Whether the new version would take the start of `text` for an escape.
    fn is_escape(&self, text: &[u8]) -> bool {
        self.to.escapes().iter().any(|(escape, _)| text.starts_with(escape.as_bytes()))
    }

    fn line_break(&self, index: usize, margin: Option<&str>) -> String {
        if !self.to.has_margins() {
            return "\n".to_owned();
        }
        let part = &self.program.parts[index];
        let old = (part.kind == Kind::LINE_BREAK && self.program.version.has_margins())
            .then(|| str::from_utf8(&self.program.text_of(part)[1..]).unwrap_or_default());
        let old_margin = old.map(|old| old.trim_end_matches('|'));
        let margin =
            if self.aligns_margins { margin.or(old_margin) } else { old_margin.or(margin) };
        let needs_bar = match self.wanted.get(index + 1) {
            Some(Kind::ClosingQuote) => false,
            // The quote of 0.5's `"_` can do without.
            Some(Kind::Character(b'"', Way::Compact)) => old.is_none() || self.to != Version::V5,
            _ => true,
        };
        let bar = if needs_bar || old.is_some_and(|old| old.ends_with('|')) { "|" } else { "" };
        format!("\n{}{bar}", margin.unwrap_or_default())
    }

    fn reason(&self, part: &Part, new: &str) -> String {
        let (old, to) = (String::from_utf8_lossy(self.program.text_of(part)), self.to);
        match (part.kind, new.starts_with('\n')) {
            (Kind::LINE_BREAK, true) if self.program.version == to => {
                "the next line's margin is not under the opening quote".to_owned()
            }
            (Kind::LINE_BREAK, true) => format!("a line break is written differently in {to}"),
            (Kind::LINE_BREAK, false) => format!("a line break should be {new}"),
            (Kind::ClosingQuote, _) => format!("in {to} this quote needs a space after it"),
            (Kind::Character(byte, Way::Raw), _) => {
                format!("raw {} in a literal should be {new}", Unit::from_byte(byte))
            }
            (_, true) => format!("{old} should be a line break"),
            (_, false) => format!("{old} should be {new}"),
        }
    }
}

/// The current line of the result, as white space of the same width.
#[derive(Default)]
struct Line(String);

impl Line {
    fn pass(&mut self, mut text: &[u8]) {
        if let Some(newline) = memchr::memrchr(b'\n', text) {
            self.0.clear();
            text = &text[newline + 1..];
        }
        if self.0.len() > MAX_MARGIN {
            return;
        }
        // A stray byte is most likely Latin-1, and as wide as the character that stands in for it.
        for character in String::from_utf8_lossy(text).chars() {
            match character {
                '\t' => self.0.push('\t'),
                _ => self.0.extend(std::iter::repeat_n(' ', character.width().unwrap_or(1))),
            }
        }
    }

    fn margin(&self) -> Option<String> {
        (self.0.len() <= MAX_MARGIN).then(|| self.0.clone())
    }
}
