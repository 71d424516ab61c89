//! `--out-dir`: one result for each file, in a tree of the same shape.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use walkdir::WalkDir;

use super::progress::Progress;
use super::streams::Input;
use super::{Status, report};
use crate::error::{Error, ErrorKind};

/// Calls `convert` with each file in or under `inputs` and its place in `folder`.
/// A file goes there by its base name, and a folder's files by their paths within it.
pub(super) fn run(
    inputs: &[PathBuf],
    folder: &Path,
    convert: impl Fn(&Path, &Path, &Progress) -> Result<Status>,
) -> Result<Status> {
    let (files, mut status) = list(inputs, folder)?;
    let progress = Progress::new(files.iter().map(|(from, _)| Input::File(from)));
    for (from, to) in &files {
        let parent = to.parent().unwrap_or(folder);
        let created = fs::create_dir_all(parent)
            .map_err(Error::write)
            .with_context(|| parent.display().to_string());
        let converted = created.and_then(|()| convert(from, to, &progress));
        status = status.max(match converted {
            Err(error) if error.downcast_ref().map(Error::kind) == Some(ErrorKind::Write) => {
                progress.interrupt(|| report::error(None, &error))
            }
            other => other?,
        });
    }
    Ok(status)
}

/// Lists all the files before any is written, so that no result is taken for an input.
fn list(inputs: &[PathBuf], folder: &Path) -> Result<(Vec<(PathBuf, PathBuf)>, Status)> {
    let real_folder = folder.canonicalize().ok();
    let holds_results =
        |path: &Path| real_folder.is_some() && path.canonicalize().ok() == real_folder;
    let (mut files, mut sources, mut status) = (Vec::new(), HashMap::new(), Status::Done);
    for input in inputs {
        if input == "-" {
            bail!("standard input has no name to give its result in --out-dir");
        }
        let walk = WalkDir::new(input).follow_links(true).sort_by_file_name().into_iter();
        for entry in walk.filter_entry(|entry| entry.depth() == 0 || !holds_results(entry.path())) {
            let Ok(entry) = entry.map_err(|error| status = report::walk_error(error)) else {
                continue;
            };
            let relative = match entry.depth() {
                0 if !entry.file_type().is_dir() => Path::new(entry.file_name()),
                1.. if entry.file_type().is_file() => entry.path().strip_prefix(input)?,
                _ => continue,
            };
            let (from, to) = (entry.path().to_owned(), folder.join(relative));
            match sources.insert(to.clone(), from.clone()) {
                None => files.push((from, to)),
                Some(other) if other.canonicalize().ok() == from.canonicalize().ok() => {}
                Some(other) => bail!(
                    "{} and {} would both be written to {}",
                    other.display(),
                    from.display(),
                    to.display()
                ),
            }
        }
    }
    Ok((files, status))
}
