//! The two ends of a format's work: the files it reads and the source it writes.

use std::io::Write;
use std::mem;

use super::assets::Asset;
use super::contents::Contents;
use super::{Embedding, Failure, Opener};
use crate::error::Error;

/// Less than this is written only at the end, so a short job that fails leaves nothing.
const WRITE_SIZE: usize = 64 * 1024;

pub(super) struct Writer<'a, 'file> {
    embedding: &'a Embedding<'a>,
    open: &'a mut Opener<'a, 'file>,
    output: &'a mut dyn Write,
    /// The source that is not yet written.
    pub buffer: Vec<u8>,
    has_paragraph: bool,
}

impl<'a, 'file> Writer<'a, 'file> {
    pub fn new(
        embedding: &'a Embedding,
        open: &'a mut Opener<'a, 'file>,
        output: &'a mut dyn Write,
    ) -> Self {
        Self { embedding, open, output, buffer: Vec::new(), has_paragraph: false }
    }

    pub fn open<'asset>(&mut self, asset: &'asset Asset) -> Result<Contents<'asset>, Failure>
    where
        'file: 'asset,
    {
        let input = (self.open)(&asset.path).map_err(|error| Failure::at(&asset.path, error))?;
        if self.embedding.is_text {
            Ok(Contents::text(&asset.path, input, &self.embedding.options)?)
        } else {
            Ok(Contents::bytes(&asset.path, input))
        }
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

    pub fn flush_if_full(&mut self) -> Result<(), Error> {
        if self.buffer.len() >= WRITE_SIZE { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Result<(), Error> {
        self.output.write_all(&self.buffer).map_err(Error::write)?;
        self.buffer.clear();
        Ok(())
    }
}
