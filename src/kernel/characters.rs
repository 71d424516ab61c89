//! Replaces whole characters by strings.

use std::ops::ControlFlow::Break;

use super::backend::Backend;
use super::group::is_ascii;
use super::output::Output;
use super::{BLOCK, OUTPUT_BATCH, Window, is_continuation, portable};

/// The width of the one store that writes a spelling.
const SLOT: usize = 16;
/// A surrogate, which is no character. It stands for all that are above U+FFFF.
const NO_SLOT: u16 = 0xd800;

/// A short spelling for any of the characters up to U+FFFF, with its length in the last place.
/// It starts as zeros, which cost nothing until their page is written to.
pub(crate) struct CharacterTable(Box<[[u8; SLOT]; 1 << 16]>);

impl CharacterTable {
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
    /// that it lacks, at the last one, which may be cut short, where the text turns to ASCII, or when
    /// a batch is full.
    pub fn run(&self, text: &[u8], out: &mut Vec<u8>) -> usize {
        self.run_on(Backend::chosen(), text, out)
    }

    pub(super) fn run_on(&self, backend: Backend, text: &[u8], out: &mut Vec<u8>) -> usize {
        let used = self.run_blocks(backend, text, out);
        let tail = &text[used..];
        if tail.len() >= 2 * BLOCK {
            return used;
        }
        // The padding looks like the start of a character that has no slot.
        let mut padded = [0xf0; 3 * BLOCK];
        let last = tail.iter().rposition(|&byte| !is_continuation(byte)).unwrap_or(0);
        padded[..last].copy_from_slice(&tail[..last]);
        used + self.run_blocks(backend, &padded, out)
    }

    /// Takes the blocks that have another after them.
    fn run_blocks(&self, backend: Backend, text: &[u8], out: &mut Vec<u8>) -> usize {
        match backend {
            Backend::Portable => self.expand(text, out),
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            Backend::Shuffles(shuffles) => shuffles.expand_characters(self, text, out),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512(avx512) => avx512.shuffles().expand_characters(self, text, out),
        }
    }

    #[inline(always)]
    pub(super) fn expand(&self, text: &[u8], out: &mut Vec<u8>) -> usize {
        let out = &mut Output::new(out);
        let mut start = 0;
        while let Some(window) = Window::at(text, start)
            && !text[start..].first_chunk().is_some_and(is_ascii)
            && out.len() < OUTPUT_BATCH
        {
            let (mut codes, mut continuations) = ([0; BLOCK], [0; BLOCK]);
            for at in 0..BLOCK {
                codes[at] = code_point(window.0[at], window.0[at + 1], window.0[at + 2]);
                continuations[at] = portable::flag(is_continuation(window.0[at]));
            }
            let slot = |at: usize| {
                let slot = &self.0[usize::from(codes[at])];
                Some((slot, usize::from(slot[SLOT - 1]) % SLOT)).filter(|&(_, length)| length > 0)
            };
            if let Break(at) = out.put_for_bits(!portable::bits(&continuations), slot) {
                return start + at;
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
