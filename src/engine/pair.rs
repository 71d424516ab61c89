//! A byte that is special only beside certain others. The table keeps it, and searches find them.

use super::position::split_at_character;
use super::{Cursor, Spelling};
use crate::kernel::{Adjacent, OUTPUT_BATCH};

/// How far several searches go at a time, since one that finds nothing is repeated whenever another
/// has found something.
const STRETCH: usize = 4096;

pub(super) struct Pair {
    first: u8,
    /// One for each byte that may come second.
    finders: Vec<Adjacent>,
    is_second_special: bool,
}

impl Pair {
    /// The pair in which `byte` is special, if its `spelling` tells of one.
    pub fn of(byte: u8, spelling: &Spelling) -> Option<Self> {
        let (seconds, is_second_special) = match spelling {
            Spelling::WhenRepeated(_) => (&[byte][..], true),
            Spelling::RawUnlessBefore(seconds) => (&seconds[..], false),
            _ => return None,
        };
        let finders = seconds.iter().map(|&second| Adjacent::new([byte, second])).collect();
        Some(Self { first: byte, finders, is_second_special })
    }

    /// How much of the input is known to come before the next special byte.
    pub fn distance(&self, input: &Cursor) -> usize {
        let reach = if self.finders.len() > 1 { STRETCH } else { OUTPUT_BATCH };
        // The table must not be stopped inside a character.
        let (near, first) = (split_at_character(input.rest(), reach).0, self.first);
        if self.is_second_special && input.previous() == Some(first) && near.starts_with(&[first]) {
            return 0;
        }
        match self.finders.iter().filter_map(|finder| finder.find(near)).min() {
            Some(at) => at + usize::from(self.is_second_special),
            None => near.len() - usize::from(!self.is_second_special && near.ends_with(&[first])),
        }
    }
}
