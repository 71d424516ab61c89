//! Holds the command and the library to what the first release did.

#[path = "../common/mod.rs"]
mod common;

mod command;
mod library;
