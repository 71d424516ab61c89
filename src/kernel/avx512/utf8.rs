//! Passes over valid UTF-8. `simdutf8`, which takes the rest, has no AVX-512 and is half as fast.

use std::arch::x86_64::*;

use super::group::{GROUP, is_ascii, windows};
use super::{FIRST_CONTINUATION, FIRST_LEAD, each, load, nonzero, vector};
use crate::kernel::{BLOCK, Block};

/// How far back a lead byte can be from its last continuation.
const BEHIND: usize = 3;

/// Continuation bytes come in four rows of 16, and a lead refuses whole rows as its second byte.
/// These are a bit for the row of each continuation, and for each lead the rows that `std` refuses.
const ROWS: [Block; 2] = {
    let (mut rows, mut refused, mut index) = ([0; BLOCK], [0; BLOCK], 0);
    while index < BLOCK * BLOCK {
        let (lead, second) = (index / BLOCK, index % BLOCK);
        rows[second] = 1 << (second / 16);
        let start = [FIRST_LEAD + lead as u8, FIRST_CONTINUATION + second as u8];
        if matches!(str::from_utf8(&start), Err(error) if error.error_len().is_some()) {
            refused[lead] |= rows[second];
        }
        index += 1;
    }
    [rows, refused]
};

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
pub(super) fn skip_valid(bytes: &[u8]) -> usize {
    let Some(first) = bytes.first_chunk::<BLOCK>() else { return 0 };
    let mut padded = [0; 2 * BLOCK];
    padded[BEHIND..][..BLOCK].copy_from_slice(first);
    if !all_are_valid(&padded) {
        return 0;
    }
    let mut checked = 0;
    while let Some(group) = bytes[checked..].first_chunk() {
        if !is_ascii(group) && !all_are_valid(group) {
            break;
        }
        checked += GROUP;
    }
    // Back to the start of the last character, which may not have been seen whole.
    let is_continuation = |byte: &u8| (FIRST_CONTINUATION..FIRST_LEAD).contains(byte);
    bytes[..checked].iter().rposition(|byte| !is_continuation(byte)).unwrap_or(0)
}

/// Whether each of the `N - BLOCK` bytes after the first [`BEHIND`] may follow those before it.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn all_are_valid<const N: usize>(bytes: &[u8; N]) -> bool {
    let (mut misplaced, mut refused) = (each(0), each(0));
    for window in windows(bytes) {
        let behind = |count: usize| load(window.bytes(BEHIND - count));
        // The answers to these three questions are in the top bit of each byte.
        let reaches = |count, lead: u8| _mm512_subs_epu8(behind(count), each(lead - 0x80));
        let is_owed =
            _mm512_or_si512(reaches(1, 0xc0), _mm512_or_si512(reaches(2, 0xe0), reaches(3, 0xf0)));
        let continues = _mm512_andnot_si512(_mm512_add_epi8(behind(0), behind(0)), behind(0));
        misplaced = _mm512_or_si512(misplaced, _mm512_xor_si512(is_owed, continues));

        // Whatever is no lead is looked up in the first half, where nothing is refused.
        let leads = _mm512_max_epu8(behind(1), each(FIRST_CONTINUATION));
        let refused_rows = _mm512_permutex2var_epi8(each(0), leads, vector(ROWS[1]));
        let rows = _mm512_permutexvar_epi8(behind(0), vector(ROWS[0]));
        refused = _mm512_or_si512(refused, _mm512_and_si512(refused_rows, rows));
    }
    _mm512_movepi8_mask(misplaced) | nonzero(refused) == 0
}
