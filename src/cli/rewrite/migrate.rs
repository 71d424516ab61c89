//! `escgen migrate`.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::outcome::{Origin, Reporter};
use super::tree::TreeArgs;
use crate::cli::Status;
use crate::files::{Skip, Source, Walker};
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
        let is_curv = |path: &Path| migration.choose(path, b"").is_some();
        let (search, reporter) = (&self.tree.search, Reporter::new(&self.tree));
        let encoding = search.encoding()?;
        // A file that a configuration kept out of the migration would change its meaning.
        let walker = Walker::new(&search.exclude, false, &|_| Ok(()))?;
        let entries = walker.files(&self.paths, &|(), path| is_curv(path))?;
        let outcomes = reporter.each(entries, |subject, real, ()| {
            if !is_curv(subject.path) {
                return Err(Skip::PassedOver("its name does not end in .curv".into()));
            }
            let source = Source::open(real, encoding)?;
            let revision =
                migration.format_in(source.text_encoding(), subject.path, source.text())?;
            reporter.settle(subject, Origin::File(walker.relative(real)), &source, revision)
        });
        reporter.finish(&outcomes)
    }
}
