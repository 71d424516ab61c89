//! The languages that `fmt` knows, and which of them a file is in.

use std::path::Path;

use super::Rewriter;
use crate::error::Error;
use crate::lang::{c::source as c, curv::source as curv, sidef::source as sidef};
use crate::pipeline::Target;

const FORMATTERS: [&Formatter; 4] =
    [&c::C_FORMATTER, &c::CPP_FORMATTER, &curv::FORMATTER, &sidef::FORMATTER];

/// How a language joins `fmt`.
pub(crate) struct Formatter {
    /// The language of the `--to` target that it takes, without a version: `curv` for `curv-0.5`.
    pub language: &'static str,
    /// Without the dot. A file's extension is tried as it is, then in lower case.
    pub extensions: &'static [&'static str],
    /// Called once a run. It refuses a style that `fmt` can't give.
    pub rewriter: fn(&Preferences) -> Result<Box<dyn Rewriter>, Error>,
}

/// What the user asked of one language.
#[derive(Clone, Debug, Default)]
pub(crate) struct Preferences {
    /// None if no `--to` names the language.
    pub target: Option<Target>,
    /// Whether the target was written with a version: `curv-0.4`, not `curv`.
    pub names_version: bool,
    pub ascii: bool,
}

impl Preferences {
    pub fn has(&self, style: &str) -> bool {
        self.target.as_ref().is_some_and(|target| target.styles.contains(&style))
    }
}

/// A rewriter for each of [`FORMATTERS`].
pub(crate) struct Formatters(Vec<Box<dyn Rewriter>>);

impl Formatters {
    /// `targets` are the values of `--to`.
    pub fn new(targets: &[String], ascii: bool) -> Result<Self, Error> {
        let mut preferences = FORMATTERS.map(|_| Preferences { ascii, ..Preferences::default() });
        for written in targets {
            if written.contains(',') {
                return Err(Error::usage(format!("`{written}` is a chain, which fmt can't apply"))
                    .with_help("give --to once for each language"));
            }
            let target = Target::parse(written)?;
            let index = formatter_for(&target)?;
            let language = written.split(':').next().unwrap_or_default();
            preferences[index].names_version = language.contains(|c: char| c.is_ascii_digit());
            if preferences[index].target.replace(target).is_some() {
                let language = FORMATTERS[index].language;
                return Err(Error::usage(format!("--to names {language} twice"))
                    .with_help("join its styles with colons, as in curv:named:oneline"));
            }
        }
        // A header may be in either language, so C and C++ share a style unless each has its own.
        let [c, cpp, ..] = &mut preferences;
        c.target = c.target.take().or_else(|| cpp.target.clone());
        cpp.target = cpp.target.take().or_else(|| c.target.clone());

        let pairs = FORMATTERS.iter().zip(&preferences);
        let rewriters = pairs.map(|(formatter, preferences)| (formatter.rewriter)(preferences));
        Ok(Self(rewriters.collect::<Result<_, _>>()?))
    }

    /// The rewriter for the language that the extension of `path` stands for.
    pub fn choose(&self, path: &Path) -> Option<&dyn Rewriter> {
        let extension = path.extension()?.to_str()?;
        let find = |extension: &str| {
            FORMATTERS.iter().position(|formatter| formatter.extensions.contains(&extension))
        };
        let index = find(extension).or_else(|| find(&extension.to_ascii_lowercase()))?;
        Some(self.0[index].as_ref())
    }
}

fn formatter_for(target: &Target) -> Result<usize, Error> {
    let name = target.language.name;
    let unversioned = name.split('-').next().unwrap_or(name);
    FORMATTERS.iter().position(|formatter| formatter.language == unversioned).ok_or_else(|| {
        let known = FORMATTERS.map(|formatter| formatter.language).join(", ");
        Error::usage(format!("fmt can't scan {name} sources"))
            .with_help(format!("it knows {known}"))
    })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::FORMATTERS;

    #[test]
    fn the_hooks_name_every_extension() {
        let hooks = include_str!("../../.pre-commit-hooks.yaml").replace('\\', "");
        let pattern = hooks.split_once(".(").unwrap().1.split_once(")$").unwrap().0;
        let extensions = FORMATTERS.iter().flat_map(|formatter| formatter.extensions);
        let known: BTreeSet<_> = extensions.map(|extension| extension.to_lowercase()).collect();
        assert_eq!(known, pattern.split('|').map(str::to_owned).collect());
    }
}
