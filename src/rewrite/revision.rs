//! What is to become of one source: its edits, findings and warnings.

use std::borrow::Cow;
use std::ops::Range;

use super::revise::Proposal;
use crate::engine::{Fault, Position, count_characters};
use crate::error::Error;
use crate::syntax::source::{Entry, EntryKind, Log};

/// More of a line than a message shows.
const EXCERPT: usize = 256;

/// What a [`Formatter`](super::Formatter), or a `SyncedFile`, makes of one source text.
#[derive(Debug)]
pub struct Revision<'a> {
    /// The byte-order mark before the `source`. The log's offsets don't count it.
    mark: &'a [u8],
    source: &'a [u8],
    log: Cow<'a, Log>,
    /// The result, if some edits had to wait for others and so are not in the log.
    after_rounds: Option<Vec<u8>>,
}

/// A replacement of some bytes of a source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit<'a> {
    /// The offsets of the bytes to replace.
    pub range: Range<usize>,
    /// What takes their place.
    pub replacement: &'a [u8],
    /// What is wrong with them.
    pub reason: &'a str,
}

/// A place that `escgen fmt --check` lists.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding<'a> {
    /// Its offset in the source.
    pub offset: usize,
    /// Its line, from 1.
    pub line: u64,
    /// Its column, in characters from 1.
    pub column: u64,
    /// What is wrong there.
    pub reason: &'a str,
    /// Whether the edits mend it. Only a strict formatter has findings that they don't.
    pub is_fixed: bool,
}

impl<'a> Revision<'a> {
    pub(crate) fn of(source: &'a [u8], log: Log) -> Self {
        Self { mark: b"", source, log: Cow::Owned(log), after_rounds: None }
    }

    #[cfg(feature = "sync")]
    pub(crate) fn borrowing(source: &'a [u8], log: &'a Log) -> Self {
        Self { mark: b"", source, log: Cow::Borrowed(log), after_rounds: None }
    }

    pub(super) fn after_rounds(source: &'a [u8], Proposal { log, after_rounds }: Proposal) -> Self {
        Self { mark: b"", source, log: Cow::Owned(log), after_rounds }
    }

    pub(super) fn after_mark(self, mark: &'a [u8]) -> Self {
        Self { mark, ..self }
    }

    /// The source with the edits made.
    pub fn text(&self) -> Vec<u8> {
        let mut text = self.after_rounds.clone().unwrap_or_else(|| self.log.apply(self.source));
        text.splice(..0, self.mark.iter().copied());
        text
    }

    /// The edits, in order. None overlaps another, and each range counts in the source as it was.
    pub fn edits(&self) -> impl Iterator<Item = Edit<'_>> {
        let logged = self.log.edits().map(|Entry { span, replacement, reason, .. }| Edit {
            range: span,
            replacement,
            reason,
        });
        let count = if self.after_rounds.is_some() { 1 } else { usize::MAX };
        logged.take(count).map(|edit| {
            let edit = match &self.after_rounds {
                Some(result) => difference(self.source, result, edit.reason),
                None => edit,
            };
            Edit {
                range: edit.range.start + self.mark.len()..edit.range.end + self.mark.len(),
                ..edit
            }
        })
    }

    /// The places that are wrong, in order.
    pub fn findings(&self) -> impl Iterator<Item = Finding<'_>> {
        let (mut place, text) = (Place::default(), with_line_feeds(self.source));
        let is_finding = |entry: &Entry| matches!(entry.kind, EntryKind::Fix | EntryKind::Unfixed);
        self.log.entries().filter(is_finding).map(move |Entry { kind, at, reason, .. }| {
            let (line, column) = place.go_to(&text, at);
            let reason = reason.split('\n').next().unwrap_or_default();
            let offset = self.mark.len() + at;
            Finding { offset, line, column, reason, is_fixed: kind == EntryKind::Fix }
        })
    }

    /// What the user should know though it stops nothing, in order: a hidden character in a
    /// comment, for example.
    pub fn warnings(&self) -> impl Iterator<Item = Error> {
        let (mut position, text) = (Position::default(), with_line_feeds(self.source));
        let warnings = self.log.entries().filter(|entry| entry.kind == EntryKind::Warning);
        warnings.map(move |Entry { span, reason, .. }| {
            position.advance(&text[position.offset()..span.start]);
            let excerpt = &text[span.start..text.len().min(span.start + EXCERPT)];
            let (message, help) = reason.rsplit_once('\n').unwrap_or((reason, ""));
            let help = (!help.is_empty()).then(|| Cow::Owned(help.to_owned()));
            Fault { help, ..Fault::syntax(span, message.to_owned()) }
                .locate_after(&position, excerpt)
                .shifted(self.mark.len())
        })
    }
}

/// The one edit that turns `old` into `new`. It takes whole lines, so it cuts no character.
fn difference<'a>(old: &[u8], new: &'a [u8], reason: &'a str) -> Edit<'a> {
    let lines = |text| <[u8]>::split_inclusive(text, |&byte| byte == b'\n');
    let length_if_same = |(old, new): (&[u8], &[u8])| (old == new).then_some(old.len());
    let start: usize = lines(old).zip(lines(new)).map_while(length_if_same).sum();
    let ends = lines(&old[start..]).rev().zip(lines(&new[start..]).rev());
    let after: usize = ends.map_while(length_if_same).sum();
    Edit { range: start..old.len() - after, replacement: &new[start..new.len() - after], reason }
}

/// The text in which places are counted. Where every line ends with a CR alone, it has line feeds
/// at the same offsets.
pub(crate) fn with_line_feeds(text: &[u8]) -> Cow<'_, [u8]> {
    match memchr::memchr(b'\n', text).is_none() && memchr::memchr(b'\r', text).is_some() {
        true => text.iter().map(|&byte| if byte == b'\r' { b'\n' } else { byte }).collect(),
        false => text.into(),
    }
}

/// Works out lines and columns. It is fastest for offsets that come in order.
#[derive(Default)]
pub(super) struct Place {
    offset: usize,
    lines_before: u64,
    characters_before: u64,
}

impl Place {
    /// The line and the column of the `offset`, both from 1.
    pub fn go_to(&mut self, text: &[u8], offset: usize) -> (u64, u64) {
        if offset < self.offset {
            *self = Self::default();
        }
        let mut passed = &text[self.offset..offset];
        if let Some(line_feed) = memchr::memrchr(b'\n', passed) {
            self.lines_before +=
                1 + memchr::memchr_iter(b'\n', &passed[..line_feed]).count() as u64;
            (self.characters_before, passed) = (0, &passed[line_feed + 1..]);
        }
        self.characters_before += count_characters(passed) as u64;
        self.offset = offset;
        (self.lines_before + 1, self.characters_before + 1)
    }
}
