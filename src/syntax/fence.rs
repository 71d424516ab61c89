//! Delimiters that carry a mark, so that they can differ from anything in the text.

use memchr::memmem;

use super::Input;
use crate::engine::{Fault, Stop};

pub(crate) struct Fence {
    /// What stands before and after the mark in the opening delimiter.
    pub opener: [&'static str; 2],
    /// The same for the closing delimiter.
    pub closer: [&'static str; 2],
    pub is_mark_byte: fn(u8) -> bool,
    pub longest_mark: usize,
    /// A mark with which the text can't close the literal, such as [`free_mark`](Self::free_mark).
    pub mark_for: fn(&Fence, &[u8]) -> Result<String, Fault>,
    /// Whether the text is whole lines, after the line of the opening delimiter and before one that
    /// has nothing but blanks and the closing delimiter.
    pub is_here_document: bool,
}

impl Fence {
    /// `[[…]]`, with as many `=` between the brackets as the text needs.
    pub const LONG_BRACKETS: Self = Self {
        opener: ["[", "["],
        closer: ["]", "]"],
        is_mark_byte: |byte| byte == b'=',
        longest_mark: usize::MAX,
        mark_for: |fence, text| Ok(fence.free_mark(text, "", "=")),
        is_here_document: false,
    };

    pub fn opener(&self, mark: &str) -> String {
        let line_break = if self.is_here_document { "\n" } else { "" };
        format!("{}{mark}{}{line_break}", self.opener[0], self.opener[1])
    }

    pub fn closer(&self, mark: &str) -> String {
        self.closer.join(mark)
    }

    /// Whether the closing delimiter with `mark` occurs neither in `text` nor where the two meet.
    pub(super) fn holds(&self, text: &[u8], mark: &str) -> bool {
        let closer = self.closer(mark).into_bytes();
        let meeting = [&text[text.len().saturating_sub(closer.len())..], &closer].concat();
        memmem::find(text, &closer).is_none()
            && memmem::find(&meeting, &closer) == Some(meeting.len() - closer.len())
    }

    /// A mark that holds `text`: `stem`, with a few of `filler` after it if need be.
    pub fn free_mark(&self, text: &[u8], stem: &str, filler: &str) -> String {
        // Doubling keeps the passes over the text few, whatever it holds.
        let counts = (0..8).chain((3..usize::BITS).map(|power| 1 << power));
        let mut marks = counts.map(|count| stem.to_owned() + &filler.repeat(count));
        marks.find(|mark| self.holds(text, mark)).expect("a mark longer than the text is free")
    }

    /// Moves past an opening delimiter if one comes next, and returns its mark.
    pub fn read_opener<'a>(&self, input: &mut Input<'a>) -> Result<Option<&'a str>, Stop> {
        while input.eat_removed()? {}
        let cursor = &mut input.cursor;
        if !cursor.eat(self.opener[0])? {
            return Ok(None);
        }
        let mark = cursor.take_up_to(self.longest_mark, self.is_mark_byte)?;
        let is_complete = cursor.eat(self.opener[1])?
            && (!self.is_here_document || !mark.is_empty() && input.eat_line_end(&[])?);
        Ok(str::from_utf8(mark).ok().filter(|_| is_complete))
    }
}
