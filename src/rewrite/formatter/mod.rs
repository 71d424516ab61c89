//! The languages that have a scanner, and what is asked of each.

mod migration;
mod recognition;

use std::path::Path;

use super::revise::{self, Options};
use super::stored::with_text_of;
use super::{Revision, TextEncoding, with_line_feeds};
use crate::error::Error;
use crate::lang::{Language, languages};
use crate::pipeline::{Target, find_language};
use crate::syntax::source::{Log, Preferences};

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
    /// A text that is not UTF-8 gets only edits that are right in every ASCII-compatible encoding,
    /// and UTF-16 and UTF-32 are refused. Offsets count a byte-order mark, and columns don't.
    pub fn format<'a>(
        &self,
        name: impl AsRef<Path>,
        source: &'a [u8],
    ) -> Result<Revision<'a>, Error> {
        let name = name.as_ref();
        if !self.strict && self.choose(name, source).is_none() {
            return Ok(Revision::of(source, Log::default()));
        }
        let (revision, mark) =
            with_text_of(source, |encoding, text| self.format_in(encoding, name, text))?;
        Ok(revision.after_mark(mark))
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
