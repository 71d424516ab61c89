//! What each operating system does in its own way when a file is replaced.

#[cfg(unix)]
mod attributes;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(windows)]
pub(crate) use windows::*;
#[cfg(unix)]
pub(crate) use {attributes::copy_attributes, unix::*};
