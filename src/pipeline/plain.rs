//! The stages that belong to no language.

use crate::engine::{Cursor, Fault, Stage};
use crate::error::{Error, ErrorKind};
use crate::kernel::check_utf8;

pub(super) struct Unchanged;

impl Stage for Unchanged {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        input.copy_to(input.rest().len(), out);
        Ok(())
    }
}

/// Drops one final LF or CRLF.
pub(super) struct Chomp;

impl Stage for Chomp {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let rest = input.rest();
        let ending = match rest {
            [.., b'\r', b'\n'] => 2,
            [.., b'\n'] => 1,
            [.., b'\r'] if !input.is_last() => 1,
            _ => 0,
        };
        input.copy_to(rest.len() - ending, out);
        if input.is_last() {
            input.advance(ending);
        }
        Ok(())
    }
}

/// A line ending.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Newline {
    /// A line feed.
    Lf,
    /// A carriage return and a line feed.
    CrLf,
}

/// Gives every LF and CRLF one spelling. A lone CR is no line ending.
pub(super) struct ConvertNewlines(pub Newline);

impl Stage for ConvertNewlines {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        while let Some(newline) = memchr::memchr(b'\n', input.rest()) {
            let line = &input.rest()[..newline];
            out.extend_from_slice(line.strip_suffix(b"\r").unwrap_or(line));
            out.extend_from_slice(if self.0 == Newline::CrLf { b"\r\n" } else { b"\n" });
            input.advance(newline + 1);
        }
        let may_start_crlf = !input.is_last() && input.rest().ends_with(b"\r");
        input.copy_to(input.rest().len() - usize::from(may_start_crlf), out);
        Ok(())
    }
}

/// Keeps what is not UTF-8 from the next stage.
pub(super) enum ValidateUtf8 {
    /// The text is source code of this language.
    Source(&'static str),
    /// The text is to be written as a literal.
    Value,
}

impl Stage for ValidateUtf8 {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let Err(error) = check_utf8(input.rest()) else {
            return Unchanged.run(input, out);
        };
        input.copy_to(error.valid_length, out);
        if error.is_cut_short && !input.is_last() {
            return Ok(());
        }
        Err(self.fault(input.offset()))
    }
}

impl ValidateUtf8 {
    fn fault(&self, at: usize) -> Fault {
        let fault = |message: String| Fault::new(ErrorKind::Encoding, at..at + 1, message);
        match self {
            Self::Source(name) => {
                fault(format!("invalid UTF-8, which {name} source can't contain"))
            }
            Self::Value => fault("this is not UTF-8".to_owned())
                .with_help("take the bytes as they are with ⟪binary⟫"),
        }
    }
}

/// Gives `text` back if it is UTF-8.
pub(crate) fn require_utf8(text: &[u8]) -> Result<&[u8], Error> {
    check_utf8(text).map_err(|error| ValidateUtf8::Value.fault(error.valid_length).locate(text))?;
    Ok(text)
}
