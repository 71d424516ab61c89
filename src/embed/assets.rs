//! Finds the files to embed.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::ffi::OsString;
use std::io;
use std::path::{self, Path, PathBuf};

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};
use walkdir::WalkDir;

use super::{Failure, STDIN};
use crate::error::{Error, ErrorKind};

/// One file to embed.
pub(crate) struct Asset {
    /// Where it is read from.
    pub path: PathBuf,
    /// Its path as the command names it.
    pub(super) typed: PathBuf,
    /// Its path within its folder, with slashes; its base name if the command names the file itself.
    pub(super) key: OsString,
}

impl Asset {
    pub(super) fn is_stdin(&self) -> bool {
        self.typed == *STDIN
    }
}

/// What a [`Search`] found.
#[derive(Default)]
pub(crate) struct Listing {
    /// In the order of the command, and by name within a folder.
    pub assets: Vec<Asset>,
    /// Every folder in which a new file could add an asset.
    pub(super) folders: Vec<PathBuf>,
    /// Whether the command names a folder or several files, whatever it then finds.
    pub(super) has_table: bool,
    /// Where each asset really is, and its index.
    places: HashMap<PathBuf, usize>,
}

impl Listing {
    /// Of the keys that one file is given under, the longest is kept, so that order doesn't matter.
    fn add(&mut self, place: PathBuf, asset: Asset) {
        match self.places.entry(place) {
            Entry::Vacant(vacant) => {
                vacant.insert(self.assets.len());
                self.assets.push(asset);
            }
            Entry::Occupied(occupied) => {
                let known = &mut self.assets[*occupied.get()];
                if asset.key.len() > known.key.len() {
                    *known = asset;
                }
            }
        }
    }
}

/// Where to look for files, and which to take.
pub(crate) struct Search<'a> {
    /// The folder that `paths` are relative to.
    pub base: &'a Path,
    pub paths: &'a [PathBuf],
    pub include: &'a [String],
    pub exclude: &'a [String],
    /// Asked about each file and folder before anything in it is used.
    pub admit: &'a mut dyn FnMut(&Path) -> Result<(), Error>,
    /// Whether a file is one that the command writes, which it must not embed.
    pub is_output: &'a dyn Fn(&Path) -> bool,
}

impl Search<'_> {
    pub(super) fn run(mut self) -> Result<Listing, Failure> {
        let mut listing = Listing::default();
        if self.paths.iter().all(|path| path == STDIN) {
            let stdin = Asset { path: STDIN.into(), typed: STDIN.into(), key: OsString::new() };
            listing.assets.push(stdin);
            return Ok(listing);
        }
        let globs = Globs { include: compile(self.include)?, exclude: compile(self.exclude)? };
        let mut first_file = None;
        for typed in self.paths {
            let path = self.base.join(typed);
            let is_folder =
                self.examine(typed, &path).map_err(|error| Failure::at(&path, error))?;
            let place = place_of(&path, is_folder).map_err(|cause| unreadable(&path, cause))?;
            if is_folder {
                listing.has_table = true;
                self.walk(typed, &place, &globs, &mut listing)?;
                continue;
            }
            listing.has_table |= *first_file.get_or_insert_with(|| place.clone()) != place;
            let key = typed.file_name().unwrap_or_default().to_owned();
            if !globs.exclude.is_match(&key) && !globs.exclude.is_match(typed) {
                listing.add(place, Asset { path, typed: typed.clone(), key });
            }
        }
        listing.has_table |= listing.assets.is_empty();
        Ok(listing)
    }

    /// Checks a path that the command names, and says whether it is a folder.
    fn examine(&mut self, typed: &Path, path: &Path) -> Result<bool, Error> {
        if typed == STDIN {
            return Err(Error::usage("it can't be embedded together with files")
                .with_help("save it to a file first"));
        }
        (self.admit)(path)?;
        if (self.is_output)(path) {
            return Err(Error::usage("this input is also an output")
                .with_help("write to another file, or leave this one out"));
        }
        Ok(path.metadata().map_err(Error::read)?.is_dir())
    }

    fn walk(
        &mut self,
        typed: &Path,
        place: &Path,
        globs: &Globs,
        listing: &mut Listing,
    ) -> Result<(), Failure> {
        let root = self.base.join(typed);
        let within = |path: &Path| path.strip_prefix(&root).unwrap_or(path).to_owned();
        let walk = WalkDir::new(&root).follow_links(true).sort_by_file_name().into_iter();
        for entry in walk.filter_entry(|entry| !globs.excludes(&within(entry.path()))) {
            let entry = match entry {
                Ok(entry) => entry,
                Err(error) => {
                    let path = error.path().unwrap_or(&root).to_owned();
                    let relative = within(&path);
                    let matters = path.is_dir() || globs.includes(&relative);
                    if matters && !globs.excludes(&relative) {
                        return Err(Failure::at(&path, walk_error(error)));
                    }
                    continue;
                }
            };
            let (kind, path) = (entry.file_type(), entry.into_path());
            let relative = within(&path);
            let is_wanted = kind.is_file() && globs.includes(&relative) && !(self.is_output)(&path);
            if kind.is_dir() || is_wanted {
                (self.admit)(&path).map_err(|error| Failure::at(&path, error))?;
            }
            if kind.is_dir() {
                listing.folders.push(path);
            } else if is_wanted {
                let asset = Asset { path, typed: typed.join(&relative), key: key_of(&relative) };
                listing.add(place.join(&relative), asset);
            }
        }
        Ok(())
    }
}

/// Where `path` is, however it was spelt. A link to a file is a file of its own.
fn place_of(path: &Path, is_folder: bool) -> io::Result<PathBuf> {
    let path = path::absolute(path)?;
    match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) if !is_folder => Ok(folder.canonicalize()?.join(name)),
        _ => path.canonicalize(),
    }
}

fn key_of(relative: &Path) -> OsString {
    relative.iter().collect::<Vec<_>>().join("/".as_ref())
}

fn unreadable(path: &Path, cause: io::Error) -> Failure {
    Failure::at(path, Error::read(cause))
}

fn walk_error(error: walkdir::Error) -> Error {
    let error = match error.into_io_error() {
        Some(cause) => Error::read(cause),
        None => {
            Error::new(ErrorKind::Read, "this link makes a loop: it leads to a folder above it")
        }
    };
    error.with_help("mend it, or leave it out with --exclude")
}

/// `--include` and `--exclude`, which are matched against paths within a folder.
struct Globs {
    include: GlobSet,
    exclude: GlobSet,
}

impl Globs {
    fn includes(&self, relative: &Path) -> bool {
        self.include.is_empty() || covers(&self.include, relative)
    }

    fn excludes(&self, relative: &Path) -> bool {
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
