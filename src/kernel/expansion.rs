//! Replaces bytes by strings.

use super::OUTPUT_BATCH;

/// What an [`Expansion`] does with one byte.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Entry {
    Keep,
    Replace(Vec<u8>),
    /// Leaves the byte to the caller.
    Stop,
}

/// A table that says what each byte becomes.
pub(crate) struct Expansion {
    entries: Vec<Entry>,
}

impl Expansion {
    pub fn new(entry: impl FnMut(u8) -> Entry) -> Self {
        Self { entries: (0..=u8::MAX).map(entry).collect() }
    }

    pub fn entry(&self, byte: u8) -> &Entry {
        &self.entries[usize::from(byte)]
    }

    /// Expands `input` up to its first [`Entry::Stop`], and returns the number of bytes used.
    /// It may return sooner, once `out` holds [`OUTPUT_BATCH`] bytes, but not without progress.
    pub fn run(&self, input: &[u8], out: &mut Vec<u8>) -> usize {
        for (used, &byte) in input.iter().enumerate() {
            match self.entry(byte) {
                Entry::Keep => out.push(byte),
                Entry::Replace(spelling) => out.extend_from_slice(spelling),
                Entry::Stop => return used,
            }
            if out.len() >= OUTPUT_BATCH {
                return used + 1;
            }
        }
        input.len()
    }
}
