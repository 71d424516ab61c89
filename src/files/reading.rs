//! Reads the bytes of a source, up to the limit on its size.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::error::Error;
use crate::text::{MAX_SOURCE_SIZE, check_source_size};

pub(crate) fn read_source(path: &Path) -> Result<Vec<u8>, Error> {
    read_rest(File::open(path).map_err(Error::read)?, Vec::new())
}

pub(super) fn read_rest(file: File, mut bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
    let size = file.metadata().map_err(Error::read)?.len();
    check_source_size(size)?;
    bytes.reserve_exact((size as usize + 1).saturating_sub(bytes.len()));
    read_stream(file, bytes)
}

/// Adds all of `input` to `bytes`.
pub(crate) fn read_stream(input: impl Read, mut bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
    input.take(MAX_SOURCE_SIZE + 1).read_to_end(&mut bytes).map_err(Error::read)?;
    check_source_size(bytes.len() as u64).map(|()| bytes)
}
