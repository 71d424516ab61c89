//! What is said about each file, and about all of them.

use std::fmt::Write as _;
use std::path::Path;

use anyhow::{Context, Result};

use super::tree::TreeArgs;
use crate::cli::{Status, report, streams};
use crate::error::Error;
use crate::rewrite::Finding;

/// What became of a file that could be read and scanned.
#[derive(Default)]
pub(super) struct Outcome {
    pub findings: Vec<Finding>,
    pub warnings: Vec<Error>,
    pub patch: Vec<u8>,
}

pub(super) struct Tally<'a> {
    args: &'a TreeArgs,
    changed: usize,
    unchanged: usize,
    failed: usize,
    /// Why standard output takes no more.
    output_failure: Option<Error>,
}

impl<'a> Tally<'a> {
    pub fn new(args: &'a TreeArgs) -> Self {
        Self { args, changed: 0, unchanged: 0, failed: 0, output_failure: None }
    }

    pub fn report(&mut self, path: &Path, outcome: Result<Outcome, Error>) {
        let name = || report::visible(path.as_os_str().as_encoded_bytes());
        let Outcome { findings, warnings, patch } = match outcome {
            Ok(outcome) => outcome,
            Err(error) => {
                report::error(Some(&name()), &error.into());
                return self.failed += 1;
            }
        };
        warnings.into_iter().for_each(|warning| report::warning(Some(&name()), &warning.into()));
        if findings.is_empty() {
            return self.unchanged += 1;
        }
        self.changed += 1;
        if self.args.diff {
            self.print(&patch);
        } else if self.args.check {
            self.print(list(&name(), &findings).as_bytes());
        } else {
            report::say(&format!("rewrote {}\n", name()));
        }
    }

    fn print(&mut self, bytes: &[u8]) {
        if self.output_failure.is_none() {
            self.output_failure = streams::print(bytes).err();
        }
    }

    /// Says the summary, and gives the status.
    pub fn finish(self) -> Result<Status> {
        let verb = if self.args.writes() { "rewritten" } else { "to rewrite" };
        let noun = if self.changed == 1 { "file" } else { "files" };
        let mut summary = format!("{} {noun} {verb}, {} unchanged", self.changed, self.unchanged);
        if self.failed > 0 {
            let _ = write!(summary, ", {} left because of errors", self.failed);
        }
        report::say(&(summary + "\n"));
        self.status()
    }

    /// A closed pipe hides no finding: the status is what it would have been.
    pub fn status(self) -> Result<Status> {
        match self.output_failure.map_or(Ok(()), Err).context("standard output") {
            Err(error) if !streams::is_closed_pipe(&error) => Err(error),
            _ if self.failed > 0 => Ok(Status::Failed),
            _ if self.args.check && self.changed > 0 => Ok(Status::Findings),
            _ => Ok(Status::Done),
        }
    }
}

fn list(name: &str, findings: &[Finding]) -> String {
    let line = |Finding { line, column, reason }: &Finding| {
        format!("{name}:{line}:{column}: {}\n", report::visible(reason.as_bytes()))
    };
    findings.iter().map(line).collect()
}
