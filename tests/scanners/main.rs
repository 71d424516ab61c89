//! `fmt`, `extract` and `edit` in the languages that `fmt` takes on request.

#[path = "../common/mod.rs"]
pub mod common;

mod checks;
mod generated;
mod go;
mod java;
#[cfg(feature = "javascript")]
mod javascript;
mod json;
mod python;
mod rust;
mod shell;
mod soup;
mod toml;
#[cfg(feature = "yaml")]
mod yaml;
