//! Curv's literals, its constant expressions, and `fmt` and `migrate` on its sources.
//! The real Curv 0.3, 0.4 and 0.5 confirmed each case in `fixtures/curv`.

#[path = "../common/mod.rs"]
pub mod common;
mod editing;
mod literals;
mod sources;
