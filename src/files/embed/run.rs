//! One run of an embedder: it finds the assets, and then writes or checks the outputs.

use std::fs::File;
use std::io::{Read, Write};
use std::path::{self, Path, PathBuf};

use super::Embedder;
use super::output::{Output, Policy};
use super::search::{Listing, Scope};
use crate::embed::{Depfile, Opener, Product, Recipe, warn_of_private};
use crate::error::{Error, ErrorKind};
use crate::syntax::embed::Asset;

/// What becomes of the source.
#[derive(Clone, Copy)]
pub(crate) enum Goal<'a> {
    Stream,
    /// It is streamed as a part of a hand-written file.
    #[cfg(feature = "sync")]
    Block,
    File(&'a Path),
    /// It is only compared with this file.
    Check(&'a Path),
}

pub(crate) struct Run<'a> {
    recipe: Recipe,
    listing: Listing,
    policy: Policy,
    /// Its path and its rules.
    depfile: Option<(&'a Path, Vec<u8>)>,
}

impl Embedder {
    /// Checks the options and finds the assets, but opens none. The warnings come with the run.
    pub(crate) fn prepare(&self, goal: Goal, scope: Scope) -> Result<(Run<'_>, Vec<Error>), Error> {
        let mut recipe = self.recipe.clone();
        recipe.check()?;
        let mut policy = if self.if_changed { Policy::IfChanged } else { Policy::Always };
        match goal {
            Goal::Stream => {}
            #[cfg(feature = "sync")]
            Goal::Block => recipe.options.is_block = true,
            Goal::File(path) => recipe.options.output = Some(path.to_owned()),
            Goal::Check(path) => {
                recipe.options.output = Some(path.to_owned());
                policy = Policy::Never;
            }
        }

        let outputs = distinct([&recipe.options.output, &recipe.options.header, &self.depfile])?;
        let is_output = &|path: &Path| {
            (scope.is_output)(path) || !outputs.is_empty() && outputs.contains(&real_path(path))
        };
        let listing = self.selection.search(Scope { is_output, ..scope })?;
        let mut warnings = warn_of_private(&listing.assets.list);
        if listing.assets.list.is_empty() {
            warnings.push(Error::usage("there are no files to embed"));
        }

        let depfile = match (self.depfile.as_deref(), goal) {
            (None, _) | (_, Goal::Check(_)) => None,
            (Some(path), Goal::File(source)) => {
                let Depfile { rules, warning } = Depfile::new(source, &dependencies(&listing))?;
                warnings.extend(warning);
                Some((path, rules))
            }
            _ => return Err(Error::usage("⟪depfile⟫ needs the source to go to a file")),
        };
        Ok((Run { recipe, listing, policy, depfile }, warnings))
    }
}

impl Run<'_> {
    #[cfg(feature = "cli")]
    pub fn assets(&self) -> &[Asset] {
        &self.listing.assets.list
    }

    /// Git's ignore files that had a say.
    pub fn ignore_files(&self) -> &[PathBuf] {
        &self.listing.ignore_files
    }

    #[cfg(feature = "sync")]
    pub fn language(&self) -> &'static crate::lang::Language {
        self.recipe.target.language
    }

    /// Writes the source to its file, or to `stream` if it has none. It returns the files that a
    /// check found out of date.
    ///
    /// No file is replaced until all are complete, and the source goes last, since a build takes it
    /// as the sign that the others are there.
    pub fn write(&self, open: &Opener, stream: &mut dyn Write) -> Result<Vec<PathBuf>, Error> {
        let (options, assets) = (&self.recipe.options, &self.listing.assets);
        let write_file = |product, path| {
            let mut output = Output::open(path, self.policy)?;
            match self.recipe.write(product, assets, open, &mut output) {
                Err(error) if error.kind() == ErrorKind::Write => Err(error.in_file(path)),
                outcome => outcome.map(|()| output),
            }
        };
        let mut outputs = Vec::new();
        if let Some(path) = options.header.as_deref() {
            outputs.push(write_file(Product::Header, path)?);
        }
        if let Some((path, rules)) = &self.depfile {
            outputs.push(Output::filled(path, self.policy, rules)?);
        }
        match options.output.as_deref() {
            Some(path) => outputs.push(write_file(Product::Source, path)?),
            None => self.recipe.write(Product::Source, assets, open, stream)?,
        }

        let mut stale = Vec::new();
        for output in outputs {
            let path = output.path;
            match output.commit()? {
                false if self.policy == Policy::Never => stale.push(path.to_owned()),
                false if self.depfile.is_some() => catch_up_with_folder(path),
                _ => {}
            }
        }
        Ok(stale)
    }
}

pub(crate) fn open_file(asset: &Asset) -> Result<Box<dyn Read>, Error> {
    Ok(Box::new(File::open(&asset.path).map_err(Error::read)?))
}

/// The files and folders whose times say whether the source is out of date.
fn dependencies(listing: &Listing) -> Vec<PathBuf> {
    // A folder's time changes when a file appears in it or goes. The dot keeps Make from taking
    // `assets` for a program to be built from `assets.c`.
    let folders = listing.folders.iter().map(|folder| folder.join("."));
    let files = listing.assets.list.iter().filter(|asset| asset.is_file());
    folders
        .chain(files.map(|asset| asset.path.clone()))
        .chain(listing.ignore_files.clone())
        .collect()
}

/// Where each of the outputs really is. Two can be the same only if that is a device.
fn distinct(outputs: [&Option<PathBuf>; 3]) -> Result<Vec<PathBuf>, Error> {
    let mut places = Vec::new();
    for path in outputs.into_iter().flatten() {
        let is_device = path.exists() && !path.is_file();
        if !is_device && places.contains(&real_path(path)) {
            return Err(Error::usage(format!("{} is named as two of the outputs", path.display())));
        }
        places.push(real_path(path));
    }
    Ok(places)
}

/// Where `path` leads, even if there is no such file yet.
fn real_path(path: &Path) -> PathBuf {
    path.canonicalize().or_else(|_| path::absolute(path)).unwrap_or_else(|_| path.to_owned())
}

/// Replacing a file makes its folder newer than it. If that folder is embedded, the file would
/// never be up to date.
fn catch_up_with_folder(path: &Path) {
    let path = real_path(path);
    let folder_time = path.parent().and_then(|folder| folder.metadata().ok()?.modified().ok());
    if let Some(time) = folder_time.filter(|_| path.is_file()) {
        // Failing costs only a needless run.
        let _ = File::open(&path).and_then(|file| file.set_modified(time));
    }
}
