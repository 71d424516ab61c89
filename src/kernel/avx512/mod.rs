//! The back end for x86-64 CPUs with AVX-512 VBMI2, whose permutes look up a whole block at once.

mod expand;
mod utf8;

use std::arch::x86_64::*;

pub(super) use self::expand::Planes;
use super::avx2::Avx2;
use super::hidden::{self, SUSPECTS};
use super::{BLOCK, Block, Expansion, Window, lines};

const FIRST_CONTINUATION: u8 = 0x80;
const FIRST_LEAD: u8 = 0xc0;

/// Proof that the CPU has AVX-512 with VBMI2, and all that [`Avx2`] needs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Avx512(Avx2);

impl Avx512 {
    pub fn detect() -> Option<Self> {
        let has_features = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vbmi")
            && is_x86_feature_detected!("avx512vbmi2");
        Avx2::detect().filter(|_| has_features).map(Self)
    }

    /// For the loops that have no use for wider vectors.
    pub fn avx2(self) -> Avx2 {
        self.0
    }

    pub fn expand(self, table: &Expansion, input: &[u8], out: &mut Vec<u8>) -> usize {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { expand::expand(table, input, out) }
    }

    pub fn find_hidden(self, text: &[u8]) -> Option<usize> {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { find_hidden(text) }
    }

    pub fn count_line_feeds(self, text: &[u8]) -> usize {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { count_line_feeds(text) }
    }

    /// The length of a start of `bytes` that is whole characters: nearly all, if all is valid.
    pub fn skip_valid_utf8(self, bytes: &[u8]) -> usize {
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { utf8::skip_valid(bytes) }
    }
}

#[target_feature(enable = "bmi1,avx512f,avx512bw,avx512vbmi")]
fn find_hidden(text: &[u8]) -> Option<usize> {
    hidden::find(text, |window| suspects(window))
}

#[target_feature(enable = "avx512f,avx512bw")]
fn count_line_feeds(text: &[u8]) -> usize {
    lines::count(text)
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn suspects(window: Window) -> u64 {
    let bytes = |place: usize| vector(*window.bytes(place));
    let leads = at_least(bytes(0), FIRST_LEAD);
    if leads == 0 {
        return 0;
    }
    // A permute looks at the low six bits, which tell leads apart, and continuations too.
    let suspicion = |place: usize, first: u8| {
        let quarter = SUSPECTS[place].as_chunks().0[usize::from(first) / BLOCK];
        _mm512_permutexvar_epi8(bytes(place), vector(quarter))
    };
    let pairs = _mm512_and_si512(suspicion(0, FIRST_LEAD), suspicion(1, FIRST_CONTINUATION));
    _mm512_mask_test_epi8_mask(leads, pairs, suspicion(2, FIRST_CONTINUATION))
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn at_least(bytes: __m512i, least: u8) -> u64 {
    _mm512_cmpge_epu8_mask(bytes, _mm512_set1_epi8(least.cast_signed()))
}

#[inline(always)]
const fn vector(block: Block) -> __m512i {
    // SAFETY: the sizes are equal, and any bytes are a valid vector.
    unsafe { std::mem::transmute(block) }
}
