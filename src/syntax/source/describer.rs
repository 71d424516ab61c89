//! Parts a source into its code and a description of its values that no spelling affects.

use std::ops::Range;

use super::{Piece, Source};

/// In the description, this starts a mark. No UTF-8 text has it.
const MARK: u8 = 0xff;

pub(super) struct Describer<'a> {
    pub source: Source<'a>,
    code: Code,
    /// Where the latest piece ends, and its type.
    previous: Option<(usize, &'static str)>,
}

impl<'a> Describer<'a> {
    pub fn new(source: Source<'a>) -> Self {
        Self { source, code: Code::new(source.text.len()), previous: None }
    }

    /// Gives `sink` the description of a piece that may change. A frozen one counts as code.
    pub fn add(&mut self, piece: &Piece, sink: &mut impl FnMut(&[u8])) {
        if piece.is_frozen() {
            return;
        }
        // Pieces with only white space between them may be cut anywhere.
        let is_blank_from = |end: usize| {
            self.source
                .text
                .get(end..piece.span.start)
                .is_some_and(|gap| gap.trim_ascii().is_empty())
        };
        let previous = self.previous.replace((piece.span.end, piece.type_name));
        let joined = previous.filter(|&(end, _)| piece.continues && is_blank_from(end));
        if let Some((end, _)) = joined {
            self.code.leave_out(end..piece.span.start);
        }
        if joined.is_none_or(|(_, type_name)| type_name != piece.type_name) {
            describe_mark(b'(', piece.type_name.as_bytes(), sink);
        }
        piece.stretches().for_each(|stretch| self.code.leave_out(stretch));

        let mut described = 0;
        for substitution in piece.substitutions.iter() {
            describe_text(&piece.value[described..substitution.value.start], sink);
            describe_mark(b'$', substitution.meaning.unwrap_or_default(), sink);
            described = substitution.value.end;
        }
        describe_text(&piece.value[described..], sink);
    }

    /// The stretches of code around the pieces, each with its offset and whether it is the last.
    /// The first and the last may be empty.
    pub fn code_runs(&self) -> impl Iterator<Item = (usize, &'a [u8], bool)> {
        let (text, mut next) = (self.source.text, Some(0));
        std::iter::from_fn(move || {
            let (start, end) = (next?, self.code.find(next?, true));
            next = end.and_then(|end| self.code.find(end, false));
            Some((start, &text[start..end.unwrap_or(text.len())], end.is_none()))
        })
    }
}

fn describe_mark(kind: u8, detail: &[u8], sink: &mut impl FnMut(&[u8])) {
    sink(&[MARK, kind]);
    if !detail.is_empty() {
        describe_text(detail, sink);
        sink(&[MARK, b')']);
    }
}

/// A byte that looks like the start of a mark is doubled.
fn describe_text(text: &[u8], sink: &mut impl FnMut(&[u8])) {
    for run in text.split_inclusive(|&byte| byte == MARK) {
        sink(run);
        if run.ends_with(&[MARK]) {
            sink(&[MARK]);
        }
    }
}

/// The bytes of a source that must not change. There is a bit for each, set if it is left out.
struct Code(Vec<u64>);

impl Code {
    fn new(length: usize) -> Self {
        Self(vec![0; length / 64 + 1])
    }

    fn leave_out(&mut self, Range { mut start, end }: Range<usize>) {
        while start < end {
            let count = (64 - start % 64).min(end - start);
            self.0[start / 64] |= u64::MAX >> (64 - count) << (start % 64);
            start += count;
        }
    }

    /// The first offset from `from` on that `is_left_out`, or is not.
    fn find(&self, from: usize, is_left_out: bool) -> Option<usize> {
        let mut wanted = u64::MAX << (from % 64);
        self.0.iter().enumerate().skip(from / 64).find_map(|(index, &bits)| {
            let found = if is_left_out { bits } else { !bits } & wanted;
            wanted = u64::MAX;
            (found != 0).then(|| index * 64 + found.trailing_zeros() as usize)
        })
    }
}
