//! The source as a compiler's lexer sees it, after the early pass.

use crate::engine::{Cursor, Stop};
use crate::syntax::dialect::EarlyPass;

/// Stands for a `\uXXXX` beyond ASCII, which is part of no syntax. UTF-8 has no such byte.
const NOT_ASCII: u8 = 0xff;

#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    /// The source as it is written.
    pub input: Cursor<'a>,
    pub early_pass: EarlyPass,
}

impl<'a> Source<'a> {
    pub fn offset(&self) -> usize {
        self.input.offset()
    }

    /// Whether the early pass may change what comes next.
    #[inline]
    fn may_translate(&self) -> bool {
        self.early_pass != EarlyPass::None && self.input.rest().first() == Some(&b'\\')
    }

    #[inline]
    pub fn next_byte(&mut self) -> Result<Option<u8>, Stop> {
        if self.may_translate() { self.next_translated() } else { self.input.next_byte() }
    }

    fn next_translated(&mut self) -> Result<Option<u8>, Stop> {
        while self.eat_splice()? {}
        match self.take_unicode_escape()? {
            Some(code) => {
                Ok(Some(u8::try_from(code).ok().filter(u8::is_ascii).unwrap_or(NOT_ASCII)))
            }
            None => self.input.next_byte(),
        }
    }

    #[inline]
    pub fn peek(&self) -> Result<Option<u8>, Stop> {
        if self.may_translate() { { *self }.next_translated() } else { self.input.peek() }
    }

    /// Moves past the next byte if `read` makes something of it.
    #[inline]
    pub fn take<T>(&mut self, read: impl Fn(u8) -> Option<T>) -> Result<Option<T>, Stop> {
        let taken = self.peek()?.and_then(read);
        if taken.is_some() {
            self.next_byte()?;
        }
        Ok(taken)
    }

    pub fn eat_if(&mut self, accept: impl Fn(u8) -> bool) -> Result<bool, Stop> {
        Ok(self.take(|byte| accept(byte).then_some(()))?.is_some())
    }

    #[inline]
    pub fn eat(&mut self, text: &str) -> Result<bool, Stop> {
        Ok(self.peek()? == text.bytes().next() && self.eat_whole(text)?)
    }

    fn eat_whole(&mut self, text: &str) -> Result<bool, Stop> {
        let mut ahead = *self;
        for expected in text.bytes() {
            if ahead.next_byte()? != Some(expected) {
                return Ok(false);
            }
        }
        *self = ahead;
        Ok(true)
    }

    pub fn eat_any(&mut self, texts: &[&str]) -> Result<bool, Stop> {
        for text in texts {
            if self.eat(text)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn skip_while(&mut self, accept: impl Fn(u8) -> bool) -> Result<(), Stop> {
        while self.eat_if(&accept)? {}
        Ok(())
    }

    pub fn take_digit(&mut self, radix: u32) -> Result<Option<u32>, Stop> {
        self.take(|byte| char::from(byte).to_digit(radix))
    }

    pub fn eat_splice(&mut self) -> Result<bool, Stop> {
        Ok(self.early_pass == EarlyPass::Splices
            && (self.input.eat("\\\n")? || self.input.eat("\\\r\n")?))
    }

    /// Moves past a `\uXXXX` that the early pass replaces, if one comes next.
    pub fn take_unicode_escape(&mut self) -> Result<Option<u32>, Stop> {
        let mut ahead = self.input;
        if self.early_pass != EarlyPass::UnicodeEscapes || !ahead.eat("\\u")? {
            return Ok(None);
        }
        ahead.take_while(|byte| byte == b'u')?;
        let (code, 4) = ahead.take_digits(16, 4)? else {
            let span = ahead.span_from(self.offset());
            return Err(super::escape::malformed(
                span,
                "`\\u` needs 4 hex digits, even in a comment",
            ));
        };
        self.input = ahead;
        Ok(Some(code))
    }

    /// Moves past `\\` if the early pass must see it whole, since its second half starts no `\u`.
    pub fn eat_backslash_pair(&mut self) -> Result<bool, Stop> {
        Ok(self.early_pass == EarlyPass::UnicodeEscapes && self.input.eat("\\\\")?)
    }

    /// Moves past an LF, a CRLF or one of the `others`.
    pub fn eat_line_end(&mut self, others: &[&str]) -> Result<bool, Stop> {
        Ok(self.eat_line_break(false)? || self.eat_any(others)?)
    }

    /// Moves past an LF or CRLF, or a lone CR if that `counts`.
    pub fn eat_line_break(&mut self, lone_cr_counts: bool) -> Result<bool, Stop> {
        Ok(self.eat("\n")? || self.eat("\r\n")? || lone_cr_counts && self.eat("\r")?)
    }
}

pub(super) fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}
