//! The user's editor, and the file that it is given.

use std::env;
use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempPath;

use crate::error::Error;

/// A command line from `$VISUAL` or `$EDITOR`.
pub(super) struct Editor(OsString);

impl Editor {
    pub fn chosen() -> Result<Self, Error> {
        let mut commands = ["VISUAL", "EDITOR"].into_iter().filter_map(env::var_os);
        commands.find(|command| !command.is_empty()).map(Self).ok_or_else(|| {
            Error::usage("neither VISUAL nor EDITOR names an editor")
                .with_help("set one of them, or give the new text with --with FILE")
        })
    }

    /// Waits until the user has finished with the file at `path`.
    pub fn open(&self, path: &Path) -> Result<(), Error> {
        let failed = |how: String| Error::usage(format!("the editor `{}` {how}", self.0.display()));
        match self.command(path).status() {
            Ok(status) if status.success() => Ok(()),
            Ok(status) => Err(failed(format!("ended with {status}"))),
            Err(error) => Err(failed(format!("could not be started: {error}"))),
        }
    }

    /// As for git, the variable may hold arguments, and the shell takes it apart.
    fn command(&self, path: &Path) -> Command {
        let mut command = Command::new(&self.0);
        if !Path::new(&self.0).is_file() {
            command = through_shell(self.0.clone());
        }
        command.arg(path);
        command
    }
}

/// The shell gets the file as an argument, so its name is never code.
#[cfg(not(windows))]
fn through_shell(mut line: OsString) -> Command {
    line.push(" \"$@\"");
    let mut command = Command::new("sh");
    command.arg("-c").arg(line).arg("sh");
    command
}

#[cfg(windows)]
fn through_shell(line: OsString) -> Command {
    use std::os::windows::process::CommandExt;

    let mut command = Command::new("cmd");
    command.args(["/d", "/c", "call"]).raw_arg(line);
    command
}

/// A file that only its owner can read. It is removed unless it is kept.
pub(super) struct Scratch(TempPath);

impl Scratch {
    pub fn holding(text: &[u8]) -> Result<Self, Error> {
        let create = || {
            let mut file = tempfile::Builder::new().prefix("escgen-").suffix(".txt").tempfile()?;
            file.write_all(text).map(|()| Self(file.into_temp_path()))
        };
        create().map_err(|cause| Error::write(cause).in_file(&env::temp_dir()))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    pub fn keep(self) -> Result<PathBuf, Error> {
        self.0.keep().map_err(|failure| Error::write(failure.error))
    }
}
