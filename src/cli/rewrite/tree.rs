//! What `fmt`, `migrate` and `sync` share: the walk, and the choice to check, diff or write.

use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::thread;

use anyhow::Result;

use super::outcome::{Outcome, Tally};
use crate::cli::Status;
use crate::error::Error;
use crate::files::{self, Entry, Source, Walker};
use crate::rewrite::{self, Revision, Rewriter};

/// Scanners recurse into nested substitutions, so workers get as much as the main thread has.
const STACK_SIZE: usize = 8 << 20;

#[derive(clap::Args)]
pub(super) struct TreeArgs {
    /// Write nothing; list each place that would change, and exit with 1 if there is one
    #[arg(long)]
    pub check: bool,

    /// Write nothing; print the changes as a diff that `git apply` takes
    #[arg(long)]
    pub diff: bool,

    /// Pass over what matches GLOB, as in .gitignore, even if it is named; may be repeated
    #[arg(long, value_name = "GLOB")]
    exclude: Vec<String>,
}

impl TreeArgs {
    /// Rewrites each file at or under `paths` for which `choose` has a rewriter.
    pub fn rewrite<'a>(
        &self,
        paths: &[PathBuf],
        choose: impl Fn(&Path) -> Option<&'a dyn Rewriter> + Sync,
    ) -> Result<Status> {
        let walker = self.walker()?;
        let entries = walker.files(paths, &|path| choose(path).is_some());
        let outcomes = in_parallel(entries, |Entry { path, real, .. }| {
            let outcome = real.and_then(|real| {
                let source = Source::open(&real)?;
                let revision = match choose(&path) {
                    Some(rewriter) => rewrite::revise(rewriter, source.text())?,
                    None => Revision::default(),
                };
                self.settle(walker.relative(&real), &source, revision)
            });
            (path, outcome)
        });
        let mut tally = Tally::new(self);
        outcomes.into_iter().for_each(|(path, outcome)| tally.report(&path, outcome));
        tally.finish()
    }

    pub fn walker(&self) -> Result<Walker, Error> {
        Walker::new(&self.exclude)
    }

    pub fn writes(&self) -> bool {
        !self.check && !self.diff
    }

    /// Checks, diffs or writes the `revision` of the file at `path`.
    pub fn settle(
        &self,
        path: &Path,
        source: &Source,
        revision: Revision,
    ) -> Result<Outcome, Error> {
        let Revision { result, findings, warnings } = revision;
        let mut output = Vec::new();
        if let Some(text) = result {
            let bytes = source.encode(&text)?;
            if self.diff {
                output = rewrite::unified_diff(path, source.bytes(), &bytes);
            } else if self.writes() {
                files::replace(path, &bytes)?;
            }
        }
        Ok(Outcome { findings, warnings, output })
    }
}

/// The result of `work` on each item, in their order.
pub(super) fn in_parallel<T: Send, R: Send>(items: Vec<T>, work: impl Fn(T) -> R + Sync) -> Vec<R> {
    let mut results: Vec<_> = items.iter().map(|_| None).collect();
    let workers = thread::available_parallelism().map_or(1, NonZero::get).min(items.len());
    let queue = Mutex::new(items.into_iter().zip(&mut results));
    let next = || queue.lock().ok()?.next();
    let drain = || std::iter::from_fn(next).for_each(|(item, result)| *result = Some(work(item)));
    thread::scope(|scope| {
        for _ in 1..workers {
            // This thread does the share of one that can't be started.
            let _ = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, drain);
        }
        drain();
    });
    results.into_iter().flatten().collect()
}
