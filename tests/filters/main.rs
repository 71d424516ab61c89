//! What the filters do beyond one text and one literal, in the command and in the library.

#[path = "../common/mod.rs"]
pub mod common;

mod affixes;
mod lenient;
mod library;
mod memory;
mod messages;
mod requoting;
mod targets;
mod words;
