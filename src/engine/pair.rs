//! A byte that is special only beside certain others. The table keeps it, and a search finds them.

use super::position::split_at_character;
use super::{Cursor, Spelling};
use crate::kernel::{Adjacent, OUTPUT_BATCH};

pub(super) struct Pair {
    first: u8,
    finder: Adjacent,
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
        let finder = Adjacent::new(|first| first == byte, |second| seconds.contains(&second));
        Some(Self { first: byte, finder, is_second_special })
    }

    /// How much of the input is known to come before the next special byte.
    pub fn distance(&self, input: &Cursor) -> usize {
        // The table must not be stopped inside a character.
        let (near, first) = (split_at_character(input.rest(), OUTPUT_BATCH).0, self.first);
        if self.is_second_special && input.previous() == Some(first) && near.starts_with(&[first]) {
            return 0;
        }
        // Most chunks lack even the first byte, and one byte is faster to look for.
        let start = memchr::memchr(first, near).unwrap_or(near.len());
        match self.finder.find(&near[start..]) {
            Some(at) => start + at + usize::from(self.is_second_special),
            None => near.len() - usize::from(!self.is_second_special && near.ends_with(&[first])),
        }
    }
}
