//! The back end for x86-64 CPUs with AVX2: byte shuffles test 32 bytes at a time.

use std::arch::x86_64::*;

use super::hidden::{self, SUSPECTS};
use super::{Block, ByteSet, Contraction, Expansion, Window};

/// Proof that the CPU has AVX2 and the bit instructions that came with it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<Self> {
        let has_bit_instructions = is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt");
        (has_bit_instructions && is_x86_feature_detected!("avx2")).then_some(Self(()))
    }

    pub fn expand(self, table: &Expansion, input: &[u8], out: &mut Vec<u8>) -> usize {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { expand(table, input, out) }
    }

    pub fn contract(self, table: &Contraction, input: &[u8], out: &mut Vec<u8>) -> usize {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { contract(table, input, out) }
    }

    pub fn find_hidden(self, text: &[u8]) -> Option<usize> {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { find_hidden(text) }
    }
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn expand(table: &Expansion, input: &[u8], out: &mut Vec<u8>) -> usize {
    table.expand(input, out, |window, out| {
        table.expand_block(window, out, |set, block| members(set, block))
    })
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn contract(table: &Contraction, input: &[u8], out: &mut Vec<u8>) -> usize {
    table.contract(input, out, |set, block| members(set, block))
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn find_hidden(text: &[u8]) -> Option<usize> {
    hidden::find(text, |window| suspects(window))
}

/// A bit for each byte of `block` that is in `set`.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn members(set: &ByteSet, block: &Block) -> u64 {
    const BIT_OF_NIBBLE: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
    let [first, second] = halves(block).map(|bytes| {
        // A shuffle yields zero where the index has its top bit set, so each bitmap answers for its half.
        let flipped = _mm256_xor_si256(bytes, _mm256_set1_epi8(i8::MIN));
        let column =
            _mm256_or_si256(look_up(&set.bitmap[0], bytes), look_up(&set.bitmap[1], flipped));
        _mm256_and_si256(column, look_up(&BIT_OF_NIBBLE, high_nibbles(bytes)))
    });
    nonzero(first, second)
}

#[inline]
#[target_feature(enable = "avx2")]
fn suspects(window: Window) -> u64 {
    let (firsts, seconds) = (halves(window.bytes(0)), halves(window.bytes(1)));
    if _mm256_movemask_epi8(_mm256_or_si256(firsts[0], firsts[1])) == 0 {
        return 0;
    }
    let suspicion = |bytes: __m256i, high: &[u8; 16], low: &[u8; 16]| {
        _mm256_and_si256(look_up(high, high_nibbles(bytes)), look_up(low, low_nibbles(bytes)))
    };
    let both = |half: usize| {
        _mm256_and_si256(
            suspicion(firsts[half], &SUSPECTS[0], &SUSPECTS[1]),
            suspicion(seconds[half], &SUSPECTS[2], &SUSPECTS[3]),
        )
    };
    nonzero(both(0), both(1))
}

#[inline(always)]
fn halves(block: &Block) -> [__m256i; 2] {
    // SAFETY: the sizes are equal, and any bytes are a valid vector.
    unsafe { std::mem::transmute(*block) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn look_up(table: &[u8; 16], indices: __m256i) -> __m256i {
    // SAFETY: the sizes are equal, and any bytes are a valid vector.
    let table = unsafe { std::mem::transmute::<[u8; 16], __m128i>(*table) };
    _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table), indices)
}

#[inline]
#[target_feature(enable = "avx2")]
fn low_nibbles(bytes: __m256i) -> __m256i {
    _mm256_and_si256(bytes, _mm256_set1_epi8(15))
}

#[inline]
#[target_feature(enable = "avx2")]
fn high_nibbles(bytes: __m256i) -> __m256i {
    low_nibbles(_mm256_srli_epi16(bytes, 4))
}

/// A bit for each byte of the two halves of a block that is not zero.
#[inline]
#[target_feature(enable = "avx2")]
fn nonzero(first: __m256i, second: __m256i) -> u64 {
    let zeros = |half: __m256i| {
        u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(half, _mm256_setzero_si256())) as u32)
    };
    !(zeros(first) | zeros(second) << 32)
}
