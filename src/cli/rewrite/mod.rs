//! The commands that read and rewrite source files.

mod diff;
mod edit;
mod editor;
mod extract;
mod findings;
mod fmt;
mod listing;
mod migrate;
mod outcome;
mod place;
mod settings;
mod sync;
mod tally;
mod tree;

use std::ffi::OsString;
use std::path::Path;

use anyhow::Result;
use clap::Subcommand;

use super::Status;

#[derive(Subcommand)]
pub(super) enum Command {
    Sync(sync::Args),
    Fmt(fmt::Args),
    Extract(extract::Args),
    Edit(edit::Args),
    Migrate(migrate::Args),
}

impl Command {
    pub fn run(self) -> Result<Status> {
        match self {
            Self::Sync(args) => args.run(),
            Self::Fmt(args) => args.run(),
            Self::Extract(args) => args.run(),
            Self::Edit(args) => args.run(),
            Self::Migrate(args) => args.run(),
        }
    }
}

/// The process's arguments, with `./` before each that names a file for one of these commands but
/// would be taken for an option. pre-commit puts no `--` before the names it passes.
pub(super) fn arguments() -> Vec<OsString> {
    let mut arguments: Vec<_> = std::env::args_os().collect();
    if let [_, command, rest @ ..] = &mut arguments[..]
        && command.to_str().is_some_and(Command::has_subcommand)
    {
        for argument in rest.iter_mut().take_while(|argument| *argument != "--") {
            if could_be_misread(argument.as_encoded_bytes()) && Path::new(argument).exists() {
                *argument = Path::new(".").join(&argument).into();
            }
        }
    }
    arguments
}

/// What has the shape of an option's own name stays one, so that no file can switch `--check` off.
fn could_be_misread(name: &[u8]) -> bool {
    match name {
        [b'-', b'-', rest @ ..] => !rest.iter().all(|byte| matches!(byte, b'a'..=b'z' | b'-')),
        [b'-', _, _, ..] => true,
        _ => false,
    }
}
