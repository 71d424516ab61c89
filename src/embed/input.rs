//! Reads an asset as bytes, or as text in the way that the filters do.

use std::io::Read;

use crate::error::Error;
use crate::pipeline::{Chain, Direction, Feed, Newline, Plan, Sink};
use crate::syntax::Extent;
use crate::syntax::embed::Input;
use crate::text::{Chunk, Decoding, Encoding, ReadBuffer, TextReader};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct TextOptions {
    pub encoding: Option<Encoding>,
    pub newline: Option<Newline>,
    pub chomp: bool,
}

pub(super) struct AssetReader<R> {
    stream: Stream<R>,
    buffer: ReadBuffer,
}

enum Stream<R> {
    Bytes(R),
    /// The chain converts and drops line endings.
    Text(Box<TextReader<R>>, Chain),
}

impl<R: Read> AssetReader<R> {
    /// Without options for `text`, the bytes are taken as they are.
    pub fn new(input: R, text: Option<TextOptions>) -> Result<Self, Error> {
        let stream = match text {
            None => Stream::Bytes(input),
            Some(TextOptions { encoding, newline, chomp }) => {
                let decoding = encoding.map_or(Decoding::Detect, Decoding::Assume);
                let copy = Plan::new(Direction::Encode, Extent::Body, Vec::new());
                let chain = Plan { depth: 0, chomp, newline, ..copy }.build()?;
                Stream::Text(Box::new(TextReader::new(input, decoding)), chain)
            }
        };
        Ok(Self { stream, buffer: ReadBuffer::default() })
    }
}

impl<R: Read> Input for AssetReader<R> {
    fn held(&self) -> &[u8] {
        self.buffer.rest()
    }

    fn take(&mut self, count: usize) -> &[u8] {
        self.buffer.take(count)
    }

    fn read_more(&mut self) -> Result<bool, Error> {
        match &mut self.stream {
            Stream::Bytes(input) => Ok(self.buffer.read_from(input).map_err(Error::read)? == 0),
            Stream::Text(reader, chain) => read_text(reader, chain, &mut self.buffer),
        }
    }
}

/// Adds to `buffer`, and says whether the text has ended.
fn read_text(
    reader: &mut TextReader<impl Read>,
    chain: &mut Chain,
    buffer: &mut ReadBuffer,
) -> Result<bool, Error> {
    let (text, has_ended) = match reader.next_chunk()? {
        Chunk::Text { text, .. } => (text, false),
        Chunk::Malformed(malformed) => return Err(malformed.at(&chain.end())),
        Chunk::End => (&[][..], true),
    };
    let mut ignore_trace = |_| ();
    let mut sink = Sink::new(buffer, &mut ignore_trace);
    chain.feed(text, has_ended, &mut sink)?;
    sink.complete(None);
    sink.flush()?;
    Ok(has_ended)
}
