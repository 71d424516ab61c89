//! The body of a short text by tables alone. On 30 bytes, a stage spends several times as long on
//! its delimiters and its state as on the text. These have no state, so threads can share them,
//! and they give up on whatever needs any.

mod reader;
mod writer;

pub(crate) use reader::ShortReader;
pub(crate) use writer::ShortWriter;

/// From this length on, the vector loops make up for the stage.
pub(crate) const SHORT_TEXT: usize = 256;
