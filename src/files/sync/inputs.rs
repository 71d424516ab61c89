//! What a marker may read. It may have come from anyone's pull request.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fs::File;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};

use super::session::Session;
use crate::error::{Error, ErrorKind};
use crate::files::{is_version_control, repository_root};

/// The only way from the markers of one file to other files.
pub(super) struct Inputs<'a> {
    session: &'a Session<'a>,
    /// Where the markers' paths start.
    pub folder: &'a Path,
    /// What they have read, by the paths that they took.
    noted: &'a RefCell<BTreeSet<PathBuf>>,
}

impl<'a> Inputs<'a> {
    pub fn of(
        host: &'a Path,
        session: &'a Session<'a>,
        noted: &'a RefCell<BTreeSet<PathBuf>>,
    ) -> Self {
        Self { session, folder: host.parent().unwrap_or(host), noted }
    }

    /// Records that the blocks depend on what is at `path`.
    pub fn note(&self, path: &Path) {
        self.noted.borrow_mut().insert(self.folder.join(path));
    }

    /// The content that the file at `path` has once this run is over.
    pub fn open(&self, path: &Path) -> Result<Box<dyn Read>, Error> {
        let real = self.resolve(path)?;
        if !real.is_file() {
            return Err(refusal("it is not a regular file"));
        }
        Ok(match self.session.refreshed(&real)? {
            Some(bytes) => Box::new(Cursor::new(bytes)),
            None => Box::new(File::open(real).map_err(Error::read)?),
        })
    }

    /// Where `path` leads, if a marker may look there.
    pub fn resolve(&self, path: &Path) -> Result<PathBuf, Error> {
        self.note(path);
        let real = self.folder.join(path).canonicalize().map_err(|cause| {
            Error::read(cause).with_help("a marker's paths start at the folder of its own file")
        })?;
        let (root, name) = match repository_root(self.folder) {
            Some(root) => (root, "the repository"),
            None => (self.session.working_directory, "the working directory"),
        };
        match real.strip_prefix(root) {
            Err(_) => Err(refusal(format!("it is outside {name}"))),
            Ok(inside) if inside.iter().any(is_version_control) => {
                Err(refusal("it belongs to the version control system"))
            }
            Ok(_) => Ok(real),
        }
    }
}

fn refusal(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Read, message).with_help(
        "a marker reads only regular files in its repository (without one, in the working \
         directory) and outside .git, wherever links lead",
    )
}
