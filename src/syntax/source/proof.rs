//! The proof that two sources are the same program.

use std::ops::Range;

use super::{Piece, Source};
use crate::engine::Fault;

/// In the description of a program's values, this starts a mark. No UTF-8 text has it.
const MARK: u8 = 0xff;

/// Checks that the literals have the same values and that all else is identical. A fault is placed
/// in the old source: where the two differ, or else at `first_change`.
pub(crate) fn prove(old: Source, new: Source, first_change: usize) -> Result<(), Fault> {
    let mut values = Vec::new();
    let new_code = describe(new, &mut |_, bytes| {
        values.extend_from_slice(bytes);
        Ok(())
    });
    let new_code = new_code.map_err(|fault| unscannable(first_change, &fault))?;

    let mut expected = values.as_slice();
    let old_code = describe(old, &mut |piece, bytes| {
        let differs = || Fault::syntax(piece.span.clone(), "rewriting would change this value");
        expected = expected.strip_prefix(bytes).ok_or_else(differs)?;
        Ok(())
    })?;

    let mut pairs = old_code.runs(old.text).zip(new_code.runs(new.text));
    let difference = pairs.find_map(|((start, old, old_is_last), (_, new, new_is_last))| {
        let agreed = || old.iter().zip(new).take_while(|(old, new)| old == new).count();
        (old != new || old_is_last != new_is_last).then(|| start + agreed())
    });
    match difference {
        Some(at) => Err(Fault::syntax(at..at, "rewriting would change the code near here")),
        None if expected.is_empty() => Ok(()),
        None => Err(Fault::syntax(first_change..first_change, "rewriting would change a value")),
    }
}

/// A fault in a result has no place in the source, so it is shown at the first change.
pub(crate) fn unscannable(first_change: usize, fault: &Fault) -> Fault {
    let message = format!("the rewritten file would not scan: {}", fault.message);
    Fault::syntax(first_change..first_change, message)
}

/// Takes some bytes of the description of a piece's value.
type Sink<'a> = &'a mut dyn FnMut(&Piece, &[u8]) -> Result<(), Fault>;

/// Describes the values of the pieces that may change, and returns where all the rest is.
fn describe(source: Source, sink: Sink) -> Result<Code, Fault> {
    let (mut code, mut previous) = (Code::new(source.text.len()), None);
    source.for_each_piece(|piece| {
        if piece.is_frozen() {
            return Ok(());
        }
        // Pieces with only white space between them may be cut anywhere.
        let before = previous.replace((piece.span.end, piece.type_name)).filter(|&(end, _)| {
            let gap = source.text.get(end..piece.span.start);
            piece.continues && gap.is_some_and(|gap| gap.trim_ascii().is_empty())
        });
        if let Some((end, _)) = before {
            code.leave_out(end..piece.span.start);
        }
        if before.is_none_or(|(_, type_name)| type_name != piece.type_name) {
            describe_mark(piece, b'(', piece.type_name.as_bytes(), sink)?;
        }
        piece.stretches().for_each(|stretch| code.leave_out(stretch));
        describe_value(piece, sink)
    })?;
    Ok(code)
}

fn describe_value(piece: &Piece, sink: Sink) -> Result<(), Fault> {
    let mut described = 0;
    for substitution in piece.substitutions.iter() {
        describe_text(piece, &piece.value[described..substitution.value.start], sink)?;
        describe_mark(piece, b'$', substitution.meaning.unwrap_or_default(), sink)?;
        described = substitution.value.end;
    }
    describe_text(piece, &piece.value[described..], sink)
}

fn describe_mark(piece: &Piece, kind: u8, detail: &[u8], sink: Sink) -> Result<(), Fault> {
    sink(piece, &[MARK, kind])?;
    if detail.is_empty() {
        return Ok(());
    }
    describe_text(piece, detail, sink)?;
    sink(piece, &[MARK, b')'])
}

/// A byte that looks like the start of a mark is doubled.
fn describe_text(piece: &Piece, text: &[u8], sink: Sink) -> Result<(), Fault> {
    text.split_inclusive(|&byte| byte == MARK).try_for_each(|run| {
        sink(piece, run)?;
        if run.ends_with(&[MARK]) { sink(piece, &[MARK]) } else { Ok(()) }
    })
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

    /// The stretches of `text` around what is left out, each with its offset and whether it is the
    /// last. The first and the last may be empty.
    fn runs<'a>(&self, text: &'a [u8]) -> impl Iterator<Item = (usize, &'a [u8], bool)> {
        let mut next = Some(0);
        std::iter::from_fn(move || {
            let (start, end) = (next?, self.find(next?, true));
            next = end.and_then(|end| self.find(end, false));
            Some((start, &text[start..end.unwrap_or(text.len())], end.is_none()))
        })
    }
}
