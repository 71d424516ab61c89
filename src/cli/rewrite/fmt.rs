//! `escgen fmt`.

use std::path::PathBuf;

use anyhow::Result;

use super::tree::TreeArgs;
use crate::cli::Status;
use crate::rewrite::Formatters;

/// Respell the literals in source files, leaving their values as they are
#[derive(clap::Args)]
pub(in crate::cli) struct Args {
    /// Files, and folders to search; none is the working directory
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Give one language's literals a style, such as c:multiline; once for each language
    #[arg(short, long, value_name = "TARGET")]
    to: Vec<String>,

    /// Escape everything that is not ASCII, where the language can
    #[arg(long)]
    ascii: bool,

    #[command(flatten)]
    tree: TreeArgs,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let formatters = Formatters::new(&self.to, self.ascii)?;
        self.tree.rewrite(&self.paths, |path| formatters.choose(path))
    }
}
