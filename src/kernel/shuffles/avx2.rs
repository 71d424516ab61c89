//! The vector operations of x86-64 CPUs with AVX2.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Lane, PARTS};

pub(in crate::kernel) const NAME: &str = "avx2";

pub(super) type Vector = __m256i;

/// Whether the CPU has AVX2 and the bit instructions that came with it.
pub(super) fn is_available() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("popcnt")
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn load(bytes: &[u8; 32]) -> Vector {
    // SAFETY: the sizes are equal, and the load needs no alignment.
    unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn each(byte: u8) -> Vector {
    _mm256_set1_epi8(byte.cast_signed())
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn and(left: Vector, right: Vector) -> Vector {
    _mm256_and_si256(left, right)
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn or(left: Vector, right: Vector) -> Vector {
    _mm256_or_si256(left, right)
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn xor(left: Vector, right: Vector) -> Vector {
    _mm256_xor_si256(left, right)
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn wrapping_add(left: Vector, right: Vector) -> Vector {
    _mm256_add_epi8(left, right)
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn saturating_sub(left: Vector, right: Vector) -> Vector {
    _mm256_subs_epu8(left, right)
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn high_nibbles(bytes: Vector) -> Vector {
    and(_mm256_srli_epi16(bytes, 4), each(15))
}

/// A flag for each two bytes that are equal. A flag is a byte of all ones or all zeros.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn equal(left: Vector, right: Vector) -> Vector {
    _mm256_cmpeq_epi8(left, right)
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn select(flags: Vector, if_set: Vector, if_clear: Vector) -> Vector {
    _mm256_blendv_epi8(if_clear, if_set, flags)
}

/// The entry for the low nibble of each index, or zero for an index above 127.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn look_up(table: &Lane, indices: Vector) -> Vector {
    _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(lane(table)), indices)
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn is_zero(bytes: Vector) -> bool {
    _mm256_testz_si256(bytes, bytes) != 0
}

/// A bit for each of a block's flags.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn bits([first, second]: [Vector; PARTS]) -> u64 {
    u64::from(_mm256_movemask_epi8(first) as u32)
        | u64::from(_mm256_movemask_epi8(second) as u32) << 32
}

/// Takes a byte from each vector in turn, and gives the result in lanes.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn interleave(left: Vector, right: Vector) -> [__m128i; 4] {
    let (low, high) = (_mm256_unpacklo_epi8(left, right), _mm256_unpackhi_epi8(left, right));
    [
        _mm256_castsi256_si128(low),
        _mm256_castsi256_si128(high),
        _mm256_extracti128_si256::<1>(low),
        _mm256_extracti128_si256::<1>(high),
    ]
}

/// The bytes of one lane in this `order`.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn rearrange(bytes: __m128i, order: &Lane) -> Lane {
    // SAFETY: the sizes are equal, and any vector is valid bytes.
    unsafe { transmute(_mm_shuffle_epi8(bytes, lane(order))) }
}

#[inline(always)]
pub(in crate::kernel) fn lane(bytes: &Lane) -> __m128i {
    // SAFETY: the sizes are equal, and any bytes are a valid vector.
    unsafe { transmute(*bytes) }
}
