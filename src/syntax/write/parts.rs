//! Text that is too long for the compiler to take at once, as several parts that are joined.

use crate::engine::{Cursor, Fault, Stage, is_continuation};
use crate::syntax::dialect::Parting;

/// The lowest byte that starts a character of four.
const FIRST_OF_FOUR: u8 = 0xf0;
/// How many bytes are counted one by one if any of them is stored as more.
const BLOCK: usize = 512;

/// Holds back one part's worth of text, until it is known whether more follows.
pub(super) struct Parts {
    /// For a text that needs no parts.
    writer: Box<dyn Stage>,
    part_writer: Box<dyn Stage>,
    parting: Parting,
    margin: String,
    is_open: bool,
    batch: Vec<u8>,
}

impl Parts {
    pub fn new(
        writer: Box<dyn Stage>,
        part_writer: Box<dyn Stage>,
        parting: Parting,
        margin: String,
    ) -> Self {
        Self { writer, part_writer, parting, margin, is_open: false, batch: Vec::new() }
    }

    /// The length of the start of `text` that one part takes.
    fn fitting_length(&self, text: &[u8]) -> usize {
        let mut length = text.len().min(self.parting.limit);
        let mut size = stored_size(&text[..length]);
        while size > self.parting.limit {
            length -= 1;
            size -= stored_size_of(text[length]);
        }
        if length == text.len() {
            return length;
        }
        let line_end = memchr::memrchr(b'\n', &text[..length]).filter(|&at| at > length / 2);
        let character_start = (length - 3..=length).rfind(|&at| !is_continuation(text[at]));
        line_end.map(|at| at + 1).or(character_start).unwrap_or(length)
    }

    /// Writes `text` as one literal. A fault's span counts from the start of `text`.
    fn write_part(&mut self, text: &[u8], out: &mut Vec<u8>) -> Result<(), Fault> {
        let writer = if self.is_open { &mut self.part_writer } else { &mut self.writer };
        let mut input = Cursor::whole(text);
        writer.run(&mut input, out)?;
        // `out` is full, and a writer would take only one character at a time into it.
        while !input.rest().is_empty() {
            self.batch.clear();
            writer.run(&mut input, &mut self.batch)?;
            out.extend_from_slice(&self.batch);
        }
        writer.finish(&input, out)
    }
}

/// In a class file, NUL takes two bytes and a character beyond U+FFFF takes six.
fn stored_size_of(byte: u8) -> usize {
    1 + usize::from(byte == 0) + 2 * usize::from(byte >= FIRST_OF_FOUR)
}

fn stored_size(text: &[u8]) -> usize {
    let size_of = |block: &[u8]| match is_stored_as_it_is(block) {
        true => block.len(),
        false => block.iter().map(|&byte| stored_size_of(byte)).sum(),
    };
    text.chunks(BLOCK).map(size_of).sum()
}

/// NUL wraps round to the top, so one maximum tells, which the compiler finds with vectors.
fn is_stored_as_it_is(block: &[u8]) -> bool {
    let mut highest = 0;
    for &byte in block {
        highest = byte.wrapping_sub(1).max(highest);
    }
    highest < FIRST_OF_FOUR - 1
}

impl Stage for Parts {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let rest = input.rest();
        if rest.len() <= self.parting.limit && !input.is_last() {
            return Ok(());
        }
        let length = self.fitting_length(rest);
        let is_final = length == rest.len();
        if !is_final && !std::mem::replace(&mut self.is_open, true) {
            out.extend_from_slice(format!("{}{}\n", self.margin, self.parting.open).as_bytes());
        }
        let written = out.len();
        self.write_part(&rest[..length], out).map_err(|fault| {
            out.truncate(written);
            let span = input.offset() + fault.span.start..input.offset() + fault.span.end;
            Fault { span, ..fault }
        })?;
        input.advance(length);
        if !is_final {
            out.extend_from_slice(self.parting.between.as_bytes());
            out.push(b'\n');
        }
        Ok(())
    }

    fn finish(&mut self, _end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if std::mem::take(&mut self.is_open) {
            out.push(b')');
        }
        Ok(())
    }

    fn usual_spelling(&self, byte: u8) -> Option<&[u8]> {
        self.writer.usual_spelling(byte)
    }
}
