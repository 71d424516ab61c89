//! Finds hidden characters by all three bytes that [`SUSPECTS`] knows.

use std::arch::x86_64::*;

use super::{FIRST_CONTINUATION, FIRST_LEAD, each, load, nonzero, vector};
use crate::kernel::group::{Group, is_ascii};
use crate::kernel::hidden::{self, SUSPECTS};
use crate::kernel::{BLOCK, Window};

#[target_feature(enable = "bmi1,avx512f,avx512bw,avx512vbmi")]
pub(super) fn find(text: &[u8]) -> Option<usize> {
    let is_clear = |group: &Group| is_ascii(group) || !has_suspects(group);
    hidden::find(text, is_clear, |window| nonzero(suspicion(window)))
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn has_suspects(group: &Group) -> bool {
    let mut union = each(0);
    for window in Window::each_in(group) {
        union = _mm512_or_si512(union, suspicion(window));
    }
    nonzero(union) != 0
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn suspicion(window: Window) -> __m512i {
    // A permute looks at the low six bits, which tell leads apart, and continuations too.
    let look_up = |place: usize, first: u8, bytes: __m512i| {
        let quarter = SUSPECTS[place].as_chunks().0[usize::from(first) / BLOCK];
        _mm512_permutexvar_epi8(bytes, vector(quarter))
    };
    // Whatever is no lead is taken for the first one, which starts no character.
    let leads = look_up(0, FIRST_LEAD, _mm512_subs_epu8(load(window.bytes(0)), each(FIRST_LEAD)));
    let continuations = |place| look_up(place, FIRST_CONTINUATION, load(window.bytes(place)));
    _mm512_and_si512(leads, _mm512_and_si512(continuations(1), continuations(2)))
}
