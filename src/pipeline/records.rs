//! Input in which each line, or each NUL-ended record, is a text of its own.

use super::{Feed, Sink};
use crate::engine::Position;
use crate::error::{Error, Location};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Separator {
    /// LF or CRLF in, LF out.
    Line,
    Nul,
}

impl Separator {
    pub fn byte(self) -> u8 {
        match self {
            Self::Line => b'\n',
            Self::Nul => 0,
        }
    }

    /// A `record` that came before this separator, without the CR of a CRLF.
    pub(super) fn without_cr(self, record: &[u8]) -> &[u8] {
        match (self, record) {
            (Self::Line, [line @ .., b'\r']) => line,
            _ => record,
        }
    }
}

pub(crate) struct Records<F> {
    chain: F,
    separator: Separator,
    /// What follows each result.
    ending: Vec<u8>,
    /// The end of the chunks that have gone by.
    position: Position,
    /// Where the record began that the last chunk left open.
    open_record: Option<Location>,
    /// Whether that record's last byte, a CR, is held back in case an LF follows.
    holds_cr: bool,
}

impl<F: Feed> Records<F> {
    pub fn new(chain: F, separator: Separator, ending: Vec<u8>) -> Self {
        Self {
            chain,
            separator,
            ending,
            position: Position::default(),
            open_record: None,
            holds_cr: false,
        }
    }

    /// Converts the next chunk, and writes the result of every record that it completes.
    pub fn feed(&mut self, chunk: &[u8], sink: &mut Sink) -> Result<(), Error> {
        let mut start = 0;
        let outcome = self.convert(chunk, &mut start, sink);
        sink.flush()?;
        if start < chunk.len() || outcome.is_err() {
            let offset = self.position.offset() + start;
            let record =
                self.open_record.get_or_insert_with(|| self.position.locate(chunk, offset..offset));
            outcome.map_err(|error| error.in_record_at(record))?;
        }
        self.position.advance(chunk);
        Ok(())
    }

    /// Converts a last record that has no separator after it.
    pub fn finish(&mut self, sink: &mut Sink) -> Result<(), Error> {
        if let Some(record) = self.open_record.take() {
            let rest: &[u8] = if self.holds_cr { b"\r" } else { b"" };
            self.chain.feed(rest, true, sink).map_err(|error| error.in_record_at(&record))?;
            sink.complete(self.ending.iter().copied());
        }
        sink.flush()
    }

    pub fn end(&self) -> Position {
        self.position.clone()
    }

    /// Leaves `start` at the record that is open, or that failed.
    fn convert(&mut self, chunk: &[u8], start: &mut usize, sink: &mut Sink) -> Result<(), Error> {
        if !chunk.is_empty() && std::mem::take(&mut self.holds_cr) && chunk[0] != b'\n' {
            self.chain.feed(b"\r", false, sink)?;
        }
        for end in memchr::memchr_iter(self.separator.byte(), chunk) {
            self.chain.feed(self.separator.without_cr(&chunk[*start..end]), true, sink)?;
            sink.complete(self.ending.iter().copied());
            self.open_record = None;
            *start = end + 1;
        }
        let rest = self.separator.without_cr(&chunk[*start..]);
        self.holds_cr |= *start + rest.len() < chunk.len();
        self.chain.feed(rest, false, sink)
    }
}
