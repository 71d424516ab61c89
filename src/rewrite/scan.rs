//! What a scanner reports, and the proof that two sources are the same program.

use std::ops::Range;

use super::Change;
use crate::engine::Fault;

/// The literals and comments of a source. Whatever is in no literal must stay byte for byte.
#[derive(Debug, Default)]
pub(crate) struct Scan {
    /// In any order, nested ones too.
    pub literals: Vec<Literal>,
    /// With their delimiters, in any order.
    pub comments: Vec<Range<usize>>,
}

/// A literal's place and value, built from left to right. For Curv's `"a$x${f "b"}"`:
/// `open`, `text("a")`, `substitution("x")`, `code` for `${f "b"}`, and `close`;
/// `"b"` is a literal of its own.
#[derive(Debug)]
pub(crate) struct Literal {
    before_code: Vec<Stretch>,
    last: Stretch,
}

/// A part of a literal with no code in it, which may be respelled at will.
#[derive(Debug)]
struct Stretch {
    span: Range<usize>,
    text: Vec<u8>,
    /// Each with its offset in `text`.
    substitutions: Vec<(usize, Vec<u8>)>,
}

impl Literal {
    /// Starts a literal at the first byte that a change may touch.
    pub fn open(start: usize) -> Self {
        Self { before_code: Vec::new(), last: Stretch::starting_at(start) }
    }

    /// Adds to the value. How it is cut into calls makes no difference.
    pub fn text(&mut self, text: &[u8]) {
        self.last.text.extend_from_slice(text);
    }

    /// Adds a substitution that may be respelled, as long as its `meaning` stays.
    pub fn substitution(&mut self, meaning: impl Into<Vec<u8>>) {
        self.last.substitutions.push((self.last.text.len(), meaning.into()));
    }

    /// Adds a substitution that stays as written, but for the literals nested in it.
    pub fn code(&mut self, span: Range<usize>) {
        self.last.span.end = span.start;
        self.before_code.push(std::mem::replace(&mut self.last, Stretch::starting_at(span.end)));
    }

    /// Ends the literal after the last byte that a change may touch.
    pub fn close(mut self, end: usize) -> Self {
        self.last.span.end = end;
        self
    }
}

impl Stretch {
    fn starting_at(start: usize) -> Self {
        Self { span: start..start, text: Vec::new(), substitutions: Vec::new() }
    }
}

impl Scan {
    fn stretches(&self) -> Vec<&Stretch> {
        let literals = self.literals.iter();
        let mut stretches: Vec<_> = literals
            .flat_map(|literal| literal.before_code.iter().chain([&literal.last]))
            .collect();
        stretches.sort_by_key(|stretch| (stretch.span.start, stretch.span.end));
        stretches
    }
}

/// Checks that the literals have the same values and all else is identical. A fault is placed in
/// the old source.
pub(crate) fn verify(old: (&[u8], &Scan), new: (&[u8], &Scan)) -> Result<(), Fault> {
    const CODE_DIFFERS: &str = "rewriting would change the code near here";
    let (mut old_end, mut new_end) = (0, 0);
    let (before, after) = (old.1.stretches(), new.1.stretches());
    for (before, after) in before.iter().zip(&after) {
        let code = old.0.get(old_end..before.span.start);
        if code.is_none() || code != new.0.get(new_end..after.span.start) {
            return Err(Fault::syntax(old_end..old_end, CODE_DIFFERS));
        }
        if (&before.text, &before.substitutions) != (&after.text, &after.substitutions) {
            let message = "rewriting would change the value of this literal";
            return Err(Fault::syntax(before.span.clone(), message));
        }
        (old_end, new_end) = (before.span.end, after.span.end);
    }
    if before.len() != after.len() || old.0[old_end..] != new.0[new_end..] {
        return Err(Fault::syntax(old_end..old_end, CODE_DIFFERS));
    }
    Ok(())
}

/// A fault in the result has no place in the source, so it is shown at the `first` change.
pub(crate) fn unscannable(first: &Change, fault: Fault) -> Fault {
    let message = format!("the rewritten file would not scan: {}", fault.message);
    Fault::syntax(first.at..first.at, message)
}
