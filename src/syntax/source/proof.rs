//! The proof that two sources are the same program: the literals have the same values, and all else
//! is identical. It takes the pieces as they are found, so it needs no scan of its own.

use super::description::Describer;
use super::{Piece, Source};
use crate::engine::Fault;

/// What must stay true of a source.
pub(crate) struct Proof<'a> {
    describer: Describer<'a>,
    values: Vec<u8>,
}

/// Holds a new source to a [`Proof`].
pub(crate) struct Comparison<'a> {
    old: &'a Proof<'a>,
    describer: Describer<'a>,
    /// How much of the old values the new ones have repeated.
    agreed: usize,
    has_differed: bool,
}

impl<'a> Proof<'a> {
    pub fn new(old: Source<'a>) -> Self {
        Self { describer: Describer::new(old), values: Vec::new() }
    }

    pub fn add(&mut self, piece: &Piece) {
        self.describer.add(piece, &mut |bytes| self.values.extend_from_slice(bytes));
    }

    pub fn compare(&'a self, new: Source<'a>) -> Comparison<'a> {
        Comparison { old: self, describer: Describer::new(new), agreed: 0, has_differed: false }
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
        self.describer.add(piece, &mut |bytes| {
            let expected = &self.old.values[self.agreed..];
            if !self.has_differed {
                self.has_differed = !expected.starts_with(bytes);
                self.agreed +=
                    if self.has_differed { common_length(expected, bytes) } else { bytes.len() };
            }
        });
    }

    /// A fault is placed in the old source: where the two differ, or else at `first_change`.
    pub fn conclude(self, first_change: usize) -> Result<(), Fault> {
        let is_all_there = self.agreed == self.old.values.len();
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
