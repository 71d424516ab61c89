//! Whether a text looks like a literal at all. That a language can read it is not enough: a shell
//! reads `word`, Sidef reads `:word`, and neither is a sign that anything was quoted.

use crate::lang::Language;
use crate::lang::shell::Quoting;

/// How the literals begin that don't end in a quote: Sidef's and TECO's.
const OTHER_OPENINGS: [&str; 4] = ["%(", "%q(", "<<", "@I"];

pub(super) fn is_shell(language: &Language) -> bool {
    matches!(language.name, "sh" | "bash")
}

/// Whether `text` is worth offering to `language` as a whole literal.
pub(super) fn suits(language: &Language, text: &[u8]) -> bool {
    if is_shell(language) {
        return Quoting::of(text) != Quoting::Casual;
    }
    let text = text.trim_ascii();
    // Raw strings end in `"#`, and joined pieces may end in `")`.
    text.iter().rfind(|byte| !b"#)".contains(byte)).is_some_and(is_quote)
        || OTHER_OPENINGS.iter().any(|opening| text.starts_with(opening.as_bytes()))
}

pub(super) fn starts_with_quote(text: &[u8]) -> bool {
    text.trim_ascii_start().first().is_some_and(is_quote)
}

pub(super) fn is_in_quotes(text: &[u8]) -> bool {
    matches!(text.trim_ascii(), [first, .., last] if first == last && is_quote(first))
}

/// Whether a word of backslashes with this `value` is likely the work of `printf %q`, as `a\ b`
/// and `it\'s` are. `a\\b` and `\$5` are likelier to be plain text.
pub(super) fn was_worth_escaping(value: &[u8]) -> bool {
    is_in_quotes(value) || value.iter().any(|byte| b" '".contains(byte))
}

fn is_quote(byte: &u8) -> bool {
    b"\"'`".contains(byte)
}
