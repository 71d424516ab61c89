//! From a source text to its edits, with their proof: `fmt`, `migrate`, `sync`, `extract` and `edit`.
//!
//! What is true of one language is in its [`SourceSyntax`](crate::syntax::source::SourceSyntax).
//! This layer picks the language, heeds fences and generated blocks, and asks for the proof.

mod fences;
mod formatter;
mod literals;
mod new_value;
mod revise;
mod revision;
mod stored;
mod surprises;
pub(crate) mod sync;
mod unfixed;
mod unknown_encoding;
mod values;

pub use formatter::Formatter;
pub use literals::Literal;
pub(crate) use revision::with_line_feeds;
pub use revision::{Edit, Finding, Revision};
pub(crate) use unknown_encoding::TextEncoding;
