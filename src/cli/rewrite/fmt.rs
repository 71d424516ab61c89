//! `escgen fmt`.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::outcome::{Outcome, Tally};
use super::tree::TreeArgs;
use crate::cli::Status;
use crate::error::Error;
use crate::files::Source;
use crate::rewrite::{self, Formatters, Revision};

/// Respell the literals in source files, leaving their values as they are
///
/// Rewrites C, C++, Curv and Sidef files in place; a file's extension tells its language. By
/// default it leaves deliberate spelling alone. It escapes raw control, invisible and
/// direction-changing characters, defuses trigraphs in C and C++, lines up the margins of Curv's
/// literals, and gives a Sidef literal the delimiters that remove its escaped quotes.
///
/// Each result is scanned again before it is written: every literal must have the same value and
/// all else must be identical, or the file is left alone and reported. Comments that say
/// `escgen:off` and `escgen:on` fence a region. Blocks that `escgen sync` generates are left alone.
#[derive(clap::Args)]
#[command(after_long_help = r#"Examples:
  $ printf 'puts("What??!\tNow?");\n' > ask.c
  $ escgen fmt ask.c
  rewrote ask.c
  1 file rewritten, 0 unchanged
  $ cat ask.c
  puts("What?\?!\tNow?");"#)]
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

    /// Filter standard input to standard output, as if it were the file NAME
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    stdin_filename: Option<PathBuf>,

    #[command(flatten)]
    tree: TreeArgs,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let formatters = Formatters::new(&self.to, self.ascii)?;
        let names_stdin = |path: &PathBuf| path == "-";
        match &self.stdin_filename {
            Some(name) if self.paths.iter().all(names_stdin) => {
                let mut tally = Tally::new(&self.tree);
                let outcome = self.filter(name, &formatters);
                tally.report_filtered(name, outcome);
                tally.status()
            }
            Some(_) => Err(Error::usage("--stdin-filename goes with no other files").into()),
            None if self.paths.iter().any(names_stdin) => {
                let error = Error::usage("standard input has no extension to tell its language");
                Err(error.with_help("give it one with --stdin-filename NAME").into())
            }
            None => self.tree.rewrite(&self.paths, |path| formatters.choose(path)),
        }
    }

    /// Text that is excluded, or in another language, passes through.
    fn filter(&self, name: &Path, formatters: &Formatters) -> Result<Outcome, Error> {
        let (walker, source) = (self.tree.walker()?, Source::read(io::stdin().lock(), 0)?);
        let revision = match formatters.choose(name).filter(|_| !walker.excludes(name, false)) {
            Some(rewriter) => rewrite::revise(rewriter, source.text())?,
            None => Revision::default(),
        };
        if !self.tree.writes() {
            return self.tree.settle(walker.relative(name), &source, revision);
        }
        let output =
            source.encode(revision.result.as_deref().unwrap_or(source.text()))?.into_owned();
        Ok(Outcome { findings: revision.findings, warnings: revision.warnings, output })
    }
}
