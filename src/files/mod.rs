//! Finds files and their configuration, reads them, and writes results safely into them.

#[cfg(feature = "cli")]
mod config;
mod destination;
pub(crate) mod embed;
#[cfg(feature = "cli")]
mod entry;
#[cfg(feature = "cli")]
mod exclude;
#[cfg(feature = "cli")]
mod parallel;
#[cfg(feature = "cli")]
mod peek;
#[cfg(feature = "sync")]
mod reading;
#[cfg(feature = "sync")]
mod repository;
#[cfg(feature = "cli")]
mod scope;
#[cfg(feature = "sync")]
mod source;
#[cfg(feature = "sync")]
pub(crate) mod sync;
mod system;
mod temporary;
#[cfg(feature = "cli")]
mod walk;
#[cfg(feature = "cli")]
mod wildcards;

pub(crate) use destination::Destination;
#[cfg(all(windows, feature = "cli"))]
pub(crate) use system::has_id_of;
#[cfg(feature = "cli")]
pub(crate) use {
    config::Config,
    entry::{Entry, Skip},
    parallel::{Turn, in_parallel},
    peek::{START, read_source_if},
    reading::{read_source, read_stream},
    scope::Prepare,
    system::clean_up_on_signals,
    temporary::remove_temporary_files,
    walk::Walker,
    wildcards::expand_wildcards,
};
#[cfg(feature = "sync")]
pub(crate) use {
    repository::{is_version_control, repository_root},
    source::Source,
};
