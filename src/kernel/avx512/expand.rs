//! Expands a block with no branch for its escapes: every byte is looked up as two or four, and the
//! padding is squeezed out in registers.

use std::arch::x86_64::*;
use std::mem::replace;

use super::{compress, load, members, nonzero, vector};
use crate::kernel::output::{Output, Slots};
use crate::kernel::{BLOCK, Block, Expansion, OUTPUT_BATCH};

/// How much a loop takes before a faster one gets another try.
const STRETCH: usize = 64 * BLOCK;

/// One byte of each of the 256 spellings.
type Plane = [__m512i; 4];

/// The spellings of at most two bytes, and of at most four, padded with zeros.
/// One that is longer, or holds a zero itself, is all zeros.
pub(in crate::kernel) struct Planes {
    pairs: [Plane; 2],
    quads: [Plane; 4],
    /// If so, only half of each plane is looked at.
    keeps_non_ascii: bool,
}

impl Planes {
    fn new(slots: &Slots) -> Self {
        let keeps_non_ascii = (0x80..=u8::MAX).all(|byte| slots.keeps(byte));
        Self { pairs: planes(slots), quads: planes(slots), keeps_non_ascii }
    }
}

fn planes<const N: usize>(slots: &Slots) -> [Plane; N] {
    let mut planes = [[0_u8; 256]; N];
    for byte in 0..=u8::MAX {
        let (slot, length) = slots.get(byte);
        if length <= N && !slot[..length].contains(&0) {
            for (plane, &part) in planes.iter_mut().zip(&slot[..length]) {
                plane[usize::from(byte)] = part;
            }
        }
    }
    planes.map(|plane| std::array::from_fn(|quarter| vector(plane.as_chunks().0[quarter])))
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt,avx512f,avx512bw,avx512vbmi,avx512vbmi2")]
pub(super) fn expand(table: &Expansion, input: &[u8], out: &mut Vec<u8>) -> usize {
    let planes = table.planes.get_or_init(|| Box::new(Planes::new(&table.slots)));
    // What the general way takes when the planes can't. It doubles while they get nowhere.
    let (mut used, mut detour) = (0, BLOCK);
    let end = input.len().saturating_sub(BLOCK);
    while used + BLOCK <= end {
        let blocks = input[used..end.min(used + STRETCH)].as_chunks().0;
        let by_planes = if planes.keeps_non_ascii {
            put_short::<true>(planes, blocks, &mut Output::new(out)) * BLOCK
        } else {
            put_short::<false>(planes, blocks, &mut Output::new(out)) * BLOCK
        };
        used += by_planes;
        if by_planes > detour {
            detour = BLOCK;
        } else if by_planes == 0 {
            let stretch = &input[used..end.min(used + detour) + BLOCK];
            let by_detour = table.expand(stretch, out, |window, out| {
                table.expand_block(window, out, |set, block| members(&set.grid, load(block)))
            });
            used += by_detour;
            if by_detour < detour {
                break;
            }
            detour = STRETCH.min(2 * detour);
        }
        if out.len() >= OUTPUT_BATCH {
            break;
        }
    }
    used
}

/// Expands the first `blocks`, as far as they need the same planes, and returns their number.
#[inline]
#[target_feature(enable = "popcnt,avx512f,avx512bw,avx512vbmi,avx512vbmi2")]
fn put_short<const KEEPS_NON_ASCII: bool>(
    planes: &Planes,
    blocks: &[Block],
    out: &mut Output,
) -> usize {
    let (pairs, mut next) = (planes.pairs, load_ahead(blocks));
    let taken = out.put_blocks(blocks.len(), |index| {
        let bytes = next(index);
        let look_up = |place| look_up::<KEEPS_NON_ASCII>(&pairs, place, bytes);
        let firsts = all_nonzero(look_up(0))?;
        let [low, high] = interleave::<1>(firsts, look_up(1));
        Some([squeeze(low), squeeze(high)])
    });
    if taken > 0 {
        return taken;
    }
    let (quads, mut next) = (planes.quads, load_ahead(blocks));
    out.put_blocks(blocks.len(), |index| {
        let bytes = next(index);
        let look_up = |place| look_up::<KEEPS_NON_ASCII>(&quads, place, bytes);
        let fronts = interleave::<1>(all_nonzero(look_up(0))?, look_up(1));
        let backs = interleave::<1>(look_up(2), look_up(3));
        let [first, second] = interleave::<2>(fronts[0], backs[0]);
        let [third, fourth] = interleave::<2>(fronts[1], backs[1]);
        Some([squeeze(first), squeeze(second), squeeze(third), squeeze(fourth)])
    })
}

/// Gives `blocks` in order, each loaded two turns early. A load just after a store to the same place
/// in another page waits for it, which can make the loop three times slower.
#[inline]
#[target_feature(enable = "avx512f")]
fn load_ahead(blocks: &[Block]) -> impl FnMut(usize) -> __m512i {
    let load_near = |index: usize| load(&blocks[index.min(blocks.len() - 1)]);
    let (mut next, mut after_next) = (load_near(0), load_near(1));
    move |index| replace(&mut next, replace(&mut after_next, load_near(index + 2)))
}

/// What is at `place` in the spelling of each of `bytes`.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn look_up<const KEEPS_NON_ASCII: bool>(planes: &[Plane], place: usize, bytes: __m512i) -> __m512i {
    let plane = &planes[place];
    let for_non_ascii = match (KEEPS_NON_ASCII, place) {
        (true, 0) => bytes,
        (true, _) => _mm512_setzero_si512(),
        (false, _) => _mm512_permutex2var_epi8(plane[2], bytes, plane[3]),
    };
    let for_ascii = _mm512_permutex2var_epi8(plane[0], bytes, plane[1]);
    _mm512_mask_blend_epi8(_mm512_movepi8_mask(bytes), for_ascii, for_non_ascii)
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn all_nonzero(bytes: __m512i) -> Option<__m512i> {
    (nonzero(bytes) == u64::MAX).then_some(bytes)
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

/// The bytes that are not zero, and their number.
#[inline]
#[target_feature(enable = "popcnt,avx512f,avx512bw,avx512vbmi2")]
fn squeeze(padded: __m512i) -> (Block, usize) {
    compress(nonzero(padded), padded)
}
