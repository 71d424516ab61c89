//! Telling how much of a stream is UTF-8.

use super::backend::Backend;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use super::group::{GROUP, Group, is_ascii};

/// How far back a lead byte can be from its last continuation.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub(super) const BEHIND: usize = 3;

/// Where bytes stop being UTF-8.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct NotUtf8 {
    pub valid_length: usize,
    /// Whether what follows is the start of a character, which more bytes could complete.
    pub is_cut_short: bool,
}

#[inline(always)]
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

pub(crate) fn check_utf8(bytes: &[u8]) -> Result<(), NotUtf8> {
    check_on(Backend::chosen(), bytes)
}

pub(super) fn check_on(backend: Backend, bytes: &[u8]) -> Result<(), NotUtf8> {
    let skipped = match backend {
        Backend::Portable => 0,
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        Backend::Shuffles(shuffles) => shuffles.skip_valid_utf8(bytes),
        #[cfg(target_arch = "x86_64")]
        Backend::Avx512(avx512) => avx512.skip_valid_utf8(bytes),
    };
    simdutf8::compat::from_utf8(&bytes[skipped..]).map(drop).map_err(|error| NotUtf8 {
        valid_length: skipped + error.valid_up_to(),
        is_cut_short: error.error_len().is_none(),
    })
}

/// The length of a start of `bytes` that is whole characters: nearly all, if all is valid.
/// `all_are_valid` tells whether a group's bytes, from [`BEHIND`] on, may follow those before them.
/// `simdutf8` branches on whether each block is ASCII, which no CPU foresees in mixed text.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[inline(always)]
pub(super) fn skip_valid(bytes: &[u8], all_are_valid: impl Fn(&Group) -> bool) -> usize {
    let starts_badly =
        || str::from_utf8(&bytes[..BEHIND]).is_err_and(|it| it.error_len().is_some());
    if bytes.len() < size_of::<Group>() || starts_badly() {
        return 0;
    }
    let mut checked = 0;
    while let Some(group) = bytes[checked..].first_chunk()
        && (is_ascii(group) || all_are_valid(group))
    {
        checked += GROUP;
    }
    // Back to the start of the last character, which may not have been seen whole.
    bytes[..checked].iter().rposition(|&byte| !is_continuation(byte)).unwrap_or(0)
}
