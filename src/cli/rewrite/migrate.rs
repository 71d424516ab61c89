//! `escgen migrate`.

use std::path::PathBuf;

use anyhow::Result;

use super::outcome::{Origin, Reporter};
use super::settings::Settings;
use super::tree::TreeArgs;
use crate::cli::Status;
use crate::files::{Config, Walker};
use crate::rewrite::Formatter;

const EXAMPLES: &str = r#"Examples:
  $ echo '"say $=$_word$= for $.5"' > old.curv
  $ escgen migrate --from curv-0.4 --to curv-0.5 old.curv 2>/dev/null
  $ cat old.curv
  "say "_${_word}"_ for $_5""#;

/// Move Curv source from one version's escapes to another's
///
/// Curv changed its escapes in 0.4 and again in 0.5, which reads the old ones as plain text
/// without an error. This rewrites the literals of each .curv file, nested ones too, so that the
/// new version gives them the values that the old one did. All other code stays as it is.
///
/// A warning marks each substitution that may print differently, and code that the new version
/// will reject, such as `a'i` or `#name`. A file is left alone and reported if it does not scan as
/// the old version, or has code that the new one might run with another meaning.
///
/// Many files scan as more than one version, so migrate each file only once.
#[derive(clap::Args)]
#[command(after_long_help = EXAMPLES, mut_arg("no_config", |option| option.hide(true)))]
pub(in crate::cli) struct Args {
    /// The version that the files are written for: curv-0.3, curv-0.4 or curv-0.5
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
        let migration = Formatter::migration(&self.from, &self.to)?;
        let (search, reporter) = (&self.tree.search, Reporter::new(&self.tree));
        let prepare =
            |config: &Config| Settings::new(migration.clone(), search.encoding()?, config);
        // A file that a configuration kept out of the migration would change its meaning.
        let walker = Walker::new(&search.exclude, false, &prepare)?;
        let entries = walker.files(&self.paths, &Settings::wants)?;
        let outcomes = reporter.each(entries, |subject, real, settings| {
            let source = settings.open(subject.path, real)?;
            reporter.format(subject, Origin::File(walker.relative(real)), &source, &migration)
        });
        reporter.finish(&outcomes)
    }
}
