//! The back end for any CPU: plain loops in shapes that compilers turn into vector code.

use super::{BLOCK, Block, ByteSet};

/// The width of the vectors that most CPUs have.
const LANE: usize = 16;

/// A run of consecutive bytes, ready to be compared with a whole lane.
#[derive(Clone, Copy)]
#[repr(align(16))]
pub(super) struct Span {
    /// What takes the first of them to `i8::MIN`, since many CPUs compare only signed bytes.
    shift: [i8; LANE],
    /// Where that takes the last.
    last: [i8; LANE],
}

impl Span {
    pub fn new(first: u8, last: u8) -> Self {
        let shift = i8::MIN.wrapping_sub_unsigned(first);
        Self { shift: [shift; LANE], last: [shift.wrapping_add_unsigned(last); LANE] }
    }
}

/// All ones or all zeros, as a vector comparison gives them.
#[inline(always)]
pub(super) fn flag(is_set: bool) -> u8 {
    u8::from(is_set).wrapping_neg()
}

/// A bit for each byte of `block` that is in `set`.
#[inline(always)]
pub(super) fn members(set: &ByteSet, block: &Block) -> u64 {
    let mut outside = [u8::MAX; BLOCK];
    for span in &set.spans {
        for (flags, bytes) in outside.as_chunks_mut::<LANE>().0.iter_mut().zip(lanes(block)) {
            for at in 0..LANE {
                flags[at] &= flag(span.shift[at].wrapping_add_unsigned(bytes[at]) > span.last[at]);
            }
        }
    }
    !bits(&outside)
}

#[inline(always)]
fn lanes(block: &Block) -> &[[u8; LANE]] {
    block.as_chunks().0
}

/// A bit for each of the `flags`.
#[inline(always)]
pub(super) fn bits(flags: &Block) -> u64 {
    // Each eight flags give one bit of eight bytes, which makes a matrix of bits on its side.
    let mut halves = [0; LANE];
    for (at, half) in halves.iter_mut().enumerate() {
        for (index, lane) in lanes(flags).iter().enumerate() {
            *half |= lane[at] & 1 << (2 * index + at / 8);
        }
    }
    let halves = u128::from_le_bytes(halves);
    let mut matrix = halves as u64 | (halves >> 64) as u64;
    // Swapping the corners of ever larger squares turns it upright.
    for (distance, corners) in
        [(7, 0x00aa_00aa_00aa_00aa), (14, 0x0000_cccc_0000_cccc), (28, 0x0000_0000_f0f0_f0f0)]
    {
        let differences = (matrix ^ matrix >> distance) & corners;
        matrix ^= differences ^ differences << distance;
    }
    matrix
}
