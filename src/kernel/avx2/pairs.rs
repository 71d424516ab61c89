//! Expands a block with no branch for its escapes, if each is of two bytes, as most are. Every
//! byte is widened to two, and a shuffle squeezes the padding out again.

use std::arch::x86_64::*;
use std::ops::ControlFlow::Continue;

use super::{halves, high_nibbles, lane, look_up, low_nibbles, members};
use crate::kernel::Expansion;
use crate::kernel::byte_set::{ByteSet, Grid};
use crate::kernel::output::{Output, Slots};

/// For each mask of the escapes among eight widened bytes, the shuffle that drops the padding.
static SQUEEZES: [[u8; 16]; 256] = {
    let (mut shuffles, mut mask) = ([[0; 16]; 256], 0);
    while mask < shuffles.len() {
        let (mut from, mut to) = (0, 0);
        while from < 16 {
            if from % 2 == 0 || mask >> (from / 2) & 1 == 1 {
                shuffles[mask][to] = from as u8;
                to += 1;
            }
            from += 1;
        }
        mask += 1;
    }
    shuffles
};

/// Up to 16 escapes of two bytes, in tables that a shuffle can look up.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct Pairs {
    /// A byte's place in the tables is its low nibble plus the entry here for its high one.
    rotations: [u8; 16],
    /// The byte whose place it is. A free place has a byte that belongs elsewhere.
    owners: [u8; 16],
    firsts: [u8; 16],
    seconds: [u8; 16],
    /// The bytes that are kept or have a place.
    known: Grid,
}

impl Pairs {
    pub fn new(slots: &Slots) -> Option<Self> {
        let is_pair = |byte: &u8| slots.get(*byte).1 == 2;
        let (mut rotations, mut owners) = ([0; 16], [(0..=u8::MAX).find(is_pair)?; 16]);
        let mut taken = 0_u16;
        for high in 0..16_u8 {
            let row = (high << 4..=high << 4 | 15).filter(is_pair);
            let wanted = row.clone().fold(0_u16, |bits, byte| bits | 1 << (byte & 15));
            // The escapes of a row that finds no room are left to the general loop.
            let has_room = |&rotation: &u8| wanted.rotate_left(rotation.into()) & taken == 0;
            let Some(rotation) = (0..16).find(has_room) else { continue };
            taken |= wanted.rotate_left(rotation.into());
            rotations[usize::from(high)] = rotation;
            row.for_each(|byte| owners[usize::from(byte.wrapping_add(rotation) & 15)] = byte);
        }
        let unknown =
            ByteSet::new(|byte| !(slots.keeps(byte) || is_pair(&byte) && owners.contains(&byte)));
        let [firsts, seconds] = [0, 1].map(|at| owners.map(|byte| slots.get(byte).0[at]));
        Some(Self { rotations, owners, firsts, seconds, known: unknown.grid.complement() })
    }
}

#[inline(never)]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub(super) fn expand(table: &Expansion, pairs: Pairs, input: &[u8], out: &mut Vec<u8>) -> usize {
    table.expand(input, out, |window, out| {
        let halves = halves(window.bytes(0));
        let [first, second] = halves.map(|bytes| {
            let Grid { columns, rows } = &pairs.known;
            _mm256_andnot_si256(look_up(columns, bytes), look_up(rows, high_nibbles(bytes)))
        });
        let unknown = _mm256_or_si256(first, second);
        if _mm256_testz_si256(unknown, unknown) == 0 {
            std::hint::cold_path();
            return table.expand_block(window, out, |set, block| members(&set.grid, block));
        }
        // One call in a loop is inlined, where two would not be.
        for bytes in halves {
            put_half(bytes, &pairs, out);
        }
        Continue(())
    })
}

#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn put_half(bytes: __m256i, pairs: &Pairs, out: &mut Output) {
    let places =
        low_nibbles(_mm256_add_epi8(bytes, look_up(&pairs.rotations, high_nibbles(bytes))));
    let is_escaped = _mm256_cmpeq_epi8(look_up(&pairs.owners, places), bytes);
    let firsts = _mm256_blendv_epi8(bytes, look_up(&pairs.firsts, places), is_escaped);
    let seconds = look_up(&pairs.seconds, places);
    let (low, high) =
        (_mm256_unpacklo_epi8(firsts, seconds), _mm256_unpackhi_epi8(firsts, seconds));
    let widened = [
        _mm256_castsi256_si128(low),
        _mm256_castsi256_si128(high),
        _mm256_extracti128_si256::<1>(low),
        _mm256_extracti128_si256::<1>(high),
    ];
    let masks = _mm256_movemask_epi8(is_escaped).to_le_bytes();
    out.put_each::<16, 4>(|index| {
        let squeezed = _mm_shuffle_epi8(widened[index], lane(&SQUEEZES[usize::from(masks[index])]));
        // SAFETY: the sizes are equal, and any vector is valid bytes.
        let bytes = unsafe { std::mem::transmute::<__m128i, [u8; 16]>(squeezed) };
        (bytes, 8 + masks[index].count_ones() as usize)
    });
}
