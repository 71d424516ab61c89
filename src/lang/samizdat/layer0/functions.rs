//! The string functions of Layer 0, and the calls that its syntax stands for.

use std::rc::Rc;

use crate::engine::count_characters;
use crate::expr::{Budget, Failure, Value};
use crate::lang::samizdat::values;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Function {
    CharFromInt,
    IntFromString,
    Add,
    Nth,
    Slice,
    FromTokenList,
    ForEach,
    Map,
    Reduce,
    /// `-number`.
    Negate,
    /// `[items]`.
    List,
    /// `@[tag: payload]`.
    Token,
}

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "charFromInt" => Self::CharFromInt,
            "intFromString" => Self::IntFromString,
            "stringAdd" => Self::Add,
            "stringNth" => Self::Nth,
            "stringSlice" => Self::Slice,
            "stringFromTokenList" => Self::FromTokenList,
            "stringForEach" => Self::ForEach,
            "stringMap" => Self::Map,
            "stringReduce" => Self::Reduce,
            _ => return None,
        })
    }

    /// Whether its last argument is a block, which the evaluator runs.
    pub fn takes_block(self) -> bool {
        matches!(self, Self::ForEach | Self::Map | Self::Reduce)
    }

    pub fn call(self, arguments: &[Value], budget: &mut Budget) -> Result<Option<Value>, Failure> {
        Ok(Some(match (self, arguments) {
            (Self::CharFromInt, [code]) => {
                Value::text(values::character(code.as_int()?)?.to_string())
            }
            (Self::IntFromString, [string]) => code_of(string.as_text()?)?,
            (Self::Add, strings) => values::concat(strings, budget)?,
            (Self::Nth, [string, index, fallback @ ..]) if fallback.len() <= 1 => {
                let found = match index {
                    Value::Int(at) => values::nth(string.as_text()?, *at, budget)?,
                    _ => None,
                };
                return Ok(found.or_else(|| fallback.first().cloned()));
            }
            (Self::Slice, [string, start, end @ ..]) if end.len() <= 1 => {
                slice(string.as_text()?, start, end.first(), budget)?
            }
            (Self::FromTokenList, [tokens]) => join_tags(tokens, budget)?,
            (Self::Negate, [number]) => Value::Int(-number.as_int()?),
            (Self::List, items) => flat_list(items.to_vec())?,
            (Self::Token, [tag] | [tag, _]) => token(tag)?,
            _ => return Err(wrong_arguments()),
        }))
    }
}

pub(super) fn wrong_arguments() -> Failure {
    Failure::invalid("the function does not take these arguments")
}

/// No string function reads a list in a list, and a loop could nest them without limit.
pub(super) fn flat_list(items: Vec<Value>) -> Result<Value, Failure> {
    if items.iter().any(|item| matches!(item, Value::List(_))) {
        return Err(Failure::unsupported("it makes a list of lists"));
    }
    Ok(Value::list(items))
}

/// No string function looks at a token's payload.
fn token(tag: &Value) -> Result<Value, Failure> {
    match tag {
        Value::Bool(_) | Value::Int(_) | Value::Text(_) => Ok(Value::Token(Rc::new(tag.clone()))),
        _ => Err(Failure::unsupported("the tag is not a string or an integer")),
    }
}

fn code_of(text: &[u8]) -> Result<Value, Failure> {
    let character = str::from_utf8(text).ok().and_then(|text| text.parse::<char>().ok());
    character
        .map(|character| Value::Int(u32::from(character).into()))
        .ok_or_else(|| Failure::invalid("expected a string of one character"))
}

fn slice(
    text: &[u8],
    start: &Value,
    end: Option<&Value>,
    budget: &mut Budget,
) -> Result<Value, Failure> {
    values::scan(text, budget)?;
    let size = count_characters(text) as i64;
    let (start, end) = (start.as_int()?, end.map_or(Ok(size), Value::as_int)?);
    if ![0, start, end, size].is_sorted() {
        let reason = format!("{start} to {end} is no slice of a string of size {size}");
        return Err(Failure::invalid(reason));
    }
    Value::concat([values::slice(text, start as usize, end as usize)], budget)
}

fn join_tags(tokens: &Value, budget: &mut Budget) -> Result<Value, Failure> {
    let tokens = tokens.as_list()?;
    budget.spend_steps(tokens.len())?;
    let mut text = Vec::new();
    for token in tokens {
        let Value::Token(tag) = token else { return Err(token.is_not("a token")) };
        budget.append(&mut text, tag.as_text()?)?;
    }
    Ok(Value::text(text))
}
