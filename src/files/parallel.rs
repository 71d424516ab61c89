//! Works on many files at once, and lets each have its say in order.
//!
//! `rayon` would replace only the loop, not the turns, for three more crates and four CPU seconds
//! in the build.

use std::num::NonZero;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

/// Scanners recurse into nested substitutions, so workers get as much as the main thread has.
const STACK_SIZE: usize = 8 << 20;

/// The result of `work` on each item, in their order.
pub(crate) fn in_parallel<T: Send, R: Send>(
    items: Vec<T>,
    work: impl Fn(T, &Turn) -> R + Sync,
) -> Vec<R> {
    let mut results: Vec<_> = items.iter().map(|_| None).collect();
    let workers = thread::available_parallelism().map_or(1, NonZero::get).min(items.len());
    let progress = Progress { is_done: vec![false; items.len()], first_undone: 0, waiting: 0 };
    let order = Order { progress: Mutex::new(progress), moved_on: Condvar::new() };
    let queue = Mutex::new(items.into_iter().zip(&mut results).enumerate());
    let next = || queue.lock().ok()?.next();
    let drain = || {
        while let Some((index, (item, result))) = next() {
            *result = Some(work(item, &Turn { order: &order, index }));
        }
    };
    thread::scope(|scope| {
        for _ in 1..workers {
            // This thread does the share of one that can't be started.
            let _ = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, drain);
        }
        drain();
    });
    results.into_iter().flatten().collect()
}

/// One item's place in the order. By waiting for it, a worker can stream what it has to say, and
/// no more files are held than there are workers.
pub(crate) struct Turn<'a> {
    order: &'a Order,
    index: usize,
}

struct Order {
    progress: Mutex<Progress>,
    moved_on: Condvar,
}

struct Progress {
    is_done: Vec<bool>,
    first_undone: usize,
    /// How many workers wait. Waking none would still cost a system call for each item.
    waiting: usize,
}

impl Turn<'_> {
    /// Returns once the work on every earlier item is over.
    pub fn wait(&self) {
        let mut progress = self.progress();
        progress.waiting += 1;
        let outcome = self.order.moved_on.wait_while(progress, |now| now.first_undone < self.index);
        outcome.unwrap_or_else(PoisonError::into_inner).waiting -= 1;
    }

    fn progress(&self) -> MutexGuard<'_, Progress> {
        self.order.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        let mut progress = self.progress();
        progress.is_done[self.index] = true;
        let done =
            progress.is_done[progress.first_undone..].iter().take_while(|done| **done).count();
        progress.first_undone += done;
        if done > 0 && progress.waiting > 0 {
            self.order.moved_on.notify_all();
        }
    }
}
