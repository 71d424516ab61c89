//! The back end for CPUs that look up a vector of bytes in a table of 16: x86-64 with AVX2, and
//! 64-bit ARM. Its loops are written once, over the operations that `avx2` and `neon` both supply.

#[cfg(target_arch = "x86_64")]
pub(super) mod avx2;
mod checks;
#[cfg(target_arch = "aarch64")]
mod neon;
mod pairs;

use std::ops::RangeInclusive;

#[cfg(target_arch = "x86_64")]
use self::avx2 as cpu;
pub(super) use self::cpu::NAME;
use self::cpu::{Vector, and, bits, each, equal, high_nibbles, load, look_up};
#[cfg(target_arch = "aarch64")]
use self::neon as cpu;
pub(super) use self::pairs::Pairs;
use super::grid::Grid;
use super::{
    Adjacent, BLOCK, Block, ByteSet, CharacterTable, CodeUnits, Contraction, Expansion,
    OUTPUT_BATCH, lines, search,
};

/// What one shuffle can reach.
type Lane = [u8; 16];
/// How many vectors make a block.
const PARTS: usize = BLOCK / size_of::<Vector>();

const STRETCH: usize = 64 * BLOCK;
/// Less means few escapes, and more means longer ones.
const GROWTH_FOR_PAIRS: RangeInclusive<usize> = STRETCH / 128..=STRETCH;

/// Proof that the CPU has the features that this module's functions enable.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shuffles(());

impl Shuffles {
    pub fn detect() -> Option<Self> {
        cpu::is_available().then_some(Self(()))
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

    pub fn expand_characters(
        self,
        table: &CharacterTable,
        text: &[u8],
        out: &mut Vec<u8>,
    ) -> usize {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { expand_characters(table, text, out) }
    }

    pub fn contract(self, table: &Contraction, input: &[u8], out: &mut Vec<u8>) -> usize {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { contract(table, input, out) }
    }

    pub fn read_code_units(
        self,
        units: CodeUnits,
        table: &Contraction,
        input: &[u8],
        out: &mut Vec<u8>,
    ) -> usize {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { read_code_units(units, table, input, out) }
    }

    pub fn for_each(self, set: &ByteSet, text: &[u8], visit: impl FnMut(usize)) {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { for_each(set.grid, text, visit) }
    }

    pub fn find_adjacent(self, adjacent: &Adjacent, text: &[u8]) -> Option<usize> {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { find_adjacent(adjacent, text) }
    }

    pub fn find_hidden(self, text: &[u8]) -> Option<usize> {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { checks::find_hidden(text) }
    }

    pub fn skip_valid_utf8(self, bytes: &[u8]) -> usize {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { checks::skip_valid_utf8(bytes) }
    }

    pub fn count_line_feeds(self, text: &[u8]) -> usize {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { count_line_feeds(text) }
    }
}

#[inline(never)]
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
fn expand(table: &Expansion, input: &[u8], out: &mut Vec<u8>) -> usize {
    table.expand(input, out, |window, out| {
        table.expand_block(window, out, |set, block| members(&set.grid, block))
    })
}

#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
fn expand_characters(table: &CharacterTable, text: &[u8], out: &mut Vec<u8>) -> usize {
    table.expand(text, out)
}

#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
fn contract(table: &Contraction, input: &[u8], out: &mut Vec<u8>) -> usize {
    table.contract(input, out, |window, rest, out| {
        table.contract_block(window, rest, out, |set, block| members(&set.grid, block), |_, _| None)
    })
}

#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
fn read_code_units(
    units: CodeUnits,
    table: &Contraction,
    input: &[u8],
    out: &mut Vec<u8>,
) -> usize {
    units.contract(table, input, out, |set, block| members(&set.grid, block), |_, _| None)
}

#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
fn for_each(set: Grid, text: &[u8], visit: impl FnMut(usize)) {
    search::for_each(text, |block| members(&set, block), visit);
}

#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
fn find_adjacent(adjacent: &Adjacent, text: &[u8]) -> Option<usize> {
    adjacent.find_by(text, |set, block| members(&set.grid, block))
}

#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
fn count_line_feeds(text: &[u8]) -> usize {
    lines::count(text)
}

/// A bit for each byte of `block` that is in `set`.
#[inline]
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
fn members(set: &Grid, block: &Block) -> u64 {
    let mut flags = parts(block);
    for bytes in &mut flags {
        let row = look_up(&set.rows, high_nibbles(*bytes));
        *bytes = equal(and(look_up(&set.columns, *bytes), row), row);
    }
    bits(flags)
}

#[inline]
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
fn parts(block: &Block) -> [Vector; PARTS] {
    let mut parts = [each(0); PARTS];
    for (part, bytes) in parts.iter_mut().zip(block.as_chunks().0) {
        *part = load(bytes);
    }
    parts
}

#[inline]
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
fn low_nibbles(bytes: Vector) -> Vector {
    and(bytes, each(15))
}
