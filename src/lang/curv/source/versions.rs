//! Which versions of Curv a source may be for. No file says so, and many scan as several.

use std::collections::BTreeSet;

use super::bindings::standard_character;
use super::reading::Reading;
use crate::engine::Fault;
use crate::lang::curv::{Bracket, Piece, Token, Version};
use crate::syntax::source::{Preferences, Source, is_word};

/// The readings of one source.
pub(super) struct Versions<'a> {
    /// Those under which it scans, from the likeliest down. There is at least one.
    pub readings: Vec<Reading<'a>>,
    /// How many of those nothing in the source speaks against. There is at least one.
    plausible: usize,
    /// Why the source is not for 0.4 or 0.5, if it scans only as 0.3.
    pub later_fault: Option<Fault>,
}

impl<'a> Versions<'a> {
    pub fn of(Source { text, preferences, .. }: Source<'a>) -> Result<Self, Fault> {
        if let Some(version) = named_version(preferences) {
            let readings = vec![Reading::new(version, text, drop)?];
            return Ok(Self { readings, plausible: 1, later_fault: None });
        }
        let [v3, v4, v5] = Version::ALL.map(|version| Clues::gather(version, text));
        let later_fault = match (&v4, &v5) {
            // The version that got further is the likelier one.
            (Err(v4), Err(v5)) => Some(if v4.span.start > v5.span.start { v4 } else { v5 }.clone()),
            _ => None,
        };
        if let (Err(_), Some(fault)) = (&v3, &later_fault) {
            return Err(fault.clone());
        }

        let [v3, v4, v5] = [v3, v4, v5].map(Result::ok);
        let has_margin =
            v4.iter().chain(&v5).any(|clues| clues.has_margin && !clues.looks_like_0_3);
        let is_0_4 = v4.is_some_and(|clues| clues.has_escape && !clues.has_unbound_name);
        let is_plausible = |clues: &Clues| match clues.reading.version {
            Version::V3 => !clues.has_unbound_name && (clues.has_escape || !has_margin),
            Version::V4 => !clues.has_unbound_name,
            Version::V5 => !is_0_4,
        };
        let mut all: Vec<_> = [v4, v3, v5].into_iter().flatten().collect();
        all.sort_by_key(|clues| !is_plausible(clues));
        let plausible = all.iter().filter(|clues| is_plausible(clues)).count();
        Ok(Self {
            plausible: if plausible > 0 { plausible } else { all.len() },
            readings: all.iter().map(|clues| clues.reading).collect(),
            later_fault,
        })
    }

    pub fn likeliest(&self) -> Reading<'a> {
        self.readings[0]
    }

    pub fn plausible(&self) -> &[Reading<'a>] {
        &self.readings[..self.plausible]
    }

    pub fn may_be(&self, version: Version) -> bool {
        self.plausible().iter().any(|reading| reading.version == version)
    }
}

/// The version that the user's target stands for. A bare `curv` is 0.4, unless it only carries a
/// style for line breaks, which 0.4 and 0.5 write alike.
fn named_version(preferences: &Preferences) -> Option<Version> {
    let is_named = preferences.names_version || styles_delimiters(preferences);
    is_named.then(|| Version::of(preferences.language))
}

/// Whether the user's target says how to write `$` and `"`. One without a style asks for the
/// version's compact escapes.
pub(super) fn styles_delimiters(preferences: &Preferences) -> bool {
    preferences.styles.as_ref().is_some_and(Vec::is_empty)
        || preferences.has("named")
        || preferences.has("portable")
}

/// What one reading of a source shows about its version.
#[derive(Clone, Copy)]
struct Clues<'a> {
    reading: Reading<'a>,
    /// Whether a literal has one of the version's compact escapes.
    has_escape: bool,
    /// Whether a line of a literal starts with `|`.
    has_margin: bool,
    /// Whether such a line looks drawn, or a quoted name looks like 0.3's indexing in `m'i'j`.
    looks_like_0_3: bool,
    /// Whether a later version's escape, such as `$_x`, `"_x` or `${dol}`, was taken for a name that
    /// the program does not define.
    has_unbound_name: bool,
}

impl<'a> Clues<'a> {
    fn gather(version: Version, text: &'a [u8]) -> Result<Self, Fault> {
        let (mut has_escape, mut has_margin, mut has_include) = (false, false, false);
        let mut looks_like_0_3 = false;
        let (mut suspects, mut mentioned) = (BTreeSet::new(), BTreeSet::new());
        let reading = Reading::new(version, text, |(token, span)| match token {
            Token::Piece(Piece::Escape(_)) => has_escape = true,
            Token::Piece(Piece::LineBreak) if text[span.clone()].ends_with(b"|") => {
                has_margin = true;
                looks_like_0_3 |= is_drawn(&text[span.end..]);
            }
            Token::Name(_) if text[span.start] == b'\'' && touches_operand(&text[..span.start]) => {
                looks_like_0_3 = true;
            }
            Token::Piece(Piece::Variable(name))
                if text[span.clone()].starts_with(b"$_")
                    || standard_character(name) != version.character_named(name) =>
            {
                suspects.insert(name);
            }
            Token::Name(name) if name.starts_with('_') && text[..span.start].ends_with(b"\"") => {
                suspects.insert(name);
            }
            Token::Name(name) if name.starts_with('_') || standard_character(name).is_some() => {
                mentioned.insert(name);
            }
            Token::Operator("include") => has_include = true,
            _ => {}
        })?;
        // As a pattern, `_` matches anything and binds nothing.
        let has_unbound_name =
            suspects.contains("_") || !has_include && !suspects.is_subset(&mentioned);
        Ok(Self { reading, has_escape, has_margin, looks_like_0_3, has_unbound_name })
    }
}

/// Whether the `|` just before `rest` seems to be part of a table, a box or a tree.
fn is_drawn(rest: &[u8]) -> bool {
    let line = &rest[..memchr::memchr2(b'\n', b'"', rest).unwrap_or(rest.len())];
    line.trim_ascii_end().ends_with(b"|") || line.starts_with(b"--") || line.starts_with(b"__")
}

fn touches_operand(before: &[u8]) -> bool {
    before.last().is_some_and(|&byte| is_word(byte) || Bracket::closed_by(byte).is_some())
}
