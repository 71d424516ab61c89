//! How a form writes particular characters, everywhere or in particular places.
//!
//! A rule reads from left to right: `Rule::of("$").when(When::Before(&["{"])).escape()`.

use super::Characters;
use crate::engine::{Cursor, Stop, Unit};

/// Writes the unit that the cursor has just moved past. It may take more input.
type Hook = fn(Unit, &mut Cursor, &mut Vec<u8>) -> Result<(), Stop>;

#[derive(Clone, Copy)]
pub(crate) struct Rule {
    pub(super) characters: Characters,
    pub(super) when: When,
    pub(super) action: Action,
}

/// Where a rule applies. The first five cost no speed. With the others, the table stops at
/// each of the rule's characters.
#[derive(Clone, Copy)]
pub(crate) enum When {
    Always,
    First,
    /// For ASCII only.
    Last,
    /// In place of a text that has no characters.
    Empty,
    /// For one ASCII character.
    AfterItself,
    Before(&'static [&'static str]),
    /// Before one of these, which are in lower case, in any case.
    BeforeInAnyCase(&'static [&'static str]),
    /// Where this holds of a cursor just after the character.
    If(fn(Cursor) -> Result<bool, Stop>),
}

#[derive(Clone, Copy)]
pub(super) enum Action {
    Keep,
    Escape,
    Encode,
    Write(&'static str),
    Refuse { reason: &'static str, help: &'static str },
    Hook(Hook),
}

impl Rule {
    /// A rule for each of these `characters`, which leaves them as they are until told otherwise.
    pub const fn of(characters: &'static str) -> Self {
        Self::among(Characters::Listed(characters))
    }

    pub const fn among(characters: Characters) -> Self {
        Self { characters, when: When::Always, action: Action::Keep }
    }

    pub const fn when(self, when: When) -> Self {
        Self { when, ..self }
    }

    /// Writes the escape character before it.
    pub const fn escape(self) -> Self {
        Self { action: Action::Escape, ..self }
    }

    /// Writes it as the form writes a control: by its letter, or else by its number.
    pub const fn encode(self) -> Self {
        Self { action: Action::Encode, ..self }
    }

    /// Writes `text` in its place.
    pub const fn write(self, text: &'static str) -> Self {
        Self { action: Action::Write(text), ..self }
    }

    /// The `reason` follows "can't write `x`: ".
    pub const fn refuse(self, reason: &'static str, help: &'static str) -> Self {
        Self { action: Action::Refuse { reason, help }, ..self }
    }

    pub const fn hook(self, hook: Hook) -> Self {
        Self { action: Action::Hook(hook), ..self }
    }
}

impl When {
    /// Whether the `character` that `input` has just moved past stands in such a place.
    pub(super) fn holds(self, character: char, input: &Cursor) -> Result<bool, Stop> {
        let is_first = input.offset() == character.len_utf8();
        Ok(match self {
            Self::Always => true,
            Self::First => is_first,
            Self::Last => input.peek()?.is_none(),
            Self::Empty => false,
            Self::AfterItself => input.follows(&[character as u8; 2]),
            Self::Before(texts) => starts_with_any(input, texts, |byte| byte)?,
            Self::BeforeInAnyCase(texts) => {
                starts_with_any(input, texts, |byte| byte.to_ascii_lowercase())?
            }
            Self::If(holds) => holds(*input)?,
        })
    }
}

fn starts_with_any(input: &Cursor, texts: &[&str], fold: impl Fn(u8) -> u8) -> Result<bool, Stop> {
    'texts: for text in texts {
        for (ahead, expected) in text.bytes().enumerate() {
            if input.peek_at(ahead)?.map(&fold) != Some(expected) {
                continue 'texts;
            }
        }
        return Ok(true);
    }
    Ok(false)
}
