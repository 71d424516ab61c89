//! `fmt`, `extract` and `edit` in the languages that `fmt` takes on request.

#[path = "../common/mod.rs"]
pub mod common;

mod checks;
mod generated;
mod go;
mod java;
mod json;
mod python;
mod rust;
mod toml;
