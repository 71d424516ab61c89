//! From the names of files to the names of constants.

use std::collections::HashMap;
use std::mem;

use super::{Asset, Embedding};
use crate::error::{Error, ErrorKind};

/// The table's name without `--name`. A folder's own name would depend on where the command runs.
const TABLE: &str = "files";
/// The word that goes before a name that could not stand alone.
const PREFIX: &str = "file";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Case {
    Snake,
    UpperSnake,
    Camel,
    Pascal,
}

/// How a language names things.
pub(crate) struct Naming {
    pub case: Case,
    /// The names that a constant can't have.
    pub is_reserved: fn(&str) -> bool,
    /// What the names declared beside a constant add to its name.
    pub constant_suffixes: &'static [&'static str],
    /// What the names declared beside the table add to its name.
    pub table_suffixes: &'static [&'static str],
    /// The variables of the lookup, which would hide a table of the same name.
    pub variables: &'static [&'static str],
}

pub(crate) struct Constant<'a> {
    pub name: String,
    pub asset: &'a Asset,
}

pub(crate) struct Names<'a> {
    /// Sorted by key.
    pub constants: Vec<Constant<'a>>,
    pub table: Option<String>,
}

impl Naming {
    /// For a language that declares nothing but the constants and the table.
    pub const fn new(case: Case, is_reserved: fn(&str) -> bool) -> Self {
        Self { case, is_reserved, constant_suffixes: &[], table_suffixes: &[], variables: &[] }
    }

    pub fn apply<'a>(&self, embedding: &'a Embedding) -> Result<Names<'a>, Error> {
        let (chosen, assets) = (embedding.options.name.as_deref(), embedding.assets);
        if let Some(name) = chosen {
            let is_hidden = assets.has_table && self.variables.contains(&name);
            check_identifier("name", name, |name| is_hidden || (self.is_reserved)(name))?;
        } else if assets.list.iter().any(Asset::is_stdin) {
            let error = Error::usage("standard input has no name to give its constant");
            return Err(error.with_help("name a file, or the constant with ⟪name NAME⟫"));
        }
        let table = assets
            .has_table
            .then(|| chosen.map_or_else(|| self.case.join(&[TABLE.to_owned()]), str::to_owned));
        let name = |asset| match chosen {
            Some(name) if table.is_none() => name.to_owned(),
            _ => self.derive(chosen.unwrap_or_default(), asset, table.as_deref()),
        };
        let mut constants: Vec<_> =
            assets.list.iter().map(|asset| Constant { name: name(asset), asset }).collect();
        constants.sort_by_key(|constant| constant.asset.key.as_encoded_bytes());
        check_distinct(&constants, self.constant_suffixes)?;
        Ok(Names { constants, table })
    }

    fn derive(&self, first_words: &str, asset: &Asset, table: Option<&str>) -> String {
        let mut words =
            [words(first_words.as_bytes()), words(asset.key.as_encoded_bytes())].concat();
        loop {
            let name = self.case.join(&words);
            let is_the_tables = table
                .and_then(|table| name.strip_prefix(table))
                .is_some_and(|suffix| suffix.is_empty() || self.table_suffixes.contains(&suffix));
            if is_identifier(&name) && !(self.is_reserved)(&name) && !is_the_tables {
                return name;
            }
            words.insert(0, PREFIX.to_owned());
        }
    }
}

impl Case {
    fn join(self, words: &[String]) -> String {
        let is_digit = |character: char| character.is_ascii_digit();
        let mut name = String::new();
        for word in words {
            let is_snake = matches!(self, Self::Snake | Self::UpperSnake);
            // `1-11` and `11-1` must stay apart.
            let joins_numbers = name.ends_with(is_digit) && word.starts_with(is_digit);
            if (is_snake && !name.is_empty()) || joins_numbers {
                name.push('_');
            }
            let capitals = match self {
                Self::Snake => 0,
                Self::UpperSnake => word.len(),
                Self::Camel if name.is_empty() => 0,
                Self::Camel | Self::Pascal => 1,
            };
            name += &word[..capitals].to_ascii_uppercase();
            name += &word[capitals..];
        }
        name
    }
}

/// Splits at ASCII punctuation and before the capitals of camel case. What is not ASCII becomes its
/// number, which every compiler takes and which keeps such names apart.
fn words(name: &[u8]) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for chunk in name.utf8_chunks() {
        for character in chunk.valid().chars() {
            let follows_small_letter = mem::replace(&mut previous, character).is_ascii_lowercase();
            if !character.is_ascii() {
                spaced += &format!(" u{:04x} ", u32::from(character));
            } else if character.is_ascii_uppercase() && follows_small_letter {
                spaced.extend([' ', character]);
            } else {
                spaced.push(character);
            }
        }
        spaced.extend(chunk.invalid().iter().map(|byte| format!(" x{byte:02x} ")));
    }
    let words = spaced.split(|character: char| !character.is_ascii_alphanumeric());
    words.filter(|word| !word.is_empty()).map(str::to_ascii_lowercase).collect()
}

fn is_identifier(name: &str) -> bool {
    name != "_"
        && name.starts_with(|first: char| !first.is_ascii_digit())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// Whether `name` is one of the words in `list`.
pub(crate) fn is_among(list: &str, name: &str) -> bool {
    list.split_ascii_whitespace().any(|word| word == name)
}

/// Checks the name that `option` gives.
pub(crate) fn check_identifier(
    option: &str,
    name: &str,
    is_reserved: impl Fn(&str) -> bool,
) -> Result<(), Error> {
    let (problem, help) = if !is_identifier(name) {
        ("is not an identifier", "use ASCII letters, digits and _, and start with a letter")
    } else if is_reserved(name) {
        ("is taken by the language or the generated code", "choose another name")
    } else {
        return Ok(());
    };
    Err(Error::usage(format!("`{name}`, given to ⟪{option}⟫, {problem}")).with_help(help))
}

/// Checks that no two constants declare the same name, with or without one of the `suffixes`.
pub(crate) fn check_distinct(constants: &[Constant], suffixes: &[&str]) -> Result<(), Error> {
    let mut owners = HashMap::new();
    for Constant { name, asset } in constants {
        for suffix in [""].iter().chain(suffixes) {
            if let Some(other) = owners.insert(format!("{name}{suffix}"), &asset.path) {
                let (first, second) = (other.display(), asset.path.display());
                let message = format!("{first} and {second} would both declare `{name}{suffix}`");
                return Err(Error::new(ErrorKind::Unrepresentable, message).with_help(
                    "rename one, leave one out with ⟪exclude⟫, or embed it alone with ⟪name⟫",
                ));
            }
        }
    }
    Ok(())
}
