//! The backslash family, without its toolchains.

#[path = "../common/mod.rs"]
mod common;
mod literals;
mod readers;
mod writers;
