//! Holds the command and the library to what the first release did.

#[path = "../common/mod.rs"]
pub mod common;

mod command;
mod library;
