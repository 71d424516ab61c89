//! Running the `escgen` command on standard input.

use std::env;
use std::ffi::OsString;
use std::path::Path;

use assert_cmd::Command;
use assert_cmd::assert::Assert;

pub const ESCGEN: &str = env!("CARGO_BIN_EXE_escgen");

pub fn escgen() -> Command {
    Command::new(ESCGEN)
}

/// A value for `PATH` in which the `escgen` under test comes first.
pub fn path_with_escgen() -> OsString {
    let ours = Path::new(ESCGEN).parent().unwrap().to_owned();
    let others = env::var_os("PATH").unwrap();
    env::join_paths([ours].into_iter().chain(env::split_paths(&others))).unwrap()
}

pub fn words(command: &str) -> Vec<&str> {
    command.split(' ').collect()
}

/// Runs escgen with the words of `command`.
pub fn run(command: &str, input: impl AsRef<[u8]>) -> Assert {
    escgen().args(words(command)).write_stdin(input.as_ref()).assert()
}

/// The output of a command that must succeed.
#[track_caller]
pub fn output_of(args: &[&str], input: impl AsRef<[u8]>) -> Vec<u8> {
    escgen().args(args).write_stdin(input.as_ref()).assert().success().get_output().stdout.clone()
}

/// The command succeeds and prints just what is `expected`.
#[track_caller]
pub fn gives(command: &str, input: impl AsRef<[u8]>, expected: impl AsRef<[u8]>) {
    let show = |bytes: &[u8]| bytes.escape_ascii().to_string();
    assert_eq!(show(&output_of(&words(command), input)), show(expected.as_ref()), "{command}");
}

/// The command fails with status 2.
#[track_caller]
pub fn refuses(command: &str, input: impl AsRef<[u8]>) -> Assert {
    run(command, input).code(2)
}

/// The `file:line:column` of each finding that a run has listed, with `/` on every system.
pub fn places(run: &Assert) -> Vec<String> {
    let listing = String::from_utf8_lossy(&run.get_output().stdout).replace('\\', "/");
    listing.lines().map(|line| line.split(": ").next().unwrap().to_owned()).collect()
}
