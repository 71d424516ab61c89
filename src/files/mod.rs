//! Getting text out of files, and results safely into them.

#[cfg(feature = "cli")]
mod destination;
mod encoding;
mod reader;

#[cfg(feature = "cli")]
pub(crate) use destination::Destination;
pub(crate) use encoding::Encoding;
pub(crate) use reader::{Chunk, Decoding, TextReader};
