//! A progress bar for jobs that turn out to be long. Short ones only look at the clock.

use std::cell::{Cell, OnceCell};
use std::io::{self, IsTerminal, Read};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::streams::{Input, Stdout};

/// How long a job runs before it gets a bar.
const DELAY: Duration = Duration::from_millis(500);

/// Counts the bytes that a job has read, and shows them if standard error is a terminal.
/// The default shows nothing.
#[derive(Default)]
pub(super) struct Progress<'a> {
    /// When the bar is due; none if there is to be none.
    due: Option<Instant>,
    inputs: Vec<Input<'a>>,
    done: Cell<u64>,
    total: OnceCell<Option<u64>>,
    bar: Cell<Option<ProgressBar>>,
}

impl<'a> Progress<'a> {
    pub fn new(inputs: impl IntoIterator<Item = Input<'a>>) -> Self {
        let mut progress = Self::default();
        if io::stderr().is_terminal() {
            progress.inputs = inputs.into_iter().collect();
            let is_typed = progress.inputs.contains(&Input::Stdin) && io::stdin().is_terminal();
            progress.due = (!is_typed).then(|| Instant::now() + DELAY);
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
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }

    fn advance(&self, count: usize) {
        self.done.set(self.done.get() + count as u64);
        if self.due.is_some_and(|due| Instant::now() >= due) {
            let bar = self.bar.take().unwrap_or_else(|| self.new_bar());
            bar.set_position(self.done.get());
            self.bar.set(Some(bar));
        }
    }

    fn new_bar(&self) -> ProgressBar {
        let total = *self.total.get_or_init(|| self.inputs.iter().map(Input::size).sum());
        let template = match total {
            Some(_) => "{wide_bar} {bytes} of {total_bytes} ({percent}%)",
            None => "{spinner} {bytes}",
        };
        ProgressBar::with_draw_target(total, ProgressDrawTarget::stderr())
            .with_style(ProgressStyle::with_template(template).expect("the template is valid"))
    }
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
