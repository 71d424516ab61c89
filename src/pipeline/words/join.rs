//! Writes words as a list, holding one at a time.

use crate::engine::{Cursor, Fault, Stage, convert};
use crate::kernel::OUTPUT_BATCH;
use crate::pipeline::Separator;
use crate::syntax::List;

pub(super) struct Join {
    list: List,
    encoder: Box<dyn Stage>,
    separator: Separator,
    margin: String,
    has_words: bool,
}

impl Join {
    pub fn new(list: List, encoder: Box<dyn Stage>, separator: Separator, margin: String) -> Self {
        // Where a space is no gap, indentation would be part of the first word.
        let margin = if list.gaps.contains(&" ") { margin } else { String::new() };
        Self { list, encoder, separator, margin, has_words: false }
    }

    fn brackets(&self) -> (&'static str, &'static str) {
        self.list.brackets.first().copied().unwrap_or_default()
    }

    fn open(&self, out: &mut Vec<u8>) {
        out.extend(self.margin.bytes().chain(self.brackets().0.bytes()));
    }

    fn write(&mut self, word: &[u8], out: &mut Vec<u8>) -> Result<(), Fault> {
        let written = match (self.list.spell)(word, !self.has_words)? {
            Some(written) => written,
            None if self.has_words => convert(&mut *self.encoder, word)?,
            None => [self.list.call.as_bytes(), &convert(&mut *self.encoder, word)?].concat(),
        };
        if self.has_words {
            out.extend_from_slice(self.list.between.as_bytes());
        } else {
            self.open(out);
        }
        self.has_words = true;
        out.extend(written);
        Ok(())
    }
}

impl Stage for Join {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        while !input.rest().is_empty() {
            let (start, rest) = (input.offset(), input.rest());
            let (word, length) = match memchr::memchr(self.separator.byte(), rest) {
                Some(end) => (self.separator.without_cr(&rest[..end]), end + 1),
                None if input.is_last() => (rest, rest.len()),
                None => break,
            };
            self.write(word, out).map_err(|fault| fault.shifted(start))?;
            input.advance(length);
            if out.len() >= OUTPUT_BATCH {
                break;
            }
        }
        Ok(())
    }

    fn finish(&mut self, _end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if !std::mem::take(&mut self.has_words) {
            self.open(out);
        }
        out.extend_from_slice(self.brackets().1.as_bytes());
        Ok(())
    }
}
