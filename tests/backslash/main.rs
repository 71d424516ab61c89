//! The backslash family, without its toolchains.

mod blocks;
#[path = "../common/mod.rs"]
pub mod common;
mod literals;
mod readers;
mod writers;
