//! Where a repository starts, and which folders are its version control's own.

use std::ffi::OsStr;
use std::path::Path;

const VERSION_CONTROL_FOLDERS: [&str; 4] = [".git", ".hg", ".jj", ".svn"];

/// In any letter case, since some file systems don't tell them apart.
pub(crate) fn is_version_control(name: &OsStr) -> bool {
    VERSION_CONTROL_FOLDERS.iter().any(|folder| name.eq_ignore_ascii_case(folder))
}

/// The innermost git work tree that `folder` is in.
pub(crate) fn repository_root(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|folder| is_repository_root(folder))
}

pub(super) fn is_repository_root(folder: &Path) -> bool {
    folder.join(".git").exists()
}
