//! Which instructions the loops use.

use std::sync::LazyLock;

#[cfg(target_arch = "x86_64")]
use super::avx512::Avx512;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use super::shuffles::{self, Shuffles};
#[cfg(feature = "cli")]
use crate::error::Error;

/// A back end that this CPU can run: a vector one holds the proof of it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Backend {
    Portable,
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    Shuffles(Shuffles),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
}

/// Slowest first.
const NAMES: [&str; 4] = ["portable", "neon", "avx2", "avx512"];

/// The back end in use, or the value of `ESCGEN_KERNEL` if that names none that can be.
static CHOSEN: LazyLock<Result<Backend, String>> =
    LazyLock::new(|| match std::env::var_os("ESCGEN_KERNEL") {
        Some(name) if !name.is_empty() => {
            let name = name.to_string_lossy().to_lowercase();
            Backend::named(&name).ok_or(name)
        }
        _ => Ok(Backend::available().last().unwrap_or(Backend::Portable)),
    });

impl Backend {
    #[inline]
    pub fn chosen() -> Self {
        *CHOSEN.as_ref().unwrap_or(&Self::Portable)
    }

    pub fn available() -> impl Iterator<Item = Self> {
        NAMES.into_iter().filter_map(Self::named)
    }

    fn named(name: &str) -> Option<Self> {
        match name {
            "portable" => Some(Self::Portable),
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            shuffles::NAME => Shuffles::detect().map(Self::Shuffles),
            #[cfg(target_arch = "x86_64")]
            "avx512" => Avx512::detect().map(Self::Avx512),
            _ => None,
        }
    }
}

/// Refuses an `ESCGEN_KERNEL` that can't be obeyed, which the loops themselves take as `portable`.
#[cfg(feature = "cli")]
pub(crate) fn check_forced_backend() -> Result<(), Error> {
    let Err(name) = &*CHOSEN else { return Ok(()) };
    let usable: Vec<_> = NAMES.into_iter().filter(|name| Backend::named(name).is_some()).collect();
    Err(Error::usage(format!(
        "ESCGEN_KERNEL is `{name}`, which is no kernel that this CPU can run"
    ))
    .with_help(format!("unset it, or set it to one of {}", usable.join(", "))))
}
