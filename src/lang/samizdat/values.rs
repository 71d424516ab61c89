//! What the expressions of every layer do with values. One that may be void has an `Option` of them.

use std::borrow::Cow;

use crate::engine::is_continuation;
use crate::expr::{Budget, Failure, Substitutions, Value};

/// The memory that is charged for an item of a list or a node of an expression.
pub(super) const ITEM_BYTES: usize = 128;
/// How many bytes can be scanned for the price of one step.
const BYTES_PER_STEP: usize = 32;

pub(super) const VOID: Failure =
    Failure::Invalid(Cow::Borrowed("it is void where a value is needed"));

/// The text that the user gave for the variable `name`.
pub(super) fn variable(
    name: &str,
    substitutions: &Substitutions,
    budget: &mut Budget,
) -> Result<Value, Failure> {
    let value = substitutions.lookup(name).ok_or_else(|| Failure::Unbound(name.to_owned()))?;
    budget.grow(0, value.as_text()?.len())?;
    Ok(value)
}

/// The strings `pieces`, joined.
pub(super) fn concat(pieces: &[Value], budget: &mut Budget) -> Result<Value, Failure> {
    Value::concat(pieces.iter().map(Value::as_text).collect::<Result<Vec<_>, _>>()?, budget)
}

/// Adds `item` to a list under construction. Most items are short strings that nothing else pays for.
pub(super) fn push(
    item: Value,
    items: &mut Vec<Value>,
    budget: &mut Budget,
) -> Result<(), Failure> {
    budget.grow(items.len() * ITEM_BYTES, ITEM_BYTES)?;
    items.push(item);
    Ok(())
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
pub(super) fn nth(text: &[u8], index: i64, budget: &mut Budget) -> Result<Option<Value>, Failure> {
    let Ok(index) = usize::try_from(index) else { return Ok(None) };
    scan(&text[..text.len().min(index)], budget)?;
    Ok(characters(text).nth(index).map(Value::text))
}

/// The character with this code. Samizdat has more codes, but prints them as broken UTF-8.
pub(super) fn character(code: i64) -> Result<char, Failure> {
    let character = u32::try_from(code).ok().and_then(char::from_u32);
    character.ok_or_else(|| Failure::invalid("the number is no Unicode character"))
}
