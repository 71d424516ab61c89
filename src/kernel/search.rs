//! Searches that `memchr` is slower at: for bytes that are common, and for two side by side.

use super::backend::Backend;
use super::{BLOCK, Block, ByteSet, Window, portable};

/// Finds every one of some bytes.
pub(crate) struct AnyOf(ByteSet);

impl AnyOf {
    pub fn new(bytes: &[u8]) -> Self {
        Self(ByteSet::new(|byte| bytes.contains(&byte)))
    }

    /// Calls `visit` with the offset of each, in order, and perhaps of other bytes above 127.
    pub fn for_each(&self, text: &[u8], visit: impl FnMut(usize)) {
        self.for_each_on(Backend::chosen(), text, visit);
    }

    pub(super) fn for_each_on(&self, backend: Backend, text: &[u8], visit: impl FnMut(usize)) {
        match backend {
            Backend::Portable => for_each(text, |block| portable::members(&self.0, block), visit),
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            Backend::Shuffles(shuffles) => shuffles.for_each(&self.0, text, visit),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512(avx512) => avx512.shuffles().for_each(&self.0, text, visit),
        }
    }
}

#[inline(always)]
pub(super) fn for_each(text: &[u8], members: impl Fn(&Block) -> u64, mut visit: impl FnMut(usize)) {
    let (blocks, tail) = text.as_chunks();
    let mut padded = [0; BLOCK];
    padded[..tail.len()].copy_from_slice(tail);
    let in_tail = members(&padded) & !(u64::MAX << tail.len());
    for (index, mut found) in blocks.iter().map(members).chain([in_tail]).enumerate() {
        while found != 0 {
            visit(index * BLOCK + found.trailing_zeros() as usize);
            found &= found - 1;
        }
    }
}

/// Finds a byte of one set right before a byte of another. It is fastest if the first kind is rare.
/// A set that has any byte above 127 may be taken to have others.
pub(crate) struct Adjacent {
    firsts: ByteSet,
    seconds: ByteSet,
}

impl Adjacent {
    pub fn new(is_first: impl Fn(u8) -> bool, is_second: impl Fn(u8) -> bool) -> Self {
        Self { firsts: ByteSet::new(is_first), seconds: ByteSet::new(is_second) }
    }

    /// The offset of the first of the two.
    pub fn find(&self, text: &[u8]) -> Option<usize> {
        self.find_on(Backend::chosen(), text)
    }

    pub(super) fn find_on(&self, backend: Backend, text: &[u8]) -> Option<usize> {
        match backend {
            _ if text.len() < 2 => None,
            Backend::Portable => self.find_by(text, portable::members),
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            Backend::Shuffles(shuffles) => shuffles.find_adjacent(self, text),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512(avx512) => avx512.find_adjacent(self, text),
        }
    }

    #[inline(always)]
    pub(super) fn find_by(
        &self,
        text: &[u8],
        members: impl Fn(&ByteSet, &Block) -> u64 + Copy,
    ) -> Option<usize> {
        if let Some(at) = self.find_in_blocks(text, members) {
            return Some(at);
        }
        let start = (text.len() / BLOCK).saturating_sub(1) * BLOCK;
        let mut padded = [0; 3 * BLOCK];
        padded[..text.len() - start].copy_from_slice(&text[start..]);
        let at = start + self.find_in_blocks(&padded, members)?;
        (at + 1 < text.len()).then_some(at)
    }

    /// Searches the blocks that have another after them.
    #[inline(always)]
    fn find_in_blocks(
        &self,
        text: &[u8],
        members: impl Fn(&ByteSet, &Block) -> u64,
    ) -> Option<usize> {
        let mut rest = text;
        while let Some(window) = rest.first_chunk().map(Window) {
            // A branch on the first test alone would often be mispredicted, and cost more than both.
            let found =
                members(&self.firsts, window.bytes(0)) & members(&self.seconds, window.bytes(1));
            if found != 0 {
                return Some(text.len() - rest.len() + found.trailing_zeros() as usize);
            }
            rest = &rest[BLOCK..];
        }
        None
    }
}
