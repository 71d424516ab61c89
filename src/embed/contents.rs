//! One file's bytes or text, seen through a small window.

use std::io::Read;
use std::path::Path;

use super::{Failure, Options};
use crate::engine::{Fault, Position};
use crate::error::Error;
use crate::pipeline::{Chain, Direction, Plan, Sink};
use crate::syntax::Extent;
use crate::text::{Chunk, Decoding, ReadBuffer, TextReader};

pub(super) struct Contents<'a> {
    path: &'a Path,
    source: Source<'a>,
    buffer: ReadBuffer,
    has_ended: bool,
    /// Where in a text the next byte is.
    position: Position,
}

enum Source<'a> {
    Bytes(Box<dyn Read + 'a>),
    /// The chain sees to line endings.
    Text(Box<TextReader<Box<dyn Read + 'a>>>, Chain),
}

impl<'a> Contents<'a> {
    pub fn bytes(path: &'a Path, input: Box<dyn Read + 'a>) -> Self {
        Self::new(path, Source::Bytes(input))
    }

    pub fn text(
        path: &'a Path,
        input: Box<dyn Read + 'a>,
        options: &Options,
    ) -> Result<Self, Error> {
        let reader =
            TextReader::new(input, options.encoding.map_or(Decoding::Detect, Decoding::Assume));
        let plan = Plan {
            depth: 0,
            chomp: options.chomp,
            newline: options.newline,
            ..Plan::new(Direction::Encode, Extent::Body, Vec::new())
        };
        Ok(Self::new(path, Source::Text(Box::new(reader), plan.build()?)))
    }

    fn new(path: &'a Path, source: Source<'a>) -> Self {
        let position = Position::default();
        Self { path, source, buffer: ReadBuffer::default(), has_ended: false, position }
    }

    pub fn is_text(&self) -> bool {
        matches!(self.source, Source::Text(..))
    }

    /// The next `count` bytes, or all that are left if they are fewer.
    pub fn peek(&mut self, count: usize) -> Result<&[u8], Failure> {
        while self.buffer.rest().len() < count && !self.has_ended {
            self.read_more().map_err(|error| Failure::at(self.path, error))?;
        }
        let rest = self.buffer.rest();
        Ok(&rest[..rest.len().min(count)])
    }

    /// Whether at most `size` bytes are left.
    pub fn fits(&mut self, size: usize) -> Result<bool, Failure> {
        Ok(self.peek(size + 1)?.len() <= size)
    }

    /// Moves past `count` bytes that have been peeked at.
    pub fn advance(&mut self, count: usize) {
        let passed = self.buffer.take(count);
        if let Source::Text(..) = self.source {
            self.position.advance(passed);
        }
    }

    /// Places a fault whose span counts from the next byte.
    pub fn locate(&self, mut fault: Fault) -> Failure {
        let next = self.position.offset();
        fault.span = next + fault.span.start..next + fault.span.end;
        Failure::at(self.path, fault.locate_after(&self.position, self.buffer.rest()))
    }

    fn read_more(&mut self) -> Result<(), Error> {
        self.has_ended = match &mut self.source {
            Source::Bytes(input) => self.buffer.read_from(input).map_err(Error::read)? == 0,
            Source::Text(reader, chain) => read_text(reader, chain, &mut self.buffer)?,
        };
        Ok(())
    }
}

/// Adds to `buffer`, and says whether the text has ended.
fn read_text(
    reader: &mut TextReader<impl Read>,
    chain: &mut Chain,
    buffer: &mut ReadBuffer,
) -> Result<bool, Error> {
    let (text, has_ended) = match reader.next_chunk()? {
        Chunk::Text(text) => (text, false),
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
