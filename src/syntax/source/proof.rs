//! The proof that two sources are the same program: the literals have the same values, and all else
//! is identical. It takes the pieces as they are found, so it needs no scan of its own.

use std::borrow::Cow;

use super::describer::Describer;
use super::{Piece, Source};
use crate::engine::Fault;

/// A value of this many bytes is not copied if it is spelt as itself.
const LONG_VALUE: usize = 1 << 16;

/// What must stay true of a source.
pub(crate) struct Proof<'a> {
    describer: Describer<'a>,
    /// Their description, in stretches that are never empty.
    values: Vec<Cow<'a, [u8]>>,
}

/// Holds a new source to a [`Proof`].
pub(crate) struct Comparison<'a> {
    old: &'a Proof<'a>,
    describer: Describer<'a>,
    /// What is left of the current stretch of the old values, and the later ones.
    expected: &'a [u8],
    later: std::slice::Iter<'a, Cow<'a, [u8]>>,
    /// How much of the old values the new ones have repeated.
    agreed: usize,
    has_differed: bool,
}

impl<'a> Proof<'a> {
    pub fn new(old: Source<'a>) -> Self {
        Self { describer: Describer::new(old), values: Vec::new() }
    }

    pub fn add(&mut self, piece: &Piece) {
        let body = self.describer.source.text.get(piece.body.clone()).unwrap_or_default();
        self.describer.add(piece, &mut |bytes| match self.values.last_mut() {
            _ if bytes.len() >= LONG_VALUE && bytes == body => self.values.push(body.into()),
            Some(Cow::Owned(last)) => last.extend_from_slice(bytes),
            _ => self.values.push(bytes.to_vec().into()),
        });
    }

    pub fn compare(&'a self, new: Source<'a>) -> Comparison<'a> {
        let (describer, later) = (Describer::new(new), self.values.iter());
        Comparison { old: self, describer, expected: b"", later, agreed: 0, has_differed: false }
    }

    /// The fault for the piece whose description reaches past the offset `at` of the values.
    fn changed_value(&self, at: usize) -> Result<(), Fault> {
        let source = self.describer.source;
        let (mut describer, mut length) = (Describer::new(source), 0);
        source.for_each_piece(|piece| {
            describer.add(piece, &mut |bytes| length += bytes.len());
            match length > at {
                true => Err(Fault::syntax(piece.span.clone(), "rewriting would change this value")),
                false => Ok(()),
            }
        })
    }
}

impl Comparison<'_> {
    pub fn add(&mut self, piece: &Piece) {
        self.describer.add(piece, &mut |mut bytes| {
            while !bytes.is_empty() && !self.has_differed {
                if self.expected.is_empty() {
                    self.expected = self.later.next().map_or(b"", |stretch| stretch);
                }
                let is_whole = self.expected.starts_with(bytes);
                let length =
                    if is_whole { bytes.len() } else { common_length(self.expected, bytes) };
                (self.expected, bytes) = (&self.expected[length..], &bytes[length..]);
                (self.agreed, self.has_differed) = (self.agreed + length, length == 0);
            }
        });
    }

    /// A fault is placed in the old source: where the two differ, or else at `first_change`.
    pub fn conclude(self, first_change: usize) -> Result<(), Fault> {
        let is_all_there = self.expected.is_empty() && self.later.len() == 0;
        if !is_all_there {
            self.old.changed_value(self.agreed)?;
        }
        let mut pairs = self.old.describer.code_runs().zip(self.describer.code_runs());
        let difference = pairs.find_map(|((start, old, old_is_last), (_, new, new_is_last))| {
            (old != new || old_is_last != new_is_last).then(|| start + common_length(old, new))
        });
        match difference {
            Some(at) => Err(Fault::syntax(at..at, "rewriting would change the code near here")),
            None if is_all_there && !self.has_differed => Ok(()),
            None => {
                Err(Fault::syntax(first_change..first_change, "rewriting would change a value"))
            }
        }
    }
}

/// The whole proof, for two sources that have not been scanned.
pub(crate) fn prove(old: Source, new: Source, first_change: usize) -> Result<(), Fault> {
    let mut proof = Proof::new(old);
    old.for_each_piece(|piece| {
        proof.add(piece);
        Ok(())
    })?;
    let mut comparison = proof.compare(new);
    let scanned = new.for_each_piece(|piece| {
        comparison.add(piece);
        Ok(())
    });
    scanned.map_err(|fault| unscannable(first_change, &fault))?;
    comparison.conclude(first_change)
}

/// A fault in a result has no place in the source, so it is shown at the first change.
pub(crate) fn unscannable(first_change: usize, fault: &Fault) -> Fault {
    let message = format!("the rewritten file would not scan: {}", fault.message);
    Fault::syntax(first_change..first_change, message)
}

fn common_length(one: &[u8], other: &[u8]) -> usize {
    one.iter().zip(other).take_while(|(one, other)| one == other).count()
}
