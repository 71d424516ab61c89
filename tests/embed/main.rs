//! `escgen embed`: its command line, and its output as compilers and build tools judge it.
#![cfg(unix)]

mod builds;
#[path = "../common/mod.rs"]
mod common;
mod names;
mod outputs;
mod selection;
mod sources;
mod toolchains;
mod xxd;

use std::path::{Path, PathBuf};
use std::{env, fs};

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use predicates::str::contains;
use tempfile::TempDir;

/// A scratch folder to run commands in.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// Each of the files holds its own name.
    fn with(names: &[&str]) -> Self {
        let folder = Self::new();
        names.iter().for_each(|name| folder.write(name, name));
        folder
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs a script that stops at its first failure, with `escgen` on its path.
    fn shell(&self, script: &str) -> Assert {
        let binaries = Path::new(env!("CARGO_BIN_EXE_escgen")).parent().unwrap();
        let path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());
        Command::new("sh").args(["-ec", script]).current_dir(&self.0).env("PATH", path).assert()
    }

    /// What a script that must succeed prints.
    fn printed(&self, script: &str) -> String {
        String::from_utf8(self.shell(script).success().get_output().stdout.clone()).unwrap()
    }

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

fn random_bytes(size: usize) -> Vec<u8> {
    let mut bytes = vec![0; size];
    fastrand::Rng::with_seed(size as u64).fill(&mut bytes);
    bytes
}
