//! `escgen fmt` for C and C++, what it shares with the other rewriting commands, `escgen migrate`
//! and `escgen sync`.
#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;

mod c;
mod compilers;
mod files;
mod hooks;
mod migrate;
mod sync;
mod sync_builds;
mod sync_inputs;

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use tempfile::TempDir;

/// A scratch folder to run commands in.
struct Tree(TempDir);

impl Tree {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn with(self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) -> Self {
        self.write(name, content);
        self
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    fn link(&self, name: &str, target: impl AsRef<Path>) {
        std::os::unix::fs::symlink(target, self.path(name)).unwrap();
    }

    fn bytes(&self, name: impl AsRef<Path>) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(&self.0).env("GIT_CONFIG_GLOBAL", "/dev/null");
        command
    }

    fn escgen(&self, args: &[&str]) -> Assert {
        self.command(env!("CARGO_BIN_EXE_escgen")).args(args).assert()
    }

    /// The output of a program that must succeed.
    fn output_of(&self, program: impl AsRef<Path>, args: &[&str]) -> Vec<u8> {
        self.command(program).args(args).assert().success().get_output().stdout.clone()
    }
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(order).collect()
}
