//! The ways to write one character, in a language that has several.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SpellingKind {
    /// As itself. A line feed gets a margin where the language has them.
    Raw,
    /// By the short escape that the language has just for it.
    Compact,
    Name,
    /// By its number.
    Code,
}
