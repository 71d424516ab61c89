//! Replaces whole characters by strings.

use super::output::Output;
use super::{BLOCK, OUTPUT_BATCH, Window, portable};

/// The width of the one store that writes a spelling.
const SLOT: usize = 16;
/// A surrogate, which is no character. It stands for all that are above U+FFFF.
const NO_SLOT: u16 = 0xd800;

/// A short spelling for any of the characters up to U+FFFF, with its length in the last place.
/// It starts as zeros, which cost nothing until their page is written to.
pub(crate) struct CharacterTable(Box<[[u8; SLOT]; 1 << 16]>);

impl CharacterTable {
    /// The table takes nothing of a shorter text.
    pub const LEAST_INPUT: usize = 2 * BLOCK;

    pub fn empty() -> Self {
        Self(vec![[0; SLOT]; 1 << 16].try_into().expect("the lengths are equal"))
    }

    /// Has no effect if there is no slot for `character`, or `spelling` doesn't fit in one.
    pub fn set(&mut self, character: char, spelling: &[u8]) {
        if let Some(slot) = self.0.get_mut(character as usize).filter(|_| spelling.len() < SLOT) {
            slot[..spelling.len()].copy_from_slice(spelling);
            slot[SLOT - 1] = spelling.len() as u8;
        }
    }

    pub fn has(&self, character: char) -> bool {
        self.0.get(character as usize).is_some_and(|slot| slot[SLOT - 1] != 0)
    }

    /// Expands `text`, which is UTF-8, and returns the number of bytes used. It stops at a character
    /// that it lacks, near the end, where the text turns to ASCII, or when a batch is full.
    pub fn run(&self, text: &[u8], out: &mut Vec<u8>) -> usize {
        let is_continuation = |byte: u8| byte & 0xc0 == 0x80;
        let out = &mut Output::new(out);
        let mut start = 0;
        while let Some(window) = Window::at(text, start)
            && !window.0.is_ascii()
            && out.len() < OUTPUT_BATCH
        {
            let (mut codes, mut continuations) = ([0; BLOCK], [0; BLOCK]);
            for at in 0..BLOCK {
                codes[at] = code_point(window.0[at], window.0[at + 1], window.0[at + 2]);
                continuations[at] = portable::flag(is_continuation(window.0[at]));
            }
            let mut firsts = !portable::bits(&continuations);
            while firsts != 0 {
                let at = firsts.trailing_zeros() as usize;
                let slot = &self.0[usize::from(codes[at])];
                match usize::from(slot[SLOT - 1]) % SLOT {
                    0 => return start + at,
                    length => out.put(slot, length),
                }
                firsts &= firsts - 1;
            }
            start += BLOCK;
        }
        start + text[start..].iter().take_while(|&&byte| is_continuation(byte)).count()
    }
}

/// The character that starts with these bytes. It has no branch, so a block is decoded in vectors.
#[inline(always)]
fn code_point(first: u8, second: u8, third: u8) -> u16 {
    let [first, second, third] = [first, second, third].map(u16::from);
    let of_two = (first & 0x1f) << 6 | second & 0x3f;
    let of_more = if first < 0xf0 { of_two << 6 | third & 0x3f } else { NO_SLOT };
    let non_ascii = if first < 0xe0 { of_two } else { of_more };
    if first < 0x80 { first } else { non_ascii }
}
