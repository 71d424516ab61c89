//! Finds the files to embed.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::ffi::OsString;
use std::io;
use std::path::{self, Path, PathBuf};
use std::sync::Arc;

use walkdir::{DirEntry, WalkDir};

use super::git_rules::GitRules;
use super::globs::Globs;
use crate::error::{Error, ErrorKind};
use crate::syntax::embed::{Asset, Assets, Origin};

/// What messages call standard input.
#[cfg(feature = "cli")]
const STDIN: &str = "<stdin>";

/// What the user asked to embed.
#[derive(Clone, Debug, Default)]
pub(super) struct Selection {
    pub paths: Vec<PathBuf>,
    /// The name and the contents of each asset that is in memory.
    pub buffers: Vec<(String, Arc<[u8]>)>,
    #[cfg(feature = "cli")]
    pub stdin: bool,
    pub include: Vec<String>,
    pub exclude: Vec<String>,
    pub gitignore: bool,
}

/// Where a search starts, and what it may take.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'a> {
    /// The folder that paths are relative to, if not the working directory.
    pub base: Option<&'a Path>,
    /// It is asked about each file and folder before anything in that is used.
    pub admit: &'a dyn Fn(&Path) -> Result<(), Error>,
    /// Whether a file is one that is being written, which must not be embedded.
    pub is_output: &'a dyn Fn(&Path) -> bool,
}

impl Scope<'_> {
    pub const EVERYWHERE: Self = Self { base: None, admit: &|_| Ok(()), is_output: &|_| false };
}

/// What a search found.
#[derive(Default)]
pub(super) struct Listing {
    pub assets: Assets,
    /// Every folder in which a new file could add an asset.
    pub folders: Vec<PathBuf>,
    /// Git's ignore files that had a say.
    pub ignore_files: Vec<PathBuf>,
    /// Where each asset really is, and its index.
    places: HashMap<PathBuf, usize>,
}

impl Listing {
    /// A file that is given twice counts once. It keeps the longer key, so order doesn't matter.
    fn add(&mut self, place: PathBuf, mut asset: Asset) {
        match self.places.entry(place) {
            Entry::Vacant(vacant) => {
                vacant.insert(self.assets.list.len());
                self.assets.list.push(asset);
            }
            Entry::Occupied(occupied) => {
                let known = &mut self.assets.list[*occupied.get()];
                if asset.key.len() > known.key.len() {
                    std::mem::swap(known, &mut asset);
                }
                if matches!(asset.origin, Origin::Named) {
                    known.origin = Origin::Named;
                }
            }
        }
    }

    fn add_unfiled(&mut self, name: &str, key: &str, origin: Origin) {
        self.assets.has_table |= !self.assets.list.is_empty();
        self.assets.list.push(Asset {
            path: name.into(),
            typed: name.into(),
            key: key.into(),
            origin,
        });
    }
}

impl Selection {
    pub fn search(&self, scope: Scope) -> Result<Listing, Error> {
        let globs = Globs::new(&self.include, &self.exclude)?;
        let mut search =
            Search { scope, globs, gitignore: self.gitignore, listing: Listing::default() };
        #[cfg(feature = "cli")]
        if self.stdin {
            if !self.paths.is_empty() {
                let error = Error::usage("it can't be embedded together with files");
                return Err(error.with_help("save it to a file first").in_file(STDIN.as_ref()));
            }
            search.listing.add_unfiled(STDIN, "", Origin::Stdin);
        }
        search.add_paths(&self.paths)?;
        let mut listing = search.listing;
        for (name, bytes) in &self.buffers {
            if name.is_empty() {
                return Err(Error::usage("the name given to ⟪bytes⟫ is empty"));
            }
            listing.add_unfiled(name, name, Origin::Memory(Arc::clone(bytes)));
        }
        listing.assets.has_table |= listing.assets.list.is_empty();
        Ok(listing)
    }
}

struct Search<'a> {
    scope: Scope<'a>,
    globs: Globs,
    gitignore: bool,
    listing: Listing,
}

impl Search<'_> {
    fn add_paths(&mut self, paths: &[PathBuf]) -> Result<(), Error> {
        let mut first_file = None;
        for typed in paths {
            let path = self.scope.base.map_or_else(|| typed.clone(), |base| base.join(typed));
            let (place, is_folder) = self.examine(&path).map_err(|error| error.in_file(&path))?;
            if is_folder {
                self.listing.assets.has_table = true;
                self.walk(&path, typed, &place)?;
                continue;
            }
            self.listing.assets.has_table |=
                *first_file.get_or_insert_with(|| place.clone()) != place;
            if !self.globs.excludes_named(typed) {
                let key = typed.file_name().unwrap_or_default().to_owned();
                self.listing
                    .add(place, Asset { path, typed: typed.clone(), key, origin: Origin::Named });
            }
        }
        Ok(())
    }

    /// Checks a path that the user named. It gives where that is, and whether it is a folder.
    fn examine(&self, path: &Path) -> Result<(PathBuf, bool), Error> {
        (self.scope.admit)(path)?;
        if (self.scope.is_output)(path) {
            return Err(Error::usage("this input is also an output")
                .with_help("write to another file, or leave this one out"));
        }
        let is_folder = path.metadata().map_err(Error::read)?.is_dir();
        Ok((place_of(path, is_folder).map_err(Error::read)?, is_folder))
    }

    /// Adds the files under `root`, which the user wrote as `typed` and which really is at `place`.
    fn walk(&mut self, root: &Path, typed: &Path, place: &Path) -> Result<(), Error> {
        let Self { scope, globs, listing, .. } = self;
        let git_rules = self.gitignore.then(GitRules::default);
        let within = |path: &Path| path.strip_prefix(root).unwrap_or(path).to_owned();
        let is_left_out = |path: &Path, is_folder: bool| {
            let relative = within(path);
            let is_ignored = |rules: &GitRules| rules.ignores(&place.join(&relative), is_folder);
            path != root
                && (globs.excludes(&relative) || git_rules.as_ref().is_some_and(is_ignored))
        };
        let is_entered = |entry: &DirEntry| !is_left_out(entry.path(), entry.file_type().is_dir());
        let walk = WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter();
        for entry in walk.filter_entry(is_entered) {
            let (kind, path) = match entry {
                Ok(entry) => (entry.file_type(), entry.into_path()),
                Err(error) => {
                    let path = error.path().unwrap_or(root).to_owned();
                    let matters = path.is_dir() || globs.includes(&within(&path));
                    if matters && !is_left_out(&path, path.is_dir()) {
                        return Err(walk_error(error).in_file(&path));
                    }
                    continue;
                }
            };
            let relative = within(&path);
            let is_wanted =
                kind.is_file() && globs.includes(&relative) && !(scope.is_output)(&path);
            if kind.is_dir() || is_wanted {
                (scope.admit)(&path).map_err(|error| error.in_file(&path))?;
            }
            if kind.is_dir() {
                listing.folders.push(path);
            } else if is_wanted {
                let (typed, key) = (typed.join(&relative), key_of(&relative));
                listing
                    .add(place.join(&relative), Asset { path, typed, key, origin: Origin::Found });
            }
        }
        listing.ignore_files.extend(git_rules.into_iter().flat_map(GitRules::into_files));
        Ok(())
    }
}

/// Where `path` is, however it was spelt. A link to a file is a file of its own.
pub(crate) fn place_of(path: &Path, is_folder: bool) -> io::Result<PathBuf> {
    let path = path::absolute(path)?;
    match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) if !is_folder => Ok(folder.canonicalize()?.join(name)),
        _ => path.canonicalize(),
    }
}

fn key_of(relative: &Path) -> OsString {
    relative.iter().collect::<Vec<_>>().join("/".as_ref())
}

fn walk_error(error: walkdir::Error) -> Error {
    let error = match error.into_io_error() {
        Some(cause) => Error::read(cause),
        None => {
            Error::new(ErrorKind::Read, "this link makes a loop: it leads to a folder above it")
        }
    };
    error.with_help("mend it, or leave it out with ⟪exclude⟫")
}
