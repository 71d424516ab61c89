//! Text that is too long for the compiler to take at once, as several parts that are joined.

use crate::engine::{Cursor, Fault, Stage, convert, is_continuation};
use crate::lang::backslash::dialect::Parting;

/// Holds back one part's worth of text, until it is known whether more follows.
pub(super) struct Parts {
    /// For a text that needs no parts.
    writer: Box<dyn Stage>,
    part_writer: Box<dyn Stage>,
    parting: Parting,
    margin: String,
    is_open: bool,
}

impl Parts {
    pub fn new(
        writer: Box<dyn Stage>,
        part_writer: Box<dyn Stage>,
        parting: Parting,
        margin: String,
    ) -> Self {
        Self { writer, part_writer, parting, margin, is_open: false }
    }

    /// The length of the start of `text` that one part takes.
    fn fitting_length(&self, text: &[u8]) -> usize {
        let mut length = text.len().min(self.parting.limit);
        let mut size: usize = text[..length].iter().map(|&byte| stored_size(byte)).sum();
        while size > self.parting.limit {
            length -= 1;
            size -= stored_size(text[length]);
        }
        if length == text.len() {
            return length;
        }
        let line_end = memchr::memrchr(b'\n', &text[..length]).filter(|&at| at > length / 2);
        let character_start = (length - 3..=length).rfind(|&at| !is_continuation(text[at]));
        line_end.map(|at| at + 1).or(character_start).unwrap_or(length)
    }
}

/// In a class file, NUL takes two bytes and a character beyond U+FFFF takes six.
fn stored_size(byte: u8) -> usize {
    1 + usize::from(byte == 0) + 2 * usize::from(byte >= 0xf0)
}

impl Stage for Parts {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let rest = input.rest();
        let length = self.fitting_length(rest);
        let is_final = length == rest.len();
        if is_final && !input.is_last() {
            return Ok(());
        }
        if !is_final && !std::mem::replace(&mut self.is_open, true) {
            out.extend_from_slice(format!("{}{}\n", self.margin, self.parting.open).as_bytes());
        }
        let writer = if self.is_open { &mut self.part_writer } else { &mut self.writer };
        let literal = convert(&mut **writer, &rest[..length]);
        out.append(&mut literal.map_err(|fault| {
            let span = input.offset() + fault.span.start..input.offset() + fault.span.end;
            Fault { span, ..fault }
        })?);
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
