//! The changes that a language asks for in one source.

use std::borrow::Cow;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::log::Bookmark;
use super::{Entry, EntryKind, Log, Regions};
use crate::engine::Fault;

/// A place further right than this many bytes is past lining up with.
const MAX_MARGIN: usize = 1024;

/// One finding, and the edits that mend it. They are made together or not at all.
#[derive(Debug)]
pub(crate) struct Change {
    /// The offset that the finding points to.
    pub at: usize,
    /// What is wrong there, such as "U+202E is raw in a literal".
    pub reason: Cow<'static, str>,
    pub edits: Vec<Edit>,
}

#[derive(Debug)]
pub(crate) struct Edit {
    pub span: Range<usize>,
    pub replacement: Vec<u8>,
}

impl Change {
    /// A change of one edit, reported where that starts.
    pub fn replace(
        span: Range<usize>,
        replacement: impl Into<Vec<u8>>,
        reason: impl Into<Cow<'static, str>>,
    ) -> Self {
        Self { at: span.start, reason: reason.into(), edits: vec![Edit::new(span, replacement)] }
    }
}

impl Edit {
    pub fn new(span: Range<usize>, replacement: impl Into<Vec<u8>>) -> Self {
        Self { span, replacement: replacement.into() }
    }
}

/// Gathers changes as they are found. Of two that overlap, the one that starts first is made.
pub(crate) struct Changes<'a> {
    source: &'a [u8],
    log: Log,
    untouchable: Vec<Regions>,
    line: ResultLine,
}

/// The line of the result that [`Changes::margin`] has come to.
#[derive(Default)]
struct ResultLine {
    start: Vec<u8>,
    /// How much of the source has gone by, and of the log.
    passed: usize,
    bookmark: Bookmark,
}

impl<'a> Changes<'a> {
    pub fn new(source: &'a [u8]) -> Self {
        Self::outside(Vec::new(), source)
    }

    /// Whatever concerns one of the `untouchable` regions is dropped.
    pub fn outside(untouchable: Vec<Regions>, source: &'a [u8]) -> Self {
        Self { source, log: Log::default(), untouchable, line: ResultLine::default() }
    }

    pub fn add(&mut self, Change { at, reason, mut edits }: Change) {
        edits.retain(|edit| self.source[edit.span.clone()] != edit.replacement);
        if edits.iter().any(|edit| self.is_untouchable(&edit.span)) {
            return;
        }
        let reported = edits.iter().rposition(|edit| edit.span.start <= at).unwrap_or(0);
        for (index, Edit { span, replacement }) in edits.into_iter().enumerate() {
            let kind = if index == reported { EntryKind::Fix } else { EntryKind::Edit };
            self.log.add(Entry { kind, span, at, reason: &reason, replacement: &replacement });
        }
    }

    /// Adds what the user should know, though it stops nothing.
    pub fn warn(&mut self, warning: Fault) {
        if !self.is_untouchable(&warning.span) {
            self.log.warn(warning);
        }
    }

    fn is_untouchable(&self, span: &Range<usize>) -> bool {
        self.untouchable.iter().any(|regions| regions.meet(span))
    }

    /// White space that lines up with the offset `at` once the changes so far are made. It is none
    /// far to the right. Offsets must be asked for in order.
    pub fn margin(&mut self, at: usize) -> Option<String> {
        let line = &mut self.line;
        while let Some(entry) = self.log.next_before(at, &mut line.bookmark) {
            if entry.is_edit() && entry.span.start >= line.passed {
                line.write(&self.source[line.passed..entry.span.start]);
                line.write(entry.replacement);
                line.passed = entry.span.end;
            }
        }
        line.write(self.source.get(line.passed..at)?);
        line.passed = at;
        // A stray byte is most likely Latin-1, and as wide as the character that stands in for it.
        let start =
            (line.start.len() <= MAX_MARGIN).then(|| String::from_utf8_lossy(&line.start))?;
        let spaces: Vec<_> = start.split('\t').map(|text| " ".repeat(text.width())).collect();
        Some(spaces.join("\t"))
    }

    pub fn into_log(self) -> Log {
        self.log
    }
}

impl ResultLine {
    fn write(&mut self, mut text: &[u8]) {
        if let Some(line_break) = memchr::memrchr2(b'\n', b'\r', text) {
            self.start.clear();
            text = &text[line_break + 1..];
        }
        self.start.extend(text.iter().take(MAX_MARGIN + 1 - self.start.len()));
    }
}
