//! Turns a stream of bytes in any encoding into chunks of UTF-8.

pub(crate) mod encoding;
mod legacy;
mod read_buffer;
mod reader;
#[cfg(feature = "sync")]
mod source_size;
#[cfg(feature = "sync")]
mod splice;
mod tolerant;

pub(crate) use encoding::Encoding;
pub(crate) use read_buffer::ReadBuffer;
pub(crate) use reader::{Chunk, Decoding, TextReader};
#[cfg(feature = "sync")]
pub(crate) use source_size::{MAX_SOURCE_SIZE, SourceBuffer, check_source_size};
#[cfg(feature = "sync")]
pub(crate) use splice::splice;
#[cfg(feature = "cli")]
pub(crate) use splice::stored_offsets;
pub(crate) use tolerant::TolerantReader;
