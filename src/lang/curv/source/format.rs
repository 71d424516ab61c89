//! What `fmt` does to Curv.

use std::ops::Range;

use super::reading::{Item, Kind, Reading};
use super::respell::{Character, Respelling};
use super::versions::{Versions, styles_delimiters};
use crate::engine::Fault;
use crate::lang::curv::SpellingKind::{self, Code, Compact, Name, Raw};
use crate::lang::curv::{Form, Version};
use crate::syntax::source::{Changes, Log, Preferences, Source};

/// Adds the changes that are right under every version that the source may be for.
pub(super) fn propose(source: Source, changes: &mut Changes) -> Result<(), Fault> {
    let versions = Versions::of(source)?;
    let style = Style::new(source.preferences, &versions);
    let likeliest = versions.likeliest();
    if source.preferences.ascii {
        warn_beyond_ascii(likeliest, 0..source.text.len(), changes);
    }
    // It may as well be a later version's file with a mistake in it, so it is not changed unasked.
    if let Some(fault) = versions.later_fault {
        let has_work = style.layout.is_some() || !style.edits(likeliest, None).is_empty();
        let help = "if this is for Curv 0.3, say so with ⟪to curv-0.3⟫";
        return if has_work { Err(fault.with_help(help)) } else { Ok(()) };
    }

    // A style for line breaks is meant for the later versions, unless the source looks like 0.3.
    let heeds_0_3 = style.layout.is_none() && versions.may_be(Version::V3);
    let others = versions.readings[1..].iter();
    let mut agreed = None;
    for &other in others.filter(|other| heeds_0_3 || other.version != Version::V3) {
        let edits = style.edits(other, agreed.as_ref());
        if edits.is_empty() {
            return Ok(());
        }
        agreed = Some(edits);
    }
    style.respell(likeliest, agreed.as_ref(), changes);
    Ok(())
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

    fn edits(&self, reading: Reading, agreed: Option<&Log>) -> Log {
        let mut changes = Changes::new(reading.text);
        self.respell(reading, agreed, &mut changes);
        changes.into_log()
    }

    /// Adds the changes that one `reading` calls for, if they are among those `agreed` so far.
    fn respell(&self, reading: Reading, agreed: Option<&Log>, changes: &mut Changes) {
        let mut agreed = agreed.map(|log| log.edits().peekable());
        let allows = &mut |span: &Range<usize>, new: &[u8]| {
            agreed.as_mut().is_none_or(|edits| {
                while edits.next_if(|edit| edit.span.start < span.start).is_some() {}
                edits.peek().is_some_and(|edit| edit.span == *span && edit.replacement == new)
            })
        };
        let choose = &|character: Character| {
            self.choose(character, reading.rebound.contains(character.byte))
        };
        let aligns_margins = !self.keeps_margins;
        Respelling {
            reading,
            to: reading.version,
            aligns_margins,
            avoids_double_dollar: !self.names_version,
            choose,
            allows,
        }
        .run(changes);
    }

    /// A character `is_rebound` if the program may have another meaning for its name.
    fn choose(&self, character: Character, is_rebound: bool) -> SpellingKind {
        let Character { byte, spelling: current, ends_line, has_margin, .. } = character;
        let keeps_lines = character.is_in_multiline && self.layout.is_none_or(|asked| asked == Raw);
        match (byte, self.delimiters, self.layout) {
            (b'$' | b'"', Some(Name), _) if is_rebound => current,
            (b'$', Some(Compact), _) if current == Raw => current,
            (b'$' | b'"', asked, _) => asked.unwrap_or(current),
            (b'\n', ..) if has_margin && self.keeps_margins => current,
            (b'\n' | b'\t', _, Some(Name)) if is_rebound => Code,
            (b'\n' | b'\t', _, Some(asked @ (Name | Code))) => asked,
            (b'\n', _, Some(Raw)) if !self.has_crlf => Raw,
            (b'\n', ..) => current,
            (b'\t', ..) if keeps_lines => current,
            (b'\r', ..) if keeps_lines && ends_line => current,
            _ if current == Raw => Code,
            _ => current,
        }
    }
}

fn warn_beyond_ascii(reading: Reading, code: Range<usize>, changes: &mut Changes) {
    for item in reading.items(code) {
        let Item::Literal(start) = item else { continue };
        for part in reading.parts(start) {
            match part.kind {
                _ if reading.text_of(&part).is_ascii() => {}
                Kind::Code => warn_beyond_ascii(reading, part.code(), changes),
                _ => {
                    let message = "Curv has no escapes for this text, so it stays";
                    changes.warn(Fault::unrepresentable(part.span, message));
                }
            }
        }
    }
}
