//! Passes over valid UTF-8. `simdutf8`, which takes the rest, has no AVX-512 and is half as fast.

use std::arch::x86_64::*;

use super::{FIRST_CONTINUATION, FIRST_LEAD, at_least, vector};
use crate::kernel::{BLOCK, Window};

/// For each lead byte, the least and the greatest byte that may come next, as `std` judges it.
const SECOND_BYTES: [__m512i; 2] = {
    let (mut least, mut greatest, mut index) = ([u8::MAX; BLOCK], [0; BLOCK], 0);
    while index < BLOCK {
        let (lead, mut second) = (FIRST_LEAD + index as u8, FIRST_CONTINUATION);
        while second < FIRST_LEAD {
            let bytes = [lead, second];
            if !matches!(str::from_utf8(&bytes), Err(error) if error.error_len().is_some()) {
                least[index] = if least[index] < second { least[index] } else { second };
                greatest[index] = second;
            }
            second += 1;
        }
        index += 1;
    }
    [vector(least), vector(greatest)]
};

#[target_feature(enable = "bmi2,avx512f,avx512bw,avx512vbmi")]
pub(super) fn skip_valid(bytes: &[u8]) -> usize {
    // `owed` has a bit for each continuation byte with which the next block must start.
    let (mut checked, mut owed) = (0, 0);
    while let Some(window) = Window::at(bytes, checked) {
        let (firsts, seconds) = (vector(*window.bytes(0)), vector(*window.bytes(1)));
        let non_ascii = _mm512_movepi8_mask(firsts);
        if non_ascii | owed != 0 {
            let [leads, long_leads, longest_leads] =
                [at_least(firsts, FIRST_LEAD), at_least(firsts, 0xe0), at_least(firsts, 0xf0)];
            let continuations = owed | leads << 1 | long_leads << 2 | longest_leads << 3;
            let least = _mm512_permutexvar_epi8(firsts, SECOND_BYTES[0]);
            let greatest = _mm512_permutexvar_epi8(firsts, SECOND_BYTES[1]);
            let clamped = _mm512_min_epu8(_mm512_max_epu8(seconds, least), greatest);
            let out_of_range = _mm512_mask_cmpneq_epi8_mask(leads, clamped, seconds);
            if out_of_range != 0 || continuations != non_ascii & !leads {
                break;
            }
            owed = leads >> 63 | long_leads >> 62 | longest_leads >> 61;
        }
        checked += BLOCK;
    }
    // Back to the start of the last character, which may not have been seen whole.
    let is_continuation = |byte: &u8| (FIRST_CONTINUATION..FIRST_LEAD).contains(byte);
    bytes[..checked].iter().rposition(|byte| !is_continuation(byte)).unwrap_or(0)
}
