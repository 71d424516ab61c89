//! The one place where input becomes text.

use std::io::Read;

use super::ReadBuffer;
use super::encoding::{Encoding, Progress, Transcoder};
use crate::engine::{Fault, Position};
use crate::error::{Error, ErrorKind};
use crate::kernel::check_utf8;

/// How much of a text is examined for signs of UTF-16 without a mark.
const SAMPLE: usize = 512;

/// How bytes are to be taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Decoding {
    /// As a byte-order mark says, else as UTF-8 unless it is evidently not.
    #[default]
    Detect,
    /// As a byte-order mark says, else in this encoding.
    Assume(Encoding),
    /// As they are.
    Binary,
}

pub(crate) enum Chunk<'a> {
    /// Whole UTF-8 characters, or any bytes under [`Decoding::Binary`].
    Text {
        text: &'a [u8],
        /// Whether it is known to be all ASCII.
        is_ascii: bool,
    },
    /// What follows the text so far is no text.
    Malformed(Malformed),
    End,
}

pub(crate) struct Malformed {
    message: String,
    help: String,
    /// What to show at the place, if the bytes there mean anything as UTF-8.
    shown: Vec<u8>,
}

impl Malformed {
    /// The error, given the `end` of the text that came before.
    pub fn at(self, end: &Position) -> Error {
        let fault = Fault::new(ErrorKind::Encoding, end.offset()..end.offset() + 1, self.message);
        fault.with_help(self.help).locate_after(end, &self.shown)
    }
}

/// Reads a stream as chunks of UTF-8, without its byte-order mark.
pub(crate) struct TextReader<R> {
    source: R,
    decoding: Decoding,
    /// None until the start has been examined.
    encoding: Option<Encoding>,
    transcoder: Option<Transcoder>,
    buffer: ReadBuffer,
    transcoded: Vec<u8>,
    source_ended: bool,
    /// What comes after the chunk last handed out, if not more text.
    ending: Option<Chunk<'static>>,
}

impl<R: Read> TextReader<R> {
    pub fn new(source: R, decoding: Decoding) -> Self {
        Self {
            source,
            decoding,
            encoding: None,
            transcoder: None,
            buffer: ReadBuffer::default(),
            transcoded: Vec::new(),
            source_ended: false,
            ending: None,
        }
    }

    /// The next chunk, which may be empty. It waits for no more input than it must.
    pub fn next_chunk(&mut self) -> Result<Chunk<'_>, Error> {
        if let Some(ending) = &mut self.ending {
            return Ok(std::mem::replace(ending, Chunk::End));
        }
        self.read_more()?;
        if self.encoding.is_none()
            && self.decoding != Decoding::Binary
            && let Some(malformed) = self.examine_start()?
        {
            return Ok(Chunk::Malformed(malformed));
        }

        let bytes = self.buffer.rest();
        let is_ascii = self.encoding == Some(Encoding::Utf8) && bytes.is_ascii();
        let Progress { used, malformed } = match &mut self.transcoder {
            Some(transcoder) => transcoder.convert(bytes, self.source_ended, &mut self.transcoded),
            None if is_ascii || self.decoding == Decoding::Binary => {
                Progress { used: bytes.len(), malformed: false }
            }
            None => validate(bytes, self.source_ended),
        };
        if malformed {
            self.ending = Some(Chunk::Malformed(self.describe(&bytes[used..])));
        } else if self.source_ended {
            self.ending = Some(Chunk::End);
        }
        let text = self.buffer.take(used);
        let text = if self.transcoder.is_some() { &self.transcoded } else { text };
        Ok(Chunk::Text { text, is_ascii })
    }

    fn read_more(&mut self) -> Result<(), Error> {
        self.source_ended = self.buffer.read_from(&mut self.source).map_err(Error::read)? == 0;
        Ok(())
    }

    /// Settles the encoding and steps over the mark, or says why the input is not UTF-8.
    fn examine_start(&mut self) -> Result<Option<Malformed>, Error> {
        while !self.source_ended && !self.start_is_telling() {
            self.read_more()?;
        }
        let start = sample(self.buffer.rest());
        let (encoding, mark_length) = match (Encoding::from_mark(start), self.decoding) {
            (Some(marked), _) => marked,
            (None, Decoding::Assume(encoding)) => (encoding, 0),
            (None, _) => {
                match Encoding::evident_in(start).filter(|_| !starts_with_plain_line(start)) {
                    Some(encoding) => return Ok(Some(unmarked(encoding, start))),
                    None => (Encoding::Utf8, 0),
                }
            }
        };
        self.buffer.take(mark_length);
        self.encoding = Some(encoding);
        self.transcoder = Transcoder::new(encoding);
        Ok(None)
    }

    fn start_is_telling(&self) -> bool {
        let start = self.buffer.rest();
        let needs_no_sample =
            self.decoding != Decoding::Detect || Encoding::from_mark(start).is_some();
        !Encoding::may_start_mark(start)
            && (needs_no_sample || start.len() >= SAMPLE || starts_with_plain_line(start))
    }

    fn describe(&self, rest: &[u8]) -> Malformed {
        let encoding = self.encoding.unwrap_or(Encoding::Utf8);
        let shown = if encoding == Encoding::Utf8 { sample(rest) } else { &[] };
        Malformed {
            message: match shown.first() {
                Some(byte) => format!("invalid UTF-8: the byte 0x{byte:02X}"),
                None => format!("invalid {}", encoding.name()),
            },
            help: "name the input's encoding with ⟪encoding⟫, or take its bytes as they are with ⟪binary⟫".to_owned(),
            shown: shown.to_vec(),
        }
    }
}

fn sample(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SAMPLE)]
}

/// Whether the first line shows no sign of a wide encoding, so that a pipe need not wait for more.
fn starts_with_plain_line(start: &[u8]) -> bool {
    let plain = start.iter().take_while(|&&byte| byte > 8);
    plain.skip(1).any(|&byte| byte == b'\n')
}

fn validate(bytes: &[u8], is_last: bool) -> Progress {
    match check_utf8(bytes) {
        Ok(()) => Progress { used: bytes.len(), malformed: false },
        Err(error) => {
            Progress { used: error.valid_length, malformed: is_last || !error.is_cut_short }
        }
    }
}

fn unmarked(encoding: Encoding, start: &[u8]) -> Malformed {
    let label = encoding.name().to_lowercase();
    Malformed {
        message: format!("this looks like {} without a byte-order mark", encoding.name()),
        help: format!(
            "read it with ⟪encoding {label}⟫ (or utf-8, if it is that), or as bytes with ⟪binary⟫"
        ),
        shown: start.to_vec(),
    }
}
