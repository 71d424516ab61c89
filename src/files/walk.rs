//! The source files that a command's paths stand for.

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};

use ignore::{DirEntry, WalkBuilder, WalkState};

use super::exclude::{Patterns, unrooted, written_from};
use super::scope::{Prepare, Scopes};
use super::{Entry, Skip, expand_wildcards, is_version_control, repository_root};
use crate::error::Error;

const NOT_REGULAR: &str = "it is not a regular file";

/// Whether a command may want the file at a path, judging by its name alone.
pub(crate) type Wanted<'a, S> = &'a (dyn Fn(&S, &Path) -> bool + Sync);

pub(crate) struct Walker<'a, S> {
    pub working_directory: PathBuf,
    excluded: Patterns,
    scopes: Scopes<'a, S>,
}

impl<'a, S: Send + Sync> Walker<'a, S> {
    /// `excludes` read like the lines of a `.gitignore` in the working directory. `prepare` is
    /// called for the default configuration, and for each `escgen.toml` if it `reads_config`.
    pub fn new(
        excludes: &[String],
        reads_config: bool,
        prepare: Prepare<'a, S>,
    ) -> Result<Self, Error> {
        let invalid = |(_, error)| Error::usage(format!("⟪exclude⟫: {error}"));
        let working_directory = Path::new(".").canonicalize().map_err(Error::read)?;
        Ok(Self {
            excluded: Patterns::new(excludes).map_err(invalid)?,
            scopes: Scopes::new(&working_directory, prepare, reads_config)?,
            working_directory,
        })
    }

    /// The named files, and those in the named folders that are `wanted`, in order of their names
    /// and each once. No paths stand for the working directory. A link is followed only if it is
    /// named. An error means that a configuration is wrong.
    pub fn files(&self, paths: &[PathBuf], wanted: Wanted<S>) -> Result<Vec<Entry<S>>, Error> {
        let paths = if paths.is_empty() { vec![".".into()] } else { expand_wildcards(paths) };
        let mut entries = Vec::new();
        for path in &paths {
            let mut entry = self.named(path)?;
            match (&entry.real, path.metadata()) {
                (Err(_), _) => {}
                (Ok(_), Ok(metadata)) if metadata.is_file() => {}
                (Ok(real), Ok(metadata)) if metadata.is_dir() => {
                    let found = self.walk(path, real, wanted)?;
                    if !found.is_empty() {
                        entries.extend(found);
                        continue;
                    }
                    entry.real = Err(Skip::passed_over("it has no file for this command"));
                }
                _ if !wanted(&entry.settings, path) && path.symlink_metadata().is_ok() => {
                    entry.real = Err(Skip::passed_over(NOT_REGULAR));
                }
                (_, outcome) => {
                    let cause = outcome.err().unwrap_or_else(|| io::Error::other(NOT_REGULAR));
                    entry.real = Err(Error::read(cause).into());
                }
            }
            entries.push(entry);
        }
        entries.sort_by(|left, right| left.path.cmp(&right.path));
        Ok(if paths.len() > 1 { each_once(entries, wanted) } else { entries })
    }

    /// The entry for one `path`, which need not exist. It is passed over if it is excluded.
    pub fn named(&self, path: &Path) -> Result<Entry<S>, Error> {
        let (real, is_folder) = (self.resolve(path), path.is_dir());
        let written = written_from(&self.working_directory, path);
        let mut entry = Entry {
            path: without_dot(path),
            real: Err(Skip::passed_over("⟪exclude⟫ covers it")),
            is_named: true,
            settings: self.scopes.unconfigured.settings.clone(),
        };
        if self.excludes(written.as_deref().unwrap_or(&unrooted(path)), &real, is_folder) {
            return Ok(entry);
        }
        // A link may be excluded where it stands or where it leads.
        for place in
            written.map(|written| self.working_directory.join(written)).iter().chain([&real])
        {
            let scope = if is_folder { self.scopes.of(place) } else { self.scopes.around(place) }?;
            if scope.excludes(place, is_folder) {
                let reason = format!("{} excludes it", scope.config.path.display());
                return Ok(Entry { real: Err(Skip::passed_over(reason)), ..entry });
            }
            if !Arc::ptr_eq(&scope, &self.scopes.unconfigured) {
                entry.settings = scope.settings.clone();
            }
        }
        Ok(Entry { real: Ok(real), ..entry })
    }

    /// `path` from the working directory, if it is inside.
    pub fn relative<'p>(&self, path: &'p Path) -> &'p Path {
        path.strip_prefix(&self.working_directory).unwrap_or(path)
    }

    /// The absolute `path`, with the links resolved in as much of it as exists.
    fn resolve(&self, path: &Path) -> PathBuf {
        let resolved = path.ancestors().find_map(|start| {
            let mut real = start.canonicalize().ok()?;
            real.extend(path.strip_prefix(start).ok()?);
            Some(real)
        });
        resolved.unwrap_or_else(|| self.working_directory.join(path))
    }

    /// Whether the command line excludes a file, by the name that it is `written` with or by the
    /// `real` one.
    fn excludes(&self, written: &Path, real: &Path, is_folder: bool) -> bool {
        let inside = real.strip_prefix(&self.working_directory).ok();
        inside.into_iter().chain([written]).any(|name| self.excluded.cover(name, is_folder))
    }

    fn walk(
        &self,
        root: &Path,
        real_root: &Path,
        wanted: Wanted<S>,
    ) -> Result<Vec<Entry<S>>, Error> {
        let written_root =
            written_from(&self.working_directory, root).unwrap_or_else(|| unrooted(root));
        // In a tree that lies elsewhere, a pattern such as `vendor/*.c` can only mean its own.
        let is_elsewhere = !real_root.starts_with(&self.working_directory)
            && !self.working_directory.starts_with(real_root);
        let (sender, receiver) = mpsc::channel();
        let visit = |found: DirEntry| -> Result<WalkState, Error> {
            let (Some(kind), Ok(inside)) = (found.file_type(), found.path().strip_prefix(root))
            else {
                return Ok(WalkState::Continue);
            };
            if found.depth() == 0 {
                return Ok(WalkState::Continue);
            }
            let (real, is_folder) = (real_root.join(inside), kind.is_dir());
            let scope = self.scopes.around(&real)?;
            let is_excluded = !self.excluded.is_empty()
                && (self.excludes(&written_root.join(inside), &real, is_folder)
                    || is_elsewhere && self.excluded.cover(inside, is_folder));
            if is_excluded
                || is_version_control(found.file_name())
                || scope.excludes(&real, is_folder)
            {
                return Ok(WalkState::Skip);
            }
            if kind.is_file() && wanted(&scope.settings, found.path()) {
                let (path, settings) = (without_dot(found.path()), scope.settings.clone());
                _ = sender.send(Ok(Entry { path, real: Ok(real), is_named: false, settings }));
            }
            Ok(WalkState::Continue)
        };
        let visit_or_fail = |found: Result<DirEntry, ignore::Error>| match found.map(visit) {
            Ok(Ok(state)) => state,
            Ok(Err(error)) => {
                _ = sender.send(Err(error));
                WalkState::Quit
            }
            Err(error) => {
                self.unreadable(error, root).map(|entry| sender.send(Ok(entry)));
                WalkState::Continue
            }
        };
        // The walker takes a root of `-` for standard input.
        WalkBuilder::new(if root == "-" { Path::new("-/") } else { root })
            .hidden(false)
            // Outside a repository `.gitignore` counts too; inside, none above its root may.
            .require_git(repository_root(real_root).is_some())
            .build_parallel()
            .run(|| Box::new(&visit_or_fail));
        receiver.try_iter().collect()
    }

    /// Where and why a walk failed. None for a bad line in an ignore file, which git passes over too.
    fn unreadable(&self, error: ignore::Error, near: &Path) -> Option<Entry<S>> {
        if let ignore::Error::WithPath { path, err } = error {
            return self.unreadable(*err, &path);
        }
        Some(Entry {
            path: without_dot(near),
            real: Err(Error::read(error.into_io_error()?).into()),
            is_named: false,
            settings: self.scopes.unconfigured.settings.clone(),
        })
    }
}

/// Keeps the first entry for each file. It counts as named if any of them is.
fn each_once<S>(entries: Vec<Entry<S>>, wanted: Wanted<S>) -> Vec<Entry<S>> {
    let (mut kept, mut indexes) = (Vec::new(), HashMap::new());
    for entry in entries {
        let real = entry.real.as_ref().ok().filter(|_| wanted(&entry.settings, &entry.path));
        let key = (real.is_some(), real.unwrap_or(&entry.path).clone());
        let index = *indexes.entry(key).or_insert(kept.len());
        match kept.get_mut(index) {
            Some(Entry { is_named, .. }) => *is_named |= entry.is_named,
            None => kept.push(entry),
        }
    }
    kept
}

fn without_dot(path: &Path) -> PathBuf {
    path.strip_prefix(".").ok().filter(|rest| *rest != "").unwrap_or(path).to_owned()
}
