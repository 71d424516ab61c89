//! Takes literals and code apart as Sidef's parser does.
//!
//! Sidef reads a literal in two passes. [`Body`] is the first, which finds the end and unescapes
//! the delimiters; [`Pieces`] is the second, which applies escapes and finds substitutions.
//! [`Scanner`] finds the literals in code, and so the end of a substitution.

mod body;
mod case;
mod context;
mod names;
mod opening;
mod operators;
mod pieces;
mod scanner;
mod space;

pub(crate) use body::{Enclosure, Nesting};
pub(crate) use context::Place;
pub(crate) use opening::{Opening, eat_name};
pub(crate) use pieces::{Piece, Pieces, Progress};
pub(crate) use scanner::{Scanner, Token};
pub(crate) use space::Space;

use crate::engine::{Fault, Stop};
use crate::error::ErrorKind;

/// The fault of code that a `Budget` lets no deeper. The caller knows its place.
pub(crate) fn too_deep() -> Fault {
    Fault::new(ErrorKind::Limit, 0..0, "the code nests more than 256 deep")
}

/// The fault in what was read from a whole text, which can't be waiting for more.
pub(crate) fn fault_of(stop: Stop) -> Fault {
    match stop {
        Stop::Fault(fault) => *fault,
        Stop::NeedMore => unreachable!("a whole text has no more to come"),
    }
}
