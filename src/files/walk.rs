//! The source files that a command's paths stand for.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc;

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use ignore::{DirEntry, WalkBuilder, WalkState};

use crate::error::Error;

const VERSION_CONTROL_FOLDERS: [&str; 4] = [".git", ".hg", ".jj", ".svn"];

/// A file to work on, or a path that could not be looked into.
pub(crate) struct Entry {
    /// As the user would write it.
    pub path: PathBuf,
    /// The absolute path, with every link resolved.
    pub real: Result<PathBuf, Error>,
    /// Whether it was on the command line, not found in a folder.
    pub is_named: bool,
}

pub(crate) struct Walker {
    pub working_directory: PathBuf,
    excluded: Gitignore,
}

impl Walker {
    /// `excludes` read like the lines of a `.gitignore` in the working directory.
    pub fn new(excludes: &[String]) -> Result<Self, Error> {
        let invalid = |error: ignore::Error| Error::usage(format!("--exclude: {error}"));
        let mut builder = GitignoreBuilder::new("");
        builder.allow_unclosed_class(false);
        for glob in excludes {
            let anchored = glob.strip_prefix('.').filter(|rest| rest.starts_with('/'));
            builder.add_line(None, anchored.unwrap_or(glob)).map_err(invalid)?;
        }
        Ok(Self {
            working_directory: Path::new(".").canonicalize().map_err(Error::read)?,
            excluded: builder.build().map_err(invalid)?,
        })
    }

    /// The files at or under `paths` that are `wanted`, in order of their names, each once.
    /// No paths stand for the working directory. A link is followed only if it is named.
    pub fn files(&self, paths: &[PathBuf], wanted: &(dyn Fn(&Path) -> bool + Sync)) -> Vec<Entry> {
        if paths.is_empty() {
            return self.files(&[".".into()], wanted);
        }
        let mut entries = Vec::new();
        for path in paths.iter().filter(|path| !self.excludes(path, path.is_dir())) {
            let real = match path.canonicalize() {
                Ok(real) if real.is_dir() => {
                    entries.extend(self.walk(path, &real, wanted));
                    continue;
                }
                _ if !wanted(path) && path.symlink_metadata().is_ok() => continue,
                Ok(real) if !real.is_file() => Err(io::Error::other("it is not a regular file")),
                real => real,
            };
            let (path, real) = (without_dot(path), real.map_err(Error::read));
            entries.push(Entry { path, real, is_named: true });
        }
        entries.sort_by(|left, right| left.path.cmp(&right.path));
        if paths.len() > 1 {
            let mut seen = HashSet::new();
            entries.retain(|entry| seen.insert(entry.real.as_ref().unwrap_or(&entry.path).clone()));
        }
        entries
    }

    /// Whether `--exclude` covers `path` or a folder that it is in.
    pub fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        if self.excluded.is_empty() {
            return false;
        }
        let parts = self.relative(path).components().filter(|part| part.as_os_str() != ".");
        let path: PathBuf = parts.skip_while(|part| part.as_os_str() == "/").collect();
        !path.as_os_str().is_empty()
            && self.excluded.matched_path_or_any_parents(path, is_folder).is_ignore()
    }

    /// `path` from the working directory, if it is inside.
    pub fn relative<'a>(&self, path: &'a Path) -> &'a Path {
        path.strip_prefix(&self.working_directory).unwrap_or(path)
    }

    fn walk(
        &self,
        root: &Path,
        real_root: &Path,
        wanted: &(dyn Fn(&Path) -> bool + Sync),
    ) -> mpsc::IntoIter<Entry> {
        let entry_at = |path: &Path, failure: Option<io::Error>| Entry {
            path: without_dot(path),
            real: match failure {
                Some(failure) => Err(Error::read(failure)),
                None => Ok(real_root.join(path.strip_prefix(root).unwrap_or(path))),
            },
            is_named: false,
        };
        let (sender, receiver) = mpsc::channel();
        let visit = |found: Result<DirEntry, ignore::Error>| {
            let entry = match found {
                Ok(found) if self.skips(&found) => return WalkState::Skip,
                Ok(found) => (found.file_type().is_some_and(|kind| kind.is_file())
                    && wanted(found.path()))
                .then(|| entry_at(found.path(), None)),
                Err(error) => unreadable(error, root).map(|(at, cause)| entry_at(&at, Some(cause))),
            };
            entry.map(|entry| sender.send(entry));
            WalkState::Continue
        };
        // The walker takes a root of `-` for standard input.
        WalkBuilder::new(if root == "-" { Path::new("-/") } else { root })
            .hidden(false)
            // Outside a repository `.gitignore` counts too; inside, none above its root may.
            .require_git(repository_root(real_root).is_some())
            .build_parallel()
            .run(|| Box::new(&visit));
        drop(sender);
        receiver.into_iter()
    }

    fn skips(&self, found: &DirEntry) -> bool {
        let is_folder = found.file_type().is_some_and(|kind| kind.is_dir());
        is_version_control(found.file_name()) || self.excludes(found.path(), is_folder)
    }
}

/// In any letter case, since some file systems don't tell them apart.
pub(crate) fn is_version_control(name: &OsStr) -> bool {
    VERSION_CONTROL_FOLDERS.iter().any(|folder| name.eq_ignore_ascii_case(folder))
}

/// The innermost git work tree that `folder` is in.
pub(crate) fn repository_root(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|folder| folder.join(".git").exists())
}

/// Where and why the walk failed. None for a bad line in an ignore file, which git passes over too.
fn unreadable(error: ignore::Error, near: &Path) -> Option<(PathBuf, io::Error)> {
    match error {
        ignore::Error::WithPath { path, err } => unreadable(*err, &path),
        error => Some((near.to_owned(), error.into_io_error()?)),
    }
}

fn without_dot(path: &Path) -> PathBuf {
    path.strip_prefix(".").ok().filter(|rest| *rest != "").unwrap_or(path).to_owned()
}
