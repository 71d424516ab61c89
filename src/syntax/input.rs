//! Source as a compiler's lexer sees it, after whatever the compiler replaces beforehand.

use super::Number;
use crate::engine::{Cursor, Stop};

/// Stands for a translated character beyond ASCII, which is part of no syntax. UTF-8 has no such byte.
const NOT_ASCII: u8 = 0xff;

/// What a compiler does to the source before it looks for tokens. It spares raw forms.
pub(crate) struct EarlyPass {
    /// Moves past what the pass makes something of, if the backslash that comes next starts that.
    pub translate: fn(&mut Cursor) -> Result<Option<Translation>, Stop>,
    /// Those of its escapes that can never be syntax, and so may be read in bulk.
    pub numbers: &'static [Number],
}

pub(crate) enum Translation {
    Removed,
    Character(u32),
    /// The backslash stays, and keeps the next byte from starting anything.
    Shield,
}

#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    /// The source as it is written.
    pub cursor: Cursor<'a>,
    pub early_pass: Option<&'static EarlyPass>,
    shielded_offset: Option<usize>,
}

impl<'a> Input<'a> {
    pub fn new(cursor: Cursor<'a>, early_pass: Option<&'static EarlyPass>) -> Self {
        Self { cursor, early_pass, shielded_offset: None }
    }

    pub fn offset(&self) -> usize {
        self.cursor.offset()
    }

    /// Whether the early pass may change what comes next.
    #[inline]
    fn may_translate(&self) -> bool {
        self.early_pass.is_some() && self.cursor.rest().first() == Some(&b'\\')
    }

    /// What the early pass makes of what comes next, and the place after that.
    #[inline]
    fn translation(&self) -> Result<Option<(Translation, Cursor<'a>)>, Stop> {
        let applies = self.may_translate() && self.shielded_offset != Some(self.offset());
        let Some(pass) = self.early_pass.filter(|_| applies) else { return Ok(None) };
        let mut after = self.cursor;
        Ok((pass.translate)(&mut after)?.map(|translation| (translation, after)))
    }

    #[inline]
    pub fn next_byte(&mut self) -> Result<Option<u8>, Stop> {
        if self.may_translate() { self.next_translated() } else { self.cursor.next_byte() }
    }

    fn next_translated(&mut self) -> Result<Option<u8>, Stop> {
        while let Some((translation, after)) = self.translation()? {
            match translation {
                Translation::Removed => self.cursor = after,
                Translation::Character(code) => {
                    self.cursor = after;
                    return Ok(Some(if code < 0x80 { code as u8 } else { NOT_ASCII }));
                }
                Translation::Shield => {
                    self.shielded_offset = Some(self.offset() + 1);
                    break;
                }
            }
        }
        self.cursor.next_byte()
    }

    /// Moves past something that the early pass removes, if that comes next.
    #[inline]
    pub fn eat_removed(&mut self) -> Result<bool, Stop> {
        let Some((Translation::Removed, after)) = self.translation()? else { return Ok(false) };
        self.cursor = after;
        Ok(true)
    }

    /// Moves past something that the early pass turns into a character, if that comes next.
    #[inline]
    pub fn take_translated(&mut self) -> Result<Option<u32>, Stop> {
        let Some((Translation::Character(code), after)) = self.translation()? else {
            return Ok(None);
        };
        self.cursor = after;
        Ok(Some(code))
    }

    #[inline]
    pub fn peek(&self) -> Result<Option<u8>, Stop> {
        if self.may_translate() { { *self }.next_translated() } else { self.cursor.peek() }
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

    /// Moves past `text` if it comes next. An empty text never does.
    #[inline]
    pub fn eat(&mut self, text: &str) -> Result<bool, Stop> {
        let rest = self.cursor.rest();
        for (index, expected) in text.bytes().enumerate() {
            match rest.get(index) {
                None | Some(b'\\') => return self.eat_translated(text),
                Some(&byte) if byte != expected => return Ok(false),
                Some(_) => {}
            }
        }
        self.cursor.advance(text.len());
        Ok(!text.is_empty())
    }

    fn eat_translated(&mut self, text: &str) -> Result<bool, Stop> {
        let mut ahead = *self;
        for expected in text.bytes() {
            if ahead.next_byte()? != Some(expected) {
                return Ok(false);
            }
        }
        *self = ahead;
        Ok(true)
    }

    #[inline]
    pub fn eat_any(&mut self, texts: &[&str]) -> Result<bool, Stop> {
        for text in texts {
            if self.eat(text)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline]
    pub fn skip_while(&mut self, accept: impl Fn(u8) -> bool) -> Result<(), Stop> {
        loop {
            self.cursor.skip_some(|byte| byte != b'\\' && accept(byte));
            if !self.eat_if(&accept)? {
                return Ok(());
            }
        }
    }

    /// Whether a line ends here, or the text does.
    #[inline]
    pub fn is_at_line_end(&self, others: &[&str]) -> Result<bool, Stop> {
        Ok(matches!(self.peek()?, None | Some(b'\n')) || { *self }.eat_line_end(others)?)
    }

    /// Moves past an LF, a CRLF or one of the `others`.
    pub fn eat_line_end(&mut self, others: &[&str]) -> Result<bool, Stop> {
        Ok(self.eat("\n")? || self.eat("\r\n")? || self.eat_any(others)?)
    }
}
