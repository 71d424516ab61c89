//! `escgen unescape` and `escgen unquote`.

use std::sync::Arc;

use anyhow::Result;

use super::Status;
use super::filter::FilterArgs;
use crate::expr::Substitutions;
use crate::lang::Extent;
use crate::pipeline::{Direction, Plan, Target};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The language to read: LANGUAGE[:STYLE...], or a chain such as sh,json
    #[arg(short, long, value_name = "TARGET")]
    from: String,

    /// Repeat the whole chain N times; 0 copies
    #[arg(short = 'n', long, value_name = "N", default_value_t = 1)]
    depth: usize,

    /// Give a variable a value, for the substitutions that name it
    #[arg(long = "var", value_name = "NAME=TEXT", value_parser = parse_variable)]
    variables: Vec<(String, String)>,

    /// Leave a substitution that can't be computed as it is written
    #[arg(long)]
    keep_substitutions: bool,

    /// The delimiter that the text was escaped for, in a language that has the choice
    #[arg(long, value_name = "CHAR", allow_hyphen_values = true)]
    delimiter: Option<char>,

    #[command(flatten)]
    filter: FilterArgs,
}

impl Args {
    pub fn run(self, extent: Extent) -> Result<Status> {
        let variables = self.variables.into_iter().collect();
        let plan = Plan {
            depth: self.depth,
            delimiter: self.delimiter,
            substitutions: Arc::new(Substitutions { variables, keep: self.keep_substitutions }),
            ..Plan::new(Direction::Decode, extent, Target::parse_chain(&self.from)?)
        };
        self.filter.run(&self.filter.job(plan)?)
    }
}

fn parse_variable(definition: &str) -> Result<(String, String), &'static str> {
    match definition.split_once('=') {
        Some((name, text)) if !name.is_empty() => Ok((name.to_owned(), text.to_owned())),
        _ => Err("expected NAME=TEXT"),
    }
}
