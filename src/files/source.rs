//! A source file, held whole so that it can be edited and written back exactly.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;

use super::Destination;
use crate::engine::Fault;
use crate::error::{Error, ErrorKind};
use crate::text::encoding::Transcoder;
use crate::text::{Chunk, Decoding, Encoding, TextReader};

const MAX_SIZE: u64 = 256 << 20;
/// How much of a file is examined for signs of UTF-16 without a mark.
const SAMPLE: usize = 512;

pub(crate) struct Source {
    bytes: Vec<u8>,
    encoding: Encoding,
    mark_length: usize,
    /// The text, unless that is the bytes after the mark.
    converted: Option<Vec<u8>>,
}

impl Source {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let file = File::open(path).map_err(Error::read)?;
        let size = file.metadata().map_err(Error::read)?.len();
        Self::read(file, size)
    }

    /// Reads all of `input`, which is thought to have `size` bytes.
    pub fn read(input: impl Read, size: u64) -> Result<Self, Error> {
        check_source_size(size)?;
        let mut bytes = Vec::with_capacity(size as usize + 1);
        input.take(MAX_SIZE + 1).read_to_end(&mut bytes).map_err(Error::read)?;
        check_source_size(bytes.len() as u64)?;
        Self::decode(bytes)
    }

    fn decode(bytes: Vec<u8>) -> Result<Self, Error> {
        let marked = Encoding::from_mark(&bytes);
        if marked.is_none()
            && let Some(encoding) = Encoding::evident_in(&bytes[..bytes.len().min(SAMPLE)])
        {
            let message = format!("this looks like {} without a byte-order mark", encoding.name());
            return Err(Error::new(ErrorKind::Encoding, message)
                .with_help("save it with a mark, or as UTF-8"));
        }
        let (encoding, mark_length) = marked.unwrap_or((Encoding::Utf8, 0));
        let converted = Transcoder::new(encoding).map(|mut transcoder| {
            let mut text = Vec::new();
            if transcoder.convert(&bytes[mark_length..], true, &mut text).malformed {
                let message = format!("invalid {}", encoding.name());
                let fault = Fault::new(ErrorKind::Encoding, text.len()..text.len(), message);
                return Err(fault.locate(&text));
            }
            Ok(text)
        });
        Ok(Self { converted: converted.transpose()?, bytes, encoding, mark_length })
    }

    /// The file as it is.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The text without its mark. UTF-16 and UTF-32 have become UTF-8; any other bytes are as they
    /// were, valid or not.
    pub fn text(&self) -> &[u8] {
        self.converted.as_deref().unwrap_or(&self.bytes[self.mark_length..])
    }

    /// What the file would be with `text` in place of its own.
    pub fn encode<'a>(&self, text: &'a [u8]) -> Result<Cow<'a, [u8]>, Error> {
        let mark = &self.bytes[..self.mark_length];
        if self.converted.is_none() {
            return Ok(if mark.is_empty() { text.into() } else { [mark, text].concat().into() });
        }
        let text = str::from_utf8(text).map_err(|_| {
            let message =
                format!("the new text has bytes that {} can't hold", self.encoding.name());
            Error::new(ErrorKind::Encoding, message)
        })?;
        let (halves, points) = (text.encode_utf16(), text.chars().map(u32::from));
        let mut bytes = mark.to_vec();
        match self.encoding {
            Encoding::Utf16Le => bytes.extend(halves.flat_map(u16::to_le_bytes)),
            Encoding::Utf16Be => bytes.extend(halves.flat_map(u16::to_be_bytes)),
            Encoding::Utf32Le => bytes.extend(points.flat_map(u32::to_le_bytes)),
            _ => bytes.extend(points.flat_map(u32::to_be_bytes)),
        }
        Ok(bytes.into())
    }
}

pub(crate) fn check_source_size(size: u64) -> Result<(), Error> {
    if size <= MAX_SIZE {
        return Ok(());
    }
    let message = format!("the limit for a source file is {} MiB", MAX_SIZE >> 20);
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

/// Whether the file at `path` has `word` before any NUL, the sign of a binary file. It is read in
/// flat memory, and no further than it must be.
pub(crate) fn is_text_with(path: &Path, word: &str) -> Result<bool, Error> {
    let mut file = BufReader::new(File::open(path).map_err(Error::read)?);
    let decoding = match Encoding::from_mark(file.fill_buf().map_err(Error::read)?) {
        None | Some((Encoding::Utf8, _)) => Decoding::Binary,
        Some(_) => Decoding::Detect,
    };
    let (mut reader, mut window) = (TextReader::new(file, decoding), Vec::new());
    while let Chunk::Text(text) = reader.next_chunk()? {
        window.drain(..window.len().saturating_sub(word.len()));
        window.extend_from_slice(text);
        let found = memchr::memmem::find(&window, word.as_bytes());
        let is_binary = memchr::memchr(0, &window[..found.unwrap_or(window.len())]).is_some();
        if is_binary || found.is_some() {
            return Ok(!is_binary);
        }
    }
    Ok(false)
}

/// Makes `bytes` the content of the file at `path`, atomically.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let mut destination = Destination::create(path).map_err(Error::write)?;
    destination.write_all(bytes).and_then(|()| destination.commit()).map_err(Error::write)
}
