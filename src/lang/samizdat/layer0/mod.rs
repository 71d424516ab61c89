//! The Layer 0 of 2013, whose short strings are put together by function calls.

mod evaluate;
mod functions;
mod lexer;
mod parse;
mod read;
mod write;

pub(super) use read::decoder;
pub(super) use write::encoder;

/// The most characters in one string literal. More overrun a buffer in the interpreter.
const MAX_CHARACTERS: usize = 200;
