//! Searches that `memchr` is slower at: for bytes that are common, and for two side by side.

use memchr::memmem::Finder;

use super::backend::Backend;
use super::{BLOCK, Block, ByteSet, portable};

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

/// Finds two bytes side by side.
pub(crate) struct Adjacent {
    #[cfg(target_arch = "x86_64")]
    bytes: [u8; 2],
    finder: Finder<'static>,
}

impl Adjacent {
    pub fn new(bytes: [u8; 2]) -> Self {
        Self {
            #[cfg(target_arch = "x86_64")]
            bytes,
            finder: Finder::new(&bytes).into_owned(),
        }
    }

    pub fn find(&self, text: &[u8]) -> Option<usize> {
        self.find_on(Backend::chosen(), text)
    }

    pub(super) fn find_on(&self, backend: Backend, text: &[u8]) -> Option<usize> {
        let skipped = match backend {
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512(avx512) => avx512.skip_to_adjacent(self.bytes, text),
            _ => 0,
        };
        self.finder.find(&text[skipped..]).map(|at| skipped + at)
    }
}
