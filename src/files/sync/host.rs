//! A file that may have markers.

use std::path::{Path, PathBuf};

use crate::error::Error;
use crate::files::Source;
use crate::rewrite::sync::{Markup, survey};
use crate::syntax::banner::is_generated;
use crate::syntax::source::Log;
#[cfg(feature = "cli")]
use crate::{
    files::{Skip, peek::is_text_with},
    rewrite::sync::{MENTION_LENGTH, find_mention},
    text::Encoding,
};

/// A patch has other files' markers for context.
const PATCH_EXTENSIONS: [&str; 3] = ["diff", "patch", "rej"];
const PATCH: &str = "it is a patch, whose markers belong to other files";
const NO_MARKERS: &str = "it has no `escgen:begin` marker";

pub(crate) struct Host {
    /// Absolute, with every link resolved.
    pub path: PathBuf,
    pub source: Source,
    /// Whether the user named it. Otherwise a search came upon it.
    pub(super) is_named: bool,
}

impl Host {
    /// A file with no markers is passed over. One that was not named may be any asset, of any size.
    #[cfg(feature = "cli")]
    pub fn open(path: PathBuf, is_named: bool, encoding: Option<Encoding>) -> Result<Self, Skip> {
        if is_patch(&path) {
            return Err(Skip::passed_over(PATCH));
        }
        if !is_named && !is_text_with(&path, find_mention, MENTION_LENGTH, encoding)? {
            return Err(Skip::passed_over(NO_MARKERS));
        }
        let host = Self { source: Source::open(&path, encoding)?, path, is_named };
        host.reason_to_pass_over().map_or(Ok(host), |reason| Err(Skip::passed_over(reason)))
    }

    /// The file's new content, if the `log` has an edit for it.
    pub(super) fn revised(&self, log: &Log) -> Result<Option<Vec<u8>>, Error> {
        let mut edits = log.edits().map(|edit| (edit.span, edit.replacement)).peekable();
        edits.peek().is_some().then(|| self.source.revised(edits)).transpose()
    }

    pub(super) fn reason_to_pass_over(&self) -> Option<&'static str> {
        let text = self.source.text();
        if is_patch(&self.path) {
            Some(PATCH)
        } else if is_generated(text) {
            Some("⟪escgen embed⟫ generated it")
        } else {
            let (blocks, warnings) = survey(text, Markup::of(&self.path)).ok()?;
            (blocks.is_empty() && warnings.is_empty()).then_some(NO_MARKERS)
        }
    }
}

fn is_patch(path: &Path) -> bool {
    PATCH_EXTENSIONS.iter().any(|patch| path.extension() == Some(patch.as_ref()))
}
