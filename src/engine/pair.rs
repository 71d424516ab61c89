//! A byte that is special only beside one other. The table keeps it, and a search finds the two.

use super::{Cursor, Spelling};
use crate::kernel::{Adjacent, OUTPUT_BATCH};

pub(super) struct Pair {
    finder: Adjacent,
    is_second_special: bool,
}

impl Pair {
    /// The pair in which `byte` is special, if its `spelling` tells of one.
    pub fn of(byte: u8, spelling: &Spelling) -> Option<Self> {
        let (second, is_second_special) = match *spelling {
            Spelling::WhenRepeated(_) => (byte, true),
            Spelling::RawUnlessBefore(next) => (next, false),
            _ => return None,
        };
        Some(Self { finder: Adjacent::new([byte, second]), is_second_special })
    }

    /// How much of the input is known to come before the next special byte.
    pub fn distance(&self, input: &Cursor) -> usize {
        let near = &input.rest()[..input.rest().len().min(OUTPUT_BATCH)];
        let first = self.finder.bytes[0];
        if self.is_second_special && input.previous() == Some(first) && near.starts_with(&[first]) {
            return 0;
        }
        match self.finder.find(near) {
            Some(at) => at + usize::from(self.is_second_special),
            None => near.len() - usize::from(!self.is_second_special && near.ends_with(&[first])),
        }
    }
}
