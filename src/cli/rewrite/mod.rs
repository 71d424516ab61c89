//! The commands that rewrite source files.

mod fmt;
mod migrate;
mod outcome;
mod tree;

use anyhow::Result;

use super::Status;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    Fmt(fmt::Args),
    Migrate(migrate::Args),
}

impl Command {
    pub fn run(self) -> Result<Status> {
        match self {
            Self::Fmt(args) => args.run(),
            Self::Migrate(args) => args.run(),
        }
    }
}
