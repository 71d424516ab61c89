//! Text that is too long for the compiler to take at once, as several parts that are joined.

use crate::engine::{Cursor, Fault, SHORT_TEXT, ShortWriter, Stage, convert_into, is_continuation};
use crate::kernel::OUTPUT_BATCH;

/// The lowest byte that starts a character of four.
const FIRST_OF_FOUR: u8 = 0xf0;
/// How many bytes are counted one by one if any of them is stored as more.
const BLOCK: usize = 512;

/// How a long text is written in parts, each of which starts a line.
#[derive(Clone, Copy)]
pub(crate) struct Split {
    /// The most bytes in a part, counted in modified UTF-8, which is the most that any compiler needs.
    pub limit: usize,
    /// Whether the trouble is the number of pieces, so that a lone literal may have any size.
    pub spares_lone_literals: bool,
    pub open: &'static str,
    pub between: &'static str,
    pub close: &'static str,
}

impl Split {
    /// Puts pieces in parentheses, for a compiler that recurses once for each operator of a chain.
    pub const fn in_groups(limit: usize, between: &'static str) -> Self {
        Self { limit, spares_lone_literals: true, open: "(", between, close: ")" }
    }

    /// The length of the start of `text` that one part takes.
    pub(super) fn fitting_length(&self, text: &[u8]) -> usize {
        let mut length = text.len().min(self.limit);
        let mut size = stored_size(&text[..length]);
        while size > self.limit {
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
}

/// Holds back one part's worth of text, until it is known whether more follows.
pub(crate) struct Parts<F> {
    /// For a text that needs no parts.
    writer: Box<dyn Stage>,
    part_writer: Box<dyn Stage>,
    split: Split,
    margin: String,
    /// The length of the next part, given all the text or more of it than the limit.
    cut: F,
    is_open: bool,
}

impl<F: Fn(&[u8]) -> usize> Parts<F> {
    pub fn new(
        writer: Box<dyn Stage>,
        part_writer: Box<dyn Stage>,
        split: Split,
        margin: String,
        cut: F,
    ) -> Self {
        Self { writer, part_writer, split, margin, cut, is_open: false }
    }

    fn write_next_part(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let rest = input.rest();
        let length = (self.cut)(rest);
        let is_final = length == rest.len();
        if !is_final && !std::mem::replace(&mut self.is_open, true) && !self.split.open.is_empty() {
            out.extend_from_slice(format!("{}{}\n", self.margin, self.split.open).as_bytes());
        }
        let written = out.len();
        let writer = if self.is_open { &mut self.part_writer } else { &mut self.writer };
        convert_into(&mut **writer, &rest[..length], out).map_err(|fault| {
            out.truncate(written);
            fault.shifted(input.offset())
        })?;
        input.advance(length);
        if !is_final {
            out.extend_from_slice(self.split.between.as_bytes());
            out.push(b'\n');
        }
        Ok(())
    }
}

/// In modified UTF-8, NUL takes two bytes and a character beyond U+FFFF takes six.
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

impl<F: Fn(&[u8]) -> usize + Send> Stage for Parts<F> {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        while input.rest().len() > self.split.limit || input.is_last() {
            self.write_next_part(input, out)?;
            if input.rest().is_empty() || out.len() >= OUTPUT_BATCH {
                break;
            }
        }
        Ok(())
    }

    fn finish(&mut self, _end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if std::mem::take(&mut self.is_open) {
            out.extend_from_slice(self.split.close.as_bytes());
        }
        Ok(())
    }

    fn short_writer(&self) -> Option<ShortWriter> {
        self.writer.short_writer().filter(|_| self.split.limit >= 2 * SHORT_TEXT)
    }

    fn usual_spelling(&self, byte: u8) -> Option<&[u8]> {
        self.writer.usual_spelling(byte)
    }
}
