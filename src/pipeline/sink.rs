//! Where a chain's output gathers until there is enough of it to write.

use std::io::Write;

use super::Trace;
use crate::error::Error;

/// Less than this is written only when a text is complete, so a short one that fails leaves nothing.
const WRITE_SIZE: usize = 48 * 1024;

pub(crate) struct Sink<'a> {
    pub(super) buffer: Vec<u8>,
    /// How much of the buffer belongs to texts that are complete.
    complete: usize,
    /// The last byte that has left the buffer.
    last_written: Option<u8>,
    writer: &'a mut dyn Write,
    pub(super) on_trace: &'a mut dyn FnMut(Trace),
}

impl<'a> Sink<'a> {
    pub fn new(writer: &'a mut dyn Write, on_trace: &'a mut dyn FnMut(Trace)) -> Self {
        Self { buffer: Vec::new(), complete: 0, last_written: None, writer, on_trace }
    }

    pub(super) fn write_if_full(&mut self) -> Result<(), Error> {
        if self.buffer.len() >= WRITE_SIZE { self.write(self.buffer.len()) } else { Ok(()) }
    }

    /// Ends a text's result with `ending`.
    pub fn complete(&mut self, ending: impl IntoIterator<Item = u8>) {
        self.buffer.extend(ending);
        self.complete = self.buffer.len();
    }

    pub fn ends_with(&self, byte: u8) -> bool {
        self.buffer.last().copied().or(self.last_written) == Some(byte)
    }

    /// Writes the results that are complete.
    pub fn flush(&mut self) -> Result<(), Error> {
        self.write(self.complete)?;
        self.writer.flush().map_err(Error::write)
    }

    fn write(&mut self, length: usize) -> Result<(), Error> {
        self.complete = 0;
        self.last_written = self.buffer[..length].last().copied().or(self.last_written);
        self.writer.write_all(&self.buffer[..length]).map_err(Error::write)?;
        self.buffer.drain(..length);
        Ok(())
    }
}
