//! Checks, diffs or writes each file, and says what became of it and of them all.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result};

use super::diff;
use super::findings::{Format, name};
use super::tally::{Outcome, Tally};
use super::tree::TreeArgs;
use crate::cli::streams::{self, Stdout};
use crate::cli::{Status, memory, report};
use crate::error::{Audience, Error};
use crate::files::{Entry, Skip, Source, Turn, in_parallel};
use crate::rewrite::{Formatter, Revision};

/// A file that is being worked on.
pub(super) struct Subject<'a> {
    /// As the user would write it.
    pub path: &'a Path,
    pub is_named: bool,
    pub turn: &'a Turn<'a>,
}

/// Where a source came from, which is where its result goes.
#[derive(Clone, Copy)]
pub(super) enum Origin<'a> {
    /// The file at this path, which has no link in it.
    File(&'a Path),
    /// Standard input, as if it were the file at this path.
    Stdin(&'a Path),
}

pub(super) struct Reporter<'a> {
    args: &'a TreeArgs,
    /// Standard output once it has been used, or why it takes no more.
    output: Mutex<Option<Result<BufWriter<Stdout>, Error>>>,
}

impl<'a> Reporter<'a> {
    pub fn new(args: &'a TreeArgs) -> Self {
        Self { args, output: Mutex::default() }
    }

    /// Calls `work` on each file in parallel, with its real path and its settings.
    pub fn each<S: Send + Sync>(
        &self,
        entries: Vec<Entry<S>>,
        work: impl Fn(&Subject, &Path, &S) -> Result<Outcome, Skip> + Sync,
    ) -> Vec<Outcome> {
        in_parallel(entries, |Entry { path, real, is_named, settings }, turn| {
            let subject = Subject { path: &path, is_named, turn };
            let outcome = real.and_then(|real| work(&subject, &real, &settings));
            outcome.unwrap_or_else(|skip| self.skip(&subject, skip))
        })
    }

    /// Settles what the `formatter` makes of a `source`.
    pub fn format(
        &self,
        subject: &Subject,
        origin: Origin,
        source: &Source,
        formatter: &Formatter,
    ) -> Result<Outcome, Skip> {
        memory::expect_text(source.bytes().len());
        let revision = formatter.format_in(source.text_encoding(), subject.path, source.text())?;
        source.check_escapes(revision.edits().map(|edit| (edit.range, edit.replacement)))?;
        self.settle(subject, origin, source, revision)
    }

    /// Checks, diffs or writes the `revision` of a `source`.
    pub fn settle(
        &self,
        subject: &Subject,
        origin: Origin,
        source: &Source,
        revision: Revision,
    ) -> Result<Outcome, Skip> {
        let TreeArgs { check, diff, output_format, quiet, .. } = *self.args;
        let edits = || revision.edits().map(|edit| (edit.range, edit.replacement));
        let revised = edits().next().map(|_| source.revised(edits())).transpose()?;
        let is_changed = revised.is_some();
        let has_unfixed = revision.findings().any(|finding| !finding.is_fixed);
        let is_filter = matches!(origin, Origin::Stdin(_)) && self.args.writes();
        if !is_changed && !is_filter && !has_unfixed && revision.warnings().next().is_none() {
            return Ok(Outcome::Revised { is_changed, has_unfixed });
        }
        let (Origin::File(target) | Origin::Stdin(target)) = origin;
        let written = revised.as_ref().filter(|_| self.args.writes() && !is_filter);
        written.map_or(Ok(()), |bytes| source.replace(target, bytes))?;

        subject.turn.wait();
        let name = name(subject.path);
        for warning in revision.warnings() {
            report::warning(Some(&name), &warning.into());
        }
        if let Some(format) = output_format.or((check && !diff).then_some(Format::Text)) {
            self.print(|output| format.list(subject.path, revision.findings(), output));
        } else if has_unfixed {
            let unfixed = revision.findings().filter(|finding| !finding.is_fixed);
            let list = |output: &mut dyn Write| Format::Text.list(subject.path, unfixed, output);
            if is_filter || diff {
                // There is nowhere left to report a failure to report.
                _ = list(&mut BufWriter::new(io::stderr()));
            } else {
                self.print(list);
            }
        }
        if is_filter {
            self.print(|output| output.write_all(revised.as_deref().unwrap_or(source.bytes())));
        } else if let Some(revised) = revised.as_ref().filter(|_| diff) {
            let is_shown = io::stdout().is_terminal();
            self.print(|output| diff::write(target, source.bytes(), revised, is_shown, output));
        } else if written.is_some() && !quiet {
            report::say(&format!("rewrote {name}\n"));
        }
        Ok(Outcome::Revised { is_changed, has_unfixed })
    }

    /// Says why a file was not settled.
    pub fn skip(&self, subject: &Subject, skip: Skip) -> Outcome {
        match skip {
            Skip::Failed(error) => {
                subject.turn.wait();
                report::error(Some(&name(subject.path)), &error.into());
                Outcome::Failed
            }
            Skip::Declined(warning) => {
                subject.turn.wait();
                report::warning(Some(&name(subject.path)), &warning.into());
                Outcome::PassedOver
            }
            Skip::PassedOver(reason) => {
                if subject.is_named && !self.args.quiet && !self.args.ignore_unknown {
                    subject.turn.wait();
                    let reason = report::visible(Audience::Command.render(&reason).as_bytes());
                    report::say(&format!("{}: passed over: {reason}\n", name(subject.path)));
                }
                Outcome::PassedOver
            }
        }
    }

    pub fn print(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) {
        let open = || Ok(BufWriter::with_capacity(1 << 16, Stdout::open()?));
        let mut output = self.output.lock().unwrap_or_else(PoisonError::into_inner);
        if let Ok(writer) = output.get_or_insert_with(open)
            && let Err(cause) = write(writer).and_then(|()| writer.flush())
        {
            *output = Some(Err(Error::write(cause)));
        }
    }

    /// Says the summary, and gives the status.
    pub fn finish(self, outcomes: &[Outcome]) -> Result<Status> {
        let tally = Tally::of(outcomes);
        let is_idle = outcomes.iter().all(|&outcome| outcome == Outcome::PassedOver);
        if !(self.args.quiet || self.args.ignore_unknown && is_idle) {
            report::say(&tally.summary(self.args.writes()));
        }
        // A hook that fixes what it can must still fail for what it can't.
        let has_left_findings = self.args.writes() && tally.unfixed > 0;
        Ok(self.status(outcomes)?.max(if has_left_findings {
            Status::Findings
        } else {
            Status::Done
        }))
    }

    /// A closed pipe hides no finding: the status is what it would have been.
    pub fn status(self, outcomes: &[Outcome]) -> Result<Status> {
        let tally = Tally::of(outcomes);
        let output = self.output.into_inner().unwrap_or_else(PoisonError::into_inner);
        match output.transpose().context("standard output") {
            Err(error) if !streams::is_closed_pipe(&error) => Err(error),
            _ if tally.failed > 0 => Ok(Status::Failed),
            _ if self.args.check && tally.changed + tally.unfixed > 0 => Ok(Status::Findings),
            _ => Ok(Status::Done),
        }
    }
}
