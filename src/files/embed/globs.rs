//! The globs that choose files, which are matched against paths within a folder.

use std::path::Path;

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};

use crate::error::Error;

pub(super) struct Globs {
    include: GlobSet,
    exclude: GlobSet,
}

impl Globs {
    pub fn new(include: &[String], exclude: &[String]) -> Result<Self, Error> {
        Ok(Self { include: compile(include)?, exclude: compile(exclude)? })
    }

    pub fn includes(&self, relative: &Path) -> bool {
        self.include.is_empty() || covers(&self.include, relative)
    }

    /// For a file that is named itself, the folders in its path don't count.
    pub fn excludes_named(&self, path: &Path) -> bool {
        self.exclude.is_match(path) || self.exclude.is_match(path.file_name().unwrap_or_default())
    }

    pub fn excludes(&self, relative: &Path) -> bool {
        covers(&self.exclude, relative)
    }
}

/// Whether a glob matches `relative` or a folder that it is in.
fn covers(globs: &GlobSet, relative: &Path) -> bool {
    relative.ancestors().any(|path| path != "" && globs.is_match(path))
}

/// As in `.gitignore`, a glob with no slash before its end matches at any depth.
fn compile(patterns: &[String]) -> Result<GlobSet, Error> {
    let invalid = |pattern: &str, error: globset::Error| {
        Error::usage(format!("`{pattern}` is not a glob: {}", error.kind()))
            .with_help("put a backslash before a character that stands for itself")
    };
    let mut globs = GlobSetBuilder::new();
    for pattern in patterns {
        let glob = match pattern.trim_end_matches('/') {
            name if !name.contains('/') => format!("**/{name}"),
            path => path.trim_start_matches("./").trim_start_matches('/').to_owned(),
        };
        let glob = GlobBuilder::new(&glob).literal_separator(true).build();
        globs.add(glob.map_err(|error| invalid(pattern, error))?);
    }
    globs.build().map_err(|error| invalid(&patterns.join(" "), error))
}
