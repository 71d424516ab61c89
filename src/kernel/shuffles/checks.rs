//! Looks for what is not UTF-8 and for hidden characters, by tables for each half of a byte.

use super::cpu::{
    Vector, and, bits, each, equal, high_nibbles, is_zero, look_up, or, saturating_sub,
    wrapping_add, xor,
};
use super::{Lane, PARTS, low_nibbles, parts};
use crate::kernel::group::{Group, is_ascii};
use crate::kernel::hidden::{self, SUSPECTS};
use crate::kernel::utf8::{self, BEHIND};
use crate::kernel::{BLOCK, Window};

/// A table of bits for each byte, as two that are looked up by its nibbles. A bit is found for
/// every byte that has it, and for those that share a row and a column with such bytes.
struct ByNibbles {
    high: Lane,
    low: Lane,
}

impl ByNibbles {
    const fn new(table: &[u8; 256]) -> Self {
        let (mut high, mut low, mut byte) = ([0; 16], [0; 16], 0);
        while byte < table.len() {
            high[byte >> 4] |= table[byte];
            low[byte & 15] |= table[byte];
            byte += 1;
        }
        Self { high, low }
    }

    #[inline]
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
    #[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
    fn look_up(&self, bytes: Vector) -> Vector {
        and(look_up(&self.high, high_nibbles(bytes)), look_up(&self.low, low_nibbles(bytes)))
    }
}

const SUSPECT_NIBBLES: [ByNibbles; 3] =
    [ByNibbles::new(&SUSPECTS[0]), ByNibbles::new(&SUSPECTS[1]), ByNibbles::new(&SUSPECTS[2])];

#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
pub(super) fn find_hidden(text: &[u8]) -> Option<usize> {
    hidden::find(text, is_ascii, |window| {
        let [firsts, seconds, thirds] = &SUSPECT_NIBBLES;
        let (mut leads, mut any_lead) = (parts(window.bytes(0)), each(0));
        for lead in &mut leads {
            *lead = firsts.look_up(*lead);
            any_lead = or(any_lead, *lead);
        }
        if is_zero(any_lead) {
            return 0;
        }
        let mut is_clear = [each(0); PARTS];
        for (part, flags) in is_clear.iter_mut().enumerate() {
            let bytes = |place| parts(window.bytes(place))[part];
            let starts = and(leads[part], seconds.look_up(bytes(1)));
            // The row of the third byte is enough to clear the curly quotes and the dashes.
            *flags = equal(and(starts, look_up(&thirds.high, high_nibbles(bytes(2)))), each(0));
        }
        !bits(is_clear)
    })
}

/// The first and last of some lead bytes, and of the continuations that can't come right after them.
const BAD_STARTS: [[[u8; 2]; 2]; 6] = [
    [[0xc0, 0xc1], [0x80, 0xbf]],
    [[0xe0, 0xe0], [0x80, 0x9f]],
    [[0xed, 0xed], [0xa0, 0xbf]],
    [[0xf0, 0xf0], [0x80, 0x8f]],
    [[0xf4, 0xf4], [0x90, 0xbf]],
    [[0xf5, 0xff], [0x80, 0xbf]],
];

/// A bit for each of [`BAD_STARTS`] that a byte can have at this `place`.
const fn bad_starts(place: usize) -> ByNibbles {
    let (mut table, mut index) = ([0; 256], 0);
    while index < BAD_STARTS.len() * 256 {
        let (start, byte) = (index / 256, index as u8);
        let [first, last] = BAD_STARTS[start][place];
        table[byte as usize] |= ((first <= byte && byte <= last) as u8) << start;
        index += 1;
    }
    ByNibbles::new(&table)
}

#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
pub(super) fn skip_valid_utf8(bytes: &[u8]) -> usize {
    utf8::skip_valid(bytes, |group| all_are_valid(group))
}

#[inline]
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,popcnt"))]
#[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
fn all_are_valid(group: &Group) -> bool {
    let (leads, seconds) = const { (bad_starts(0), bad_starts(1).high) };
    let (mut misplaced, mut refused) = (each(0), each(0));
    for window in Window::each_in(group) {
        for part in 0..PARTS {
            let behind = |count: usize| parts(window.bytes::<BLOCK>(BEHIND - count))[part];
            // The answers to these three questions are in the top bit of each byte.
            let reaches = |count, lead: u8| saturating_sub(behind(count), each(lead - 0x80));
            let is_owed = or(reaches(1, 0xc0), or(reaches(2, 0xe0), reaches(3, 0xf0)));
            let continues = and(behind(0), xor(wrapping_add(behind(0), behind(0)), behind(0)));
            misplaced = or(misplaced, xor(is_owed, continues));

            let rows = look_up(&seconds, high_nibbles(behind(0)));
            refused = or(refused, and(leads.look_up(behind(1)), rows));
        }
    }
    is_zero(or(and(misplaced, each(0x80)), refused))
}
