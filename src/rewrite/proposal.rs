//! The changes that a language asks for.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use crate::engine::Fault;

#[derive(Debug, Default)]
pub(crate) struct Proposal {
    /// In any order. Of two that overlap, the one with the earlier [`Change::at`] is made.
    pub changes: Vec<Change>,
    /// What the user should know, though it stops nothing.
    pub warnings: Vec<Fault>,
}

/// One line of `--check`. Its edits are made together or not at all.
#[derive(Debug)]
pub(crate) struct Change {
    /// The offset that `--check` points to.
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

    pub(crate) fn alters(&self, source: &[u8]) -> bool {
        self.edits.iter().any(|edit| source[edit.span.clone()] != edit.replacement)
    }
}

impl Edit {
    pub fn new(span: Range<usize>, replacement: impl Into<Vec<u8>>) -> Self {
        Self { span, replacement: replacement.into() }
    }
}

/// `source` with each of the `changes` that overlaps no earlier one.
pub(crate) fn apply(source: &[u8], changes: &[Change]) -> Vec<u8> {
    let mut accepted: BTreeMap<(usize, usize), Vec<u8>> = BTreeMap::new();
    for change in changes {
        let overlaps = |Edit { span, .. }: &Edit| {
            let previous = accepted.range(..(span.end, span.end)).next_back();
            previous.is_some_and(|(&(_, end), _)| end > span.start)
        };
        if !change.edits.iter().any(overlaps) {
            for Edit { span, replacement } in &change.edits {
                accepted.entry((span.start, span.end)).or_default().extend(replacement);
            }
        }
    }
    let (mut result, mut copied) = (Vec::with_capacity(source.len()), 0);
    for ((start, end), replacement) in accepted {
        result.extend_from_slice(&source[copied..start.max(copied)]);
        result.extend(replacement);
        copied = end.max(copied);
    }
    result.extend_from_slice(&source[copied..]);
    result
}
