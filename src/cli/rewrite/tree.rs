//! The options that `fmt`, `migrate` and `sync` share.

use super::findings::Format;
use crate::error::Error;
use crate::files::{Prepare, Walker};
use crate::text::Encoding;

#[derive(clap::Args, Default)]
pub(super) struct TreeArgs {
    /// Write nothing; list each place that would change, and exit with 1 if there is one
    #[arg(long)]
    pub check: bool,

    /// Write nothing; print the changes as a diff that `git apply` takes
    #[arg(long)]
    pub diff: bool,

    /// List the findings on standard output in this format
    #[arg(long, value_name = "FORMAT", conflicts_with = "diff")]
    pub output_format: Option<Format>,

    /// Print only findings, warnings and errors
    #[arg(short, long)]
    pub quiet: bool,

    /// Say nothing of named files that are passed over; for hooks, which name every file
    #[arg(long)]
    pub ignore_unknown: bool,

    #[command(flatten)]
    pub search: SearchArgs,
}

impl TreeArgs {
    pub fn writes(&self) -> bool {
        !self.check && !self.diff
    }
}

/// Which files are taken, and how they are read.
#[derive(clap::Args, Default)]
pub(super) struct SearchArgs {
    /// The encoding of the files that have no byte-order mark; each stays in its encoding
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,

    /// Pass over what matches GLOB, as in .gitignore, even if it is named; may be repeated
    #[arg(long, value_name = "GLOB")]
    pub exclude: Vec<String>,

    /// Ignore every escgen.toml
    #[arg(long)]
    no_config: bool,
}

impl SearchArgs {
    pub fn encoding(&self) -> Result<Option<Encoding>, Error> {
        self.encoding.as_deref().map(Encoding::from_label).transpose()
    }

    pub fn walker<'a, S: Send + Sync>(
        &self,
        prepare: Prepare<'a, S>,
    ) -> Result<Walker<'a, S>, Error> {
        Walker::new(&self.exclude, !self.no_config, prepare)
    }
}
