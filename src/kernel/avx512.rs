//! The back end for x86-64 CPUs with AVX-512 VBMI2. It expands a block with no branch for its
//! escapes: every byte is looked up as two or four, and the padding is squeezed out in registers.

use std::arch::x86_64::*;
use std::mem::transmute;
use std::ops::ControlFlow::Continue;

use super::avx2::{self, Avx2};
use super::output::{Output, Slots};
use super::{BLOCK, Block, Expansion};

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
        unsafe { expand(table, input, out) }
    }
}

/// The first, second, third and fourth bytes of the 256 spellings, padded with zeros.
/// A spelling that is longer, or holds a zero itself, is all zeros.
pub(super) struct Planes([[__m512i; 4]; 4]);

impl Planes {
    fn new(slots: &Slots) -> Self {
        let mut planes = [[0_u8; 256]; 4];
        for byte in 0..=u8::MAX {
            let (slot, length) = slots.get(byte);
            if length <= planes.len() && !slot[..length].contains(&0) {
                planes
                    .iter_mut()
                    .zip(&slot[..length])
                    .for_each(|(plane, &part)| plane[usize::from(byte)] = part);
            }
        }
        // SAFETY: the sizes are equal, and any bytes are valid vectors.
        Self(unsafe { transmute::<[[u8; 256]; 4], [[__m512i; 4]; 4]>(planes) })
    }

    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
    fn look_up(&self, plane: usize, bytes: __m512i) -> __m512i {
        let quarters = &self.0[plane];
        let low = _mm512_permutex2var_epi8(quarters[0], bytes, quarters[1]);
        let high = _mm512_permutex2var_epi8(quarters[2], bytes, quarters[3]);
        _mm512_mask_blend_epi8(_mm512_movepi8_mask(bytes), low, high)
    }
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt,avx512f,avx512bw,avx512vbmi,avx512vbmi2")]
fn expand(table: &Expansion, input: &[u8], out: &mut Vec<u8>) -> usize {
    let planes = table.planes.get_or_init(|| Box::new(Planes::new(&table.slots)));
    table.expand(input, out, |window, out| {
        let bytes = vector(*window.bytes(0));
        let firsts = planes.look_up(0, bytes);
        if nonzero(firsts) != u64::MAX {
            return table.expand_block(window, out, |set, block| avx2::members(&set.grid, block));
        }
        let front_pairs = interleave::<1>(firsts, planes.look_up(1, bytes));
        let thirds = planes.look_up(2, bytes);
        if nonzero(thirds) == 0 {
            put_squeezed(front_pairs, out);
        } else {
            let back_pairs = interleave::<1>(thirds, planes.look_up(3, bytes));
            put_squeezed(interleave::<2>(front_pairs[0], back_pairs[0]), out);
            put_squeezed(interleave::<2>(front_pairs[1], back_pairs[1]), out);
        }
        Continue(())
    })
}

/// Takes `N` bytes from each vector in turn.
#[inline]
#[target_feature(enable = "avx512f,avx512vbmi")]
fn interleave<const N: usize>(left: __m512i, right: __m512i) -> [__m512i; 2] {
    /// Indices from 64 up pick from the right-hand vector.
    const fn order(width: usize, start: usize) -> __m512i {
        let (mut indices, mut at) = ([0; BLOCK], 0);
        while at < BLOCK {
            let turn = at / width;
            indices[at] = (turn % 2 * BLOCK + start + turn / 2 * width + at % width) as u8;
            at += 1;
        }
        vector(indices)
    }
    [
        _mm512_permutex2var_epi8(left, const { order(N, 0) }, right),
        _mm512_permutex2var_epi8(left, const { order(N, BLOCK / 2) }, right),
    ]
}

/// Appends the bytes that are not zero. Compressing straight to memory is very slow on Zen 4.
#[inline]
#[target_feature(enable = "popcnt,avx512f,avx512bw,avx512vbmi2")]
fn put_squeezed(vectors: [__m512i; 2], out: &mut Output) {
    for padded in vectors {
        let kept = nonzero(padded);
        // SAFETY: the sizes are equal, and any vector is valid bytes.
        let squeezed =
            unsafe { transmute::<__m512i, Block>(_mm512_maskz_compress_epi8(kept, padded)) };
        out.put(&squeezed, kept.count_ones() as usize);
    }
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn nonzero(bytes: __m512i) -> u64 {
    _mm512_test_epi8_mask(bytes, bytes)
}

#[inline(always)]
const fn vector(block: Block) -> __m512i {
    // SAFETY: the sizes are equal, and any bytes are a valid vector.
    unsafe { transmute(block) }
}
