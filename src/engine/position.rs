//! Line and column in a text that is seen only a chunk at a time.

use std::ops::Range;

use crate::error::Location;
use crate::kernel::{count_line_feeds, is_continuation};

/// How many bytes of its line are kept on each side of a fault.
const CONTEXT: usize = 60;

/// The place just after the bytes that have gone by.
#[derive(Clone, Debug, Default)]
pub(crate) struct Position {
    offset: usize,
    last_bytes: [Option<u8>; 2],
    lines_before: u64,
    characters_before: u64,
    line_tail: Vec<u8>,
}

impl Position {
    pub fn offset(&self) -> usize {
        self.offset
    }

    pub(super) fn last_bytes(&self) -> [Option<u8>; 2] {
        self.last_bytes
    }

    pub fn advance(&mut self, bytes: &[u8]) {
        self.offset += bytes.len();
        for &byte in &bytes[bytes.len().saturating_sub(2)..] {
            self.last_bytes = [self.last_bytes[1], Some(byte)];
        }
        let mut line = bytes;
        if let Some(newline) = memchr::memrchr(b'\n', bytes) {
            self.start_line(self.lines_before + count_line_feeds(bytes) as u64);
            line = &bytes[newline + 1..];
        }
        self.characters_before += count_characters(line) as u64;
        self.line_tail.extend_from_slice(&line[line.len().saturating_sub(CONTEXT)..]);
        self.line_tail.drain(..self.line_tail.len().saturating_sub(CONTEXT));
    }

    pub fn lines_before(&self) -> u64 {
        self.lines_before
    }

    /// Moves down by lines that were not seen. The column is unknown until the next line feed.
    pub fn skip_lines(&mut self, count: u64) {
        self.lines_before += count;
    }

    /// Goes back to the start, for a new text.
    pub fn restart(&mut self) {
        (self.offset, self.last_bytes) = (0, [None; 2]);
        self.start_line(0);
    }

    fn start_line(&mut self, lines_before: u64) {
        self.lines_before = lines_before;
        self.characters_before = 0;
        self.line_tail.clear();
    }

    /// Describes `span`, which lies in `chunk`, the bytes that start here.
    pub fn locate(&self, chunk: &[u8], span: Range<usize>) -> Location {
        let start = span.start.saturating_sub(self.offset).min(chunk.len());
        let mut here = self.clone();
        here.advance(&chunk[..start]);

        let rest = &chunk[start..];
        let line = &rest[..memchr::memchr(b'\n', rest).map_or(rest.len(), |newline| newline + 1)];
        let (culprit, after) = split_at_character(line, span.len().min(CONTEXT));
        let after = after.strip_suffix(b"\n").unwrap_or(after);
        let cut_short = here.line_tail.len() == CONTEXT;
        // A fault at the end of the input may claim a byte that is not there.
        let end = span.end.min(self.offset + chunk.len()).max(span.start);
        Location {
            range: span.start..end,
            line: here.lines_before + 1,
            column: here.characters_before + 1,
            before: if cut_short {
                split_at_character(&here.line_tail, 0).1.to_vec()
            } else {
                here.line_tail
            },
            culprit: culprit.to_vec(),
            after: split_at_character(after, CONTEXT).0.to_vec(),
        }
    }
}

/// Splits at the first character boundary from `at` on.
pub(super) fn split_at_character(bytes: &[u8], at: usize) -> (&[u8], &[u8]) {
    let at = at.min(bytes.len());
    bytes.split_at(
        at + bytes[at..].iter().take(3).take_while(|&&byte| is_continuation(byte)).count(),
    )
}

pub(crate) fn count_characters(bytes: &[u8]) -> usize {
    // Sums that fit a byte let the compiler count a whole vector at a time.
    let count =
        |block: &[u8]| block.iter().map(|&byte| u8::from(!is_continuation(byte))).sum::<u8>();
    bytes.chunks(192).map(|block| usize::from(count(block))).sum()
}
