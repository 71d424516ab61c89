//! The library's interface to `sync`, and the files that markers read.

mod arguments;
pub(crate) mod command;
mod host;
mod inputs;
pub(crate) mod options;
mod session;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fmt};

pub(crate) use host::Host;
pub(crate) use session::refresh;

use super::Source;
use super::embed::place_of;
use crate::error::Error;
use crate::rewrite::Revision;
use crate::syntax::source::Log;

/// A file whose generated blocks have been made anew, as by `escgen sync`, but not yet written.
///
/// It needs the feature `sync`. A marker reads only what is in the git repository of its file, or
/// without one in the working directory. A file with no markers needs no edits.
///
/// This `build.rs` keeps a block fresh:
///
/// ```
/// fn main() -> Result<(), escgen::Error> {
/// #   let scratch = tempfile::tempdir().unwrap();
/// #   std::env::set_current_dir(&scratch).unwrap();
/// #   std::fs::write("hi.txt", "Hi!\n").unwrap();
/// #   std::fs::write("hi.inc", "// escgen:begin quote --to c hi.txt\n// escgen:end\n").unwrap();
///     let file = escgen::SyncedFile::open("hi.inc")?;
///     file.write()?;
///     for input in file.inputs() {
///         println!("cargo::rerun-if-changed={}", input.display());
///     }
/// #   assert!(std::fs::read_to_string("hi.inc").unwrap().contains(r#""Hi!\n""#));
/// #   assert_eq!(file.inputs().count(), 2);
///     Ok(())
/// }
/// ```
pub struct SyncedFile {
    pub(crate) host: Host,
    log: Log,
    inputs: BTreeSet<PathBuf>,
}

impl SyncedFile {
    /// Reads the file at `path`, and runs its markers. The file is UTF-8 or has a byte-order mark;
    /// in another encoding that is compatible with ASCII, its blocks must be ASCII.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let opened = Source::open(path, None).and_then(|source| Self::new(path, source));
        opened.map_err(|error| {
            // The command has an option for what the library leaves to its caller.
            if error.raw_help().is_some_and(|help| help.contains("⟪encoding")) {
                return error
                    .with_help("decode it, and give its text to `with_text`")
                    .in_file(path);
            }
            error.in_file(path)
        })
    }

    /// Takes `text`, such as an editor's buffer, for the content of the file at `path`. That need
    /// not exist, but its folder must.
    ///
    /// ```
    /// let text = "# escgen:begin quote --to sh -s 'a b'\n# escgen:end\n";
    /// let file = escgen::SyncedFile::with_text("new.sh", text)?;
    /// let revision = file.revision();
    /// let edit = revision.edits().next().unwrap();
    /// assert_eq!((edit.range, edit.replacement), (38..38, &b"'a b'\n"[..]));
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn with_text(path: impl AsRef<Path>, text: impl Into<String>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::new(path, Source::verbatim(text.into())).map_err(|error| error.in_file(path))
    }

    fn new(path: &Path, source: Source) -> Result<Self, Error> {
        let real = path.canonicalize().or_else(|_| place_of(path, false)).map_err(Error::read)?;
        let host = Host { path: real, source, is_named: true };
        if host.reason_to_pass_over().is_some() {
            return Ok(Self { host, log: Log::default(), inputs: BTreeSet::new() });
        }
        let working_directory = env::current_dir().and_then(|folder| folder.canonicalize());
        refresh(vec![Ok(host)], &working_directory.map_err(Error::read)?).remove(0)
    }

    /// An edit and a finding for each block that is out of date, and the warnings.
    ///
    /// It counts in the text given to [`with_text`](Self::with_text). After [`open`](Self::open),
    /// it counts in the file's text as UTF-8, after any byte-order mark.
    pub fn revision(&self) -> Revision<'_> {
        Revision::borrowing(self.host.source.text(), &self.log)
    }

    /// The file itself, and each file and folder that its markers have read.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        [&self.host.path].into_iter().chain(&self.inputs).map(PathBuf::as_path)
    }

    /// Replaces the file in one step, if a block is out of date. It keeps its encoding and its
    /// permissions. If it has changed since it was read, it is left, and that is an error.
    pub fn write(&self) -> Result<(), Error> {
        let Host { path, source, .. } = &self.host;
        let replace =
            |bytes: Option<Vec<_>>| bytes.map_or(Ok(()), |new| source.replace(path, &new));
        self.host.revised(&self.log).and_then(replace).map_err(|error| error.in_file(path))
    }
}

impl fmt::Debug for SyncedFile {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("SyncedFile").field("path", &self.host.path).finish_non_exhaustive()
    }
}
