//! An output file that can be compared with its new contents as they are made.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use crate::error::Error;
use crate::files::Destination;

/// When an output file is replaced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Policy {
    Always,
    IfChanged,
    Never,
}

/// Dropping it without [`commit`](Self::commit) leaves the old file as it was.
pub(super) struct Output<'a> {
    pub path: &'a Path,
    policy: Policy,
    /// The old file, as long as it starts with all that was written.
    old: Option<File>,
    /// How many bytes the old file and the new contents have in common.
    matched: u64,
    new: Option<Destination>,
    scratch: Vec<u8>,
}

impl<'a> Output<'a> {
    pub fn open(path: &'a Path, policy: Policy) -> Result<Self, Error> {
        let compares = policy != Policy::Always && path.is_file();
        let old = compares.then(|| File::open(path)).transpose().map_err(unwritable(path))?;
        let mut output = Self { path, policy, old, matched: 0, new: None, scratch: Vec::new() };
        if !compares {
            output.stop_comparing().map_err(unwritable(path))?;
        }
        Ok(output)
    }

    pub fn filled(path: &'a Path, policy: Policy, contents: &[u8]) -> Result<Self, Error> {
        let mut output = Self::open(path, policy)?;
        output.write_all(contents).map_err(unwritable(path))?;
        Ok(output)
    }

    /// Completes the file, and says whether the old one was found to be up to date.
    pub fn commit(self) -> Result<bool, Error> {
        let path = self.path;
        self.complete().map_err(unwritable(path))
    }

    fn complete(mut self) -> io::Result<bool> {
        if let Some(old) = &self.old {
            if old.metadata()?.len() == self.matched {
                return Ok(true);
            }
            self.stop_comparing()?;
        }
        self.new.map_or(Ok(()), Destination::commit).map(|()| false)
    }

    /// Stops comparing, and starts the new file with what the two have in common.
    fn stop_comparing(&mut self) -> io::Result<()> {
        let old = self.old.take();
        if self.policy != Policy::Never {
            let new = self.new.insert(Destination::create(self.path)?);
            if let Some(mut old) = old {
                old.rewind()?;
                io::copy(&mut old.take(self.matched), new)?;
            }
        }
        Ok(())
    }
}

fn unwritable(path: &Path) -> impl Fn(io::Error) -> Error {
    move |cause| Error::write(cause).in_file(path)
}

impl Write for Output<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(old) = &self.old {
            self.scratch.clear();
            old.take(bytes.len() as u64).read_to_end(&mut self.scratch)?;
            if self.scratch == bytes {
                self.matched += bytes.len() as u64;
            } else {
                self.stop_comparing()?;
            }
        }
        self.new.as_mut().map_or(Ok(()), |new| new.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
