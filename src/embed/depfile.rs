//! The rules that tell Make and Ninja when to run the command again.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use super::{Failure, Listing};
use crate::error::{Error, ErrorKind};

/// A file that is never made, so that what depends on it is always out of date.
const ALWAYS: &[u8] = b"escgen-always-out-of-date";

pub(crate) struct Depfile {
    pub rules: Vec<u8>,
    /// The first input that the rules can't name. They then ask for a new run in every build.
    pub unnamed: Option<PathBuf>,
}

impl Depfile {
    pub fn new(output: &Path, listing: &Listing) -> Result<Self, Failure> {
        let mut rules = spell(output).ok_or_else(|| {
            let error = Error::new(ErrorKind::Unrepresentable, "a depfile can't hold this name");
            Failure::at(output, error.with_help("give the output a plainer name"))
        })?;
        // A folder's time changes when a file appears in it or goes. The dot keeps Make from
        // taking `assets` for a program to be built from `assets.c`.
        let folders: Vec<_> = listing.folders.iter().map(|folder| folder.join(".")).collect();
        let files =
            listing.assets.iter().filter(|asset| !asset.is_stdin()).map(|asset| &asset.path);
        let (mut inputs, mut unnamed) = (Vec::new(), None);
        for path in folders.iter().chain(files) {
            match spell(path) {
                Some(name) => inputs.push(name),
                None => unnamed = unnamed.or_else(|| Some(path.clone())),
            }
        }
        inputs.extend(unnamed.is_some().then(|| ALWAYS.to_vec()));
        inputs.sort();
        inputs.dedup();

        rules.push(b':');
        rules.extend(inputs.iter().flat_map(|input| [b" \\\n  ", &input[..]].concat()));
        rules.push(b'\n');
        // Without a rule of its own, an input that has gone would stop Make.
        rules.extend(inputs.iter().flat_map(|input| [b"\n", &input[..], b":\n"].concat()));
        Ok(Self { rules, unnamed })
    }
}

/// None if the path has a character that Make and Ninja have no common escape for.
fn spell(path: &Path) -> Option<Vec<u8>> {
    let path = path.as_os_str().as_encoded_bytes();
    if path.starts_with(b"~") || matches!(path.last(), Some(b')' | b':' | b'&' | b' ')) {
        return None;
    }
    let mut name = Vec::new();
    for &byte in path {
        match byte {
            _ if char::from(byte) == MAIN_SEPARATOR => name.push(b'/'),
            b' ' | b'#' | b':' => name.extend([b'\\', byte]),
            b'$' => name.extend(b"$$"),
            b'\\' | b'%' | b'=' | b';' | b'|' | b'*' | b'?' | b'[' | ..b' ' => return None,
            _ => name.push(byte),
        }
    }
    Some(name)
}
