//! Gives a format its files, and takes the source that it writes.

use std::io::Write;
use std::mem;

use super::{Asset, Contents};
use crate::error::Error;

/// Less than this is written only at the end, so a short job that fails leaves nothing.
const WRITE_SIZE: usize = 64 * 1024;

type Open<'a> = dyn Fn(&Asset) -> Result<Contents<'a>, Error> + 'a;

pub(crate) struct SourceWriter<'a> {
    open: &'a Open<'a>,
    output: &'a mut dyn Write,
    /// The source that is not yet written.
    pub(super) buffer: Vec<u8>,
    has_paragraph: bool,
}

impl<'a> SourceWriter<'a> {
    pub fn new(open: &'a Open<'a>, output: &'a mut dyn Write) -> Self {
        Self { open, output, buffer: Vec::new(), has_paragraph: false }
    }

    pub fn open(&self, asset: &Asset) -> Result<Contents<'a>, Error> {
        (self.open)(asset).map_err(|error| error.in_file(&asset.path))
    }

    pub fn put(&mut self, source: impl AsRef<[u8]>) {
        self.buffer.extend_from_slice(source.as_ref());
    }

    /// Like `put`, but spares what is large a trip through the buffer.
    pub fn put_large(&mut self, source: &[u8]) -> Result<(), Error> {
        if source.len() < WRITE_SIZE {
            self.put(source);
            return self.flush_if_full();
        }
        self.flush()?;
        self.output.write_all(source).map_err(Error::write)
    }

    /// Puts `source` after an empty line, unless it comes first.
    pub fn paragraph(&mut self, source: impl AsRef<[u8]>) {
        if mem::replace(&mut self.has_paragraph, true) {
            self.put("\n");
        }
        self.put(source);
    }

    pub(super) fn flush_if_full(&mut self) -> Result<(), Error> {
        if self.buffer.len() >= WRITE_SIZE { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Result<(), Error> {
        self.output.write_all(&self.buffer).map_err(Error::write)?;
        self.buffer.clear();
        Ok(())
    }
}
