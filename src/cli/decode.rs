//! `escgen unescape` and `escgen unquote`.

use std::sync::Arc;

use anyhow::Result;

use super::Status;
use super::filter::FilterArgs;
use crate::discover::Unknown;
use crate::error::Error;
use crate::expr::Substitutions;
use crate::job::Job;
use crate::pipeline::{Direction, Plan, Target};
use crate::syntax::Extent;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The language to read: LANGUAGE[:STYLE...], a chain such as sh,json, or auto to find out
    #[arg(short, long, value_name = "TARGET")]
    from: String,

    /// Repeat the whole chain N times; 0 copies, and `all` goes on until no layer is left
    #[arg(short = 'n', long, value_name = "N", default_value = "1", value_parser = parse_depth)]
    depth: Depth,

    /// Give a variable a string value, for the substitutions that name it
    #[arg(long = "var", value_name = "NAME=TEXT", value_parser = parse_variable)]
    variables: Vec<(String, String)>,

    /// Leave a substitution that can't be computed as it is written
    ///
    /// One that the language itself would reject, or that passes a limit, is still an error.
    #[arg(long)]
    keep_substitutions: bool,

    /// The delimiter that the text was escaped for, in a language that has the choice
    #[arg(long, value_name = "CHAR", allow_hyphen_values = true)]
    delimiter: Option<char>,

    #[command(flatten)]
    filter: FilterArgs,
}

#[derive(Clone, Copy)]
enum Depth {
    Exactly(usize),
    All,
}

impl Args {
    pub fn run(self, extent: Extent) -> Result<Status> {
        let targets = parse_source(&self.from)?;
        let (depth, unknown) = match (self.depth, targets.is_empty()) {
            (Depth::Exactly(depth), false) => (depth, None),
            (Depth::Exactly(depth), true) => (depth, Some(Unknown::Languages)),
            (Depth::All, false) => (1, Some(Unknown::Depth)),
            (Depth::All, true) => (1, Some(Unknown::DepthAndLanguages)),
        };
        let variables = self.variables.into_iter().collect();
        let plan = Plan {
            depth,
            delimiter: self.delimiter,
            substitutions: Arc::new(Substitutions { variables, keep: self.keep_substitutions }),
            ..Plan::new(Direction::Decode, extent, targets)
        };
        self.filter.run(&Job { unknown, ..self.filter.job(plan)? })
    }
}

/// The targets that `--from` names; none for `auto`.
fn parse_source(source: &str) -> Result<Vec<Target>, Error> {
    let is_auto = |name: &str| name.trim().eq_ignore_ascii_case("auto");
    if is_auto(source) {
        return Ok(Vec::new());
    }
    if source.split(',').any(is_auto) {
        return Err(Error::usage("`auto` can't be part of a chain")
            .with_help("undo the layers that you know, and pipe the result to --from auto"));
    }
    Target::parse_chain(source)
}

fn parse_depth(depth: &str) -> Result<Depth, &'static str> {
    if depth.eq_ignore_ascii_case("all") {
        return Ok(Depth::All);
    }
    depth.parse().map(Depth::Exactly).map_err(|_| "expected a number, or `all`")
}

fn parse_variable(definition: &str) -> Result<(String, String), &'static str> {
    match definition.split_once('=') {
        Some((name, text)) if !name.is_empty() => Ok((name.to_owned(), text.to_owned())),
        _ => Err("expected NAME=TEXT"),
    }
}
