//! Arithmetic, comparisons, ranges and indexing.

use super::number::{as_integer, as_number, number};
use super::{Calculator, list};
use crate::expr::{Failure, Value};
use crate::lang::curv::Version;

impl Calculator<'_> {
    pub fn binary(
        &mut self,
        operator: &str,
        left: &Value,
        right: &Value,
    ) -> Result<Value, Failure> {
        match operator {
            "+" => self.elementwise(|left, right| left + right, left, right),
            "-" => self.elementwise(|left, right| left - right, left, right),
            "*" => self.elementwise(|left, right| left * right, left, right),
            "/" => self.elementwise(|left, right| left / right, left, right),
            "^" => self.elementwise(f64::powf, left, right),
            "==" => Ok(Value::Bool(left == right)),
            "!=" => Ok(Value::Bool(left != right)),
            "<" => compare(f64::lt, left, right),
            "<=" => compare(f64::le, left, right),
            ">" => compare(f64::gt, left, right),
            ">=" => compare(f64::ge, left, right),
            "&&" => Ok(Value::Bool(as_truth(left)? && as_truth(right)?)),
            "||" => Ok(Value::Bool(as_truth(left)? || as_truth(right)?)),
            _ => self.join(&[left.clone(), right.clone()]),
        }
    }

    pub fn unary(&mut self, operator: &str, operand: &Value) -> Result<Value, Failure> {
        match (operator, operand) {
            ("+", _) => self.each_number(|number| number, operand),
            ("-", _) => self.each_number(|number| -number, operand),
            (_, Value::List(items)) => {
                self.collect(items.iter(), |calculator, item| calculator.unary(operator, item))
            }
            _ => as_truth(operand).map(|truth| Value::Bool(!truth)),
        }
    }

    /// Applies `operation` to a number, or to each number in a list.
    pub fn each_number(
        &mut self,
        operation: fn(f64) -> f64,
        value: &Value,
    ) -> Result<Value, Failure> {
        match value {
            Value::List(items) => self
                .collect(items.iter(), |calculator, item| calculator.each_number(operation, item)),
            _ => number(operation(as_number(value)?)),
        }
    }

    fn elementwise(
        &mut self,
        operation: fn(f64, f64) -> f64,
        left: &Value,
        right: &Value,
    ) -> Result<Value, Failure> {
        // Before 0.5, Curv first tries NaN for what is no number, so `[1,2]^0` is 1 and no list.
        let [x, y] = [left, right].map(|operand| as_number(operand).unwrap_or(f64::NAN));
        if self.version < Version::V5 && !operation(x, y).is_nan() {
            return number(operation(x, y));
        }
        let length = match (left, right) {
            (Value::List(left), Value::List(right)) if left.len() != right.len() => {
                return Err(Failure::invalid("the lists differ in length"));
            }
            (Value::List(items), Value::List(_) | Value::Float(_))
            | (Value::Float(_), Value::List(items)) => items.len(),
            (Value::List(_), other) => return Err(other.is_not("a number or a list of them")),
            _ => return number(operation(as_number(left)?, as_number(right)?)),
        };
        self.collect(0..length, |calculator, at| {
            let [left, right] = [left, right].map(|operand| match operand {
                Value::List(items) => &items[at],
                number => number,
            });
            calculator.elementwise(operation, left, right)
        })
    }

    /// The `lists`, end to end.
    pub fn join(&mut self, lists: &[Value]) -> Result<Value, Failure> {
        if self.version.has_characters() && !lists.is_empty() {
            let strings: Result<Vec<_>, _> = lists.iter().map(Value::as_text).collect();
            if let Ok(strings) = strings {
                return Value::concat(strings, &mut self.budget);
            }
        }
        let mut items = Vec::new();
        lists.iter().try_for_each(|part| self.spread(part, &mut items))?;
        Ok(list(items))
    }

    pub fn range(&mut self, bounds: [&Value; 3], includes_last: bool) -> Result<Value, Failure> {
        let [first, last, step] = bounds.map(as_number);
        let (first, last, step) = (first?, last?, step?);
        if step == 0.0 || ![first, last, step].into_iter().all(f64::is_finite) {
            return Err(Failure::unsupported("the range is infinite, or its step is 0"));
        }
        // Curv rounds to the nearest step, so a range can go past its last bound.
        let steps = ((last - first) / step).round();
        let length =
            if steps < 0.0 { 0 } else { (steps as usize).saturating_add(includes_last.into()) };
        self.budget.grow(0, length.saturating_mul(size_of::<Value>()))?;
        self.budget.spend_steps(length)?;
        let numbers = (0..length).map(|count| number(first + step * count as f64));
        numbers.collect::<Result<_, _>>().map(Value::list)
    }

    /// `value[path…]`, where the last index may be a list of them.
    pub fn index(&mut self, mut value: Value, path: &Value) -> Result<Value, Failure> {
        let Some((last, outer)) = path.as_list()?.split_last() else {
            return length(&value).map(|_| value);
        };
        for index in outer {
            value.as_list()?;
            value = self.element(&value, index)?;
        }
        match (last, &value) {
            (Value::List(indices), Value::Text(text)) => {
                self.budget.spend_steps(indices.len())?;
                let bytes = indices.iter().map(|index| Ok(text[position(index, text.len())?]));
                Ok(self.string(bytes.collect::<Result<_, _>>()?))
            }
            (Value::List(indices), Value::List(_)) => {
                self.collect(indices.iter(), |calculator, index| calculator.element(&value, index))
            }
            _ => self.element(&value, last),
        }
    }

    fn element(&self, value: &Value, index: &Value) -> Result<Value, Failure> {
        let at = position(index, length(value)?)?;
        match value {
            Value::Text(text) => Ok(self.character(text[at])),
            other => Ok(other.as_list()?[at].clone()),
        }
    }
}

fn compare(holds: fn(&f64, &f64) -> bool, left: &Value, right: &Value) -> Result<Value, Failure> {
    if left.as_list().is_ok() || right.as_list().is_ok() {
        return Err(Failure::unsupported("only some versions of Curv order lists"));
    }
    Ok(Value::Bool(holds(&as_number(left)?, &as_number(right)?)))
}

fn as_truth(value: &Value) -> Result<bool, Failure> {
    match value {
        Value::Bool(truth) => Ok(*truth),
        other => Err(other.is_not("a boolean")),
    }
}

pub(super) fn length(value: &Value) -> Result<usize, Failure> {
    match value {
        Value::Text(text) => Ok(text.len()),
        Value::List(items) => Ok(items.len()),
        other => Err(other.is_not("a list or a string")),
    }
}

fn position(index: &Value, length: usize) -> Result<usize, Failure> {
    if let Value::List(_) = index {
        return Err(Failure::unsupported("only the last index may be a list, and a flat one"));
    }
    let index = as_integer(index)?;
    usize::try_from(index).ok().filter(|&at| at < length).ok_or_else(|| {
        Failure::invalid(format!("there is no index {index} in a length of {length}"))
    })
}
