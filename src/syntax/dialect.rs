//! One language of the family, and which of its forms a request means.

use super::form::{Form, Value};
use crate::syntax::{Content, Extent, Request, Style};

/// A [`Language`](crate::lang::Language) that is written and read by a dialect. Its other fields
/// have the values that most of the family share.
macro_rules! language {
    ($name:literal, $dialect:expr) => {
        $crate::lang::Language::new(
            $name,
            |request| $dialect.encoder(request),
            |request| $dialect.decoder(request),
        )
    };
}
pub(crate) use language;

/// What a language without byte strings can't hold.
pub(crate) const ONLY_TEXT: &str = "bytes that are not UTF-8";

pub(crate) const AUTO: Style =
    Style { name: "auto", group: "spelling", summary: "the form that needs the fewest escapes" };

pub(crate) const fn raw(summary: &'static str) -> Style {
    Style { name: "raw", group: "spelling", summary }
}

pub(crate) const fn multiline(summary: &'static str) -> Style {
    Style { name: "multiline", group: "lines", summary }
}

pub(crate) const fn bytes(summary: &'static str) -> Style {
    Style { name: "bytes", group: "value", summary }
}

#[derive(Default)]
pub(crate) struct Dialect {
    /// The forms that are written, the preferred one first.
    pub written: Vec<Form>,
    pub read: Vec<Form>,
    pub early_pass: EarlyPass,
    /// What ends a line of source, apart from LF and CRLF.
    pub other_line_ends: &'static [&'static str],
    pub prefixes_ignore_case: bool,
    pub joining: Joining,
    pub parting: Option<Parting>,
}

/// What the compiler does to the source before it looks for tokens.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum EarlyPass {
    #[default]
    None,
    /// It removes each backslash that ends a line, with the line break.
    Splices,
    /// It replaces each `\uXXXX`, which may thus be a quote or part of another escape.
    UnicodeEscapes,
}

/// How several literals make one string. By default they don't.
#[derive(Clone, Copy, Default)]
pub(crate) struct Joining {
    /// What is written after a piece when the next one is on the next line.
    pub line_end: Option<&'static str>,
    pub by_adjacency: bool,
    pub by_plus: bool,
    pub has_parentheses: bool,
    /// The start of a conversion that keeps the bytes, but whose result can't be joined.
    pub conversion: Option<&'static str>,
    /// The start of a call that joins its arguments, which must be of the default form's type.
    pub call: Option<&'static str>,
    /// Whether a comma may follow the call's last argument.
    pub allows_last_comma: bool,
    /// Suffixes that change the type of a literal but not its value.
    pub suffixes: &'static [&'static str],
    pub line_breaks: LineBreaks,
    pub comments: Comments,
}

/// How a text that is too long for the compiler is written in parts, which a `)` ends.
#[derive(Clone, Copy)]
pub(crate) struct Parting {
    /// The most bytes in a part, as a Java class file counts them.
    pub limit: usize,
    /// Whether the trouble is the number of pieces, so that a lone literal may have any size.
    pub spares_lone_literals: bool,
    pub open: &'static str,
    pub between: &'static str,
}

/// Where an expression may go on in the next line.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum LineBreaks {
    #[default]
    Anywhere,
    AfterOperators,
    /// Also after a backslash.
    InParentheses,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Comments {
    #[default]
    None,
    /// `//` and `/* */`.
    Slashes,
    /// The same, but each `/*` in a comment needs a `*/` of its own.
    NestingSlashes,
    Hash,
}

impl Dialect {
    /// A dialect that writes all the forms it reads.
    pub fn of(forms: &[Form]) -> Self {
        Self { written: forms.to_vec(), read: forms.to_vec(), ..Self::default() }
    }

    /// The forms that have the styles of `request`, the preferred one first. A body has no
    /// delimiters to say which form it is in, so it is always in that one.
    pub(crate) fn forms_for(&self, request: &Request) -> Vec<Form> {
        let is_bytes =
            wants_bytes(request) && self.written.iter().any(|form| form.value == Value::Bytes);
        // Without a form made for several lines, each line is a piece in a form made for one.
        let in_pieces = !self.written.iter().any(|form| !form.is_raw() && form.keeps_lines());
        let fits = |form: &Form| {
            form.style.is_none_or(|style| request.has(style))
                && (form.value == Value::Bytes) == is_bytes
                && (request.has("auto") || form.is_raw() == request.has("raw"))
                && (!request.has("multiline") || form.keeps_lines() || in_pieces && !form.is_raw())
        };
        let most = if request.extent == Extent::Body { 1 } else { usize::MAX };
        self.written.iter().copied().filter(fits).take(most).collect()
    }
}

pub(crate) fn wants_bytes(request: &Request) -> bool {
    request.has("bytes") || request.content == Content::Bytes
}
