//! Moves the literals of a program from one version's syntax to another's.

use std::ops::Range;

use super::bindings::standard_character;
use super::foreign::mask_foreign_code;
use super::interim::is_interim;
use super::reading::Reading;
use super::spelling::spell;
use super::substitutions::{Comparison, prints_differently};
use crate::engine::Fault;
use crate::lang::curv::{Piece, Token, Version, tokens};
use crate::syntax::SpellingKind;
use crate::syntax::source::{
    Change, Changes, Character, Choice, ElementKind, Log, Preferences, Respeller, Source, Speller,
    prove,
};

/// A closing quote that would form an escape with the code after it.
const SPACED_QUOTE: &str = "\" ";

pub(super) fn migrate(
    source: Source,
    destination: &Preferences,
    changes: &mut Changes,
) -> Result<(), Fault> {
    let (from, to) = (Version::of(source.preferences.language), Version::of(destination.language));
    let reading = Reading::new(from, source.text, drop)?;
    if from == to {
        return Ok(());
    }
    let is_interim = from == Version::V4 && is_interim(source.text);
    let masked = mask_foreign_code(reading, to, is_interim, changes)?;
    for (token, span) in tokens(from, source.text).map_while(Result::ok) {
        if let Some(warning) = check_name(reading, to, token, span) {
            changes.warn(warning);
        }
    }

    let edits = Respeller::new(source)?.edits(reading, &Migration { to })?;
    let result = edits.apply(&masked);
    let new = Source { text: &result, preferences: destination, ..source };
    prove_migration(source.with_text(&masked), new, &edits)?;
    Comparison { from, to, is_interim, rebound: reading.rebound }
        .check(&masked, &result, changes)?;
    for edit in edits.edits() {
        changes.add(Change::replace(edit.span, edit.replacement, edit.reason.to_owned()));
    }
    Ok(())
}

/// Changes only what the version `to` would read differently.
struct Migration {
    to: Version,
}

impl Speller<Reading<'_>> for Migration {
    fn choose(&self, _: Reading, Character { byte, spelling, .. }: Character) -> SpellingKind {
        match spelling {
            SpellingKind::Raw if byte == b'$' => SpellingKind::Compact,
            SpellingKind::Name if self.to.name_of(byte).is_none() => SpellingKind::Compact,
            _ => spelling,
        }
    }

    fn spell(&self, reading: Reading, choice @ Choice { element, .. }: &Choice) -> Option<String> {
        let rest = &reading.text[element.span.start..];
        let looks_like_escape =
            self.to.escapes().iter().any(|(escape, _)| rest.starts_with(escape.as_bytes()));
        match element.kind {
            ElementKind::Substitution if looks_like_escape => {
                Some(format!("${{{}}}", String::from_utf8_lossy(&element.written()[1..])))
            }
            ElementKind::Closing => {
                let doubles = self.to == Version::V4 && rest.starts_with(b"\"\"");
                (doubles || looks_like_escape).then(|| SPACED_QUOTE.to_owned())
            }
            _ => spell(self.to, choice, element.indentation().or(choice.indentation)),
        }
    }

    fn reason(&self, choice: &Choice, new: &str) -> String {
        match choice.element.kind {
            ElementKind::LINE_BREAK => {
                format!("a line break is written differently in {}", self.to)
            }
            ElementKind::Closing => format!("in {} this quote needs a space after it", self.to),
            _ => choice.usual_reason(new),
        }
    }
}

/// The proof allows no change to code, so the `old` source first gets the spaces that the `edits`
/// put after closing quotes.
fn prove_migration(old: Source, new: Source, edits: &Log) -> Result<(), Fault> {
    let mut spaces = Log::default();
    let is_space = |replacement| replacement == SPACED_QUOTE.as_bytes();
    edits.edits().filter(|edit| is_space(edit.replacement)).for_each(|edit| spaces.add(edit));
    let first = edits.edits().next().map_or(0, |edit| edit.at);
    prove(old.with_text(&spaces.apply(old.text)), new, first)
        .map_err(|fault| Fault { span: first..first, ..fault })
}

/// Warns of a standard name that the version `to` lacks or treats differently.
fn check_name(reading: Reading, to: Version, token: Token, span: Range<usize>) -> Option<Fault> {
    let (name, is_in_code) = match token {
        // Every version that has symbols shows them alike.
        Token::Name("repr") if reading.text[span.end..].trim_ascii_start().starts_with(b"#") => {
            return None;
        }
        Token::Name("repr") => return Some(prints_differently(span, "may", to)),
        Token::Name(name) => (name, true),
        Token::Piece(Piece::Variable(name)) => (name, false),
        _ => return None,
    };
    let byte = standard_character(name).filter(|&byte| to.name_of(byte).is_none())?;
    let help = match (is_in_code, reading.rebound.contains(byte)) {
        (true, false) => "define it",
        (false, true) => "this file may define it, so it stays; check that it is in scope",
        _ => return None,
    };
    Some(Fault::syntax(span, format!("{to} has no `{name}`")).with_help(help))
}
