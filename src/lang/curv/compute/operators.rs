//! Arithmetic, ranges and indexing.

use super::{Machine, integer, list};
use crate::expr::{Failure, Value};

impl Machine<'_> {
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
            _ => self.join(&[left.clone(), right.clone()]),
        }
    }

    fn elementwise(
        &mut self,
        operation: fn(f64, f64) -> f64,
        left: &Value,
        right: &Value,
    ) -> Result<Value, Failure> {
        let length = match (left, right) {
            (Value::List(left), Value::List(right)) if left.len() != right.len() => {
                return Err(Failure::invalid("the lists differ in length"));
            }
            (Value::List(items), Value::List(_) | Value::Int(_))
            | (Value::Int(_), Value::List(items)) => items.len(),
            (Value::List(_), other) => return Err(other.is_not("a number or a list of them")),
            _ => return integer(operation(left.as_int()? as f64, right.as_int()? as f64)),
        };
        self.collect(0..length, |machine, at| {
            let [left, right] = [left, right].map(|operand| match operand {
                Value::List(items) => &items[at],
                number => number,
            });
            machine.elementwise(operation, left, right)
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
        let [first, last, step] = bounds.map(|bound| bound.as_int().map(|number| number as f64));
        let (first, last, step) = (first?, last?, step?);
        if step == 0.0 {
            return Err(Failure::unsupported("the step of the range is 0"));
        }
        // Curv rounds to the nearest step, so a range can go past its last bound.
        let steps = ((last - first) / step).round();
        let length = if steps < 0.0 { 0 } else { steps as usize + usize::from(includes_last) };
        self.budget.grow(0, length.saturating_mul(size_of::<Value>()))?;
        self.budget.spend_steps(length)?;
        let numbers = (0..length).map(|count| integer(first + step * count as f64));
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
                self.collect(indices.iter(), |machine, index| machine.element(&value, index))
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
    let index = index.as_int()?;
    usize::try_from(index).ok().filter(|&at| at < length).ok_or_else(|| {
        Failure::invalid(format!("there is no index {index} in a length of {length}"))
    })
}
