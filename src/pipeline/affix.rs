//! The user's own text before and after a result.

use crate::engine::{Cursor, Fault, Stage, convert};
use crate::error::Error;

/// How a layer lays out its literals, as a sample of its work shows.
#[derive(Default)]
pub(super) struct Layout {
    /// The number of spaces before the opening delimiter.
    pub margin: usize,
    /// Whether the literal is made of whole lines, as a here-document is.
    is_block: bool,
}

impl Layout {
    pub fn of(encoder: &mut dyn Stage) -> Self {
        // Every form holds one of these, even one that wants a name and a value, or a whole line.
        let samples = ["x=x", "x=x\n"];
        let literal = samples.iter().find_map(|sample| convert(encoder, sample.as_bytes()).ok());
        let literal = literal.unwrap_or_default();
        let trimmed = literal.trim_ascii_end();
        Self {
            margin: literal.iter().take_while(|&&byte| byte == b' ').count(),
            is_block: trimmed.contains(&b'\n')
                && trimmed.last().is_some_and(u8::is_ascii_alphanumeric),
        }
    }

    pub fn check_suffix(&self, suffix: &str) -> Result<(), Error> {
        if !self.is_block || !is_on_same_line(suffix) {
            return Ok(());
        }
        Err(Error::usage("a suffix would become part of the last line of this form of literal")
            .with_help("start ⟪suffix⟫ with a line break, or pick a style that has quotes"))
    }
}

/// Whether `suffix` adds to the last line of a result.
pub(super) fn is_on_same_line(suffix: &str) -> bool {
    suffix.lines().next().is_some_and(|line| !line.is_empty())
}

/// Starts each text with a prefix, in place of the margin that the text has.
pub(super) struct Prefix {
    text: String,
    margin: usize,
    /// How much of the margin is still to be dropped; none until the prefix is written.
    margin_left: Option<usize>,
}

impl Prefix {
    pub fn new(text: String, margin: usize) -> Self {
        Self { text, margin, margin_left: None }
    }
}

impl Stage for Prefix {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let margin_left = self.margin_left.get_or_insert_with(|| {
            out.extend_from_slice(self.text.as_bytes());
            self.margin
        });
        let spaces = input.rest().iter().take(*margin_left).take_while(|&&byte| byte == b' ');
        let dropped = spaces.count();
        input.advance(dropped);
        *margin_left = if input.rest().is_empty() { *margin_left - dropped } else { 0 };
        input.copy_to(input.rest().len(), out);
        Ok(())
    }

    fn finish(&mut self, _end: &Cursor, _out: &mut Vec<u8>) -> Result<(), Fault> {
        self.margin_left = None;
        Ok(())
    }
}
