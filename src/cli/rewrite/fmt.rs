//! `escgen fmt`.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::outcome::{Origin, Reporter, Subject};
use super::settings::{NO_LANGUAGE, Settings};
use super::tally::Outcome;
use super::tree::TreeArgs;
use crate::cli::Status;
use crate::error::Error;
use crate::files::{Config, Skip, Source, Walker, read_stream};
use crate::pipeline::Target;
use crate::rewrite::Formatter;
use crate::syntax::banner::is_generated;

/// Respell the literals in source files, leaving their values as they are
///
/// Rewrites C, C++, Curv and Sidef files in place, and those of the languages that --lang adds. A
/// file's extension or #! line tells its language. By default it leaves deliberate spelling alone.
/// It escapes raw control, invisible and direction-changing characters, and warns of those that it
/// can't. It also defuses trigraphs in C and C++, lines up the margins of Curv's literals, and
/// gives a Sidef literal the delimiters that remove its escaped quotes.
///
/// Each result is scanned again before it is written: every literal must have the same value and
/// all else must be identical, or the file is left alone and reported. Comments that say
/// `escgen:off` and `escgen:on` fence a region. Blocks that `escgen sync` generates are left alone.
///
/// The escgen.toml in a file's folder, or the nearest above it in the repository, may hold these
/// options. The command line wins over it.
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

    /// Take the files of these languages too, or of `all` that have a scanner
    #[arg(long, value_name = "LANG", value_delimiter = ',')]
    lang: Vec<String>,

    /// Give one language's literals a style, such as c:multiline; once for each language
    #[arg(short, long, value_name = "TARGET")]
    to: Vec<String>,

    /// Escape everything that is not ASCII, where the language can
    #[arg(long)]
    ascii: bool,

    /// Count a hidden character that can't be escaped as a finding, and search every text file
    #[arg(long)]
    strict: bool,

    /// Filter standard input to standard output, as if it were the file NAME
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    stdin_filename: Option<PathBuf>,

    #[command(flatten)]
    tree: TreeArgs,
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
                let entries = walker.files(&self.paths, &Settings::wants)?;
                let outcomes = reporter.each(entries, |subject, real, settings| {
                    let (origin, source) =
                        (Origin::File(walker.relative(real)), settings.open(subject.path, real));
                    format(&reporter, subject, origin, source, settings)
                });
                reporter.finish(&outcomes)
            }
        }
    }

    fn settings(&self, config: &Config) -> Result<Settings, Error> {
        let strict = self.strict || config.strict;
        let mut formatter = Formatter::new().ascii(self.ascii || config.ascii).strict(strict);
        formatter =
            self.lang.iter().try_fold(formatter, |formatter, name| formatter.language(name))?;
        formatter =
            self.to.iter().try_fold(formatter, |formatter, target| formatter.style(target))?;
        for name in config.languages.iter().filter(|_| self.lang.is_empty()) {
            formatter =
                formatter.language(name.get_ref()).map_err(|error| config.blame(name, error))?;
        }
        for target in &config.to {
            if !self.overrides(target.get_ref(), &formatter) {
                formatter = formatter
                    .style(target.get_ref())
                    .map_err(|error| config.blame(target, error))?;
            }
        }
        let settings = Settings::new(formatter, self.tree.search.encoding()?, config)?;
        Ok(Settings { takes_any_text: strict, ..settings })
    }

    /// Whether the command line has another style for the language of a configured `target`, or
    /// has chosen the languages and left that one out.
    fn overrides(&self, target: &str, formatter: &Formatter) -> bool {
        let language_of = |target: &str| Some(Target::parse(target).ok()?.language.source?.name);
        language_of(target).is_some_and(|language| {
            self.to.iter().any(|target| language_of(target) == Some(language))
                || !self.lang.is_empty() && !formatter.takes(language)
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
            let (origin, source) =
                (Origin::Stdin(walker.relative(real)), settings.decode(name, bytes.clone()));
            format(&reporter, subject, origin, source, settings)
        });
        if outcomes == [Outcome::PassedOver] && self.tree.writes() {
            reporter.print(|output| output.write_all(&bytes));
        }
        reporter.status(&outcomes)
    }
}

/// Formats a source, and tells whoever named it what would make `fmt` do more.
fn format(
    reporter: &Reporter,
    subject: &Subject,
    origin: Origin,
    source: Result<Source, Skip>,
    settings: &Settings,
) -> Result<Outcome, Skip> {
    let source = source.map_err(|skip| match skip {
        Skip::PassedOver(reason) if subject.is_named && reason == NO_LANGUAGE => {
            Skip::passed_over(how_to_take(subject.path))
        }
        skip => skip,
    })?;
    if subject.is_named && is_generated(source.text()) {
        // It is still searched for hidden characters, since anyone can write the banner.
        reporter.skip(subject, Skip::passed_over("⟪escgen embed⟫ generated it"));
    }
    reporter.format(subject, origin, &source, &settings.formatter)
}

fn how_to_take(name: &Path) -> String {
    let everything = Formatter::new().language("all").unwrap_or_default();
    match everything.choose(name, b"") {
        Some(language) => format!("fmt takes it only with ⟪lang {}⟫", language.syntax.name),
        None => "its extension is of no language that fmt knows; ⟪strict⟫ searches any text for hidden characters".to_owned(),
    }
}
