//! `escgen sync`.

use std::path::PathBuf;

use anyhow::Result;

use super::outcome::{Origin, Reporter, Subject};
use super::tree::TreeArgs;
use crate::cli::Status;
use crate::files::sync::{self, Host};
use crate::files::{Entry, in_parallel};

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
            ((path, is_named), real.and_then(|real| Host::open(real, is_named, encoding)))
        });
        let (subjects, hosts): (Vec<_>, _) = opened.into_iter().unzip();
        let synced = subjects.into_iter().zip(sync::refresh(hosts, &walker.working_directory));

        let outcomes = in_parallel(synced.collect(), |((path, is_named), file), turn| {
            let subject = Subject { path: &path, is_named, turn };
            let settled = file.and_then(|file| {
                let origin = Origin::File(walker.relative(&file.host.path));
                reporter.settle(&subject, origin, &file.host.source, file.revision())
            });
            settled.unwrap_or_else(|skip| reporter.skip(&subject, skip))
        });
        reporter.finish(&outcomes)
    }
}
