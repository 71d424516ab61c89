//! What the operators do. A void operand is always an error, so none reaches them.

use crate::engine::count_characters;
use crate::expr::{Budget, Failure, Value};
use crate::lang::samizdat::values;

/// The most items that the interpreter collects from a range.
const MAX_RANGE: i64 = 50_000;

/// A binary operator on integers. It gives none where Samizdat stops with an error.
pub(super) type Operator = (&'static str, fn(i64, i64) -> Option<i64>);

pub(super) const SUMS: [Operator; 2] = [("+", i64::checked_add), ("-", i64::checked_sub)];
pub(super) const PRODUCTS: [Operator; 5] = [
    ("*", i64::checked_mul),
    ("/", i64::checked_div),
    ("%", i64::checked_rem),
    ("//", i64::checked_div_euclid),
    ("%%", i64::checked_rem_euclid),
];

pub(super) fn apply(operator: Operator, left: &Value, right: &Value) -> Result<Value, Failure> {
    let (left, right) = (left.as_int()?, right.as_int()?);
    match operator.1(left, right) {
        Some(result) => Ok(Value::Int(result)),
        None if right == 0 => Err(Failure::invalid("it divides by zero")),
        None => Err(Failure::OVERFLOW),
    }
}

pub(super) fn negate(number: &Value, _budget: &mut Budget) -> Result<Value, Failure> {
    number.as_int()?.checked_neg().map(Value::Int).ok_or(Failure::OVERFLOW)
}

pub(super) fn size(sequence: &Value, budget: &mut Budget) -> Result<Value, Failure> {
    let size = match sequence {
        Value::List(items) => items.len(),
        string => {
            values::scan(string.as_text()?, budget)?;
            count_characters(string.as_text()?)
        }
    };
    Ok(Value::Int(size as i64))
}

/// `sequence[index]`, which is void if there is no such item.
pub(super) fn item(
    sequence: &Value,
    index: &Value,
    budget: &mut Budget,
) -> Result<Option<Value>, Failure> {
    let Value::Int(index) = *index else {
        return Err(Failure::unsupported("the index is not an integer"));
    };
    match sequence {
        Value::List(items) => Ok(usize::try_from(index).ok().and_then(|at| items.get(at).cloned())),
        string => values::nth(string.as_text()?, index, budget),
    }
}

/// `string[start..!end]`, which is void if it is reversed or lies wholly outside the string.
pub(super) fn slice(
    string: &Value,
    start: i64,
    end: i64,
    budget: &mut Budget,
) -> Result<Option<Value>, Failure> {
    let Value::Text(text) = string else {
        return Err(Failure::unsupported("only slices of strings are computed"));
    };
    let size = size(string, budget)?.as_int()?;
    if end < 0 || start > size || end < start {
        return Ok(None);
    }
    let part = values::slice(text, start.max(0) as usize, end.min(size) as usize);
    Value::concat([part], budget).map(Some)
}

/// `[start..!end]`.
pub(super) fn range(start: i64, end: i64, budget: &mut Budget) -> Result<Value, Failure> {
    if end.saturating_sub(start) > MAX_RANGE {
        return Err(Failure::Limit("Samizdat lists at most 50,000 items of a range"));
    }
    let mut items = Vec::new();
    (start..end).try_for_each(|number| values::push(Value::Int(number), &mut items, budget))?;
    Ok(Value::list(items))
}

/// `string.cat(others)`, given all of them.
pub(super) fn cat(pieces: &[Value], budget: &mut Budget) -> Result<Value, Failure> {
    match pieces {
        [Value::List(_), ..] => Err(Failure::unsupported("`cat` is computed only for strings")),
        _ => values::concat(pieces, budget),
    }
}
