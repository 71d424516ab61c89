//! The back end for x86-64 CPUs with AVX-512 VBMI2, whose permutes look up a whole block at once.

mod code_units;
mod contract;
mod expand;
mod hidden;
mod utf8;

use std::arch::x86_64::*;
use std::mem::transmute;

pub(super) use self::contract::Columns;
pub(super) use self::expand::Planes;
use super::grid::Grid;
use super::shuffles::Shuffles;
use super::shuffles::avx2::lane;
use super::{Adjacent, Block, CodeUnits, Contraction, Expansion, lines};

const FIRST_CONTINUATION: u8 = 0x80;
const FIRST_LEAD: u8 = 0xc0;

/// Proof that the CPU has AVX-512 with VBMI2, and all that [`Shuffles`] needs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Avx512(Shuffles);

impl Avx512 {
    pub fn detect() -> Option<Self> {
        let has_features = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vbmi")
            && is_x86_feature_detected!("avx512vbmi2");
        Shuffles::detect().filter(|_| has_features).map(Self)
    }

    /// For the loops that have no use for wider vectors.
    pub fn shuffles(self) -> Shuffles {
        self.0
    }

    pub fn expand(self, table: &Expansion, input: &[u8], out: &mut Vec<u8>) -> usize {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { expand::expand(table, input, out) }
    }

    pub fn contract(self, table: &Contraction, input: &[u8], out: &mut Vec<u8>) -> usize {
        let contract = match table.shortest_length {
            2 => contract::contract::<2>,
            3 => contract::contract::<3>,
            4 => contract::contract::<4>,
            _ => return self.0.contract(table, input, out),
        };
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
        if table.shortest_length != 2 || units.least > 0 {
            return self.0.read_code_units(units, table, input, out);
        }
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { code_units::read(units, table, input, out) }
    }

    pub fn find_adjacent(self, adjacent: &Adjacent, text: &[u8]) -> Option<usize> {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { find_adjacent(adjacent, text) }
    }

    pub fn find_hidden(self, text: &[u8]) -> Option<usize> {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { hidden::find(text) }
    }

    pub fn count_line_feeds(self, text: &[u8]) -> usize {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { count_line_feeds(text) }
    }

    pub fn skip_valid_utf8(self, bytes: &[u8]) -> usize {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { utf8::skip_valid(bytes) }
    }
}

#[target_feature(enable = "avx512f,avx512bw")]
fn count_line_feeds(text: &[u8]) -> usize {
    lines::count(text)
}

#[target_feature(enable = "avx512f,avx512bw")]
fn find_adjacent(adjacent: &Adjacent, text: &[u8]) -> Option<usize> {
    adjacent.find_by(text, |set, block| members(&set.grid, load(block)))
}

/// A bit for each of `bytes` that is not zero.
#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn nonzero(bytes: __m512i) -> u64 {
    _mm512_test_epi8_mask(bytes, bytes)
}

/// A bit for each of `bytes` that is in `set`.
#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn members(set: &Grid, bytes: __m512i) -> u64 {
    let look_up =
        |table, indices| _mm512_shuffle_epi8(_mm512_broadcast_i32x4(lane(table)), indices);
    let rows = look_up(&set.rows, _mm512_and_si512(_mm512_srli_epi16(bytes, 4), each(15)));
    _mm512_cmpeq_epi8_mask(_mm512_and_si512(look_up(&set.columns, bytes), rows), rows)
}

/// The `kept` of `bytes`, and their number. Compressing straight to memory is very slow on Zen 4.
#[inline]
#[target_feature(enable = "popcnt,avx512f,avx512bw,avx512vbmi2")]
fn compress(kept: u64, bytes: __m512i) -> (Block, usize) {
    // SAFETY: the sizes are equal, and any vector is valid bytes.
    let block = unsafe { transmute::<__m512i, Block>(_mm512_maskz_compress_epi8(kept, bytes)) };
    (block, kept.count_ones() as usize)
}

#[inline]
#[target_feature(enable = "avx512f")]
fn each(byte: u8) -> __m512i {
    _mm512_set1_epi8(byte.cast_signed())
}

/// Given [`vector`] instead, the compiler may assemble overlapping blocks a byte at a time.
#[inline]
#[target_feature(enable = "avx512f")]
fn load(block: &Block) -> __m512i {
    // SAFETY: the sizes are equal, and the load needs no alignment.
    unsafe { _mm512_loadu_si512(block.as_ptr().cast()) }
}

#[inline(always)]
const fn vector(block: Block) -> __m512i {
    // SAFETY: the sizes are equal, and any bytes are a valid vector.
    unsafe { transmute(block) }
}
