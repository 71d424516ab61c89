//! `escgen fmt` for C and C++, what it shares with the other rewriting commands, `escgen migrate`
//! and `escgen sync`.
#![cfg(unix)]

#[path = "../common/mod.rs"]
pub mod common;

mod c;
mod compilers;
mod files;
mod hooks;
mod migrate;
mod sync;
mod sync_builds;
mod sync_inputs;
