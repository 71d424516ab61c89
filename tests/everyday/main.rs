//! The everyday languages from C to YAML, without their toolchains.

mod blocks;
#[path = "../common/mod.rs"]
pub mod common;
mod literals;
mod readers;
mod writers;
