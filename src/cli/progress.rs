//! A progress bar for jobs that turn out to be long. Short ones only look at the clock.
//!
//! `indicatif` would only draw the bar, for four more crates and five CPU seconds in the build that
//! a pre-commit hook waits for.

use std::cell::{Cell, OnceCell};
use std::io::{self, IsTerminal, Read};
use std::time::{Duration, Instant};

use super::report;
use super::streams::{Input, Stdout};

/// How long a job runs before it gets a bar.
const DELAY: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);
/// With its figures it fits a pane of 40 columns. A line that wraps can't be redrawn.
const BAR_WIDTH: usize = 12;

/// Counts the bytes that a job has read, and shows them if standard error is a terminal.
/// The default shows nothing.
#[derive(Default)]
pub(super) struct Progress<'a> {
    /// When the bar is next drawn; none if there is to be none.
    due: Cell<Option<Instant>>,
    inputs: Vec<Input<'a>>,
    done: Cell<u64>,
    total: OnceCell<Option<u64>>,
    /// How many columns the bar takes now.
    drawn: Cell<usize>,
}

impl<'a> Progress<'a> {
    pub fn new(inputs: impl IntoIterator<Item = Input<'a>>) -> Self {
        let mut progress = Self::default();
        if io::stderr().is_terminal() {
            progress.inputs = inputs.into_iter().collect();
            let is_typed = progress.inputs.contains(&Input::Stdin) && io::stdin().is_terminal();
            progress.due.set((!is_typed).then(|| Instant::now() + DELAY));
        }
        progress
    }

    /// For a job that writes to standard output, which gets a bar only if that is a file.
    pub fn if_redirected(stdout: &Stdout, inputs: impl IntoIterator<Item = Input<'a>>) -> Self {
        if stdout.is_file() { Self::new(inputs) } else { Self::default() }
    }

    /// Counts what is read from `input`.
    pub fn watch<R: Read>(&self, input: R) -> impl Read {
        Watched { input, progress: self }
    }

    /// Takes the bar away while `report` says something. It returns when more is read.
    pub fn interrupt<T>(&self, report: impl FnOnce() -> T) -> T {
        self.clear();
        report()
    }

    fn clear(&self) {
        if let columns @ 1.. = self.drawn.take() {
            report::say(&format!("\r{:columns$}\r", ""));
        }
    }

    fn advance(&self, count: usize) {
        self.done.set(self.done.get() + count as u64);
        if self.due.get().is_some_and(|due| Instant::now() >= due) {
            let total = *self.total.get_or_init(|| self.inputs.iter().map(Input::size).sum());
            let bar = bar(self.done.get(), total);
            report::say(&format!("\r{bar}"));
            self.drawn.set(bar.chars().count());
            self.due.set(Some(Instant::now() + REDRAW));
        }
    }
}

fn bar(done: u64, total: Option<u64>) -> String {
    let Some(total @ 1..) = total else { return format!("{} MiB", done >> 20) };
    let percent = (u128::from(done.min(total)) * 100 / u128::from(total)) as usize;
    let filled = "█".repeat(BAR_WIDTH * percent / 100);
    format!("{filled:░<BAR_WIDTH$} {} of {} MiB ({percent}%)", done >> 20, total >> 20)
}

impl Drop for Progress<'_> {
    fn drop(&mut self) {
        self.clear();
    }
}

struct Watched<'a, R> {
    input: R,
    progress: &'a Progress<'a>,
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.input.read(buffer).inspect(|&count| self.progress.advance(count))
    }
}

#[test]
fn the_bar_shows_the_share_that_is_done_if_the_size_is_known() {
    let quarter = format!("{}{} 2 of 8 MiB (25%)", "█".repeat(3), "░".repeat(9));
    assert_eq!(bar(2 << 20, Some(8 << 20)), quarter);
    assert!(bar(9 << 20, Some(8 << 20)).ends_with("█ 9 of 8 MiB (100%)"));
    assert_eq!(bar(3 << 20, None), "3 MiB");
}
