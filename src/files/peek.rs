//! Looks into a file before it is read whole, since what a search comes upon may be of any size.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use super::reading::read_rest;
use crate::error::Error;
use crate::text::{Chunk, Decoding, Encoding, TextReader};

/// How much of a file tells whether it is text, as it does to git.
pub(crate) const START: usize = 8000;

/// The bytes of the source at `path`, if `admit` accepts their start.
pub(crate) fn read_source_if<E: From<Error>>(
    path: &Path,
    admit: impl FnOnce(&[u8]) -> Result<(), E>,
) -> Result<Vec<u8>, E> {
    let (file, mut start) = (File::open(path).map_err(Error::read)?, Vec::with_capacity(START));
    (&file).take(START as u64).read_to_end(&mut start).map_err(Error::read)?;
    admit(&start)?;
    Ok(read_rest(file, start)?)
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
