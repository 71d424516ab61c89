//! `escgen sync`.

use std::path::PathBuf;

use anyhow::Result;

use super::marker;
use super::outcome::Tally;
use super::tree::{TreeArgs, in_parallel};
use crate::cli::Status;
use crate::files::Entry;
use crate::rewrite::sync::{self, Host};

/// Refresh the generated blocks in source files
///
/// A block is the lines between two comments, in a file of any language. The first says
/// `escgen:begin` and a `quote` or `embed` command, the second `escgen:end`. The block becomes the
/// command's output, with the marker's indentation and line ending wherever that leaves its value
/// alone. Paths start at the folder of the file with the marker.
///
/// No shell sees the command. It can write nothing but its own block, and read only regular files
/// that are inside the repository (without one, the working directory) and outside .git.
#[derive(clap::Args)]
#[command(after_long_help = r#"Examples:
  $ echo 'SELECT "name" FROM users' > users.sql
  $ printf '// escgen:begin quote --to c users.sql\n// escgen:end\n' > query.inc
  $ escgen sync query.inc
  rewrote query.inc
  1 file rewritten, 0 unchanged
  $ cat query.inc
  // escgen:begin quote --to c users.sql
  "SELECT \"name\" FROM users\n"
  // escgen:end"#)]
pub(in crate::cli) struct Args {
    /// Files, and folders to search; none is the working directory
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    tree: TreeArgs,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let walker = self.tree.walker()?;
        let opened = in_parallel(walker.files(&self.paths, &|_| true), |entry| {
            let Entry { path, real, is_named } = entry;
            Some((path, real.and_then(|real| Host::open(real, is_named)).transpose()?))
        });
        let opened: Vec<_> = opened.into_iter().flatten().collect();
        let hosts: Vec<_> = opened.iter().filter_map(|(_, host)| host.as_ref().ok()).collect();
        let mut revisions = sync::refresh(&hosts, &walker.working_directory, marker::generate);

        let mut tally = Tally::new(&self.tree);
        for (path, host) in opened {
            let outcome = host.and_then(|Host { path, source, .. }| {
                let revision = revisions.remove(&path).transpose()?.unwrap_or_default();
                self.tree.settle(walker.relative(&path), &source, revision)
            });
            tally.report(&path, outcome);
        }
        tally.finish()
    }
}
