//! Writing a file so that it is, at every moment, the old one or the complete new one.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// An output file. Dropping it without [`commit`](Self::commit) leaves the old file as it was.
pub(crate) struct Destination {
    file: File,
    /// The temporary file's path and the one it takes; none for a device or a pipe.
    rename: Option<(TempPath, PathBuf)>,
}

impl Destination {
    pub fn create(path: &Path) -> io::Result<Self> {
        let existing = match fs::metadata(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            other => Some(other?),
        };
        let is_special = existing.as_ref().is_some_and(|metadata| !metadata.is_file());
        let Some(path) = follow_links(path)?.filter(|_| !is_special) else {
            return Ok(Self { file: File::options().append(true).open(path)?, rename: None });
        };
        let mut builder = tempfile::Builder::new();
        let create = |path: &Path| create_new(path, existing.as_ref());
        let (file, temporary) = builder
            .prefix(".escgen-")
            .suffix(".tmp")
            .make_in(folder_of(&path), create)?
            .into_parts();
        if let Some(existing) = &existing {
            copy_owner(existing, &file);
            file.set_permissions(existing.permissions())?;
        }
        Ok(Self { file, rename: Some((temporary, path)) })
    }

    /// Puts the new file in the old one's place.
    pub fn commit(self) -> io::Result<()> {
        drop(self.file);
        self.rename.map_or(Ok(()), |(temporary, path)| {
            temporary.persist(path).map_err(|failure| failure.error)
        })
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// The file that `path` leads to, which need not exist. None if it leads to an open descriptor, as
/// `/dev/stdout` does: that must be written to, not replaced.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let folder = folder_of(&path).canonicalize()?;
        if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The file starts no more open than the one it replaces.
#[cfg(unix)]
fn create_new(path: &Path, existing: Option<&Metadata>) -> io::Result<File> {
    use std::os::unix::fs::OpenOptionsExt;
    File::options()
        .write(true)
        .create_new(true)
        .mode(if existing.is_some() { 0o600 } else { 0o666 })
        .open(path)
}

#[cfg(not(unix))]
fn create_new(path: &Path, _existing: Option<&Metadata>) -> io::Result<File> {
    File::create_new(path)
}

#[cfg(unix)]
fn copy_owner(existing: &Metadata, file: &File) {
    use std::os::unix::fs::{MetadataExt, fchown};
    // Only root may give a file away, and others keep the group if they are in it.
    let _ = fchown(file, Some(existing.uid()), Some(existing.gid()))
        .or_else(|_| fchown(file, None, Some(existing.gid())));
}

#[cfg(not(unix))]
fn copy_owner(_existing: &Metadata, _file: &File) {}
