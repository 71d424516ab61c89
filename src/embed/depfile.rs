//! The rules that tell Make and Ninja when to run the command again.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use crate::error::{Error, ErrorKind};
use crate::syntax::embed::is_among;

/// A file that is never made, so that what depends on it is always out of date.
pub(crate) const NEVER_MADE: &str = "escgen-always-out-of-date";

/// At the start of a rule, Make takes each of these for a directive.
const DIRECTIVES: &str = "
    -include -load define else endef endif export ifdef ifeq ifndef ifneq include load override
    private sinclude undefine unexport vpath";

pub(crate) struct Depfile {
    pub rules: Vec<u8>,
    /// Set if the rules can't name an input. They then ask for a new run in every build.
    pub warning: Option<Error>,
}

impl Depfile {
    pub fn new(output: &Path, inputs: &[PathBuf]) -> Result<Self, Error> {
        let mut rules = spell(output).ok_or_else(|| {
            Error::new(ErrorKind::Unrepresentable, "a depfile can't hold this name")
                .with_help("give the output a plainer name")
                .in_file(output)
        })?;
        let warning = inputs.iter().find(|path| spell(path).is_none()).map(|path| {
            Error::usage("a depfile can't hold this name, so every build will embed again")
                .with_help("rename it, or add ⟪if-changed⟫ to spare the compiler")
                .in_file(path)
        });
        let mut names: Vec<_> =
            inputs.iter().map(|path| spell(path).unwrap_or_else(|| NEVER_MADE.into())).collect();
        names.sort();
        names.dedup();

        rules.push(b':');
        rules.extend(names.iter().flat_map(|name| [b" \\\n  ", &name[..]].concat()));
        rules.push(b'\n');
        // Without a rule of its own, an input that has gone would stop Make.
        rules.extend(names.iter().flat_map(|name| [b"\n", &name[..], b":\n"].concat()));
        Ok(Self { rules, warning })
    }
}

/// None if Make and Ninja have no common way to write the path.
fn spell(path: &Path) -> Option<Vec<u8>> {
    let bytes = path.as_os_str().as_encoded_bytes();
    if is_special_to_make(path) || matches!(bytes.last(), Some(b')' | b':' | b' ')) {
        return None;
    }
    let is_directive = path.to_str().is_some_and(|name| is_among(DIRECTIVES, name));
    let mut name = if is_directive { b"./".to_vec() } else { Vec::new() };
    for &byte in bytes {
        match byte {
            _ if char::from(byte) == MAIN_SEPARATOR => name.push(b'/'),
            b' ' | b'#' | b':' => name.extend([b'\\', byte]),
            b'$' => name.extend(b"$$"),
            // Ninja ends a name at any other character.
            _ if byte.is_ascii_alphanumeric() || !byte.is_ascii() => name.push(byte),
            _ if b"+,/_.~(){}@]!-".contains(&byte) => name.push(byte),
            _ => return None,
        }
    }
    Some(name)
}

/// Whether Make takes the path for a home folder, or for a target such as `.IGNORE`. It drops a
/// leading `./` first, so that is no remedy.
fn is_special_to_make(path: &Path) -> bool {
    match path.strip_prefix(".").unwrap_or(path).as_os_str().as_encoded_bytes() {
        [b'~', ..] => true,
        [b'.', name @ ..] if !name.is_empty() => {
            name.iter().all(|&byte| byte.is_ascii_uppercase() || byte == b'_')
        }
        _ => false,
    }
}
