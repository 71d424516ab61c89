//! Wildcards in the names of files, which the shells of Windows leave to the program.
//!
//! The crate `wild` would also expand arguments that are no files, such as the globs of `exclude`.

use std::path::{Component, Path, PathBuf};

use globset::GlobBuilder;

/// `paths`, in which each with a `*` or `?` has given way to what it matches. No file on Windows
/// can have those in its name; on other systems one can, and the shell has done this already.
pub(crate) fn expand_wildcards(paths: &[PathBuf]) -> Vec<PathBuf> {
    if !cfg!(windows) {
        return paths.to_vec();
    }
    paths.iter().flat_map(|path| expand(path)).collect()
}

/// A pattern that matches nothing stays, so that it is reported as a missing file.
fn expand(pattern: &Path) -> Vec<PathBuf> {
    let (mut paths, mut has_wildcard) = (vec![PathBuf::new()], false);
    for part in pattern.components() {
        match part {
            Component::Normal(name)
                if let Some(name) = name.to_str()
                    && name.contains(['*', '?']) =>
            {
                paths = paths.iter().flat_map(|folder| matches_in(folder, name)).collect();
                has_wildcard = true;
            }
            _ => paths.iter_mut().for_each(|path| path.push(part)),
        }
    }
    paths.retain(|path| has_wildcard && path.exists());
    paths.sort();
    if paths.is_empty() { vec![pattern.to_owned()] } else { paths }
}

fn matches_in(folder: &Path, pattern: &str) -> Vec<PathBuf> {
    // Brackets and braces are ordinary characters here.
    let pattern = globset::escape(pattern).replace("[*]", "*").replace("[?]", "?");
    let glob = GlobBuilder::new(&pattern).case_insensitive(true).build();
    let (Ok(glob), Ok(entries)) = (glob, Path::new(".").join(folder).read_dir()) else {
        return Vec::new();
    };
    let (glob, names) = (glob.compile_matcher(), entries.flatten().map(|entry| entry.file_name()));
    let is_wanted = |name: &_| glob.is_match(name) && !super::is_version_control(name);
    names.filter(|name| is_wanted(name.as_os_str())).map(|name| folder.join(name)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pattern_gives_way_to_its_matches_or_stays() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        for name in ["a/x.c", "a/y.C", "a/z.h", "b/x.c", "b/[1].c"] {
            std::fs::create_dir_all(path(name).parent().unwrap()).unwrap();
            std::fs::write(path(name), "").unwrap();
        }
        assert_eq!(expand(&path("a/*.c")), [path("a/x.c"), path("a/y.C")]);
        assert_eq!(expand(&path("?/z.h")), [path("a/z.h")]);
        assert_eq!(expand(&path("*/[1].*")), [path("b/[1].c")]);
        assert_eq!(expand(&path("a/*.go")), [path("a/*.go")]);
    }
}
