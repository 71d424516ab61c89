//! Writing a file so that it is, at every moment, the old one or the complete new one.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::system::copy_attributes;
use super::temporary::Temporary;

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// An output file. Dropping it without [`commit`](Self::commit) leaves the old file as it was.
pub(crate) struct Destination {
    file: File,
    /// The temporary file and the path that it takes; none for a device or a pipe.
    rename: Option<(Temporary, PathBuf)>,
}

impl Destination {
    pub fn create(path: &Path) -> io::Result<Self> {
        let unreplaced =
            || Ok(Self { file: File::options().append(true).open(path)?, rename: None });
        if is_windows_device(path) {
            return unreplaced();
        }
        let existing = match fs::metadata(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            other => Some(other?),
        };
        let is_special = existing.as_ref().is_some_and(|metadata| !metadata.is_file());
        let Some(path) = follow_links(path)?.filter(|_| !is_special) else {
            return unreplaced();
        };
        // The new file must be no more open than the old one while it is being written.
        let (file, temporary) = Temporary::create(folder_of(&path), existing.is_some())?;
        Ok(Self { file, rename: Some((temporary, path)) })
    }

    /// Waits until what was written is on the disk.
    #[cfg(feature = "sync")]
    pub(super) fn sync(&self) -> io::Result<()> {
        self.file.sync_data()
    }

    /// Puts the new file in the old one's place, with all that the old one had but its content.
    pub fn commit(self) -> io::Result<()> {
        self.commit_if(|| Ok(true)).map(drop)
    }

    /// Commits, unless `may_replace` says no at the last moment. It returns that answer.
    pub(super) fn commit_if(
        self,
        may_replace: impl FnOnce() -> io::Result<bool>,
    ) -> io::Result<bool> {
        let Some((temporary, path)) = self.rename else { return Ok(true) };
        if path.exists() {
            copy_attributes(&path, &self.file)?;
        }
        drop(self.file);
        if !may_replace()? {
            return Ok(false);
        }
        temporary.rename(&path).map(|()| true)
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

/// Whether it is `NUL`, `CON`, a named pipe or the like, none of which has metadata.
fn is_windows_device(path: &Path) -> bool {
    let is_device = |path: PathBuf| path.as_os_str().as_encoded_bytes().starts_with(br"\\.\");
    cfg!(windows) && std::path::absolute(path).is_ok_and(is_device)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
