//! Counts the brackets of a document that is being written, and indents it if it is to be pretty.

use super::document::Token;
use crate::engine::{Excess, MAX_NESTING, Nested};

const INDENT: usize = 2;

#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub is_pretty: bool,
    has_crlf: bool,
    brackets: usize,
    previous: Token,
}

impl Layout {
    pub fn new(is_pretty: bool) -> Self {
        Self { is_pretty, has_crlf: false, brackets: 0, previous: Token::Close }
    }

    pub fn restart(&mut self) {
        (self.brackets, self.previous) = (0, Token::Close);
    }

    /// A last line may have no line break, and then those before it decide.
    pub fn take_line_break_of(&mut self, line: &[u8]) {
        if line.ends_with(b"\n") {
            self.has_crlf = line.ends_with(b"\r\n");
        }
    }

    /// Writes the white space that goes before `token`.
    #[inline]
    pub fn prepare_for(&mut self, token: Token, out: &mut Nested) -> Result<(), Excess> {
        self.brackets -= usize::from(token == Token::Close);
        if self.is_pretty {
            match (self.previous, token) {
                (Token::Open, Token::Close) => {}
                (Token::Open | Token::Comma, _) | (_, Token::Close) => self.break_line(out)?,
                (Token::Colon, _) => out.push(b" "),
                _ => {}
            }
        }
        self.brackets += usize::from(token == Token::Open);
        self.previous = token;
        if self.brackets > MAX_NESTING { Err(Excess::Nesting) } else { Ok(()) }
    }

    fn break_line(&self, out: &mut Nested) -> Result<(), Excess> {
        out.push(if self.has_crlf { b"\r\n" } else { b"\n" });
        out.bytes.resize(out.bytes.len() + INDENT * self.brackets, b' ');
        out.check_size(0)
    }
}
