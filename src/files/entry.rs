//! What a search gives for each path.

use std::borrow::Cow;
use std::path::PathBuf;
use std::sync::Arc;

use crate::error::Error;

/// A file to work on, or a path that is skipped.
pub(crate) struct Entry<S> {
    /// As the user would write it.
    pub path: PathBuf,
    /// The absolute path, with every link resolved.
    pub real: Result<PathBuf, Skip>,
    /// Whether it was on the command line, not found in a folder.
    pub is_named: bool,
    /// What the command made of the configuration that holds for it.
    pub settings: Arc<S>,
}

/// Why a path is not worked on.
pub(crate) enum Skip {
    Failed(Error),
    /// escgen can't read it, which may be no fault of the file's. This is a warning.
    Declined(Error),
    /// Nothing is wrong, but whoever named the path should be told this reason.
    PassedOver(Cow<'static, str>),
}

impl Skip {
    pub fn passed_over(reason: impl Into<Cow<'static, str>>) -> Self {
        Self::PassedOver(reason.into())
    }
}

impl From<Error> for Skip {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}
