//! `escgen migrate`.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::tree::TreeArgs;
use crate::cli::Status;
use crate::rewrite::{Preferences, curv};

/// Move Curv source from one version's escapes to another's
#[derive(clap::Args)]
pub(in crate::cli) struct Args {
    /// The version that the files are written for
    #[arg(short, long, value_name = "CURV")]
    from: String,

    /// The version to write them for
    #[arg(short, long, value_name = "CURV")]
    to: String,

    /// Files, and folders to search
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    tree: TreeArgs,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let migration = (curv::FORMATTER.rewriter)(&Preferences::default())?;
        let is_curv = |path: &Path| path.extension().is_some_and(|extension| extension == "curv");
        self.tree.rewrite(&self.paths, |path| is_curv(path).then_some(migration.as_ref()))
    }
}
