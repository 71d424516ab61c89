//! Cuts a stream into lines for a filter, and passes on those that are beyond its limits.

use std::mem;

use memchr::{memchr, memchr_iter, memrchr};

use crate::discover::Finder;
use crate::engine::{Excess, Nested};
use crate::error::{Error, ErrorKind, Location};
use crate::kernel::count_line_feeds;
use crate::lang::json::Unnester;

/// Its line feed does not count.
const MAX_LINE: usize = 64 << 20;
/// How many bytes of a line a warning shows.
const SHOWN: usize = 64;

pub(super) enum Filter {
    Literals(Finder),
    Json(Unnester),
}

pub(super) struct Lines<'a> {
    filter: Filter,
    warn: &'a mut dyn FnMut(Error),
    lines_done: u64,
    bytes_done: usize,
    /// The start of the line that the last chunk left open.
    partial: Vec<u8>,
    /// Whether that line is too long, and so is being passed on as it comes.
    is_passing: bool,
}

impl<'a> Lines<'a> {
    pub fn new(filter: Filter, warn: &'a mut dyn FnMut(Error)) -> Self {
        Self { filter, warn, lines_done: 0, bytes_done: 0, partial: Vec::new(), is_passing: false }
    }

    /// Writes the lines that `chunk` completes.
    pub fn feed(&mut self, chunk: &[u8], out: &mut Nested) {
        let (Some(first), Some(last)) = (memchr(b'\n', chunk), memrchr(b'\n', chunk)) else {
            return self.continue_line(chunk, out);
        };
        self.continue_line(&chunk[..first], out);
        self.end_line(b"\n", out);
        self.whole_lines(&chunk[first + 1..=last], out);
        self.continue_line(&chunk[last + 1..], out);
    }

    pub fn finish(&mut self, out: &mut Nested) {
        self.end_line(b"", out);
        self.interrupt(out);
    }

    fn continue_line(&mut self, text: &[u8], out: &mut Nested) {
        if self.is_passing {
            self.bytes_done += text.len();
            return out.push(text);
        }
        self.partial.extend_from_slice(text);
        if self.partial.len() > MAX_LINE {
            let start = mem::take(&mut self.partial);
            self.pass(&start, "is longer than 64 MiB", out);
            (self.bytes_done, self.is_passing) = (self.bytes_done + start.len(), true);
        }
    }

    fn end_line(&mut self, ending: &[u8], out: &mut Nested) {
        if mem::take(&mut self.is_passing) {
            return self.copy_lines(ending, out);
        }
        let mut line = mem::take(&mut self.partial);
        line.extend_from_slice(ending);
        self.line(&line, out);
    }

    fn whole_lines(&mut self, lines: &[u8], out: &mut Nested) {
        if matches!(&self.filter, Filter::Literals(finder) if !finder.may_find_in(lines)) {
            return self.copy_lines(lines, out);
        }
        let mut start = 0;
        for end in memchr_iter(b'\n', lines) {
            self.line(&lines[start..=end], out);
            start = end + 1;
        }
    }

    fn copy_lines(&mut self, lines: &[u8], out: &mut Nested) {
        self.lines_done += count_line_feeds(lines) as u64;
        self.bytes_done += lines.len();
        out.push(lines);
    }

    fn line(&mut self, line: &[u8], out: &mut Nested) {
        let checkpoint = out.checkpoint();
        let outcome = match &mut self.filter {
            Filter::Literals(finder) => finder.line(line, out),
            Filter::Json(unnester) => unnester.line(line, out),
        };
        if let Err(excess) = outcome {
            out.roll_back(checkpoint);
            let reason = match excess {
                Excess::Nesting => "is nested more than 256 deep",
                Excess::Memory => "would take more than 512 MiB to expand",
            };
            self.pass(line, reason, out);
        }
        self.lines_done += 1;
        self.bytes_done += line.len();
    }

    /// Writes a line, or the start of one, as it is, and gives the `reason`.
    fn pass(&mut self, line: &[u8], reason: &str, out: &mut Nested) {
        self.interrupt(out);
        out.push(line);
        let message = format!("this line {reason}, so it is left as it is");
        let location = Location {
            range: self.bytes_done..self.bytes_done + line.len(),
            line: self.lines_done + 1,
            column: 1,
            before: Vec::new(),
            culprit: line[..line.len().min(SHOWN)].to_vec(),
            after: Vec::new(),
        };
        (self.warn)(Error::new(ErrorKind::Limit, message).at(location));
    }

    fn interrupt(&mut self, out: &mut Nested) {
        if let Filter::Json(unnester) = &mut self.filter {
            unnester.abandon(out);
        }
    }
}
