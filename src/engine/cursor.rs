//! Reading a chunk as if it were the whole text.

use std::ops::Range;

use super::{Fault, Position, Stop, Unit};

/// A place in a chunk. Looking past the end of any chunk but the last gives [`Stop::NeedMore`],
/// so code that passes it on with `?` needs no other care for where chunks end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor<'a> {
    chunk: &'a [u8],
    used: usize,
    chunk_offset: usize,
    before_chunk: [Option<u8>; 2],
    is_last: bool,
    is_all_ascii: bool,
}

impl<'a> Cursor<'a> {
    /// A cursor at the start of `chunk`, which comes at `start` in its text.
    pub fn at(chunk: &'a [u8], start: &Position, is_last: bool) -> Self {
        Self {
            chunk,
            used: 0,
            chunk_offset: start.offset(),
            before_chunk: start.last_bytes(),
            is_last,
            is_all_ascii: false,
        }
    }

    pub fn new(chunk: &'a [u8], chunk_offset: usize, previous: Option<u8>, is_last: bool) -> Self {
        let before_chunk = [None, previous];
        Self { chunk, used: 0, chunk_offset, before_chunk, is_last, is_all_ascii: false }
    }

    pub fn whole(text: &'a [u8]) -> Self {
        Self::new(text, 0, None, true)
    }

    /// The same, with what is known of the chunk.
    pub fn knowing(self, is_all_ascii: bool) -> Self {
        Self { is_all_ascii, ..self }
    }

    /// Whether the chunk is known to be all ASCII, which spares a search for anything else.
    pub fn is_all_ascii(&self) -> bool {
        self.is_all_ascii
    }

    /// The number of bytes between the start of the text and the cursor.
    pub fn offset(&self) -> usize {
        self.chunk_offset + self.used
    }

    /// The span from the offset `start` to the cursor.
    pub fn span_from(&self, start: usize) -> Range<usize> {
        start..self.offset()
    }

    /// The bytes from the offset `start`, which is in this chunk, to the cursor.
    pub fn since(&self, start: usize) -> &'a [u8] {
        &self.chunk[start - self.chunk_offset..self.used]
    }

    /// What is left of the chunk.
    pub fn rest(&self) -> &'a [u8] {
        &self.chunk[self.used..]
    }

    /// Whether the text ends where this chunk does.
    pub fn is_last(&self) -> bool {
        self.is_last
    }

    /// The byte before the cursor; none at the start of the text.
    pub fn previous(&self) -> Option<u8> {
        self.chunk[..self.used].last().copied().or(self.before_chunk[1])
    }

    /// Whether the text before the cursor ends with `ending`, which is at most two bytes.
    pub fn follows(&self, ending: &[u8]) -> bool {
        let before = self.before_chunk.iter().flatten().chain(&self.chunk[..self.used]);
        before.rev().take(ending.len()).eq(ending.iter().rev())
    }

    /// Moves past `count` bytes that are known to be there.
    pub fn advance(&mut self, count: usize) {
        self.used += count;
        debug_assert!(self.used <= self.chunk.len());
    }

    /// Moves past `count` bytes that are known to be there, and appends them to `out`.
    pub fn copy_to(&mut self, count: usize, out: &mut Vec<u8>) {
        out.extend_from_slice(&self.rest()[..count]);
        self.advance(count);
    }

    /// Runs `step`, and says whether it completed. If not, it leaves no trace in cursor or `out`.
    pub fn attempt(
        &mut self,
        out: &mut Vec<u8>,
        step: impl FnOnce(&mut Self, &mut Vec<u8>) -> Result<(), Stop>,
    ) -> Result<bool, Fault> {
        let (used, written) = (self.used, out.len());
        let Err(stop) = step(self, out) else { return Ok(true) };
        self.used = used;
        out.truncate(written);
        match stop {
            Stop::NeedMore => Ok(false),
            Stop::Fault(fault) => Err(*fault),
        }
    }

    /// Succeeds if running out of this chunk means running out of text.
    pub fn require_last(&self) -> Result<(), Stop> {
        if self.is_last { Ok(()) } else { Err(Stop::NeedMore) }
    }

    /// The next byte; none at the end of the text.
    pub fn peek(&self) -> Result<Option<u8>, Stop> {
        self.peek_at(0)
    }

    pub fn peek_at(&self, ahead: usize) -> Result<Option<u8>, Stop> {
        match self.rest().get(ahead) {
            Some(&byte) => Ok(Some(byte)),
            None => self.require_last().map(|()| None),
        }
    }

    pub fn next_byte(&mut self) -> Result<Option<u8>, Stop> {
        let byte = self.peek()?;
        self.advance(usize::from(byte.is_some()));
        Ok(byte)
    }

    /// The next character, or the next byte if it starts none.
    #[inline]
    pub fn peek_unit(&self) -> Result<Option<Unit>, Stop> {
        match self.peek()? {
            Some(first @ 0x80..) => self.peek_beyond_ascii(first),
            ascii => Ok(ascii.map(|byte| Unit::Char(byte.into()))),
        }
    }

    fn peek_beyond_ascii(&self, first: u8) -> Result<Option<Unit>, Stop> {
        let length = self.rest().len().min(first.leading_ones() as usize);
        match str::from_utf8(&self.rest()[..length]) {
            Ok(character) => Ok(character.chars().next().map(Unit::Char)),
            Err(error) if error.error_len().is_none() && !self.is_last => Err(Stop::NeedMore),
            Err(_) => Ok(Some(Unit::Byte(first))),
        }
    }

    pub fn next_unit(&mut self) -> Result<Option<Unit>, Stop> {
        let unit = self.peek_unit()?;
        self.advance(unit.map_or(0, Unit::len));
        Ok(unit)
    }

    pub fn starts_with(&self, prefix: impl AsRef<[u8]>) -> Result<bool, Stop> {
        let (rest, prefix) = (self.rest(), prefix.as_ref());
        // Prefixes are short and mostly differ at once, so a call of `memcmp` would cost more.
        let agrees = rest.iter().zip(prefix).all(|(byte, expected)| byte == expected);
        if agrees && rest.len() < prefix.len() {
            return self.require_last().map(|()| false);
        }
        Ok(agrees)
    }

    /// Moves past `prefix` if it comes next.
    pub fn eat(&mut self, prefix: impl AsRef<[u8]>) -> Result<bool, Stop> {
        let found = self.starts_with(&prefix)?;
        if found {
            self.advance(prefix.as_ref().len());
        }
        Ok(found)
    }

    /// Takes the whole run of bytes that `accept` takes.
    pub fn take_while(&mut self, accept: impl Fn(u8) -> bool) -> Result<&'a [u8], Stop> {
        self.take_up_to(usize::MAX, accept)
    }

    /// Takes a run of at most `limit` bytes that `accept` takes.
    pub fn take_up_to(
        &mut self,
        limit: usize,
        accept: impl Fn(u8) -> bool,
    ) -> Result<&'a [u8], Stop> {
        let rest = self.rest();
        let length = rest.iter().take(limit).take_while(|&&byte| accept(byte)).count();
        if length == rest.len() && length < limit {
            self.require_last()?;
        }
        self.advance(length);
        Ok(&rest[..length])
    }

    /// Moves past as much of a run as this chunk holds, and says whether there was any.
    /// It never waits, so a run of any length passes in flat memory.
    pub fn skip_some(&mut self, accept: impl Fn(u8) -> bool) -> bool {
        let length = self.rest().iter().take_while(|&&byte| accept(byte)).count();
        self.advance(length);
        length > 0
    }

    /// Takes up to `limit` digits, and returns their value (saturating) and their number.
    pub fn take_digits(&mut self, radix: u32, limit: usize) -> Result<(u32, usize), Stop> {
        let digit = |byte: u8| char::from(byte).to_digit(radix);
        let digits = self.take_up_to(limit, |byte| digit(byte).is_some())?;
        let values = digits.iter().filter_map(|&byte| digit(byte));
        let value =
            values.fold(0_u32, |value, digit| value.saturating_mul(radix).saturating_add(digit));
        Ok((value, digits.len()))
    }
}
