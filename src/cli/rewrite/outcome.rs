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
    /// For standard output: a diff, or a filtered text.
    pub output: Vec<u8>,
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
        let changed_before = self.changed;
        self.report_filtered(path, outcome);
        if self.args.writes() && self.changed > changed_before {
            report::say(&format!("rewrote {}\n", name(path)));
        }
    }

    /// As [`report`](Self::report), for a text that is not written back.
    pub fn report_filtered(&mut self, path: &Path, outcome: Result<Outcome, Error>) {
        let Outcome { findings, warnings, output } = match outcome {
            Ok(outcome) => outcome,
            Err(error) => {
                self.failed += 1;
                report::error(Some(&name(path)), &error.into());
                return;
            }
        };
        for warning in warnings {
            report::warning(Some(&name(path)), &warning.into());
        }
        *if findings.is_empty() { &mut self.unchanged } else { &mut self.changed } += 1;
        if self.args.check && !self.args.diff {
            self.print(list(path, &findings).as_bytes());
        }
        self.print(&output);
    }

    fn print(&mut self, bytes: &[u8]) {
        if !bytes.is_empty() && self.output_failure.is_none() {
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

fn name(path: &Path) -> String {
    report::visible(path.as_os_str().as_encoded_bytes())
}

fn list(path: &Path, findings: &[Finding]) -> String {
    let line = |Finding { line, column, reason }: &Finding| {
        format!("{}:{line}:{column}: {}\n", name(path), report::visible(reason.as_bytes()))
    };
    findings.iter().map(line).collect()
}
