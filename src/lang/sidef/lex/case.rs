//! What `\U`, `\L` and `\Q` do to the characters after them.

use std::ops::RangeInclusive;

/// What Perl's `quotemeta` quotes beyond ASCII: syntax, spaces, controls and ignorable characters.
const QUOTED: [RangeInclusive<char>; 35] = [
    '\u{80}'..='\u{a7}',
    '\u{a9}'..='\u{a9}',
    '\u{ab}'..='\u{ae}',
    '\u{b0}'..='\u{b1}',
    '\u{b6}'..='\u{b6}',
    '\u{bb}'..='\u{bb}',
    '\u{bf}'..='\u{bf}',
    '\u{d7}'..='\u{d7}',
    '\u{f7}'..='\u{f7}',
    '\u{34f}'..='\u{34f}',
    '\u{61c}'..='\u{61c}',
    '\u{115f}'..='\u{1160}',
    '\u{1680}'..='\u{1680}',
    '\u{17b4}'..='\u{17b5}',
    '\u{180b}'..='\u{180f}',
    '\u{2000}'..='\u{203e}',
    '\u{2041}'..='\u{2053}',
    '\u{2055}'..='\u{206f}',
    '\u{2190}'..='\u{245f}',
    '\u{2500}'..='\u{2775}',
    '\u{2794}'..='\u{2bff}',
    '\u{2e00}'..='\u{2e7f}',
    '\u{3000}'..='\u{3003}',
    '\u{3008}'..='\u{3020}',
    '\u{3030}'..='\u{3030}',
    '\u{3164}'..='\u{3164}',
    '\u{fd3e}'..='\u{fd3f}',
    '\u{fe00}'..='\u{fe0f}',
    '\u{fe45}'..='\u{fe46}',
    '\u{feff}'..='\u{feff}',
    '\u{ffa0}'..='\u{ffa0}',
    '\u{fff0}'..='\u{fff8}',
    '\u{1bca0}'..='\u{1bca3}',
    '\u{1d173}'..='\u{1d17a}',
    '\u{e0000}'..='\u{e0fff}',
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Case {
    #[default]
    Unchanged,
    Upper,
    Lower,
    Quoted,
}

impl Case {
    /// The case that a backslash and this `letter` ask for.
    pub fn named(letter: char) -> Self {
        match letter {
            'U' | 'u' => Self::Upper,
            'L' | 'l' => Self::Lower,
            'Q' => Self::Quoted,
            _ => Self::Unchanged,
        }
    }

    pub fn apply(self, character: char) -> String {
        match self {
            Self::Upper => character.to_uppercase().collect(),
            Self::Lower => character.to_lowercase().collect(),
            Self::Quoted if is_quoted(character) => format!("\\{character}"),
            Self::Quoted | Self::Unchanged => character.into(),
        }
    }

    pub fn changes(self, character: char) -> bool {
        !self.apply(character).chars().eq([character])
    }
}

fn is_quoted(character: char) -> bool {
    if character.is_ascii() {
        return !(character.is_ascii_alphanumeric() || character == '_');
    }
    QUOTED.iter().any(|range| range.contains(&character))
}
