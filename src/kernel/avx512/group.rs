//! Blocks that are tested together, with one branch, for something that is rarely there.

use std::arch::x86_64::*;

use super::load;
use crate::kernel::{BLOCK, Window};

pub(super) const GROUP: usize = 16 * BLOCK;

/// A group and the block after it.
pub(super) type Group = [u8; GROUP + BLOCK];

/// The window of each block but the last.
#[inline(always)]
pub(super) fn windows<const N: usize>(bytes: &[u8; N]) -> impl Iterator<Item = Window<'_>> {
    (0..N / BLOCK - 1).map(|block| Window::at(bytes, block * BLOCK).expect("a block follows"))
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
pub(super) fn is_ascii(group: &Group) -> bool {
    let blocks = group.as_chunks().0;
    let mut union = load(&blocks[0]);
    // In most text that is not ASCII, the first block tells.
    if _mm512_movepi8_mask(union) != 0 {
        return false;
    }
    for block in blocks {
        union = _mm512_or_si512(union, load(block));
    }
    _mm512_movepi8_mask(union) == 0
}
