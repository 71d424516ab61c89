//! The values of Samizdat expressions: the shared ones, and a few of its own.

use std::rc::Rc;

use crate::engine::is_continuation;
use crate::expr::{Budget, Failure, Substitutions, Value};

/// The memory that is charged for an item of a list or a node of an expression.
pub(super) const ITEM_BYTES: usize = 128;
/// How many bytes can be scanned for the price of one step.
const BYTES_PER_STEP: usize = 32;

/// A value. An expression that may be void has an `Option` of it.
#[derive(Clone, Debug)]
pub(super) enum Datum {
    Plain(Value),
    Null,
    /// A token of Layer 0, by its tag. No string function looks at its payload.
    Token(Value),
    List(Rc<Vec<Datum>>),
}

impl Datum {
    pub fn int(number: i64) -> Self {
        Self::Plain(Value::Int(number))
    }

    pub fn text(bytes: impl Into<Vec<u8>>) -> Self {
        Self::Plain(Value::text(bytes))
    }

    pub fn list(items: Vec<Self>) -> Self {
        Self::List(Rc::new(items))
    }

    /// The value of `true`, `false` or `null`.
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "null" => Some(Self::Null),
            _ => name.parse().ok().map(|truth| Self::Plain(Value::Bool(truth))),
        }
    }

    /// The text that the user gave for the variable `name`.
    pub fn variable(
        name: &str,
        substitutions: &Substitutions,
        budget: &mut Budget,
    ) -> Result<Self, Failure> {
        let value = substitutions.lookup(name).ok_or_else(|| Failure::Unbound(name.to_owned()))?;
        budget.grow(0, value.as_text()?.len())?;
        Ok(Self::Plain(value))
    }

    pub fn void_failure() -> Failure {
        Failure::invalid("it is void where a value is needed")
    }

    /// A copy of a part of another string.
    pub fn substring(bytes: &[u8], budget: &mut Budget) -> Result<Self, Failure> {
        Value::concat([bytes], budget).map(Self::Plain)
    }

    /// The strings `pieces`, joined.
    pub fn concat(pieces: &[Self], budget: &mut Budget) -> Result<Self, Failure> {
        let pieces = pieces.iter().map(Self::as_text).collect::<Result<Vec<_>, _>>()?;
        Value::concat(pieces, budget).map(Self::Plain)
    }

    pub fn as_int(&self) -> Result<i64, Failure> {
        self.as_plain("an integer")?.as_int()
    }

    pub fn as_text(&self) -> Result<&[u8], Failure> {
        self.as_plain("a string")?.as_text()
    }

    fn as_plain(&self, expected: &str) -> Result<&Value, Failure> {
        match self {
            Self::Plain(value) => Ok(value),
            other => Err(other.is_not(expected)),
        }
    }

    pub fn is_not(&self, expected: &str) -> Failure {
        let found = match self {
            Self::Plain(value) => value.describe(),
            Self::Null => "null",
            Self::Token(_) => "a token",
            Self::List(_) => "a list",
        };
        Failure::invalid(format!("expected {expected}, found {found}"))
    }

    /// Adds `self` to a list under construction.
    pub fn push_to(self, items: &mut Vec<Self>, budget: &mut Budget) -> Result<(), Failure> {
        budget.grow(items.len() * ITEM_BYTES, ITEM_BYTES)?;
        items.push(self);
        Ok(())
    }
}

/// The characters of `text`, which is UTF-8.
pub(super) fn characters(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.chunk_by(|_, &next| is_continuation(next))
}

/// Pays for one pass over `text`.
pub(super) fn scan(text: &[u8], budget: &mut Budget) -> Result<(), Failure> {
    budget.spend_steps(text.len() / BYTES_PER_STEP)
}

/// The part of `text` from the character `start` to just before `end`, as far as it has them.
pub(super) fn slice(text: &[u8], start: usize, end: usize) -> &[u8] {
    let length = |text, count| characters(text).take(count).map(<[u8]>::len).sum::<usize>();
    let rest = &text[length(text, start)..];
    &rest[..length(rest, end - start)]
}

/// The character of `text` at `index`; void if there is none.
pub(super) fn nth(text: &[u8], index: i64, budget: &mut Budget) -> Result<Option<Datum>, Failure> {
    let Ok(index) = usize::try_from(index) else { return Ok(None) };
    scan(&text[..text.len().min(index)], budget)?;
    Ok(characters(text).nth(index).map(Datum::text))
}

/// The character with this code. Samizdat has more codes, but prints them as broken UTF-8.
pub(super) fn character(code: i64) -> Result<char, Failure> {
    let character = u32::try_from(code).ok().and_then(char::from_u32);
    character.ok_or_else(|| Failure::invalid("the number is no Unicode character"))
}
