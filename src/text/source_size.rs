//! The limit on the size of a source file, which is held whole.

use std::io::{self, Write};

use crate::error::{Error, ErrorKind};

pub(crate) const MAX_SOURCE_SIZE: u64 = 256 << 20;

pub(crate) fn check_source_size(size: u64) -> Result<(), Error> {
    if size <= MAX_SOURCE_SIZE {
        return Ok(());
    }
    let message = format!("the limit for a source file is {} MiB", MAX_SOURCE_SIZE >> 20);
    Err(Error::new(ErrorKind::Limit, message))
}

/// Gathers text for a source file, and refuses more than one can hold.
#[derive(Default)]
pub(crate) struct SourceBuffer(Vec<u8>);

impl SourceBuffer {
    pub fn add(&mut self, bytes: &[u8]) -> Result<(), Error> {
        check_source_size((self.0.len() + bytes.len()) as u64)?;
        self.0.extend_from_slice(bytes);
        Ok(())
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.0
    }
}

impl Write for SourceBuffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.add(bytes).map(|()| bytes.len()).map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
