//! `escgen escape` and `escgen quote`.

use anyhow::Result;

use super::Status;
use super::filter::FilterArgs;
use crate::error::Error;
use crate::job::Job;
use crate::pipeline::{Direction, Plan, Target};
use crate::syntax::Extent;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The language to write: LANGUAGE[:STYLE...], or a chain such as json,sh
    #[arg(short, long, value_name = "TARGET")]
    to: String,

    /// Repeat the whole chain N times; 0 copies
    #[arg(short = 'n', long, value_name = "N", default_value_t = 1)]
    depth: usize,

    /// Escape everything that is not ASCII
    #[arg(long)]
    ascii: bool,

    /// Indent the last layer by N spaces, where that leaves its value alone
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true)]
    indent: usize,

    /// Continue the last layer on a new line rather than pass N columns
    #[arg(long, value_name = "N")]
    width: Option<usize>,

    /// Open the literal with CHAR, in a language that has the choice
    #[arg(long, value_name = "CHAR", allow_hyphen_values = true)]
    delimiter: Option<char>,

    #[command(flatten)]
    pub filter: FilterArgs,
}

impl Args {
    pub fn run(self, extent: Extent) -> Result<Status> {
        self.filter.run(&self.job(extent)?)
    }

    pub fn job(&self, extent: Extent) -> Result<Job, Error> {
        let plan = Plan {
            depth: self.depth,
            ascii: self.ascii,
            indent: self.indent,
            width: self.width,
            delimiter: self.delimiter,
            ..Plan::new(Direction::Encode, extent, Target::parse_chain(&self.to)?)
        };
        let ending = (extent == Extent::Literal && self.depth > 0).then_some(b'\n');
        Ok(Job { ending, ..self.filter.job(plan)? })
    }
}
