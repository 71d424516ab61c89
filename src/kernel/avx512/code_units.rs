//! Reads a block with no branch for its escapes, if each is a `\uXXXX` or one of the table's of two
//! bytes. The first three digits make way for the character, and the rest is squeezed out.

use std::arch::x86_64::*;

use super::contract::Columns;
use super::{FIRST_CONTINUATION, compress, each, load, members, vector};
use crate::kernel::code_units::LENGTH;
use crate::kernel::output::Output;
use crate::kernel::{BLOCK, Block, ByteSet, CodeUnits, Contraction, Window};

/// The value of each ASCII byte as a hex digit, or a byte with the top bit set.
const DIGITS: [Block; 2] = {
    let (mut values, mut byte) = ([[0x80; BLOCK]; 2], 0_u8);
    while byte.is_ascii() {
        if let Some(value) = (byte as char).to_digit(16) {
            values[byte as usize / BLOCK][byte as usize % BLOCK] = value as u8;
        }
        byte += 1;
    }
    values
};

/// The shortest escapes of `table` have two bytes, and `units` takes even the least numbers.
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt,avx512f,avx512bw,avx512vbmi,avx512vbmi2")]
pub(super) fn read(
    units: CodeUnits,
    table: &Contraction,
    input: &[u8],
    out: &mut Vec<u8>,
) -> usize {
    let members = |set: &ByteSet, block: &Block| members(&set.grid, load(block));
    let columns = Columns::of(table);
    units.contract(table, input, out, members, |window, out| {
        put_block(units.prefix, columns, members(&table.special, window.bytes(0)), window, out)
    })
}

/// Reads the first block but for an escape near its end, and returns the number of bytes used.
#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt,avx512f,avx512bw,avx512vbmi,avx512vbmi2")]
fn put_block(
    prefix: [u8; 2],
    columns: &Columns,
    special: u64,
    window: Window,
    out: &mut Output,
) -> Option<usize> {
    let (bytes, nexts) = (load(window.bytes(0)), load(window.bytes(1)));
    let equal = |left, right| _mm512_cmpeq_epi8_mask(left, right);
    let look_up = |row| _mm512_permutexvar_epi8(nexts, row);
    let prefixes = equal(bytes, each(prefix[0])) & equal(nexts, each(prefix[1]));
    let [firsts, seconds, ..] = columns.spellings;
    let matches = prefixes | equal(bytes, look_up(firsts)) & equal(nexts, look_up(seconds));
    // In `\\u` the second match lies in the first. Each round settles one more of such a run.
    let mut starts = matches;
    while starts != matches & !(starts << 1) {
        starts = matches & !(starts << 1);
    }
    let end = (starts & u64::MAX << (BLOCK + 1 - LENGTH)).trailing_zeros();
    let inside = u64::MAX >> (u64::BITS - end);
    let units = starts & prefixes & inside;
    let in_digits = units << 2 | units << 3 | units << 4 | units << 5;

    let digits_of = |bytes| _mm512_permutex2var_epi8(vector(DIGITS[0]), bytes, vector(DIGITS[1]));
    let not_digits = _mm512_movepi8_mask(_mm512_or_si512(digits_of(bytes), bytes));
    let digits = _mm512_and_si512(digits_of(bytes), each(15));
    // Each digit and the one after it, as one byte.
    let twos = _mm512_or_si512(_mm512_slli_epi16::<4>(digits), digits_of(nexts));
    let surrogates = equal(_mm512_and_si512(twos, each(0xf8)), each(0xd8)) & units << 2;
    let strays = special & inside & !(starts | starts << 1);
    if strays | surrogates | in_digits & (not_digits | special) != 0 {
        return None;
    }

    // The first two digits tell a character of three bytes, and the middle two one of two.
    let are_large = _mm512_cmpge_epu8_mask(twos, each(8));
    let of_three = units & are_large >> 2;
    let of_more = of_three | units & are_large >> 3;
    let with_top = |top, bytes| _mm512_or_si512(each(top), _mm512_and_si512(bytes, each(0x3f)));
    let middles = _mm512_srli_epi16::<2>(twos);
    let mut result = _mm512_mask_blend_epi8(starts, bytes, look_up(columns.values));
    for (places, values) in [
        (of_three << 2, with_top(0xe0, digits)),
        (of_more << 3, with_top(0xc0, middles)),
        (of_three << 3, with_top(FIRST_CONTINUATION, middles)),
        (units << 4, twos),
        (of_more << 4, with_top(FIRST_CONTINUATION, twos)),
    ] {
        result = _mm512_mask_blend_epi8(places, result, values);
    }
    let others = inside & !(units | starts << 1 | in_digits);
    let (block, length) = compress(others | of_three << 2 | of_more << 3 | units << 4, result);
    out.put(&block, length);
    Some(end as usize)
}
