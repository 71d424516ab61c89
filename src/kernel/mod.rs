//! Table-driven loops over bytes. They know no language, only the tables they are given.
//!
//! Each loop is written once, over blocks of 64 bytes and a function that says which bytes of a
//! block are in a [`ByteSet`]. A back end (`portable`, `shuffles`, `avx512`) supplies that function, and
//! may have a faster way with the commonest kinds of block.
//! No loop reads past its input: what is too short for a block is padded or goes a byte at a time.

// The only module that may; `output` does all the unchecked writing that loops share.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx512;
mod backend;
mod byte_set;
mod characters;
mod code_units;
mod contraction;
mod expansion;
#[cfg(fuzzing)]
mod fuzzing;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod grid;
mod group;
mod hidden;
mod lines;
mod output;
mod portable;
mod search;
mod short;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod shuffles;
#[cfg(test)]
mod tests;
mod utf8;

#[cfg(feature = "cli")]
pub(crate) use backend::check_forced_backend;
use byte_set::ByteSet;
pub(crate) use characters::CharacterTable;
pub(crate) use code_units::CodeUnits;
pub(crate) use contraction::Contraction;
pub(crate) use expansion::{Entry, Expansion};
#[cfg(fuzzing)]
pub use fuzzing::fuzz;
#[cfg(feature = "format")]
pub(crate) use hidden::may_start_hidden;
pub(crate) use hidden::{HIDDEN, find_hidden, is_hidden};
pub(crate) use lines::count_line_feeds;
pub(crate) use search::{Adjacent, AnyOf};
pub(crate) use short::AsciiTable;
pub(crate) use utf8::{check_utf8, is_continuation};

/// Once this much output is waiting, a loop returns so that it can be passed on.
pub(crate) const OUTPUT_BATCH: usize = 128 * 1024;

const BLOCK: usize = 64;
type Block = [u8; BLOCK];

/// A block and the one after it, so that a whole block can be copied from anywhere in the first.
#[derive(Clone, Copy)]
struct Window<'a>(&'a [u8; 2 * BLOCK]);

impl<'a> Window<'a> {
    #[inline(always)]
    fn at(input: &'a [u8], offset: usize) -> Option<Self> {
        input.get(offset..)?.first_chunk().map(Self)
    }

    /// The window of each block of a group.
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    #[inline(always)]
    fn each_in(group: &'a group::Group) -> impl Iterator<Item = Self> {
        let at = |block| Self::at(group, block * BLOCK).expect("a block follows");
        (0..group::GROUP / BLOCK).map(at)
    }

    /// The `N` bytes from `offset`; neither is more than a block.
    #[inline(always)]
    fn bytes<const N: usize>(self, offset: usize) -> &'a [u8; N] {
        self.0[offset..].first_chunk().expect("the window holds two blocks")
    }
}
