//! Which language a file is in, by its extension or its `#!` line.

use std::path::Path;

use super::{Choice, Formatter};
use crate::rewrite::TextEncoding;
use crate::syntax::source::{Preferences, Source};

impl Formatter {
    /// The text with its language, unless that is not among those asked for.
    pub(crate) fn source<'a>(
        &'a self,
        encoding: TextEncoding,
        name: &'a Path,
        text: &'a [u8],
    ) -> Option<Source<'a>> {
        let is_transcoded = encoding == TextEncoding::Other;
        Some(Source {
            text,
            preferences: self.choose(name, text)?,
            extension: extension_of(name),
            is_transcoded,
        })
    }

    /// The language of a file with this `name` and with a text that starts with `head`.
    pub(crate) fn choose(&self, name: &Path, head: &[u8]) -> Option<&Preferences> {
        let index = match (self.by_extension(extension_of(name)), self.by_interpreter(head)) {
            (Some(named), Some(run)) if self.with_sibling(named).contains(&run) => run,
            (named, run) => named.or(run)?,
        };
        Some(&self.choices[index].preferences)
    }

    /// Whether it takes the files of the language whose syntax has this `name`.
    #[cfg(feature = "cli")]
    pub(crate) fn takes(&self, name: &str) -> bool {
        self.choices.iter().any(
            |Choice { preferences: Preferences { syntax, .. }, is_asked_for, .. }| {
                syntax.name == name && (*is_asked_for || !syntax.default_extensions.is_empty())
            },
        )
    }

    /// Whether a file's first line may tell a language that its name does not.
    #[cfg(feature = "cli")]
    pub(crate) fn takes_scripts(&self) -> bool {
        let runs = |choice: &Choice| !choice.preferences.syntax.interpreters.is_empty();
        self.choices.iter().any(|choice| choice.is_asked_for && runs(choice))
    }

    /// An extension is tried as it is, and then in lower case.
    fn by_extension(&self, extension: &str) -> Option<usize> {
        let find = |extension: &str| {
            let added = self.extensions.iter().rfind(|(added, _)| added == extension);
            added.map(|&(_, index)| index).or_else(|| {
                self.choices.iter().position(|Choice { preferences, is_asked_for, .. }| {
                    preferences.syntax.default_extensions.contains(&extension)
                        || *is_asked_for && preferences.syntax.extensions.contains(&extension)
                })
            })
        };
        find(extension).or_else(|| find(&extension.to_ascii_lowercase()))
    }

    fn by_interpreter(&self, head: &[u8]) -> Option<usize> {
        let interpreter = interpreter(head)?;
        self.choices.iter().position(|choice| {
            choice.is_asked_for && choice.preferences.syntax.interpreters.contains(&interpreter)
        })
    }
}

fn extension_of(name: &Path) -> &str {
    name.extension().and_then(|extension| extension.to_str()).unwrap_or_default()
}

/// The program that a `#!` line runs, without its folder and version: `python` for
/// `#!/usr/bin/env -S python3.11 -u`.
fn interpreter(head: &[u8]) -> Option<&str> {
    let line = head.strip_prefix(b"#!")?.split(|&byte| byte == b'\n').next()?;
    let words = str::from_utf8(line).ok()?.split_ascii_whitespace();
    let programs = words.filter(|word| !word.starts_with('-') && !word.contains('='));
    let program =
        programs.filter_map(|path| path.rsplit('/').next()).find(|&name| name != "env")?;
    Some(program.trim_end_matches(|character: char| character.is_ascii_digit() || character == '.'))
}
