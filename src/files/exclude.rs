//! The patterns that exclude files, and the names under which a path is held against them.

use std::path::{Component, Path, PathBuf};

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use crate::error::Error;

/// Globs that read like the lines of a `.gitignore`.
#[derive(Default)]
pub(super) struct Patterns(Option<Gitignore>);

impl Patterns {
    /// An error comes with the index of the glob at fault.
    pub fn new<'a>(globs: impl IntoIterator<Item = &'a String>) -> Result<Self, (usize, Error)> {
        let invalid = |index, error: ignore::Error| (index, Error::usage(error.to_string()));
        let mut builder = GitignoreBuilder::new("");
        builder.allow_unclosed_class(false);
        for (index, glob) in globs.into_iter().enumerate() {
            let glob = if cfg!(windows) { glob.replace('\\', "/") } else { glob.clone() };
            let anchored = glob.strip_prefix('.').filter(|rest| rest.starts_with('/'));
            builder
                .add_line(None, anchored.unwrap_or(&glob))
                .map_err(|error| invalid(index, error))?;
        }
        let matcher = builder.build().map_err(|error| invalid(0, error))?;
        Ok(Self((!matcher.is_empty()).then_some(matcher)))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Whether they cover the relative `path`, or a folder that it is in.
    pub fn cover(&self, path: &Path, is_folder: bool) -> bool {
        let covers = |matcher: &Gitignore| {
            *path != *"" && matcher.matched_path_or_any_parents(path, is_folder).is_ignore()
        };
        self.0.as_ref().is_some_and(covers)
    }
}

/// The way from `folder`, which is canonical, down to `path` as it is written. Links and `..` may
/// lead to the folder; after it, links keep their names.
pub(super) fn written_from(folder: &Path, path: &Path) -> Option<PathBuf> {
    let parts: Vec<_> = path.components().filter(|part| *part != Component::CurDir).collect();
    let descends = |part: &Component| matches!(part, Component::Normal(_));
    let descent = parts.iter().rposition(|part| !descends(part)).map_or(0, |last| last + 1);
    let leads_to_folder = |&length: &usize| {
        let start: PathBuf = parts[..length].iter().collect();
        length == 0 || start.canonicalize().is_ok_and(|start| start == folder)
    };
    (descent..=parts.len()).find(leads_to_folder).map(|length| parts[length..].iter().collect())
}

/// `path` without a drive or a root, which no pattern can match.
pub(super) fn unrooted(path: &Path) -> PathBuf {
    let is_name = |part: &Component| matches!(part, Component::Normal(_) | Component::ParentDir);
    path.components().filter(is_name).collect()
}
