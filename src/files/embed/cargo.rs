//! An embedder in a Cargo build script.

use std::env;
use std::io;
use std::path::{Path, PathBuf};

use super::{Embedder, Goal, Scope, open_file};
use crate::embed::NEVER_MADE;
use crate::error::{Error, visible};

impl Embedder {
    /// For a build script: writes the source to `file_name` in `OUT_DIR`, and returns its path.
    ///
    /// It prints the `cargo::rerun-if-changed` lines for all that it reads, and its warnings as
    /// `cargo::warning` lines. [`Embedder`] has an example.
    pub fn build(&self, file_name: impl AsRef<Path>) -> Result<PathBuf, Error> {
        let folder = env::var_os("OUT_DIR").ok_or_else(|| {
            Error::usage("OUT_DIR is not set").with_help("outside a build script, use ⟪write_file⟫")
        })?;
        let output = Path::new(&folder).join(file_name);
        let (run, warnings) = self.prepare(Goal::File(&output), Scope::EVERYWHERE)?;
        run.write(&open_file, &mut io::sink())?;
        // Cargo itself looks at all that is in a folder.
        for path in self.selection.paths.iter().chain(run.ignore_files()) {
            println!("cargo::rerun-if-changed={}", spell(path).unwrap_or(NEVER_MADE));
        }
        for warning in warnings {
            println!("cargo::warning={}", visible(warning.to_string().as_bytes()));
        }
        Ok(output)
    }
}

/// None if Cargo would not read the path back from one line.
fn spell(path: &Path) -> Option<&str> {
    path.to_str().filter(|path| !path.contains(['\n', '\r']) && path.trim() == *path)
}
