//! What `fmt` does to Curv.

use super::reading::Reading;
use super::spelling::spell;
use super::versions::{Versions, styles_delimiters};
use crate::engine::Fault;
use crate::lang::curv::Version;
use crate::lang::curv::write::Form;
use crate::syntax::SpellingKind::{self, Code, Compact, Name, Raw};
use crate::syntax::source::{
    Changes, Character, Choice, ElementKind, Interpretation, Pass, Preferences, Respeller, Source,
    Speller,
};

/// Adds the changes that are right under every version that the source may be for.
pub(super) fn propose(pass: Pass, changes: &mut Changes) -> Result<(), Fault> {
    let (source, mut respeller) = (pass.source, Respeller::new(pass.source)?);
    let mut versions = Versions::of(source)?;
    let (style, likeliest) = (Style::new(source.preferences, &versions), versions.likeliest());
    if source.preferences.ascii {
        warn_beyond_ascii(source, likeliest, changes)?;
    }
    // It may as well be a later version's file with a mistake in it, so it is not changed unasked.
    if let Some(fault) = versions.later_fault.take()
        && (style.layout.is_some() || !respeller.edits(likeliest, &style)?.is_empty())
    {
        return Err(fault.with_help("if this is for Curv 0.3, say so with ⟪to curv-0.3⟫"));
    }

    // A style for line breaks is meant for the later versions, unless the source looks like 0.3.
    if likeliest.version != Version::V3 && (style.layout.is_some() || !style.keeps_margins) {
        versions.readings.retain(|reading| reading.version != Version::V3);
    }
    respeller.respell_alike(pass, &versions.readings, &style, changes)
}

/// The spellings that were asked for. A style speaks only for its own characters.
struct Style {
    /// For `$` and `"`.
    delimiters: Option<SpellingKind>,
    /// For line feed and tab.
    layout: Option<SpellingKind>,
    /// Whether the source may be for 0.3, which reads indentation in a literal as text.
    keeps_margins: bool,
    names_version: bool,
    /// Among CRLFs a new bare LF would be out of place, and a CR would change the value.
    has_crlf: bool,
}

impl Style {
    fn new(preferences: &Preferences, versions: &Versions) -> Self {
        let reading = versions.likeliest();
        let form = Form::new(reading.version, preferences.styles.as_deref().unwrap_or_default());
        let styles_layout =
            ["multiline", "oneline", "portable"].map(|style| preferences.has(style));
        Self {
            delimiters: styles_delimiters(preferences).then_some(form.delimiters),
            layout: styles_layout.contains(&true).then_some(form.layout),
            keeps_margins: versions.may_be(Version::V3),
            names_version: preferences.names_version,
            has_crlf: reading.has_crlf(),
        }
    }

    /// The escape that a raw `$` of Curv 0.5 needs because of what is to follow it.
    fn guard_dollar(&self, choice: &Choice) -> Option<SpellingKind> {
        match choice.next_wanted {
            // It is lost before a line break unless raw text comes before it.
            ElementKind::LINE_BREAK => (!choice.follows_raw_text).then_some(Code),
            // With a new escape it would make `$$`, which looks like 0.3.
            next => (next != choice.next && !self.names_version).then_some(Compact),
        }
    }
}

impl Speller<Reading<'_>> for Style {
    fn choose(&self, reading: Reading, character: Character) -> SpellingKind {
        let Character { byte, spelling: current, element, habits } = character;
        let keeps_lines = || habits.is_multiline && self.layout.is_none_or(|asked| asked == Raw);
        let is_rebound = reading.rebound.contains(byte);
        match (byte, self.delimiters, self.layout) {
            (b'$' | b'"', Some(Name), _) if is_rebound => current,
            (b'$', Some(Compact), _) if current == Raw => current,
            (b'$' | b'"', asked, _) => asked.unwrap_or(current),
            (b'\n', ..)
                if self.keeps_margins
                    && element.margin.is_some_and(|margin| !margin.is_empty()) =>
            {
                current
            }
            (b'\n' | b'\t', _, Some(Name)) if is_rebound => Code,
            (b'\n' | b'\t', _, Some(asked @ (Name | Code))) => asked,
            (b'\n', _, Some(Raw)) if !self.has_crlf => Raw,
            (b'\n', ..) => current,
            (b'\t', ..) if keeps_lines() => current,
            (b'\r', ..) if keeps_lines() && reading.text[element.span.end] == b'\n' => current,
            _ if current == Raw => Code,
            _ => current,
        }
    }

    fn spell(&self, Reading { version, .. }: Reading, choice: &Choice) -> Option<String> {
        if choice.wanted == ElementKind::Character(b'$', Raw) {
            return Some(version.escape(b'$', self.guard_dollar(choice)?));
        }
        let (old, aligned) = (choice.element.indentation(), choice.indentation);
        spell(version, choice, if self.keeps_margins { old.or(aligned) } else { aligned.or(old) })
    }
}

fn warn_beyond_ascii(source: Source, reading: Reading, changes: &mut Changes) -> Result<(), Fault> {
    let mut reader = reading.reader()?;
    source.for_each_piece_as(reading, |piece| {
        reader.for_each_element(reading, source.text, piece, |element| {
            if element.kind == ElementKind::Text && !element.written().is_ascii() {
                let message = "Curv has no escapes for this text, so it stays";
                changes.warn(Fault::unrepresentable(element.span, message));
            }
        })
    })
}
