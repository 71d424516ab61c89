//! Which `escgen.toml` holds in each folder, and what a command makes of it.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError, RwLock};

use super::config::{Config, FILE_NAME};
use super::repository::is_repository_root;
use crate::error::Error;

/// Turns a configuration into a command's settings, with its command line on top.
pub(crate) type Prepare<'a, S> = &'a (dyn Fn(&Config) -> Result<S, Error> + Sync);

/// The folders that one configuration holds in.
pub(super) struct Scope<S> {
    pub settings: Arc<S>,
    pub config: Arc<Config>,
    /// Where the configuration's patterns start. None if they exclude the whole scope.
    folder: Option<PathBuf>,
}

impl<S> Scope<S> {
    /// Whether the configuration excludes the absolute `path`, which is directly in this scope.
    pub fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        let Some(folder) = &self.folder else { return true };
        let patterns = &self.config.exclude;
        !patterns.is_empty()
            && path.strip_prefix(folder).is_ok_and(|path| patterns.cover(path, is_folder))
    }
}

pub(super) struct Scopes<'a, S> {
    working_directory: PathBuf,
    /// None if configurations are ignored.
    prepare: Option<Prepare<'a, S>>,
    pub unconfigured: Arc<Scope<S>>,
    known: RwLock<HashMap<PathBuf, Arc<Scope<S>>>>,
}

impl<'a, S> Scopes<'a, S> {
    pub fn new(
        working_directory: &Path,
        prepare: Prepare<'a, S>,
        reads_config: bool,
    ) -> Result<Self, Error> {
        let config = Arc::default();
        let settings = Arc::new(prepare(&config)?);
        Ok(Self {
            working_directory: working_directory.to_owned(),
            prepare: reads_config.then_some(prepare),
            unconfigured: Arc::new(Scope { settings, config, folder: Some(PathBuf::new()) }),
            known: RwLock::default(),
        })
    }

    /// The scope of the folder that the absolute `path` is in.
    pub fn around(&self, path: &Path) -> Result<Arc<Scope<S>>, Error> {
        path.parent().map_or_else(|| Ok(self.unconfigured.clone()), |folder| self.of(folder))
    }

    pub fn of(&self, folder: &Path) -> Result<Arc<Scope<S>>, Error> {
        let Some(prepare) = self.prepare else { return Ok(self.unconfigured.clone()) };
        if let Some(scope) = self.known.read().unwrap_or_else(PoisonError::into_inner).get(folder) {
            return Ok(scope.clone());
        }
        let scope = self.look_in(folder, prepare)?;
        let mut known = self.known.write().unwrap_or_else(PoisonError::into_inner);
        Ok(known.entry(folder.to_owned()).or_insert(scope).clone())
    }

    fn look_in(&self, folder: &Path, prepare: Prepare<S>) -> Result<Arc<Scope<S>>, Error> {
        let outer = if is_repository_root(folder) {
            Ok(self.unconfigured.clone())
        } else {
            self.around(folder)
        };
        // A search never enters an excluded folder, so no configuration in one counts for a named
        // file either.
        if let Ok(outer) = &outer
            && outer.excludes(folder, true)
        {
            let (settings, config) = (outer.settings.clone(), outer.config.clone());
            return Ok(Arc::new(Scope { settings, config, folder: None }));
        }
        let path = folder.join(FILE_NAME);
        if path.symlink_metadata().is_err() {
            return outer;
        }
        let config = Config::load(path.strip_prefix(&self.working_directory).unwrap_or(&path))?;
        let (settings, folder) = (Arc::new(prepare(&config)?), Some(folder.to_owned()));
        Ok(Arc::new(Scope { settings, config: Arc::new(config), folder }))
    }
}
