//! The back end for any CPU: plain loops in shapes that compilers turn into vector code.

use super::{BLOCK, Block, ByteSet};

/// A bit for each byte of `block` that is in `set`.
#[inline(always)]
pub(super) fn members(set: &ByteSet, block: &Block) -> u64 {
    let mut flags = [0_u8; BLOCK];
    for span in &set.spans {
        for (flag, byte) in flags.iter_mut().zip(block) {
            *flag |= u8::from(byte.wrapping_sub(span.first) <= span.extra);
        }
    }
    // The product has the low bits of all eight bytes of a word in its top byte.
    let gather =
        |word: &[u8; 8]| u64::from_le_bytes(*word).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rev().fold(0, |bits, word| bits << 8 | gather(word))
}
