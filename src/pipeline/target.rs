//! `LANGUAGE[:STYLE…]`, and chains of them.

use std::cmp::Ordering;
use std::fmt;

use crate::error::Error;
use crate::lang::{Language, languages};
use crate::syntax::Style;

/// A language with some of its styles.
#[derive(Clone, Debug)]
pub(crate) struct Target {
    pub language: &'static Language,
    pub styles: Vec<&'static str>,
}

impl Target {
    /// Parses targets separated by commas.
    pub fn parse_chain(chain: &str) -> Result<Vec<Self>, Error> {
        chain.split(',').map(Self::parse).collect()
    }

    pub fn parse(target: &str) -> Result<Self, Error> {
        let mut names = target.split(':').map(str::trim);
        let language = find_language(names.next().unwrap_or_default())?;
        let mut styles: Vec<&Style> = Vec::new();
        for name in names {
            let style = find_style(language, name)?;
            match styles.iter().find(|other| other.group == style.group) {
                Some(other) if other.name == style.name => {}
                Some(other) => {
                    let message = format!(
                        "the styles `{}` and `{}` don't go together",
                        other.name, style.name
                    );
                    return Err(Error::usage(message).with_help("pick one of them"));
                }
                None => styles.push(style),
            }
        }
        Ok(Self { language, styles: styles.iter().map(|style| style.name).collect() })
    }
}

impl fmt::Display for Target {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.language.name)?;
        self.styles.iter().try_for_each(|style| write!(formatter, ":{style}"))
    }
}

/// The language with this name or alias, in any letter case.
pub(crate) fn find_language(name: &str) -> Result<&'static Language, Error> {
    let names = |language: &'static Language| {
        [language.name].into_iter().chain(language.aliases.iter().copied())
    };
    languages()
        .find(|language| names(language).any(|known| known.eq_ignore_ascii_case(name)))
        .ok_or_else(|| {
            let listing = "⟪escgen targets⟫ lists them all";
            Error::usage(format!("unknown target `{name}`")).with_help(
                match languages().flat_map(names).find(|known| is_misspelling(name, known)) {
                    Some(known) => format!("did you mean `{known}`? {listing}"),
                    None => listing.to_owned(),
                },
            )
        })
}

fn find_style(language: &'static Language, name: &str) -> Result<&'static Style, Error> {
    language.styles.iter().find(|style| style.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let names: Vec<_> = language.styles.iter().map(|style| style.name).collect();
        let help = match nearest(name, names.iter().copied()) {
            Some(known) => format!("did you mean `{}:{known}`?", language.name),
            None if names.is_empty() => format!("write `{}` alone: it has one form", language.name),
            None => format!("its styles are {}", names.join(", ")),
        };
        Error::usage(format!("{} has no style `{name}`", language.name)).with_help(help)
    })
}

/// Whether `typed` is surely a slip for `known`. The names of languages are short and alike, so
/// one that is merely near (`tsv`, `zsh`, `json5`) is another language, and must not be corrected.
fn is_misspelling(typed: &str, known: &str) -> bool {
    let typed = typed.to_lowercase();
    let digits = |name: &str| name.matches(char::is_numeric).collect::<String>();
    let is_one_slip = strsim::damerau_levenshtein(&typed, known) == 1;
    if !is_one_slip || typed.len() < 3 || digits(&typed) != digits(known) {
        return false;
    }
    let shares_start = typed.chars().next() == known.chars().next();
    let shares_end = typed.chars().last() == known.chars().last();
    match typed.len().cmp(&known.len()) {
        Ordering::Less => shares_start,
        // Two letters that changed places are one slip, but two differences.
        Ordering::Equal if strsim::hamming(&typed, known) == Ok(2) => true,
        Ordering::Equal => shares_start && known.len() >= 6,
        Ordering::Greater => shares_start && shares_end && known.len() >= 4,
    }
}

/// The first of the `known` names that are fewest slips of the finger away from `name`.
fn nearest(name: &str, known: impl Iterator<Item = &'static str>) -> Option<&'static str> {
    let name = name.to_lowercase();
    known
        .map(|candidate| (strsim::damerau_levenshtein(&name, candidate), candidate))
        .filter(|&(distance, _)| distance <= 2 && distance < name.len())
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}
