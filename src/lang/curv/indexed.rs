//! Reads a literal that has an index after it, such as `"foobar"[0..<3]`.

use super::lexer::{Token, skip_literal, tokens};
use super::piece::Bracket;
use super::read::Reader;
use super::{Version, compute};
use crate::engine::{Cursor, Decoder, Fault, Grammar, ShortReader, Stage, Table};

/// An index changes the value of what comes before it, so the text must be held until its end is
/// in sight. A longer text streams, and an index after it is an error.
const MAX_LENGTH: usize = 16 << 10;

/// Computes a short text that has an index, and passes any other to the ordinary reader.
pub(super) struct Indexed {
    decoder: Decoder<Reader>,
    progress: Progress,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Undecided,
    Streaming,
    Computed,
}

impl Indexed {
    pub fn new(decoder: Decoder<Reader>) -> Self {
        Self { decoder, progress: Progress::Undecided }
    }
}

impl Stage for Indexed {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if self.progress == Progress::Undecided {
            let Reader { version, substitutions, .. } = &self.decoder.0;
            let is_short = input.rest().len() <= MAX_LENGTH;
            if is_short && !input.is_last() {
                return Ok(());
            }
            if is_short && has_index(*version, input.rest()) {
                out.append(&mut compute::string(*version, *input, substitutions)?);
                input.advance(input.rest().len());
                self.progress = Progress::Computed;
                return Ok(());
            }
            self.progress = Progress::Streaming;
        }
        self.decoder.run(input, out)
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        match std::mem::replace(&mut self.progress, Progress::Undecided) {
            Progress::Computed => Ok(()),
            _ => self.decoder.finish(end, out),
        }
    }

    fn table(&self) -> Option<Table<'_>> {
        self.decoder.table()
    }

    fn short_reader(&self) -> Option<ShortReader> {
        self.decoder.short_reader()
    }

    fn grammar(&mut self) -> Option<&mut dyn Grammar> {
        self.decoder.grammar()
    }
}

/// Whether `text` starts with a literal and an index, apart from comments and parentheses.
fn has_index(version: Version, text: &[u8]) -> bool {
    // Most texts end with their literal, and need not be read twice.
    if text.trim_ascii_end().ends_with(b"\"") && memchr::memmem::find(text, b"//").is_none() {
        return false;
    }
    let mut tokens = tokens(version, text).map_while(Result::ok).map(|(token, _)| token);
    let first = tokens.find(|token| !matches!(token, Token::Comment | Token::Open(Bracket::Round)));
    first == Some(Token::OpeningQuote)
        && skip_literal(&mut tokens)
        && matches!(
            tokens.find(|token| !matches!(token, Token::Comment | Token::Close(_))),
            Some(Token::Open(Bracket::Square) | Token::Operator("'" | "."))
        )
}
