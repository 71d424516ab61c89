//! Comments, and how to get past them.

use super::Input;
use crate::engine::{Fault, Stop};

#[derive(Clone, Copy)]
pub(crate) struct Comments {
    /// What starts a comment that runs to the end of its line.
    pub line: &'static [&'static str],
    /// What opens and closes a comment of any length.
    pub block: Option<[&'static str; 2]>,
    /// Whether each opener in a block comment needs a closer of its own.
    pub nest: bool,
    /// Whether a comment can start only after white space.
    pub need_space_before: bool,
}

impl Comments {
    pub const NONE: Self = Self { line: &[], block: None, nest: false, need_space_before: false };
    pub const SLASHES: Self = Self { line: &["//"], block: Some(["/*", "*/"]), ..Self::NONE };
    pub const HASH: Self = Self { line: &["#"], ..Self::NONE };

    #[cfg(feature = "format")]
    #[inline]
    pub fn may_start_with(&self, byte: u8) -> bool {
        let starts = |opener: &str| opener.as_bytes()[0] == byte;
        self.line.iter().copied().any(starts)
            || self.block.is_some_and(|[opener, _]| starts(opener))
    }

    /// Moves past a comment if one comes next, but not past the end of its line. A line ends at
    /// LF, CRLF or one of the `other_line_ends`.
    #[inline]
    pub fn skip(&self, input: &mut Input, other_line_ends: &[&str]) -> Result<bool, Stop> {
        let follows_text = input.cursor.previous().is_some_and(|byte| !byte.is_ascii_whitespace());
        if self.need_space_before && follows_text {
            return Ok(false);
        }
        let start = input.offset();
        if let Some(delimiters @ [opener, _]) = self.block
            && input.eat(opener)?
        {
            return self.skip_block(delimiters, input, start).map(|()| true);
        }
        if !input.eat_any(self.line)? {
            return Ok(false);
        }
        let has_ascii_ends = other_line_ends.iter().all(|&end| end == "\r");
        loop {
            if has_ascii_ends {
                input.cursor.advance(distance_to(b'\n', b'\r', input));
            } else {
                input.cursor.skip_some(|byte| matches!(byte, b' '..=b'~') && byte != b'\\');
            }
            if input.is_at_line_end(other_line_ends)? {
                return Ok(true);
            }
            input.next_byte()?;
        }
    }

    fn skip_block(
        &self,
        [opener, closer]: [&str; 2],
        input: &mut Input,
        start: usize,
    ) -> Result<(), Stop> {
        let mut depth = 1_usize;
        while depth > 0 {
            // Comments are full of stars, so the search is for the last byte of the closer.
            let last = closer.len() - 1;
            let distance = distance_to(opener.as_bytes()[0], closer.as_bytes()[last], input);
            input.cursor.advance(distance.saturating_sub(last));
            if input.eat(closer)? {
                depth -= 1;
            } else if self.nest && input.eat(opener)? {
                depth += 1;
            } else if input.next_byte()?.is_none() {
                let opening = start..start + opener.len();
                let fault = Fault::syntax(opening, "this comment is never closed");
                return Err(fault.with_help(format!("close it with {closer}")).into());
            }
        }
        Ok(())
    }
}

/// How far it is to either byte or to a backslash, which an early pass may turn into one of them.
fn distance_to(one: u8, other: u8, input: &Input) -> usize {
    let rest = input.cursor.rest();
    memchr::memchr3(one, other, b'\\', rest).unwrap_or(rest.len())
}
