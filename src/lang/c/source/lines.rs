//! `c:multiline`: a piece for each line of the value, lined up under the first.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::body::Part;
use super::context::Piece;
use super::splices::is_blank;
use crate::rewrite::Change;

/// Pieces line up only this far from the left.
const MAX_MARGIN: usize = 160;
const REASON: &str = "the literal goes on after a line break in its value";

pub(super) struct LineBreaker<'a> {
    source: &'a [u8],
    line_ending: &'static [u8],
    /// How much of the source has gone by.
    at: usize,
    /// The start of the current line, as it will be after the changes so far.
    line: Vec<u8>,
    /// The margin of the last piece, if its value ends with a line break.
    after_break: Option<Vec<u8>>,
}

impl<'a> LineBreaker<'a> {
    pub fn new(source: &'a [u8]) -> Self {
        let is_crlf = memchr::memchr(b'\n', source).is_some_and(|at| source[..at].ends_with(b"\r"));
        let line_ending: &[u8] = if is_crlf { b"\r\n" } else { b"\n" };
        Self { source, line_ending, at: 0, line: Vec::new(), after_break: None }
    }

    /// Adds the line breaks to the other `changes` to `piece`. Pieces must come in order.
    pub fn add(
        &mut self,
        piece: &Piece,
        parts: &[(Range<usize>, Part)],
        changes: &mut Vec<Change>,
    ) {
        let prefix = piece.prefix.encoding.as_bytes();
        let start = piece.span.start - prefix.len();
        let gap = self.at..start;
        match self.after_break.take() {
            Some(margin) if self.source[gap.clone()].iter().all(|&byte| is_blank(byte)) => {
                let line_break = [self.line_ending, &margin].concat();
                self.write(&line_break);
                changes.push(Change::replace(gap, line_break, REASON));
                self.at = start;
            }
            _ => self.copy_to(start),
        }

        let margin = self.margin();
        let is_line_feed = |(_, part): &(_, Part)| matches!(part, Part::Byte(b'\n'));
        for [line_feed, (next, part)] in parts.array_windows() {
            if is_line_feed(line_feed) && !matches!(part, Part::Splice) {
                let line_break = [b"\"", self.line_ending, &margin, prefix, b"\""].concat();
                changes.push(Change::replace(next.start..next.start, line_break, REASON));
            }
        }
        self.follow(changes);
        self.copy_to(piece.span.end);
        self.after_break = parts.last().is_some_and(is_line_feed).then_some(margin);
    }

    fn follow(&mut self, changes: &[Change]) {
        let mut edits: Vec<_> = changes.iter().flat_map(|change| &change.edits).collect();
        edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
        for edit in edits {
            if edit.span.start >= self.at {
                self.copy_to(edit.span.start);
                self.write(&edit.replacement);
                self.at = edit.span.end;
            }
        }
    }

    fn copy_to(&mut self, end: usize) {
        self.write(&self.source[self.at..end]);
        self.at = end;
    }

    fn write(&mut self, mut text: &[u8]) {
        if let Some(line_break) = memchr::memrchr2(b'\n', b'\r', text) {
            self.line.clear();
            text = &text[line_break + 1..];
        }
        self.line.extend(text.iter().take(MAX_MARGIN - self.line.len()));
    }

    /// White space as wide as the current line, with its tabs.
    fn margin(&self) -> Vec<u8> {
        let line = String::from_utf8_lossy(&self.line);
        let spaces: Vec<_> = line.split('\t').map(|text| " ".repeat(text.width())).collect();
        spaces.join("\t").into_bytes()
    }
}
