//! Reads a stream in which nothing is an error, as a log must be read.

use std::io::Read;

use super::ReadBuffer;
use super::encoding::{Encoding, Progress, Transcoder};
use crate::error::Error;

/// How far into a text with a byte-order mark a NUL must have come, if the mark is to be believed.
const SAMPLE: usize = 4096;
/// How much is transcoded at a time, so that starting again after a bad unit costs little.
const PIECE: usize = 1024;

/// Gives UTF-16 and UTF-32 as UTF-8, with U+FFFD for what is malformed, and all else as it is.
pub(crate) struct TolerantReader<R> {
    source: R,
    buffer: ReadBuffer,
    transcoder: Option<Transcoder>,
    transcoded: Vec<u8>,
    has_started: bool,
    has_ended: bool,
}

impl<R: Read> TolerantReader<R> {
    pub fn new(source: R) -> Self {
        let (buffer, transcoded) = Default::default();
        Self { source, buffer, transcoder: None, transcoded, has_started: false, has_ended: false }
    }

    /// The next chunk, which may be empty. It waits for no more input than it must.
    pub fn next_chunk(&mut self) -> Result<Option<&[u8]>, Error> {
        if self.has_ended {
            return Ok(None);
        }
        self.read_more()?;
        if !std::mem::replace(&mut self.has_started, true) {
            self.examine_start()?;
        }
        let Some(transcoder) = &mut self.transcoder else {
            return Ok(Some(self.buffer.take(self.buffer.rest().len())));
        };
        let mut text = Vec::new();
        self.transcoded.clear();
        loop {
            let rest = self.buffer.rest();
            let (piece, is_all) = (&rest[..rest.len().min(PIECE)], rest.len() <= PIECE);
            let Progress { mut used, malformed } =
                transcoder.convert(piece, is_all && self.has_ended, &mut text);
            self.transcoded.extend_from_slice(&text);
            if malformed {
                self.transcoded.extend_from_slice("\u{fffd}".as_bytes());
            }
            if let (true, Transcoder::CodePoints(width, _)) = (malformed, &*transcoder) {
                used = piece.len().min(used + width);
            }
            self.buffer.take(used);
            if is_all && !malformed {
                return Ok(Some(&self.transcoded));
            }
        }
    }

    fn read_more(&mut self) -> Result<(), Error> {
        self.has_ended = self.buffer.read_from(&mut self.source).map_err(Error::read)? == 0;
        Ok(())
    }

    /// Any bytes may start like a mark, but wide text soon has a NUL: in a space or a line feed.
    fn examine_start(&mut self) -> Result<(), Error> {
        loop {
            let start = self.buffer.rest();
            let awaits_nul =
                wide_mark(start).is_some() && !start.contains(&0) && start.len() < SAMPLE;
            if self.has_ended || !awaits_nul && !Encoding::may_start_mark(start) {
                break;
            }
            self.read_more()?;
        }
        let start = self.buffer.rest();
        let sample = &start[..start.len().min(SAMPLE)];
        let unmarked = || Encoding::evident_in(sample).filter(|_| sample.contains(&b'\n'));
        let found = wide_mark(sample).or_else(|| unmarked().map(|encoding| (encoding, 0)));
        if let Some((encoding, mark_length)) = found.filter(|_| sample.contains(&0)) {
            self.buffer.take(mark_length);
            self.transcoder = Transcoder::new(encoding);
        }
        Ok(())
    }
}

fn wide_mark(start: &[u8]) -> Option<(Encoding, usize)> {
    Encoding::from_mark(start).filter(|&(encoding, _)| encoding != Encoding::Utf8)
}
