//! What git would leave out of a commit.
//!
//! The walker of the `ignore` crate reports a broken link before it asks the rules, and doesn't say
//! which ignore files it read. So this asks the crate's matchers itself.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use ignore::gitignore::{Gitignore, GitignoreBuilder};

#[derive(Default)]
pub(super) struct GitRules {
    folders: RefCell<HashMap<PathBuf, Folder>>,
}

/// The rules that start in one folder.
struct Folder {
    /// The strongest come first.
    rules: Vec<Gitignore>,
    files: Vec<PathBuf>,
    /// Whether it is the top of a work tree, above which no rule counts.
    is_top: bool,
}

impl GitRules {
    /// `path` is absolute, and no folder that it is in has been left out.
    pub fn ignores(&self, path: &Path, is_folder: bool) -> bool {
        if path.ends_with(".git") {
            return true;
        }
        let mut folders = self.folders.borrow_mut();
        for above in path.ancestors().skip(1) {
            let folder = folders.entry(above.to_owned()).or_insert_with(|| Folder::read(above));
            let mut verdicts = folder.rules.iter().map(|rules| rules.matched(path, is_folder));
            match verdicts.find(|verdict| !verdict.is_none()) {
                Some(verdict) => return verdict.is_ignore(),
                None if folder.is_top => break,
                None => {}
            }
        }
        false
    }

    /// The ignore files that were read, but for the user's global one.
    pub fn into_files(self) -> impl Iterator<Item = PathBuf> {
        self.folders.into_inner().into_values().flat_map(|folder| folder.files)
    }
}

impl Folder {
    fn read(path: &Path) -> Self {
        let is_top = path.join(".git").exists();
        let mut files = vec![path.join(".gitignore")];
        files.extend(is_top.then(|| common_git_folder(path).join("info/exclude")));
        // Like git, it follows no link to an ignore file, and passes over a line that is no pattern.
        files.retain(|file| file.symlink_metadata().is_ok_and(|metadata| metadata.is_file()));
        let compile = |file: &PathBuf| {
            let mut builder = GitignoreBuilder::new(path);
            builder.add(file);
            builder.build().ok()
        };
        let global = is_top.then(|| GitignoreBuilder::new(path).build_global().0);
        Self { rules: files.iter().filter_map(compile).chain(global).collect(), files, is_top }
    }
}

/// In a submodule or a linked work tree, `.git` is a file that says where the real folder is.
fn common_git_folder(top: &Path) -> PathBuf {
    let read = |path: PathBuf| path.is_file().then(|| fs::read_to_string(path).ok())?;
    let link = read(top.join(".git")).unwrap_or_default();
    let own = top.join(link.strip_prefix("gitdir:").map_or(".git", str::trim));
    own.join(read(own.join("commondir")).unwrap_or_default().trim())
}
