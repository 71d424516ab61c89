//! What a stream's texts are given to.

use super::Sink;
use crate::engine::Position;
use crate::error::Error;

/// Converts one text after another. After an error it must not be used again.
pub(crate) trait Feed {
    /// Takes the next chunk of a text.
    fn feed(&mut self, chunk: &[u8], is_last: bool, sink: &mut Sink) -> Result<(), Error>;

    /// Takes a chunk that is all ASCII, and not the last.
    fn feed_ascii(&mut self, chunk: &[u8], sink: &mut Sink) -> Result<(), Error> {
        self.feed(chunk, false, sink)
    }

    /// The place in the text just after all that was fed.
    fn end(&self) -> Position;
}
