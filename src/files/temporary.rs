//! Temporary files, listed so that they can be removed however the process ends.
//!
//! `tempfile` names them and removes them on a drop, but a signal or a failed allocation drops nothing.

use std::fs::File;
use std::io;
use std::path::Path;
use std::sync::{Mutex, PoisonError};
#[cfg(feature = "cli")]
use std::thread;
#[cfg(feature = "cli")]
use std::time::Duration;

use tempfile::TempPath;

use super::system::{self, RawPath};

/// How many milliseconds a dying process waits for the list. If its own thread has the list, it
/// would otherwise wait for ever.
#[cfg(feature = "cli")]
const PATIENCE: usize = 5000;

static LIST: Mutex<Vec<RawPath>> = Mutex::new(Vec::new());

/// The name of a hidden file, which is removed when this is dropped.
pub(super) struct Temporary {
    // Fields are dropped in order, so the file is listed for as long as it exists.
    path: TempPath,
    _listing: Listing,
}

struct Listing(RawPath);

impl Temporary {
    /// Creates a file in `folder`, which only its owner can read if it `is_private`.
    pub fn create(folder: &Path, is_private: bool) -> io::Result<(File, Self)> {
        let create = |path: &Path| {
            let raw = system::raw_path(path)?;
            let listed = raw.clone();
            let file = with_list(|list| {
                list.reserve(1);
                system::create_new(path, is_private).inspect(|_| list.push(listed))
            })?;
            Ok((file, Listing(raw)))
        };
        let made =
            tempfile::Builder::new().prefix(".escgen-").suffix(".tmp").make_in(folder, create);
        let ((file, listing), path) = made?.into_parts();
        Ok((file, Self { path, _listing: listing }))
    }

    /// Puts the file in the place of `target`.
    pub fn rename(mut self, target: &Path) -> io::Result<()> {
        // Windows takes several steps, and the file must not be removed between them.
        with_list(|_| system::replace(&self.path, target))?;
        self.path.disable_cleanup(true);
        Ok(())
    }
}

impl Drop for Listing {
    fn drop(&mut self) {
        with_list(|list| list.retain(|path| *path != self.0));
    }
}

fn with_list<T>(change: impl FnOnce(&mut Vec<RawPath>) -> T) -> T {
    system::without_signals(|| change(&mut LIST.lock().unwrap_or_else(PoisonError::into_inner)))
}

/// For a process that is about to end: removes every temporary file, and stops any thread that
/// would make another. It allocates nothing, so a signal handler or an allocator may call it.
#[cfg(feature = "cli")]
pub(crate) fn remove_temporary_files() {
    for _ in 0..PATIENCE {
        if let Ok(list) = LIST.try_lock() {
            list.iter().for_each(system::remove);
            return std::mem::forget(list);
        }
        thread::sleep(Duration::from_millis(1));
    }
}
