//! The text of a character, once `fmt`, `migrate` or `edit` has chosen its kind of spelling.

use crate::lang::curv::Version;
use crate::syntax::SpellingKind::{Compact, Raw};
use crate::syntax::source::{Choice, ElementKind};

/// What `version` has for the character that is wanted, or none if it can stay. A line break
/// gets this `indentation`.
pub(super) fn spell(
    version: Version,
    choice: &Choice,
    indentation: Option<&str>,
) -> Option<String> {
    match choice.wanted {
        ElementKind::LINE_BREAK if version.has_margins() => {
            let bar = if needs_bar(version, choice) { "|" } else { "" };
            Some(format!("\n{}{bar}", indentation.unwrap_or_default()))
        }
        ElementKind::LINE_BREAK => Some("\n".to_owned()),
        ElementKind::Character(_, Raw) => None,
        // Only the compact escapes differ between the versions.
        ElementKind::Character(byte, kind) => (kind == Compact
            || choice.wanted != choice.element.kind)
            .then(|| version.escape(byte, kind)),
        _ => None,
    }
}

fn needs_bar(version: Version, choice: &Choice) -> bool {
    match (choice.element.margin, choice.next_wanted) {
        (Some(margin), _) if margin.ends_with('|') => true,
        (_, ElementKind::Closing) => false,
        // The quote of 0.5's `"_` ends the margin, as a closing quote would.
        (Some(_), ElementKind::Character(b'"', Compact)) => version != Version::V5,
        _ => true,
    }
}
