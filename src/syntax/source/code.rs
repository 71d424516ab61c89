//! Gets a scan past the code between literals: names, comments and character constants.

use super::Scanner;
use crate::engine::{Cursor, Fault, Stop};
use crate::syntax::{Comments, EarlyPass, Input};

/// What a scan must know of the code of a language.
pub(crate) struct Code {
    /// The bytes that the scan wants to see, and those that may start a comment.
    pub stops: Stops,
    pub comments: Comments,
    /// What ends a line, apart from LF and CRLF.
    pub other_line_ends: &'static [&'static str],
    /// If it can make a stop of an escape, a backslash must be among the stops.
    pub early_pass: Option<&'static EarlyPass>,
}

impl Code {
    pub const fn new(stops: &[u8], comments: Comments) -> Self {
        Self { stops: Stops::new(stops), comments, other_line_ends: &[], early_pass: None }
    }
}

/// Some bytes to search for.
pub(crate) struct Stops {
    table: [bool; 256],
    rare: Option<[u8; 3]>,
}

impl Stops {
    pub const fn new(bytes: &[u8]) -> Self {
        Self::with(bytes, true)
    }

    pub const fn all_but(bytes: &[u8]) -> Self {
        Self::with(bytes, false)
    }

    /// Three bytes that are so far apart that a search with vectors pays.
    pub const fn rare(bytes: [u8; 3]) -> Self {
        Self { rare: Some(bytes), ..Self::new(&bytes) }
    }

    const fn with(mut bytes: &[u8], are_stops: bool) -> Self {
        let mut table = [!are_stops; 256];
        while let [byte, rest @ ..] = bytes {
            table[*byte as usize] = are_stops;
            bytes = rest;
        }
        Self { table, rare: None }
    }

    /// The offset of the first of them from `at` on.
    #[inline]
    pub fn find(&self, text: &[u8], at: usize) -> Option<usize> {
        let length = match self.rare {
            Some([one, two, three]) => memchr::memchr3(one, two, three, &text[at..]),
            None => text[at..].iter().position(|&byte| self.table[usize::from(byte)]),
        };
        length.map(|length| at + length)
    }
}

impl<'a> Scanner<'a> {
    /// Moves past the next stop that is in no comment, and gives it with its offset. The comments
    /// on the way are reported.
    #[inline]
    pub fn next_stop(&mut self, code: &Code) -> Result<Option<(usize, u8)>, Fault> {
        while let Some(at) = code.stops.find(self.text, self.at) {
            self.at = at;
            if self.skip_comment(code)? {
                continue;
            }
            if self.text[at] == b'\\' {
                return Ok(self.advance(code, Input::next_byte)?.map(|byte| (at, byte)));
            }
            self.at += 1;
            return Ok(Some((at, self.text[at])));
        }
        self.at = self.text.len();
        Ok(None)
    }

    /// Moves past white space and comments, and gives the byte that comes next.
    pub fn skip_space(&mut self, code: &Code) -> Result<Option<u8>, Fault> {
        loop {
            self.at = self.text.len() - self.rest().trim_ascii_start().len();
            if !self.skip_comment(code)? {
                return Ok(self.rest().first().copied());
            }
        }
    }

    /// Moves past the rest of the character constant whose opening quote is at `start`. If that is
    /// not closed, the fault leaves the scan at the end of the line.
    pub fn skip_character(&mut self, code: &Code, start: usize) -> Result<(), Fault> {
        self.advance(code, |input| {
            let mut is_escaped = false;
            while !input.is_at_line_end(code.other_line_ends)?
                && let Some(byte) = input.next_byte()?
            {
                if byte == b'\'' && !is_escaped {
                    return Ok(());
                }
                is_escaped = byte == b'\\' && !is_escaped;
            }
            Err(Fault::syntax(start..start + 1, "this quote is not closed on its line").into())
        })
    }

    /// The text that the scan has yet to see.
    pub fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    /// The text before the latest stop, which is at `at`, without white space and comments at its end.
    pub fn code_before(&self, at: usize) -> &'a [u8] {
        let before = self.text[..at].trim_ascii_end();
        match self.comments.start < before.len() && before.len() <= self.comments.end {
            true => before[..self.comments.start].trim_ascii_end(),
            false => before,
        }
    }

    #[inline]
    fn skip_comment(&mut self, code: &Code) -> Result<bool, Fault> {
        let may_start = |&byte: &u8| byte == b'\\' || code.comments.may_start_with(byte);
        if self.rest().first().is_some_and(may_start) { self.read_comment(code) } else { Ok(false) }
    }

    fn read_comment(&mut self, code: &Code) -> Result<bool, Fault> {
        let start = self.at;
        if !self.advance(code, |input| code.comments.skip(input, code.other_line_ends))? {
            return Ok(false);
        }
        let goes_on = self.text[..start].trim_ascii_end().len() <= self.comments.end;
        self.comments = if goes_on { self.comments.start } else { start }..self.at;
        self.report_comment(start..self.at).map(|()| true)
    }

    /// Lets `read` move on through the text as the compiler's lexer sees it.
    #[inline]
    pub fn advance<T>(
        &mut self,
        code: &Code,
        read: impl FnOnce(&mut Input<'a>) -> Result<T, Stop>,
    ) -> Result<T, Fault> {
        let mut input = Input::new(Cursor::whole(self.text), code.early_pass);
        input.cursor.advance(self.at);
        let outcome = read(&mut input).map_err(Stop::in_whole_text);
        self.at = input.offset();
        outcome
    }
}

/// Whether `byte` can be part of a name or a number.
pub(crate) fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..)
}

/// The name or number that `text` starts with. It is empty if there is none.
pub(crate) fn first_word(text: &[u8]) -> &[u8] {
    &text[..text.iter().take_while(|&&byte| is_word(byte)).count()]
}

/// The same for the end of `text`.
pub(crate) fn last_word(text: &[u8]) -> &[u8] {
    &text[text.len() - text.iter().rev().take_while(|&&byte| is_word(byte)).count()..]
}
