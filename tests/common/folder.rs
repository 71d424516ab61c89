//! A scratch folder to run commands in.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use tempfile::TempDir;

use super::{ESCGEN, path_with_escgen, words};

/// It is deleted when it is dropped.
pub struct Folder(TempDir);

impl Default for Folder {
    fn default() -> Self {
        Self::new()
    }
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// Each of the files is a name and a content.
    pub fn with_files(files: &[(&str, &str)]) -> Self {
        files.iter().fold(Self::new(), |folder, (name, content)| folder.with(name, content))
    }

    /// Each of the files holds its own name.
    pub fn with_names(names: &[&str]) -> Self {
        names.iter().fold(Self::new(), |folder, name| folder.with(name, name))
    }

    pub fn with(self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) -> Self {
        self.write(name, content);
        self
    }

    pub fn root(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.root().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    #[cfg(unix)]
    pub fn link(&self, name: &str, target: impl AsRef<Path>) {
        std::os::unix::fs::symlink(target, self.path(name)).unwrap();
    }

    pub fn bytes(&self, name: impl AsRef<Path>) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    /// The content of every file at any depth, by its path within the folder.
    pub fn files(&self) -> BTreeMap<PathBuf, Vec<u8>> {
        let mut files = BTreeMap::new();
        let mut pending = vec![self.root().to_owned()];
        while let Some(path) = pending.pop() {
            if path.is_dir() {
                pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
            } else {
                files.insert(path.strip_prefix(self.root()).unwrap().into(), self.bytes(&path));
            }
        }
        files
    }

    /// A program that will run here, with `escgen` on its path and without the user's git settings.
    pub fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(self.root());
        command.env("PATH", path_with_escgen()).env("GIT_CONFIG_GLOBAL", "/dev/null");
        command
    }

    pub fn escgen(&self, args: &[&str]) -> Assert {
        self.command(ESCGEN).args(args).assert()
    }

    /// Runs escgen with the words of `command`.
    pub fn run(&self, command: &str) -> Assert {
        self.escgen(&words(command))
    }

    /// The output of a program that must succeed.
    #[track_caller]
    pub fn output_of(&self, program: impl AsRef<Path>, args: &[&str]) -> Vec<u8> {
        self.command(program).args(args).assert().success().get_output().stdout.clone()
    }

    /// Runs a script that stops at its first failure.
    pub fn shell(&self, script: &str) -> Assert {
        self.command("sh").args(["-ec", script]).assert()
    }

    /// What a script that must succeed prints.
    #[track_caller]
    pub fn printed(&self, script: &str) -> String {
        String::from_utf8(self.output_of("sh", &["-ec", script])).unwrap()
    }
}
