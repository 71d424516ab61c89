//! Takes literals and code apart as Sidef's parser does.
//!
//! Sidef reads a literal in two passes. [`Body`] is the first, which finds the end and unescapes
//! the delimiters; [`Unescaper`] is the second, which applies escapes and finds substitutions.
//! [`Scanner`] finds the literals in code, and so the end of a substitution.

mod body;
mod case;
mod context;
mod names;
mod opening;
mod operators;
mod scanner;
mod space;
mod unescape;

pub(crate) use body::{Enclosure, Nesting};
pub(crate) use opening::{Opening, eat_name, eat_word};
pub(crate) use operators::eat_operator;
pub(crate) use scanner::Scanner;
pub(crate) use space::Space;
pub(crate) use unescape::{BodyPart, UnescapeState, Unescaper};
#[cfg(feature = "format")]
pub(crate) use {body::Body, context::FormsAllowed, scanner::Token};

use crate::engine::Fault;
use crate::error::ErrorKind;

/// The fault for code that nests too deep. The caller fills in its span.
pub(crate) fn too_deep() -> Fault {
    Fault::new(ErrorKind::Limit, 0..0, "the code nests more than 256 deep")
}
