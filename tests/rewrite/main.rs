//! `escgen fmt` for C and C++, what it shares with the other rewriting commands, `escgen migrate`
//! and `escgen sync`.

#[path = "../common/mod.rs"]
pub mod common;

mod c;
mod compilers;
mod config;
mod edit;
mod encodings;
mod extract;
mod files;
mod hidden;
mod hooks;
mod library;
mod migrate;
mod replacement;
mod reports;
mod sync;
mod sync_builds;
mod sync_hosts;
#[cfg(unix)]
mod sync_inputs;
mod sync_library;
mod sync_near_misses;
mod windows;

/// A line of C with a raw tab in a literal, and what `fmt` makes of it.
const UNTIDY: &str = "f(\"\t\");\n";
const TIDY: &str = "f(\"\\t\");\n";

fn untidy(names: &[&str]) -> common::Folder {
    names.iter().fold(common::Folder::new(), |folder, name| folder.with(name, UNTIDY))
}

fn findings(names: &[&str]) -> String {
    names.iter().map(|name| format!("{name}:1:4: U+0009 is raw in a literal\n")).collect()
}
