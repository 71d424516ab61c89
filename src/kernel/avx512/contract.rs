//! Reads a block with no branch for its escapes, if all are of the table's shortest kind: each
//! place is compared with the one escape that could start there, and their tails are squeezed out.

use std::arch::x86_64::*;
use std::ops::ControlFlow::Continue;

use super::{compress, load, members, vector};
use crate::kernel::output::Output;
use crate::kernel::{BLOCK, Block, ByteSet, Contraction, Window};

/// How many blocks are given room at a time.
const STRETCH: usize = 256;
const LONGEST: usize = 4;

/// The shortest escapes, each in the column that the low six bits of its last byte give.
pub(in crate::kernel) struct Columns {
    pub(super) spellings: [__m512i; LONGEST],
    pub(super) values: __m512i,
}

impl Columns {
    pub(super) fn of(table: &Contraction) -> &Self {
        table.columns.get_or_init(|| Box::new(Self::new(table, table.shortest_length)))
    }

    fn new(table: &Contraction, length: usize) -> Self {
        // No byte matches a free column, which ends in one that belongs to another.
        let mut spellings = [std::array::from_fn(|column| column as u8 + 1); LONGEST];
        let mut values = [0; BLOCK];
        let shortest: Vec<_> = table.escapes().filter(|(text, _)| text.len() == length).collect();
        for &(spelling, value) in shortest.iter().rev() {
            let column = usize::from(spelling[length - 1]) % BLOCK;
            spellings.iter_mut().zip(spelling).for_each(|(row, &byte)| row[column] = byte);
            values[column] = value;
        }
        Self { spellings: spellings.map(vector), values: vector(values) }
    }
}

/// Each escape that it reads without a branch has `LENGTH` bytes.
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt,avx512f,avx512bw,avx512vbmi,avx512vbmi2")]
pub(super) fn contract<const LENGTH: usize>(
    table: &Contraction,
    input: &[u8],
    out: &mut Vec<u8>,
) -> usize {
    table.contract(input, out, |window, rest, out| {
        // The general way goes first, so that input which often stops the table costs no more.
        let members = |set: &ByteSet, block: &Block| members(&set.grid, load(block));
        let used = table.contract_block(window, rest, out, members, |_, _| None)?;
        Continue(used + put_stretch::<LENGTH>(table, &rest[used..], out))
    })
}

/// Reads blocks up to one that holds something else, and returns the number of bytes used.
#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt,avx512f,avx512bw,avx512vbmi,avx512vbmi2")]
fn put_stretch<const LENGTH: usize>(table: &Contraction, input: &[u8], out: &mut Output) -> usize {
    let Columns { spellings, values } = *Columns::of(table);
    let special = table.special.grid;
    // A bit for each byte of the next block that belongs to an escape in the last.
    let mut overhang = 0_u64;
    let taken = out.put_blocks(STRETCH.min(input.len() / BLOCK), |index| {
        let window = Window::at(input, index * BLOCK)?;
        let bytes = |place: usize| load(window.bytes(place));
        let look_up = |row: __m512i| _mm512_permutexvar_epi8(bytes(LENGTH - 1), row);
        let mut matches = u64::MAX;
        for (place, &row) in spellings[..LENGTH].iter().enumerate() {
            matches &= _mm512_cmpeq_epi8_mask(bytes(place), look_up(row));
        }
        let tails = |starts: u64| (1..LENGTH).fold(overhang, |tails, at| tails | starts << at);
        // In `\\n` the second match lies in the first. Each round settles one more of such a run.
        let mut starts = matches;
        while starts != matches & !tails(starts) {
            starts = matches & !tails(starts);
        }
        let kept = !tails(starts);
        if members(&special, bytes(0)) & kept & !starts != 0 {
            return None;
        }
        overhang = (1..LENGTH).fold(0, |overhang, at| overhang | starts >> (BLOCK - at));
        Some([compress(kept, _mm512_mask_blend_epi8(starts, bytes(0), look_up(values)))])
    });
    taken * BLOCK + overhang.count_ones() as usize
}
