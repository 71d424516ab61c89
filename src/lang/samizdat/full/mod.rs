//! The full language, whose strings have numeric escapes, entities and interpolation.

mod compute;
mod entities;
mod format;
mod lexer;
mod operations;
mod read;
mod write;

pub(super) use read::decoder;
pub(super) use write::encoder;
