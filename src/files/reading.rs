//! Reads the bytes of a source, up to the limit on its size.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use crate::error::Error;
use crate::text::{Chunk, Decoding, Encoding, MAX_SOURCE_SIZE, TextReader, check_source_size};

/// How much of a file tells whether it is text, as it does to git.
pub(crate) const START: usize = 8000;

pub(crate) fn read_source(path: &Path) -> Result<Vec<u8>, Error> {
    read_rest(File::open(path).map_err(Error::read)?, Vec::new())
}

/// As [`read_source`], if `admit` accepts the start of the file. One that it refuses may be of any size.
pub(crate) fn read_source_if<E: From<Error>>(
    path: &Path,
    admit: impl FnOnce(&[u8]) -> Result<(), E>,
) -> Result<Vec<u8>, E> {
    let (file, mut start) = (File::open(path).map_err(Error::read)?, Vec::with_capacity(START));
    (&file).take(START as u64).read_to_end(&mut start).map_err(Error::read)?;
    admit(&start)?;
    Ok(read_rest(file, start)?)
}

fn read_rest(file: File, mut bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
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

/// Whether the file at `path` has what `find` looks for before any NUL, the sign of a binary file.
/// That is at most `length` bytes long. The file is read in flat memory, and no further than needed.
pub(super) fn is_text_with(
    path: &Path,
    find: fn(&[u8]) -> Option<usize>,
    length: usize,
    encoding: Option<Encoding>,
) -> Result<bool, Error> {
    let mut file = BufReader::new(File::open(path).map_err(Error::read)?);
    let marked = Encoding::from_mark(file.fill_buf().map_err(Error::read)?);
    let encoding = marked.map(|(marked, _)| marked).or(encoding);
    let decoding =
        encoding.filter(|encoding| encoding.is_wide()).map_or(Decoding::Binary, Decoding::Assume);
    let (mut reader, mut window) = (TextReader::new(file, decoding), Vec::new());
    while let Chunk::Text { text, .. } = reader.next_chunk()? {
        window.drain(..window.len().saturating_sub(length));
        window.extend_from_slice(text);
        let found = find(&window);
        let is_binary = memchr::memchr(0, &window[..found.unwrap_or(window.len())]).is_some();
        if is_binary || found.is_some() {
            return Ok(!is_binary);
        }
    }
    Ok(false)
}
