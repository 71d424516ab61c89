//! Telling how much of a stream is UTF-8.

use super::backend::Backend;

/// Where bytes stop being UTF-8.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct NotUtf8 {
    pub valid_length: usize,
    /// Whether what follows is the start of a character, which more bytes could complete.
    pub is_cut_short: bool,
}

pub(crate) fn check_utf8(bytes: &[u8]) -> Result<(), NotUtf8> {
    check_on(Backend::chosen(), bytes)
}

pub(super) fn check_on(backend: Backend, bytes: &[u8]) -> Result<(), NotUtf8> {
    let skipped = match backend {
        #[cfg(target_arch = "x86_64")]
        Backend::Avx512(avx512) => avx512.skip_valid_utf8(bytes),
        _ => 0,
    };
    simdutf8::compat::from_utf8(&bytes[skipped..]).map(drop).map_err(|error| NotUtf8 {
        valid_length: skipped + error.valid_up_to(),
        is_cut_short: error.error_len().is_none(),
    })
}
