//! Values and string operations for the constant expressions in substitutions.
//!
//! Each language parses its own syntax and computes as it goes, through one [`Budget`].

mod budget;
mod substitutions;
mod value;

#[cfg(feature = "format")]
pub(crate) use budget::MAX_NESTING;
pub(crate) use budget::{Budget, Failure};
pub(crate) use substitutions::Substitutions;
pub(crate) use value::Value;
