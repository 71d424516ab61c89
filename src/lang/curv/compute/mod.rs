//! Computes the substitutions that are constant, as each version of Curv would.

mod functions;
mod number;
mod operators;
mod parser;
mod precedence;
mod print;

use super::Version;
use super::lexer::Lexer;
use super::piece::Bracket;
use crate::engine::{Cursor, Fault, Stop};
use crate::expr::{Budget, Failure, Substitutions, Value};

/// About how much memory the smallest string or list takes.
const ALLOCATION_OVERHEAD: usize = 128;

/// The text of the substitution at the offset `start`, which `lexer` has just entered.
pub(super) fn substitution(
    lexer: Lexer,
    bracket: Bracket,
    start: usize,
    substitutions: &Substitutions,
) -> Result<Vec<u8>, Stop> {
    let calculator = Calculator::new(lexer.version, substitutions);
    let mut text = Vec::new();
    parser::Parser::new(lexer, calculator).substitution(bracket, start, &mut text)?;
    Ok(text)
}

/// The text of an expression that is all of `input`, and whose value must be a string.
pub(super) fn string(
    version: Version,
    input: Cursor,
    substitutions: &Substitutions,
) -> Result<Vec<u8>, Fault> {
    let calculator = Calculator::new(version, substitutions);
    parser::Parser::new(Lexer::new(version, input), calculator).string().map_err(
        |stop| match stop {
            // Only a substitution can be kept, so the usual advice would not work.
            Stop::Fault(fault) => {
                fault.with_help("give the literal alone, or with a constant index")
            }
            Stop::NeedMore => unreachable!("a whole text has no more to come"),
        },
    )
}

/// Appends the text of `$name`.
pub(super) fn variable(
    name: &str,
    version: Version,
    substitutions: &Substitutions,
    out: &mut Vec<u8>,
) -> Result<(), Failure> {
    let mut calculator = Calculator::new(version, substitutions);
    let (value, mut text) = (calculator.lookup(name)?, Vec::new());
    calculator.print_plain(&value, &mut text).map(|()| out.append(&mut text))
}

/// The operations on values. In 0.5 a string is a list of characters; here a list that holds
/// characters alone is always a `Value::Text`, and the empty string always a `Value::List`.
struct Calculator<'a> {
    version: Version,
    substitutions: &'a Substitutions,
    budget: Budget,
}

impl<'a> Calculator<'a> {
    fn new(version: Version, substitutions: &'a Substitutions) -> Self {
        Self { version, substitutions, budget: Budget::default() }
    }

    fn lookup(&mut self, name: &str) -> Result<Value, Failure> {
        if let Some(text) = self.substitutions.variables.get(name) {
            self.budget.grow(0, text.len())?;
            return Ok(self.string(text.as_bytes().to_vec()));
        }
        if self.function(name).is_some() {
            return Err(Failure::unsupported(format!("`{name}` is a function with no argument")));
        }
        let character = self.version.character_named(name).map(|byte| self.character(byte));
        let number = (name == "inf").then_some(Value::Float(f64::INFINITY));
        character.or(number).or(Value::named(name)).ok_or_else(|| Failure::Unbound(name.to_owned()))
    }

    fn character(&self, byte: u8) -> Value {
        if self.version.has_characters() { Value::Char(byte) } else { Value::text([byte]) }
    }

    fn string(&self, text: Vec<u8>) -> Value {
        if self.version.has_characters() && text.is_empty() {
            return Value::list(Vec::new());
        }
        Value::text(text)
    }

    /// The elements of a list.
    fn elements<'v>(&mut self, list: &'v Value) -> Result<Elements<'v>, Failure> {
        let (characters, items) = match list {
            Value::Text(text) if self.version.has_characters() => (&text[..], &[][..]),
            other => (&[][..], other.as_list()?),
        };
        self.budget.spend_steps(characters.len() + items.len())?;
        let characters = characters.iter().map(|&byte| Value::Char(byte));
        Ok(Box::new(characters.chain(items.iter().cloned())))
    }

    /// Adds a value that may be newly made to a list under construction.
    fn push(&mut self, item: Value, items: &mut Vec<Value>) -> Result<(), Failure> {
        if matches!(item, Value::Text(_) | Value::List(_)) {
            self.budget.grow(0, ALLOCATION_OVERHEAD)?;
        }
        item.push_to(items, &mut self.budget)
    }

    /// Adds the elements of `list` to a list under construction.
    fn spread(&mut self, list: &Value, items: &mut Vec<Value>) -> Result<(), Failure> {
        self.elements(list)?.try_for_each(|item| item.push_to(items, &mut self.budget))
    }

    /// The list of what `change` makes of each of the `sources`.
    fn collect<T>(
        &mut self,
        sources: impl IntoIterator<Item = T>,
        mut change: impl FnMut(&mut Self, T) -> Result<Value, Failure>,
    ) -> Result<Value, Failure> {
        let mut items = Vec::new();
        for source in sources {
            self.budget.spend_steps(1)?;
            let item = change(self, source)?;
            self.push(item, &mut items)?;
        }
        Ok(list(items))
    }
}

type Elements<'a> = Box<dyn Iterator<Item = Value> + 'a>;

fn list(items: Vec<Value>) -> Value {
    match characters(&items) {
        Some(text) if !text.is_empty() => Value::text(text),
        _ => Value::list(items),
    }
}

/// The text of `items`, if all are characters.
fn characters(items: &[Value]) -> Option<Vec<u8>> {
    items.iter().map(as_character).collect()
}

fn as_character(value: &Value) -> Option<u8> {
    match value {
        Value::Char(byte) => Some(*byte),
        _ => None,
    }
}

/// The code of a character, which for other bytes than ASCII differs between processors.
fn code(byte: u8) -> Result<f64, Failure> {
    if !byte.is_ascii() {
        return Err(Failure::unsupported("Curv's codes for non-ASCII text depend on the machine"));
    }
    Ok(byte.into())
}
