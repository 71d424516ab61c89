//! Passes over valid UTF-8. `simdutf8`, which takes the rest, has no AVX-512 and is half as fast.

use std::arch::x86_64::*;

use super::{FIRST_CONTINUATION, FIRST_LEAD, each, load, nonzero, vector};
use crate::kernel::group::Group;
use crate::kernel::utf8::{self, BEHIND};
use crate::kernel::{BLOCK, Block, Window};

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
    utf8::skip_valid(bytes, |group| all_are_valid(group))
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn all_are_valid(group: &Group) -> bool {
    let (mut misplaced, mut refused) = (each(0), each(0));
    for window in Window::each_in(group) {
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
