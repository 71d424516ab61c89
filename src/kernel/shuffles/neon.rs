//! The vector operations of 64-bit ARM CPUs.

use std::arch::aarch64::*;
pub(super) use std::arch::aarch64::{
    vaddq_u8 as wrapping_add, vandq_u8 as and, vbslq_u8 as select, vceqq_u8 as equal,
    vdupq_n_u8 as each, veorq_u8 as xor, vorrq_u8 as or, vqsubq_u8 as saturating_sub,
};
use std::mem::transmute;

use super::{Lane, PARTS};

pub(in crate::kernel) const NAME: &str = "neon";

pub(super) type Vector = uint8x16_t;

/// The conversions between vectors, bytes and words are written for little-endian order.
pub(super) fn is_available() -> bool {
    cfg!(target_endian = "little") && std::arch::is_aarch64_feature_detected!("neon")
}

#[inline(always)]
pub(super) fn load(bytes: &Lane) -> Vector {
    // SAFETY: the sizes are equal, and any bytes are a valid vector.
    unsafe { transmute(*bytes) }
}

#[inline]
#[target_feature(enable = "neon")]
pub(super) fn high_nibbles(bytes: Vector) -> Vector {
    vshrq_n_u8::<4>(bytes)
}

/// The entry for the low nibble of each index, or zero for an index above 127.
#[inline]
#[target_feature(enable = "neon")]
pub(super) fn look_up(table: &Lane, indices: Vector) -> Vector {
    vqtbl1q_u8(load(table), and(indices, each(0x8f)))
}

#[inline]
#[target_feature(enable = "neon")]
pub(super) fn is_zero(bytes: Vector) -> bool {
    vmaxvq_u32(vreinterpretq_u32_u8(bytes)) == 0
}

/// A bit for each of a block's flags. Each flag keeps the bit of its place among eight, and three
/// rounds of adding neighbours bring those together.
#[inline]
#[target_feature(enable = "neon")]
pub(super) fn bits(flags: [Vector; PARTS]) -> u64 {
    let weights = load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
    let twos = |first: usize| vpaddq_u8(and(flags[first], weights), and(flags[first + 1], weights));
    let fours = vpaddq_u8(twos(0), twos(2));
    vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)))
}

/// Takes a byte from each vector in turn, and gives the result in lanes.
#[inline]
#[target_feature(enable = "neon")]
pub(super) fn interleave(left: Vector, right: Vector) -> [Vector; 2] {
    [vzip1q_u8(left, right), vzip2q_u8(left, right)]
}

/// The bytes of one lane in this `order`.
#[inline]
#[target_feature(enable = "neon")]
pub(super) fn rearrange(bytes: Vector, order: &Lane) -> Lane {
    // SAFETY: the sizes are equal, and any vector is valid bytes.
    unsafe { transmute(vqtbl1q_u8(bytes, load(order))) }
}
