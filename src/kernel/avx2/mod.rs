//! The back end for x86-64 CPUs with AVX2: byte shuffles test 32 bytes at a time.

mod pairs;

use std::arch::x86_64::*;
use std::ops::RangeInclusive;

pub(super) use self::pairs::Pairs;
use super::byte_set::Grid;
use super::hidden::{self, SUSPECTS};
use super::{BLOCK, Block, ByteSet, Contraction, Expansion, OUTPUT_BATCH, Window, lines, search};

const STRETCH: usize = 64 * BLOCK;
/// Less means few escapes, and more means longer ones.
const GROWTH_FOR_PAIRS: RangeInclusive<usize> = STRETCH / 128..=STRETCH;

/// [`SUSPECTS`] for the first two bytes, each by its high nibble and by its low one.
const SUSPECT_NIBBLES: [[[u8; 16]; 2]; 2] = {
    let (mut tables, mut index) = ([[[0; 16]; 2]; 2], 0);
    while index < 2 * 256 {
        let (place, byte) = (index / 256, index % 256);
        tables[place][0][byte >> 4] |= SUSPECTS[place][byte];
        tables[place][1][byte & 15] |= SUSPECTS[place][byte];
        index += 1;
    }
    tables
};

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

    /// The general loop pays for each escape, and the one for pairs for each block. How much a
    /// stretch grew picks the loop for the next.
    pub fn expand(self, table: &Expansion, input: &[u8], out: &mut Vec<u8>) -> usize {
        let (mut used, mut pairs) = (0, table.pairs);
        loop {
            let (stretch, written) =
                (&input[used..input.len().min(used + STRETCH + BLOCK)], out.len());
            // SAFETY: `self` shows that the CPU has the features.
            let taken = unsafe {
                match &pairs {
                    Some(pairs) => pairs::expand(table, *pairs, stretch, out),
                    None => expand(table, stretch, out),
                }
            };
            used += taken;
            if taken < STRETCH || out.len() >= OUTPUT_BATCH {
                return used;
            }
            pairs = table.pairs.filter(|_| {
                GROWTH_FOR_PAIRS.contains(&(out.len() - written).saturating_sub(STRETCH))
            });
        }
    }

    pub fn contract(self, table: &Contraction, input: &[u8], out: &mut Vec<u8>) -> usize {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { contract(table, input, out) }
    }

    pub fn for_each(self, set: &ByteSet, text: &[u8], visit: impl FnMut(usize)) {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { for_each(set.grid, text, visit) }
    }

    pub fn find_hidden(self, text: &[u8]) -> Option<usize> {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { find_hidden(text) }
    }

    pub fn count_line_feeds(self, text: &[u8]) -> usize {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { count_line_feeds(text) }
    }
}

#[inline(never)]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn expand(table: &Expansion, input: &[u8], out: &mut Vec<u8>) -> usize {
    table.expand(input, out, |window, out| {
        table.expand_block(window, out, |set, block| members(&set.grid, block))
    })
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn contract(table: &Contraction, input: &[u8], out: &mut Vec<u8>) -> usize {
    table.contract(input, out, |window, rest, out| {
        table.contract_block(window, rest, out, |set, block| members(&set.grid, block))
    })
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn for_each(set: Grid, text: &[u8], visit: impl FnMut(usize)) {
    search::for_each(text, |block| members(&set, block), visit);
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn find_hidden(text: &[u8]) -> Option<usize> {
    hidden::find(text, |window| suspects(window))
}

#[target_feature(enable = "avx2")]
fn count_line_feeds(text: &[u8]) -> usize {
    lines::count(text)
}

/// A bit for each byte of `block` that is in `set`.
#[inline]
#[target_feature(enable = "avx2")]
fn members(set: &Grid, block: &Block) -> u64 {
    let [first, second] = halves(block).map(|bytes| {
        let row = look_up(&set.rows, high_nibbles(bytes));
        _mm256_cmpeq_epi8(_mm256_and_si256(look_up(&set.columns, bytes), row), row)
    });
    top_bits(first, second)
}

#[inline]
#[target_feature(enable = "avx2")]
fn suspects(window: Window) -> u64 {
    let (firsts, seconds) = (halves(window.bytes(0)), halves(window.bytes(1)));
    if _mm256_movemask_epi8(_mm256_or_si256(firsts[0], firsts[1])) == 0 {
        return 0;
    }
    let suspicion = |bytes: __m256i, [high, low]: &[[u8; 16]; 2]| {
        _mm256_and_si256(look_up(high, high_nibbles(bytes)), look_up(low, low_nibbles(bytes)))
    };
    let both = |half: usize| {
        _mm256_and_si256(
            suspicion(firsts[half], &SUSPECT_NIBBLES[0]),
            suspicion(seconds[half], &SUSPECT_NIBBLES[1]),
        )
    };
    let is_clear = |half: usize| _mm256_cmpeq_epi8(both(half), _mm256_setzero_si256());
    !top_bits(is_clear(0), is_clear(1))
}

#[inline(always)]
fn halves(block: &Block) -> [__m256i; 2] {
    // SAFETY: the sizes are equal, and any bytes are a valid vector.
    unsafe { std::mem::transmute(*block) }
}

#[inline(always)]
pub(super) fn lane(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: the sizes are equal, and any bytes are a valid vector.
    unsafe { std::mem::transmute(*bytes) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn look_up(table: &[u8; 16], indices: __m256i) -> __m256i {
    _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(lane(table)), indices)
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

/// The top bit of each byte of the two halves of a block.
#[inline]
#[target_feature(enable = "avx2")]
fn top_bits(first: __m256i, second: __m256i) -> u64 {
    u64::from(_mm256_movemask_epi8(first) as u32)
        | u64::from(_mm256_movemask_epi8(second) as u32) << 32
}
