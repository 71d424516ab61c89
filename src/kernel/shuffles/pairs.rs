//! Expands a block with no branch for its escapes, if each is of two bytes, as most are. Every
//! byte is widened to two, and a shuffle squeezes the padding out again.

use std::ops::ControlFlow::Continue;

use super::cpu::{
    Vector, and, bits, each, equal, high_nibbles, interleave, is_zero, look_up, or, rearrange,
    select, wrapping_add, xor,
};
use super::{Lane, PARTS, low_nibbles, members, parts};
use crate::kernel::Expansion;
use crate::kernel::grid::Grid;
use crate::kernel::output::{Output, Slots};

/// For each mask of the escapes among eight widened bytes, the shuffle that drops the padding.
static SQUEEZES: [Lane; 256] = {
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
    rotations: Lane,
    /// The byte whose place it is. A free place has a byte that belongs elsewhere.
    owners: Lane,
    firsts: Lane,
    seconds: Lane,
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
            Grid::new(|byte| !(slots.keeps(byte) || is_pair(&byte) && owners.contains(&byte)));
        let [firsts, seconds] = [0, 1].map(|at| owners.map(|byte| slots.get(byte).0[at]));
        Some(Self { rotations, owners, firsts, seconds, known: unknown.complement() })
    }
}

#[inline(never)]
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
pub(super) fn expand(table: &Expansion, pairs: Pairs, input: &[u8], out: &mut Vec<u8>) -> usize {
    table.expand(input, out, |window, out| {
        let (parts, Grid { columns, rows }) = (parts(window.bytes(0)), &pairs.known);
        let mut unknown = each(0);
        for bytes in parts {
            let row = look_up(rows, high_nibbles(bytes));
            unknown = or(unknown, xor(and(look_up(columns, bytes), row), row));
        }
        if !is_zero(unknown) {
            std::hint::cold_path();
            return table.expand_block(window, out, |set, block| members(&set.grid, block));
        }
        put_block(parts, &pairs, out);
        Continue(())
    })
}

#[inline]
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
fn put_block(parts: [Vector; PARTS], pairs: &Pairs, out: &mut Output) {
    let (mut is_escaped, mut widened) = (parts, [interleave(each(0), each(0)); PARTS]);
    for (part, bytes) in parts.into_iter().enumerate() {
        let rotations = look_up(&pairs.rotations, high_nibbles(bytes));
        let places = low_nibbles(wrapping_add(bytes, rotations));
        is_escaped[part] = equal(look_up(&pairs.owners, places), bytes);
        let firsts = select(is_escaped[part], look_up(&pairs.firsts, places), bytes);
        widened[part] = interleave(firsts, look_up(&pairs.seconds, places));
    }
    let (lanes, masks) = (widened.as_flattened(), bits(is_escaped).to_le_bytes());
    out.put_each::<16, 8>(|index| {
        let squeezed = rearrange(lanes[index], &SQUEEZES[usize::from(masks[index])]);
        (squeezed, 8 + masks[index].count_ones() as usize)
    });
}
