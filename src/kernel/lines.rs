//! Counting lines, which every stream pays for so that a fault can be placed.

use super::BLOCK;
use super::backend::Backend;

#[inline]
pub(crate) fn count_line_feeds(text: &[u8]) -> usize {
    count_on(Backend::chosen(), text)
}

#[inline]
pub(super) fn count_on(backend: Backend, text: &[u8]) -> usize {
    match backend {
        _ if text.len() < 16 * BLOCK => memchr::memchr_iter(b'\n', text).count(),
        Backend::Portable => count(text),
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        Backend::Shuffles(shuffles) => shuffles.count_line_feeds(text),
        #[cfg(target_arch = "x86_64")]
        Backend::Avx512(avx512) => avx512.count_line_feeds(text),
    }
}

/// Keeps a count for each place in a block, which is twice as fast as counting the bits of masks.
#[inline(always)]
pub(super) fn count(text: &[u8]) -> usize {
    let (blocks, tail) = text.as_chunks::<BLOCK>();
    let mut total = memchr::memchr_iter(b'\n', tail).count();
    for batch in blocks.chunks(u8::MAX.into()) {
        let mut counts = [0_u8; BLOCK];
        for block in batch {
            for (count, &byte) in counts.iter_mut().zip(block) {
                *count += u8::from(byte == b'\n');
            }
        }
        total += counts.iter().map(|&count| usize::from(count)).sum::<usize>();
    }
    total
}
