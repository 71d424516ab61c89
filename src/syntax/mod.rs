//! The kit that languages are made of.
//!
//! A language gives a [`Dialect`]: the [`Form`]s of its literals, and the [`Joining`] that may stand
//! around them. A form is data: delimiters, [`Escapes`], replacements, [`Rule`]s for the writer and
//! [`Special`]s for the reader. What data can't say, a hook in the language's own file does.
//! One writer and one reader serve all.

#[cfg(any(feature = "embed", feature = "format"))]
pub(crate) mod banner;
mod block;
mod characters;
mod comments;
mod dialect;
#[cfg(feature = "embed")]
pub(crate) mod embed;
mod escapes;
mod fence;
mod form;
mod input;
mod joining;
mod list;
pub(crate) mod marks;
pub(crate) mod names;
mod read;
mod request;
mod rule;
#[cfg(feature = "format")]
pub(crate) mod source;
mod special;
mod spelling_kind;
pub(crate) mod style;
pub(crate) mod substitution;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use block::Block;
pub(crate) use characters::{
    Characters, DIRECTION_ISOLATES, DIRECTION_OVERRIDES, NON_ASCII, NUL, is_blank,
};
pub(crate) use comments::Comments;
pub(crate) use dialect::Dialect;
pub(crate) use escapes::{
    BRACED, Continuation, Escapes, HEX_BYTES, Meaning, Notations, Number, OCTAL_BYTES, Octal,
    UTF16_UNITS, Unknown,
};
pub(crate) use fence::Fence;
pub(crate) use form::{CarriageReturn, Exclusion, FirstBreak, Form, Inside, Lines, Value};
pub(crate) use input::{EarlyPass, Input, Translation};
pub(crate) use joining::{Call, Joining, LineBreaks, Spacing};
pub(crate) use list::List;
pub(crate) use read::Step;
pub(crate) use request::{Content, Extent, Request};
pub(crate) use rule::{Rule, When};
pub(crate) use special::{Layout, Outcome, Special, TakenBack};
pub(crate) use spelling_kind::SpellingKind;
pub(crate) use style::Style;
pub(crate) use write::{
    Enclosed, EscapedBody, Parts, RAW_HELP, RawBody, SizeLimit, Split, cheapest,
};

/// What a language without byte strings can't hold.
pub(crate) const ONLY_TEXT: &str = "bytes that are not UTF-8";
