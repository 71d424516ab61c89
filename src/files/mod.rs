//! Getting text out of files, and results safely into them.

#[cfg(feature = "embed")]
mod destination;
#[cfg(feature = "embed")]
pub(crate) mod embed;
#[cfg(feature = "cli")]
mod source;
#[cfg(feature = "embed")]
mod system;
#[cfg(feature = "embed")]
mod temporary;
#[cfg(feature = "cli")]
mod walk;

#[cfg(feature = "embed")]
pub(crate) use destination::Destination;
#[cfg(feature = "cli")]
pub(crate) use {
    source::{Source, SourceBuffer, check_source_size, is_text_with, replace},
    system::clean_up_on_signals,
    temporary::remove_temporary_files,
    walk::{Entry, Walker, is_version_control, repository_root},
};
