//! `escgen fmt`.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::outcome::{Origin, Outcome, Reporter};
use super::tree::TreeArgs;
use crate::cli::Status;
use crate::error::Error;
use crate::files::{Config, Skip, Source, Walker, read_stream};
use crate::rewrite::Formatter;
use crate::text::Encoding;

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

/// What the command line and one `escgen.toml` ask for together.
struct Settings {
    formatter: Formatter,
    encoding: Option<Encoding>,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let prepare = |config: &Config| self.settings(config);
        let (walker, reporter) = (self.tree.search.walker(&prepare)?, Reporter::new(&self.tree));
        let names_stdin = |path: &PathBuf| path == "-";
        match &self.stdin_filename {
            Some(name) if self.paths.iter().all(names_stdin) => {
                self.filter(name, &walker, reporter)
            }
            Some(_) => Err(Error::usage("--stdin-filename goes with no other files").into()),
            None if self.paths.iter().any(names_stdin) => {
                let error = Error::usage("standard input has no extension to tell its language");
                Err(error.with_help("give it one with --stdin-filename NAME").into())
            }
            None => {
                let entries = walker.files(&self.paths, &|settings, path| {
                    settings.formatter.choose(path, b"").is_some()
                })?;
                let outcomes = reporter.each(entries, |subject, real, settings| {
                    settings.formatter.choose(subject.path, b"").ok_or(UNKNOWN)?;
                    let source = Source::open(real, settings.encoding)?;
                    let revision = settings.formatter.format_in(
                        source.text_encoding(),
                        subject.path,
                        source.text(),
                    )?;
                    source.check_escapes(
                        revision.edits().map(|edit| (edit.range, edit.replacement)),
                    )?;
                    reporter.settle(subject, Origin::File(walker.relative(real)), &source, revision)
                });
                reporter.finish(&outcomes)
            }
        }
    }

    fn settings(&self, config: &Config) -> Result<Settings, Error> {
        let configured = config.to.iter().map(|target| target.get_ref().clone()).collect();
        let to = if self.to.is_empty() { &configured } else { &self.to };
        Ok(Settings {
            formatter: to.iter().try_fold(
                Formatter::new().ascii(self.ascii || config.ascii),
                |formatter, target| formatter.style(target),
            )?,
            encoding: self.tree.search.encoding()?.or(config.encoding),
        })
    }

    /// Text that is excluded, or in another language, passes through.
    fn filter(&self, name: &Path, walker: &Walker<Settings>, reporter: Reporter) -> Result<Status> {
        if self.tree.output_format.is_some() && !self.tree.check {
            let error = Error::usage("standard output can't take both the text and the findings");
            return Err(error.with_help("add --check").into());
        }
        let bytes = read_stream(io::stdin().lock(), Vec::new())?;
        let outcomes = reporter.each(vec![walker.named(name)?], |subject, real, settings| {
            settings.formatter.choose(name, b"").ok_or(UNKNOWN)?;
            let source = Source::decode(bytes.clone(), settings.encoding)?;
            let revision = settings.formatter.format_in(
                source.text_encoding(),
                subject.path,
                source.text(),
            )?;
            reporter.settle(subject, Origin::Stdin(walker.relative(real)), &source, revision)
        });
        if outcomes == [Outcome::PassedOver] && self.tree.writes() {
            reporter.print(|output| output.write_all(&bytes));
        }
        reporter.status(&outcomes)
    }
}

const UNKNOWN: Skip =
    Skip::PassedOver(std::borrow::Cow::Borrowed("its extension is of no language that fmt knows"));
