//! The targets `sh`, `bash` and `sql`, and chains that run through a shell.

#[path = "../common/mod.rs"]
pub mod common;
mod locales;
mod real_shells;
mod real_sqlite;
mod sql;
mod words;
