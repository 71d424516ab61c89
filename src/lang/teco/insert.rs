//! Writes a text as a run of `@I` commands.

use super::delimiter::{self, Choice, SLASH};
use super::nul_refusal;
use crate::engine::{Cursor, Fault, Line, Stage, Stop, Unit, Wrap};
use crate::kernel::OUTPUT_BATCH;
use crate::syntax::{Extent, Request};

/// How much of the text is searched to choose a delimiter.
const LOOKAHEAD: usize = 64 * 1024;

pub(super) struct Inserts {
    extent: Extent,
    ascii: bool,
    margin: String,
    wrap: Option<Wrap>,
    line: Line,
    has_begun: bool,
    /// The chosen delimiter. It serves for insert after insert, until it turns up in the text.
    delimiter: Option<u8>,
    /// The delimiter that the current insert waits for; none between inserts.
    closer: Option<u8>,
}

impl Inserts {
    pub fn new(request: &Request) -> Self {
        let wrap = |width| Wrap { width, line_end: String::new(), line_start: request.margin() };
        Self {
            extent: request.extent,
            ascii: request.ascii,
            margin: request.margin(),
            wrap: request.width.map(wrap),
            line: Line::default(),
            has_begun: false,
            delimiter: None,
            closer: None,
        }
    }

    /// A body starts inside `@I/`, and a literal before its first command.
    fn begin(&mut self, out: &mut Vec<u8>) {
        let (delimiter, margin) = match self.extent {
            Extent::Body => (Some(SLASH), ""),
            Extent::Literal => (None, self.margin.as_str()),
        };
        out.extend_from_slice(margin.as_bytes());
        self.line = Line::after(margin);
        (self.has_begun, self.delimiter, self.closer) = (true, delimiter, delimiter);
    }

    fn step(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
        let byte = input.rest()[0];
        if byte == 0 {
            return Err(nul_refusal(input.offset()).into());
        }
        if (self.ascii && !byte.is_ascii()) || (self.extent == Extent::Body && byte == SLASH) {
            self.insert_by_code(byte, out);
            input.advance(1);
            return Ok(());
        }
        let delimiter = match self.delimiter {
            Some(kept) if kept != byte => kept,
            _ => choose_ahead(input)?,
        };
        let length = self.run_length(input, delimiter)?;
        self.insert_text(&input.rest()[..length], delimiter, out);
        input.advance(length);
        Ok(())
    }

    /// How much text to take at once: one character if lines are measured, or else all that fits.
    fn run_length(&self, input: &Cursor, delimiter: u8) -> Result<usize, Stop> {
        if self.wrap.is_some() {
            return Ok(input.peek_unit()?.map_or(0, Unit::len));
        }
        let rest = &input.rest()[..input.rest().len().min(OUTPUT_BATCH)];
        let end = if self.ascii {
            rest.iter().position(|&byte| byte == delimiter || byte == 0 || !byte.is_ascii())
        } else {
            memchr::memchr2(delimiter, 0, rest)
        };
        Ok(end.unwrap_or(rest.len()))
    }

    fn insert_by_code(&mut self, byte: u8, out: &mut Vec<u8>) {
        let command = format!("{byte}@I//");
        self.close(out);
        self.make_room(&[command.as_bytes()], "", out);
        self.write(command.as_bytes(), out);
    }

    fn insert_text(&mut self, text: &[u8], delimiter: u8, out: &mut Vec<u8>) {
        if self.delimiter.replace(delimiter) != Some(delimiter) {
            self.close(out);
        }
        let opener: &[u8] = if self.closer.is_some() { b"" } else { b"@I/" };
        self.make_room(&[opener, text], "/", out);
        self.open(delimiter, out);
        self.write(text, out);
    }

    /// Goes on in a new line unless this one has room for as much as `parts` and `closer`.
    fn make_room(&mut self, parts: &[&[u8]], closer: &str, out: &mut Vec<u8>) {
        let Some(wrap) = &self.wrap else { return };
        if self.line.is_too_full_for(&parts.concat(), wrap, closer) {
            out.extend(self.closer.take());
            self.line.wrap(wrap, out);
        }
    }

    fn open(&mut self, delimiter: u8, out: &mut Vec<u8>) {
        if self.closer.replace(delimiter).is_none() {
            self.write(&[b'@', b'I', delimiter], out);
        }
    }

    fn close(&mut self, out: &mut Vec<u8>) {
        if let Some(closer) = self.closer.take() {
            self.write(&[closer], out);
        }
    }

    fn write(&mut self, bytes: &[u8], out: &mut Vec<u8>) {
        out.extend_from_slice(bytes);
        if self.wrap.is_some() {
            self.line.add(bytes);
        }
    }
}

/// The delimiter that can enclose most of what comes next.
fn choose_ahead(input: &Cursor) -> Result<u8, Stop> {
    let ahead = &input.rest()[..input.rest().len().min(LOOKAHEAD)];
    match delimiter::choose(ahead) {
        Choice::Absent(delimiter) if ahead.len() < LOOKAHEAD => {
            input.require_last().map(|()| delimiter)
        }
        Choice::Absent(delimiter) | Choice::Latest(delimiter) => Ok(delimiter),
    }
}

impl Stage for Inserts {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if !self.has_begun {
            self.begin(out);
        }
        while !input.rest().is_empty()
            && input.attempt(out, |input, out| self.step(input, out))?
            && out.len() < OUTPUT_BATCH
        {}
        Ok(())
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if self.extent == Extent::Body || end.offset() == 0 {
            self.open(SLASH, out);
        }
        if self.extent == Extent::Literal {
            self.close(out);
        }
        self.has_begun = false;
        Ok(())
    }

    fn usual_spelling(&self, byte: u8) -> Option<&[u8]> {
        (self.extent == Extent::Body && byte == SLASH).then_some(b"/47@I//@I/")
    }
}
