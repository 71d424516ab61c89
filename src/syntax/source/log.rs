//! Edits, findings and warnings, packed so that millions of them fit beside their source.
//!
//! An entry is its distance from the one before, the number of its reason, and its shape: all the
//! rest. Most entries have the same shape as the first with that reason, and take two bytes.

use std::collections::HashMap;
use std::ops::Range;

use crate::engine::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EntryKind {
    /// An edit, and the finding that it mends.
    Fix,
    /// A further edit for another entry's finding.
    Edit,
    /// A finding that no edit mends.
    Unfixed,
    Warning,
}

const KINDS: [EntryKind; 4] =
    [EntryKind::Fix, EntryKind::Edit, EntryKind::Unfixed, EntryKind::Warning];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Entry<'a> {
    pub kind: EntryKind,
    pub span: Range<usize>,
    /// The offset that a report points to.
    pub at: usize,
    /// What is wrong there. A second line says what to do about it.
    pub reason: &'a str,
    pub replacement: &'a [u8],
}

/// Takes entries in any order, and gives them back in the order of their spans.
#[derive(Clone, Debug, Default)]
pub(crate) struct Log {
    /// Each is in order. There are few, since entries come almost in order.
    lanes: Vec<Lane>,
    /// Each reason with the shape of its first entry.
    reasons: Vec<(String, Vec<u8>)>,
    numbers: HashMap<String, usize>,
}

#[derive(Clone, Debug, Default)]
struct Lane {
    bytes: Vec<u8>,
    last: (usize, usize),
}

/// How far a reader has come in each lane: the bytes used, and where the last entry started.
#[derive(Debug, Default)]
pub(super) struct Bookmark(Vec<(usize, usize)>);

impl Entry<'_> {
    pub fn is_edit(&self) -> bool {
        matches!(self.kind, EntryKind::Fix | EntryKind::Edit)
    }
}

impl Log {
    pub fn is_empty(&self) -> bool {
        self.lanes.is_empty()
    }

    /// About how many bytes it takes.
    pub fn size(&self) -> usize {
        self.lanes.iter().map(|lane| lane.bytes.len()).sum()
    }

    pub fn add(&mut self, Entry { kind, span, at, reason, replacement }: Entry) {
        let mut numbers = Vec::with_capacity(8);
        let (after, before) = (at.saturating_sub(span.start), span.start.saturating_sub(at));
        for number in [kind as usize, span.len(), after, before, replacement.len()] {
            put_number(number, &mut numbers);
        }
        let shape = [&numbers, replacement];

        let number = self.numbers.get(reason).copied().unwrap_or_else(|| {
            // A long shape is not likely to come again, and is not worth a second copy.
            let usual = if replacement.len() < 256 { shape.concat() } else { Vec::new() };
            self.reasons.push((reason.to_owned(), usual));
            self.numbers.insert(reason.to_owned(), self.reasons.len() - 1);
            self.reasons.len() - 1
        });
        let is_usual = self.reasons[number].1.strip_prefix(shape[0]) == Some(shape[1]);

        let key = (span.start, span.end);
        let lane = match self.lanes.iter().position(|lane| lane.last <= key) {
            Some(index) => &mut self.lanes[index],
            None => self.lanes.push_mut(Lane::default()),
        };
        put_number(span.start - lane.last.0, &mut lane.bytes);
        put_number(number << 1 | usize::from(is_usual), &mut lane.bytes);
        if !is_usual {
            shape.iter().for_each(|part| lane.bytes.extend_from_slice(part));
        }
        lane.last = key;
    }

    pub fn warn(&mut self, Fault { span, message, help, .. }: Fault) {
        let reason = &format!("{message}\n{}", help.unwrap_or_default());
        let (kind, at) = (EntryKind::Warning, span.start);
        self.add(Entry { kind, span, at, reason, replacement: b"" });
    }

    pub fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        let mut bookmark = Bookmark::default();
        std::iter::from_fn(move || self.next_before(usize::MAX, &mut bookmark))
    }

    /// The edits that are made: all but those that overlap an earlier one.
    pub fn edits(&self) -> impl Iterator<Item = Entry<'_>> {
        let mut end = 0;
        self.entries().filter(move |entry| {
            let is_made = entry.is_edit() && entry.span.start >= end;
            end = if is_made { entry.span.end } else { end };
            is_made
        })
    }

    /// `source` with the edits made.
    pub fn apply(&self, source: &[u8]) -> Vec<u8> {
        let grow = |size, edit: Entry| size + edit.replacement.len() - edit.span.len();
        let mut result = Vec::with_capacity(self.edits().fold(source.len(), grow));
        let mut copied = 0;
        for Entry { span, replacement, .. } in self.edits() {
            result.extend_from_slice(&source[copied..span.start]);
            result.extend_from_slice(replacement);
            copied = span.end;
        }
        result.extend_from_slice(&source[copied..]);
        result
    }

    /// The entry after the `bookmark`, if it ends by the offset `limit`.
    pub(super) fn next_before(&self, limit: usize, bookmark: &mut Bookmark) -> Option<Entry<'_>> {
        bookmark.0.resize(self.lanes.len(), (0, 0));
        let heads = self.lanes.iter().zip(&mut bookmark.0).filter_map(|(lane, place)| {
            let mut rest = Some(&lane.bytes[place.0..]).filter(|rest| !rest.is_empty())?;
            let entry = self.take_entry(&mut rest, place.1);
            Some((entry, lane.bytes.len() - rest.len(), place))
        });
        let (entry, used, place) =
            heads.min_by_key(|(entry, ..)| (entry.span.start, entry.span.end))?;
        (entry.span.end <= limit).then(|| {
            *place = (used, entry.span.start);
            entry
        })
    }

    fn take_entry<'a>(&'a self, bytes: &mut &'a [u8], previous_start: usize) -> Entry<'a> {
        let (start, number) = (previous_start + take_number(bytes), take_number(bytes));
        let (reason, usual) = &self.reasons[number >> 1];
        let shape = if number & 1 == 1 { &mut usual.as_slice() } else { bytes };
        let [kind, length, after, before, size] = std::array::from_fn(|_| take_number(shape));
        let replacement;
        (replacement, *shape) = shape.split_at(size);
        let (span, at) = (start..start + length, start + after - before);
        Entry { kind: KINDS[kind], span, at, reason, replacement }
    }
}

/// Writes seven bits to a byte, the lowest first. The high bit says that more follow.
pub(super) fn put_number(mut number: usize, bytes: &mut Vec<u8>) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

pub(super) fn take_number(bytes: &mut &[u8]) -> usize {
    let digits;
    (digits, *bytes) = bytes.split_at(1 + bytes.iter().take_while(|&&byte| byte >= 0x80).count());
    digits.iter().rev().fold(0, |number, &digit| number << 7 | usize::from(digit & 0x7f))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entries_come_back_whole_and_in_order() {
        let (mut random, mut log) = (fastrand::Rng::with_seed(1), Log::default());
        let filler = [b'x'; 300];
        let mut entries: Vec<_> = (0..500)
            .map(|index| Entry {
                kind: KINDS[random.usize(..4)],
                span: index * 100..index * 100 + random.usize(..2) * 200,
                at: (index * 100 + random.usize(..3)).saturating_sub(1),
                reason: ["one", "two"][random.usize(..2)],
                replacement: &filler[..random.usize(..2) * 300],
            })
            .collect();
        random.shuffle(&mut entries);
        entries.iter().for_each(|entry| log.add(entry.clone()));
        entries.sort_by_key(|entry| entry.span.start);
        assert_eq!(log.entries().collect::<Vec<_>>(), entries);
    }
}
