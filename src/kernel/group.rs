//! Blocks that are tested together, with one branch, for something that is rarely there.

use super::BLOCK;

pub(super) const GROUP: usize = 16 * BLOCK;

/// A group and the block after it.
pub(super) type Group = [u8; GROUP + BLOCK];

#[inline(always)]
pub(super) fn is_ascii(group: &Group) -> bool {
    let union = |bytes: &[u8]| bytes.iter().fold(0, |union, byte| union | byte);
    // In most text that is not ASCII, the start tells.
    group[..16].is_ascii() && union(group).is_ascii()
}
