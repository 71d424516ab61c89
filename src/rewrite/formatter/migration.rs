//! A formatter that moves sources between the versions of a language.

use super::{Choice, Formatter, preferences};
use crate::error::Error;
use crate::lang::languages;
use crate::syntax::source::Preferences;

impl Formatter {
    /// One that moves sources from one version of a language to another.
    ///
    /// ```
    /// let migration = escgen::Formatter::migration("curv-0.4", "curv-0.5")?;
    /// assert_eq!(migration.format("a.curv", br#""$.5""#)?.text(), br#""$_5""#);
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn migration(from: &str, to: &str) -> Result<Self, Error> {
        let (from, to) = (version(from)?, version(to)?);
        Ok(Self { choices: vec![Choice::new(from)], destination: Some(to), ..Self::new() })
    }
}

/// The version of a language that can migrate which `name` stands for. Its number will do.
fn version(name: &str) -> Result<Preferences, Error> {
    if name.contains(':') {
        return Err(Error::usage("migrate takes a version without a style")
            .with_help("⟪escgen fmt⟫ gives a style afterwards"));
    }
    let versions = languages()
        .filter(|language| language.source.is_some_and(|syntax| syntax.migrate.is_some()));
    let names = versions.flat_map(|language| {
        language.aliases.iter().chain([&language.name]).map(move |name| (*name, language))
    });
    let names: Vec<_> = names.collect();
    let is_meant = |known: &str| {
        known.eq_ignore_ascii_case(name.trim())
            || known.split_once('-').is_some_and(|(_, number)| number == name)
    };
    let found = names
        .iter()
        .find(|(known, _)| is_meant(known))
        .and_then(|(_, language)| preferences(language));
    found.map(|preferences| Preferences { names_version: true, ..preferences }).ok_or_else(|| {
        let mut numbered: Vec<_> =
            names.iter().map(|&(name, _)| name).filter(|name| name.contains('-')).collect();
        numbered.sort_unstable();
        Error::usage(format!("`{name}` is not a version that migrate knows"))
            .with_help(format!("the versions are {}", numbered.join(", ")))
    })
}
