//! `escgen sync`.

use std::path::PathBuf;

use anyhow::Result;

use super::marker;
use super::outcome::{Origin, Reporter, Subject};
use super::tree::TreeArgs;
use crate::cli::Status;
use crate::files::sync::{self, Host};
use crate::files::{Entry, in_parallel};
use crate::rewrite::Revision;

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
        let (search, reporter) = (&self.tree.search, Reporter::new(&self.tree));
        let (walker, encoding) = (search.walker(&|_| Ok(()))?, search.encoding()?);
        let opened = in_parallel(walker.files(&self.paths, &|(), _| true)?, |entry, _| {
            let Entry { path, real, is_named, .. } = entry;
            (path, is_named, real.and_then(|real| Host::open(real, is_named, encoding)))
        });
        let hosts: Vec<_> = opened.iter().filter_map(|(.., host)| host.as_ref().ok()).collect();
        let mut revisions = sync::refresh(&hosts, &walker.working_directory, marker::generate);
        let revised = opened.into_iter().map(|(path, is_named, host)| {
            (path, is_named, host.map(|host| (revisions.remove(&host.path), host)))
        });

        let outcomes = in_parallel(revised.collect(), |(path, is_named, revised), turn| {
            let subject = Subject { path: &path, is_named, turn };
            let settled = revised.and_then(|(revision, Host { path, source, .. })| {
                let origin = Origin::File(walker.relative(&path));
                let revision =
                    Revision::of(source.text(), revision.transpose()?.unwrap_or_default());
                reporter.settle(&subject, origin, &source, revision)
            });
            settled.unwrap_or_else(|skip| reporter.skip(&subject, skip))
        });
        reporter.finish(&outcomes)
    }
}
