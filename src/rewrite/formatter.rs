//! The languages that have a scanner, which of them a file is in, and what is asked of each.

use std::path::Path;

use super::revise::{self, Options};
use super::{Revision, TextEncoding, with_line_feeds};
use crate::error::Error;
use crate::lang::{Language, languages};
use crate::pipeline::{Target, find_language};
use crate::syntax::source::{Preferences, Source};

/// Respells the literals in source texts, as `escgen fmt` and `escgen migrate` do.
///
/// No value changes, and no byte outside a literal: each result is proved before it is given.
///
/// ```
/// let formatter = escgen::Formatter::new();
/// let revision = formatter.format("ask.c", b"puts(\"one\ttwo\");")?;
/// assert_eq!(revision.text(), br#"puts("one\ttwo");"#);
///
/// let edit = revision.edits().next().unwrap();
/// assert_eq!((edit.range, edit.replacement), (9..10, &br"\t"[..]));
/// assert_eq!(edit.reason, "U+0009 is raw in a literal");
/// # Ok::<(), escgen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Formatter {
    choices: Vec<Choice>,
    /// Further extensions, each with the index of its language.
    extensions: Vec<(String, usize)>,
    strict: bool,
    /// The version to move to, if this is a migration.
    destination: Option<Preferences>,
}

#[derive(Clone, Debug)]
struct Choice {
    preferences: Preferences,
    is_asked_for: bool,
    /// Whether a target named the language itself, not just its sibling.
    has_own_style: bool,
}

impl Default for Formatter {
    fn default() -> Self {
        Self::new()
    }
}

impl Formatter {
    /// A formatter for C, C++, Curv and Sidef that leaves deliberate spelling alone.
    pub fn new() -> Self {
        let mut choices: Vec<_> = languages().filter_map(preferences).map(Choice::new).collect();
        // The versions of a language share a syntax, and the first is the usual one.
        choices.dedup_by_key(|choice| choice.preferences.syntax.name);
        Self { choices, extensions: Vec::new(), strict: false, destination: None }
    }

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

    /// Takes the files of one more language, or of `all`.
    pub fn language(mut self, name: &str) -> Result<Self, Error> {
        let indices = match name.trim() {
            "all" => (0..self.choices.len()).collect(),
            name => self.with_sibling(self.index_of(find_language(name)?)?),
        };
        indices.into_iter().for_each(|index| self.choices[index].is_asked_for = true);
        Ok(self)
    }

    /// Gives one language's literals a style, such as `c:multiline` or `python:auto`, and takes
    /// that language's files.
    pub fn style(mut self, target: &str) -> Result<Self, Error> {
        if target.contains(',') {
            return Err(Error::usage(format!("`{target}` is a chain, which fmt can't apply"))
                .with_help("give ⟪to⟫ once for each language"));
        }
        let Target { language, styles } = Target::parse(target)?;
        let index = self.index_of(language)?;
        let own = &mut self.choices[index];
        let (syntax, ascii) = (own.preferences.syntax, own.preferences.ascii);
        if std::mem::replace(&mut own.has_own_style, true) {
            return Err(Error::usage(format!("⟪to⟫ names {} twice", syntax.name))
                .with_help("join its styles with colons"));
        }
        if let Some(style) = styles.iter().find(|style| !syntax.styles.contains(style)) {
            let known = language.styles.iter().map(|style| style.name);
            let known: Vec<_> = known.filter(|name| syntax.styles.contains(name)).collect();
            let message = format!("fmt can't give {} sources the style `{style}`", syntax.name);
            return Err(Error::usage(message).with_help(format!("it knows {}", known.join(", "))));
        }
        let written_name = target.split(':').next().unwrap_or_default();
        own.preferences = Preferences {
            names_version: written_name.contains(|character: char| character.is_ascii_digit()),
            ascii,
            ..preferences(language).expect("the language has a scanner")
        };
        for shared in self.with_sibling(index) {
            let Choice { preferences, is_asked_for, has_own_style } = &mut self.choices[shared];
            let can_share = styles.iter().all(|style| preferences.syntax.styles.contains(style));
            if shared == index || can_share && !*has_own_style {
                preferences.styles = Some(styles.clone());
            }
            // A style for a language that is taken unasked brings in no further kind of file.
            *is_asked_for |= preferences.syntax.default_extensions.is_empty();
        }
        Ok(self)
    }

    /// Takes the files with this `extension`, which has no dot, as sources of `language`.
    pub fn extension(mut self, extension: &str, language: &str) -> Result<Self, Error> {
        let index = self.index_of(find_language(language)?)?;
        self.extensions.push((extension.to_owned(), index));
        Ok(self)
    }

    /// Whether to escape all that is not ASCII, where the language can.
    #[must_use]
    pub fn ascii(mut self, ascii: bool) -> Self {
        self.choices.iter_mut().for_each(|choice| choice.preferences.ascii = ascii);
        self
    }

    /// Whether a hidden character that can't be escaped is a finding, not a warning. If so, texts
    /// in other languages are searched for them too.
    #[must_use]
    pub fn strict(mut self, strict: bool) -> Self {
        self.strict = strict;
        self
    }

    /// What is to become of `source`. The extension of its `name`, or its `#!` line, tells its
    /// language; nothing is read from disk. A text in no language that was asked for stays as it is.
    ///
    /// A text that is not UTF-8 gets only edits that are right in every ASCII-compatible encoding.
    pub fn format<'a>(
        &self,
        name: impl AsRef<Path>,
        source: &'a [u8],
    ) -> Result<Revision<'a>, Error> {
        self.format_in(TextEncoding::Unknown, name.as_ref(), source)
    }

    pub(crate) fn format_in<'a>(
        &self,
        encoding: TextEncoding,
        name: &Path,
        text: &'a [u8],
    ) -> Result<Revision<'a>, Error> {
        let options =
            Options { encoding, strict: self.strict, destination: self.destination.as_ref() };
        let source = self.source(encoding, name, text);
        revise::revise(text, source, options).map_err(|fault| fault.locate(&with_line_feeds(text)))
    }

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

    fn index_of(&self, language: &Language) -> Result<usize, Error> {
        let names = || self.choices.iter().map(|choice| choice.preferences.syntax.name);
        let index = language.source.and_then(|syntax| names().position(|name| name == syntax.name));
        index.ok_or_else(|| {
            Error::usage(format!("fmt can't scan {} sources", language.name))
                .with_help(format!("it knows {}", names().collect::<Vec<_>>().join(", ")))
        })
    }

    fn with_sibling(&self, index: usize) -> Vec<usize> {
        let name = self.choices[index].preferences.syntax.sibling;
        let sibling =
            self.choices.iter().position(|choice| Some(choice.preferences.syntax.name) == name);
        [index].into_iter().chain(sibling).collect()
    }
}

impl Choice {
    fn new(preferences: Preferences) -> Self {
        Self { preferences, is_asked_for: false, has_own_style: false }
    }
}

fn preferences(language: &Language) -> Option<Preferences> {
    Some(Preferences {
        syntax: language.source?,
        language: language.name,
        encoder: language.encoder,
        decoder: language.decoder,
        styles: None,
        names_version: false,
        ascii: false,
    })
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
