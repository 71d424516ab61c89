//! What may stand around and between the pieces of a string.

use super::Comments;
use super::special::Hook;

#[derive(Clone, Copy)]
pub(crate) struct Joining {
    pub spacing: Spacing,
    /// What is written after a piece when the next one is on the next line.
    pub line_end: Option<&'static str>,
    pub by_adjacency: bool,
    /// The operators that join two strings.
    pub operators: &'static [&'static str],
    pub has_parentheses: bool,
    /// The start of a conversion that keeps the bytes, but whose result can't be joined.
    /// It is written like [`Call::opener`], and a parenthesis closes it.
    pub conversion: Option<&'static str>,
    pub calls: &'static [Call],
    /// Suffixes that change the type of a literal but not its value, the longest first.
    pub suffixes: &'static [&'static str],
    pub line_breaks: LineBreaks,
    /// What goes on to the next line without ending the expression.
    pub continuations: &'static [&'static str],
    pub comments: Comments,
    /// Reads whatever else the language has there. It is asked after white space and comments, and
    /// gives `Role::Between` for what has no value and any other role for a whole operand.
    pub other: Option<Hook>,
}

/// What white space outside the delimiters means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spacing {
    /// Nothing.
    Free,
    /// It ends the string, which is a word of pieces that touch. Some may be of a bare form.
    Word,
    /// It is text, or an error. Only one final line feed is dropped.
    Exact,
}

/// A call that joins its arguments, which must be of the type of the first form that is read.
#[derive(Clone, Copy)]
pub(crate) struct Call {
    /// All before the first argument. A space stands for any white space and comments, or none.
    pub opener: &'static str,
    pub closer: &'static str,
    /// Whether a comma may follow the last argument, and no argument may be in parentheses.
    pub is_macro: bool,
}

/// Where an expression may go on in the next line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LineBreaks {
    Anywhere,
    AfterOperators,
    InParentheses,
}

impl Joining {
    /// One piece, with any white space around it.
    pub const NONE: Self = Self {
        spacing: Spacing::Free,
        line_end: None,
        by_adjacency: false,
        operators: &[],
        has_parentheses: false,
        conversion: None,
        calls: &[],
        suffixes: &[],
        line_breaks: LineBreaks::Anywhere,
        continuations: &[],
        comments: Comments::NONE,
        other: None,
    };

    /// One piece, and nothing around it.
    pub const EXACT: Self = Self { spacing: Spacing::Exact, ..Self::NONE };

    /// A word of a command line.
    pub const WORD: Self = Self { spacing: Spacing::Word, by_adjacency: true, ..Self::NONE };

    /// Pieces joined with `+`, in any parentheses, among comments that start with a slash.
    pub const PLUS: Self = Self {
        line_end: Some(" +"),
        operators: &["+"],
        has_parentheses: true,
        comments: Comments::SLASHES,
        ..Self::NONE
    };
}
