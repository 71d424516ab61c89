//! One file's bytes or text, seen through a small window.

use std::path::PathBuf;

use crate::engine::{Fault, Position};
use crate::error::Error;

/// A buffered stream.
pub(crate) trait Input {
    /// The bytes that have been read and not yet taken.
    fn held(&self) -> &[u8];

    fn take(&mut self, count: usize) -> &[u8];

    /// Adds to what is held, and says whether the stream has ended.
    fn read_more(&mut self) -> Result<bool, Error>;
}

type Observer<'a> = dyn Fn(&[u8]) + 'a;

pub(crate) struct Contents<'a> {
    path: PathBuf,
    input: Box<dyn Input + 'a>,
    has_ended: bool,
    /// Where in a text the next byte is; none if the contents are bytes.
    position: Option<Position>,
    observer: Option<&'a Observer<'a>>,
}

impl<'a> Contents<'a> {
    pub fn new(path: PathBuf, input: Box<dyn Input + 'a>, is_text: bool) -> Self {
        let position = is_text.then(Position::default);
        Self { path, input, has_ended: false, position, observer: None }
    }

    /// Shows `observer` every byte that is passed.
    pub fn observed_by(self, observer: &'a Observer<'a>) -> Self {
        Self { observer: Some(observer), ..self }
    }

    pub fn is_text(&self) -> bool {
        self.position.is_some()
    }

    /// The next `count` bytes, or all that are left if they are fewer.
    pub fn peek(&mut self, count: usize) -> Result<&[u8], Error> {
        while self.input.held().len() < count && !self.has_ended {
            self.has_ended = self.input.read_more().map_err(|error| error.in_file(&self.path))?;
        }
        let held = self.input.held();
        Ok(&held[..held.len().min(count)])
    }

    /// Whether at most `size` bytes are left.
    pub fn fits(&mut self, size: usize) -> Result<bool, Error> {
        Ok(self.peek(size + 1)?.len() <= size)
    }

    /// Moves past `count` bytes that have been peeked at.
    pub fn advance(&mut self, count: usize) {
        let passed = self.input.take(count);
        if let Some(position) = &mut self.position {
            position.advance(passed);
        }
        if let Some(observe) = self.observer {
            observe(passed);
        }
    }

    /// Places a fault whose span counts from the next byte.
    pub fn locate(&self, mut fault: Fault) -> Error {
        let next = self.position.clone().unwrap_or_default();
        fault.span = next.offset() + fault.span.start..next.offset() + fault.span.end;
        fault.locate_after(&next, self.input.held()).in_file(&self.path)
    }
}
