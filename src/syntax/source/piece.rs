//! One pair of delimiters in a source, and what stands between them.

use std::ops::Range;

use super::is_word;
use super::substitutions::{Substitution, SubstitutionList};

/// A literal, or one of several that the language joins into one.
#[derive(Clone, Debug, Default)]
pub(crate) struct Piece {
    /// From the prefix to the closing delimiter.
    pub span: Range<usize>,
    /// What is between the delimiters.
    pub body: Range<usize>,
    /// Other code between the opening and the line break before the body, as a here-document has.
    pub intervening: Range<usize>,
    /// The value, with each substitution as it is written.
    pub value: Vec<u8>,
    pub substitutions: SubstitutionList,
    /// Where an escape has a value that only a compiler knows. It is in `value` as it is written.
    pub unknown_escape: Option<usize>,
    /// Whether the language joins it to the piece before it at the same depth, as in `"a" "b"`.
    pub continues: bool,
    /// How many substitutions it is nested in.
    pub depth: usize,
    pub freedom: Freedom,
    /// What the prefix makes of the literal, such as bytes. No respelling may change it.
    pub type_name: &'static str,
    /// Whatever else a language's scan wants its other hooks to know.
    pub context: u32,
}

/// How far `fmt` may go with a piece.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Freedom {
    #[default]
    AnyForm,
    /// Its escapes may change, but not its delimiters.
    SameForm,
    /// Its spelling is its meaning. The words finish the sentence "U+200B hides in …".
    Frozen(&'static str),
}

impl Piece {
    pub fn is_frozen(&self) -> bool {
        matches!(self.freedom, Freedom::Frozen(_))
    }

    /// The prefix and the opening delimiter, without the line break that may belong to it.
    pub fn opening<'a>(&self, text: &'a [u8]) -> &'a str {
        let end = if self.is_split() { self.intervening.start } else { self.body.start };
        let opening = &text[self.span.start..end];
        str::from_utf8(opening).unwrap_or_default().lines().next().unwrap_or_default().trim_end()
    }

    pub fn is_split(&self) -> bool {
        !self.intervening.is_empty()
    }

    pub fn spans_lines(&self, text: &[u8]) -> bool {
        memchr::memchr(b'\n', &text[self.span.clone()]).is_some()
    }

    /// The parts of its span that are no code.
    pub fn stretches(&self) -> impl Iterator<Item = Range<usize>> {
        let code = || {
            let substitutions = self.substitutions.iter().filter(|code| code.meaning.is_none());
            let intervening = self.is_split().then(|| self.intervening.clone());
            intervening.into_iter().chain(substitutions.map(|code| code.span))
        };
        let starts = [self.span.start].into_iter().chain(code().map(|code| code.end));
        let ends = code().map(|code| code.start).chain([self.span.end]);
        starts.zip(ends).map(|(start, end)| start..end)
    }

    /// Whether a `new` spelling would run together with what stands before the piece, as a prefix
    /// does with a keyword, or a quote with an empty string.
    pub fn would_fuse(&self, text: &[u8], new: &[u8]) -> bool {
        let (Some(&before), Some(&first)) = (text[..self.span.start].last(), new.first()) else {
            return false;
        };
        first != text[self.span.start] && (before == first || is_word(before) && is_word(first))
    }

    /// Each substitution as it is written.
    pub fn codes(&self) -> impl Iterator<Item = &[u8]> {
        self.substitutions.iter().map(|substitution| &self.value[substitution.value])
    }

    /// The stretches of the value before, between and after the substitutions.
    pub fn texts(&self) -> impl Iterator<Item = &[u8]> {
        let codes = || self.substitutions.iter().map(|substitution| substitution.value);
        let starts = [0].into_iter().chain(codes().map(|code| code.end));
        let ends = codes().map(|code| code.start).chain([self.value.len()]);
        starts.zip(ends).map(|(start, end)| &self.value[start..end])
    }

    /// Where the substitutions are in the value.
    pub fn substitution_ranges(&self) -> Vec<Range<usize>> {
        self.substitutions.iter().map(|substitution| substitution.value).collect()
    }

    /// Adds to the value the substitution that is written at `span` of `text`.
    pub fn add_substitution(&mut self, text: &[u8], span: Range<usize>, meaning: Option<&[u8]>) {
        let start = self.value.len();
        self.value.extend_from_slice(&text[span.clone()]);
        self.substitutions.push(Substitution { span, value: start..self.value.len(), meaning });
    }
}
