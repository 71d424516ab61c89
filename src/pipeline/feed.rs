//! What a stream's texts are given to.

use std::io::Write;

use super::{Chain, Sink};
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

    /// Converts one whole text.
    fn convert(&mut self, text: &[u8], output: &mut dyn Write) -> Result<(), Error> {
        let mut ignore_trace = |_| ();
        let mut sink = Sink::new(output, &mut ignore_trace);
        self.feed(text, true, &mut sink)?;
        sink.complete(None);
        sink.flush()
    }
}

impl Feed for Chain {
    fn feed(&mut self, chunk: &[u8], is_last: bool, sink: &mut Sink) -> Result<(), Error> {
        Self::feed(self, chunk, is_last, sink)
    }

    fn feed_ascii(&mut self, chunk: &[u8], sink: &mut Sink) -> Result<(), Error> {
        Self::feed_ascii(self, chunk, sink)
    }

    fn end(&self) -> Position {
        Self::end(self)
    }
}
