//! `escgen embed`: its command line, and its output as compilers and build tools judge it.
#![cfg(unix)]

mod builds;
#[path = "../common/mod.rs"]
pub mod common;
mod headers;
mod library;
mod names;
mod outputs;
mod private;
mod selection;
mod sources;
mod toolchains;
mod xxd;

use common::Folder;
use predicates::str::contains;

impl Folder {
    fn embed(&self, arguments: &str) -> String {
        self.printed(&format!("escgen embed {arguments}"))
    }

    #[track_caller]
    fn refuses(&self, arguments: &str, message: &str) {
        self.shell(&format!("escgen embed {arguments}"))
            .code(2)
            .stdout("")
            .stderr(contains(message));
    }
}
