//! What differs between the three syntaxes.

use std::fmt;

use crate::syntax::SpellingKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Version {
    V3,
    V4,
    V5,
}

/// The characters that the standard library names. A program can bind these names to anything.
const CHARACTER_NAMES: [(&str, u8); 4] =
    [("nl", b'\n'), ("tab", b'\t'), ("dol", b'$'), ("quot", b'"')];

/// The reserved words, each with the version that brought it in.
const KEYWORDS: [(&str, Version); 15] = [
    ("by", Version::V3),
    ("do", Version::V3),
    ("else", Version::V3),
    ("for", Version::V3),
    ("if", Version::V3),
    ("in", Version::V3),
    ("include", Version::V3),
    ("let", Version::V3),
    ("var", Version::V3),
    ("where", Version::V3),
    ("while", Version::V3),
    ("parametric", Version::V4),
    ("local", Version::V5),
    ("test", Version::V5),
    ("until", Version::V5),
];

impl Version {
    #[cfg(feature = "format")]
    pub const ALL: [Self; 3] = [Self::V3, Self::V4, Self::V5];

    /// The version that one of Curv's names in the registry stands for.
    #[cfg(feature = "format")]
    pub fn of(language: &str) -> Self {
        Self::ALL.into_iter().find(|version| version.target() == language).unwrap_or(Self::V4)
    }

    /// The name of its language in the registry.
    pub const fn target(self) -> &'static str {
        match self {
            Self::V3 => "curv-0.3",
            Self::V4 => "curv",
            Self::V5 => "curv-0.5",
        }
    }

    /// The compact escapes of `$` and `"`.
    pub fn escapes(self) -> [(&'static str, u8); 2] {
        match self {
            Self::V3 => [("$$", b'$'), ("\"\"", b'"')],
            Self::V4 => [("$.", b'$'), ("$=", b'"')],
            Self::V5 => [("$_", b'$'), ("\"_", b'"')],
        }
    }

    pub fn escape_of(self, byte: u8) -> Option<&'static str> {
        self.escapes().into_iter().find(|&(_, value)| value == byte).map(|(escape, _)| escape)
    }

    /// The escape of a `kind` for `byte`: its code, if there is nothing of that kind for it.
    pub fn escape(self, byte: u8, kind: SpellingKind) -> String {
        let escape = match kind {
            SpellingKind::Compact => self.escape_of(byte).map(str::to_owned),
            SpellingKind::Name => self.name_of(byte).map(|name| format!("${{{name}}}")),
            SpellingKind::Raw | SpellingKind::Code => None,
        };
        escape.unwrap_or_else(|| format!("$[{byte}]"))
    }

    /// Whether a line break in a literal is followed by indentation and then `|` or `"`.
    pub fn has_margins(self) -> bool {
        self >= Self::V4
    }

    /// Whether a `$` that starts nothing is ordinary text.
    pub fn allows_bare_dollar(self) -> bool {
        self == Self::V5
    }

    /// Whether a string is a list of characters, which are values of their own.
    pub fn has_characters(self) -> bool {
        self == Self::V5
    }

    fn character_names(self) -> impl Iterator<Item = (&'static str, u8)> {
        CHARACTER_NAMES.into_iter().filter(move |&(name, _)| self >= Self::V4 || name == "nl")
    }

    pub fn name_of(self, byte: u8) -> Option<&'static str> {
        self.character_names().find(|&(_, value)| value == byte).map(|(name, _)| name)
    }

    pub fn character_named(self, name: &str) -> Option<u8> {
        self.character_names().find(|&(known, _)| known == name).map(|(_, byte)| byte)
    }

    pub fn is_keyword(self, word: &str) -> bool {
        KEYWORDS.iter().any(|&(keyword, since)| keyword == word && self >= since)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::V3 => "Curv 0.3",
            Self::V4 => "Curv 0.4",
            Self::V5 => "Curv 0.5",
        })
    }
}
