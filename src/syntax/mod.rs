//! The kit that languages are made of.
//!
//! A language is a [`Dialect`](dialect::Dialect): a list of [`Form`](form::Form)s with their
//! [`Escapes`](escapes::Escapes), and how literals are joined. One writer and one reader serve all.

#[cfg(any(feature = "embed", feature = "format"))]
pub(crate) mod banner;
pub(crate) mod dialect;
#[cfg(feature = "embed")]
pub(crate) mod embed;
pub(crate) mod escapes;
pub(crate) mod fence;
pub(crate) mod form;
pub(crate) mod marks;
mod read;
mod request;
#[cfg(feature = "format")]
pub(crate) mod source;
mod write;

pub(crate) use request::{Content, Extent, Request, Style};
