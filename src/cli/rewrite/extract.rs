//! `escgen extract`.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::findings::name;
use super::listing::Listing;
use super::outcome::{Reporter, Subject};
use super::place::{Located, Place, every_language};
use super::settings::Settings;
use super::tally::Outcome;
use super::tree::{SearchArgs, TreeArgs};
use crate::cli::streams::Stdout;
use crate::cli::{Status, report};
use crate::error::{Error, ErrorKind};
use crate::files::{Config, Skip};

/// List the literals in source files with their values, or print one value
///
/// Each line has a literal's place and its value as a JSON string, so grep can look for what a
/// string is, however it is spelt. Pieces that the language joins are one literal. Substitutions
/// stay as they are written. Every language that `escgen fmt --lang all` takes is taken.
///
/// Given FILE:LINE or FILE:LINE:COLUMN, it prints that literal's value exactly, and nothing else.
/// Without a column, that is the first literal that starts on the line, or else the one that spans
/// it.
#[derive(clap::Args)]
#[command(after_long_help = r#"Examples:
  $ printf '%s\n' 'puts("caf\303\251" " \x41\n");' > menu.c
  $ escgen extract menu.c
  menu.c:1:6: "café A\n"
  $ escgen extract menu.c:1
  café A"#)]
pub(in crate::cli) struct Args {
    /// Files, and folders to search; none is the working directory. Or one FILE:LINE[:COLUMN]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Print a JSON object for each literal, with its byte offsets and its language too
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    search: SearchArgs,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let as_place = |path: &PathBuf| Place::parse(path).filter(|_| !path.exists());
        match self.paths.iter().find_map(as_place) {
            None => self.list_all(),
            Some(place) if self.paths.len() == 1 => Ok(match self.print_one(&place) {
                Ok(()) => Status::Done,
                Err(error) if error.kind() == ErrorKind::Write => return Err(error.into()),
                Err(error) => report::error(Some(&name(&place.path)), &error.into()),
            }),
            Some(_) => Err(Error::usage("FILE:LINE goes with no other path").into()),
        }
    }

    fn print_one(&self, place: &Place) -> Result<(), Error> {
        let Located { literal, source, formatter, .. } = place.locate(&self.search)?;
        let value = literal.known_value().map_err(|fault| fault.locate(source.text()))?;
        let mut output = Stdout::open()?;
        if self.json {
            let mut listing = Listing::new(&place.path, &source, &formatter, true)?;
            listing.add(&literal, value);
            return output.write_all(&listing.into_lines()?).map_err(Error::write);
        }
        output.write_all(value).map_err(Error::write)?;
        output.end_line_on_terminal()
    }

    fn list_all(self) -> Result<Status> {
        let Self { paths, json, search } = self;
        let tree = TreeArgs { search, ..TreeArgs::default() };
        let prepare = |config: &Config| every_language(&tree.search, config);
        let (walker, reporter) = (tree.search.walker(&prepare)?, Reporter::new(&tree));
        let entries = walker.files(&paths, &Settings::wants)?;
        let outcomes = reporter.each(entries, |subject, real, settings| {
            list(&reporter, subject, real, settings, json)
        });
        reporter.status(&outcomes)
    }
}

/// Lists the literals of one file. If it does not scan, none of them can be trusted.
fn list(
    reporter: &Reporter,
    subject: &Subject,
    real: &Path,
    settings: &Settings,
    is_json: bool,
) -> Result<Outcome, Skip> {
    let source = settings.open(subject.path, real)?;
    let (text, formatter) = (source.text(), &settings.formatter);
    let (mut listing, mut unknown) =
        (Listing::new(subject.path, &source, formatter, is_json)?, None);
    formatter.for_each_literal(
        source.text_encoding(),
        subject.path,
        text,
        |literal| match literal.known_value() {
            Ok(value) => listing.add(literal, value),
            Err(fault) => unknown.get_or_insert((fault, 0)).1 += 1,
        },
    )?;
    let lines = listing.into_lines()?;
    subject.turn.wait();
    if let Some((mut first, count)) = unknown {
        let others =
            if count > 1 { format!(", like {} more below", count - 1) } else { String::new() };
        first.message = format!("{}, so it is left out{others}", first.message).into();
        report::warning(Some(&name(subject.path)), &first.locate(text).into());
    }
    if !lines.is_empty() {
        reporter.print(|output| output.write_all(&lines));
    }
    Ok(Outcome::Revised { is_changed: false, has_unfixed: false })
}
