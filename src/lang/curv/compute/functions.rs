//! The functions of Curv's library that escgen computes.

use super::number::{as_integer, as_number, number};
use super::operators::length;
use super::{Calculator, code};
use crate::expr::{Failure, Value};

type Function<'a> = fn(&mut Calculator<'a>, &Value) -> Result<Value, Failure>;
type Printer<'a> = fn(&mut Calculator<'a>, &Value, &mut Vec<u8>) -> Result<(), Failure>;

impl<'a> Calculator<'a> {
    pub fn function(&self, name: &str) -> Option<Function<'a>> {
        if self.substitutions.variables.contains_key(name) {
            return None;
        }
        Some(match (name, self.version.has_characters()) {
            ("count", _) => |_, value| Ok(Value::Float(length(value)? as f64)),
            ("is_string", _) => Self::is_string,
            ("repr", _) => |calculator, value| calculator.printed(Self::print_source, value),
            ("strcat", _) => |calculator, value| calculator.printed(Self::print_each, value),
            ("concat", _) => |calculator, lists| calculator.join(lists.as_list()?),
            ("encode", false) => Self::encode,
            ("decode", false) => |calculator, codes| calculator.printed(Self::print_codes, codes),
            ("encode" | "ucode", true) => Self::ucode,
            ("decode" | "char", true) => Self::char,
            ("string", true) => |calculator, value| calculator.printed(Self::print_plain, value),
            ("abs", _) => |calculator, value| calculator.each_number(f64::abs, value),
            ("ceil", _) => |calculator, value| calculator.each_number(f64::ceil, value),
            ("floor", _) => |calculator, value| calculator.each_number(f64::floor, value),
            ("round", _) => |calculator, value| calculator.each_number(f64::round_ties_even, value),
            ("trunc", _) => |calculator, value| calculator.each_number(f64::trunc, value),
            ("mod", _) => |_, pair| remainder(f64::floor, pair),
            ("rem", _) => |_, pair| remainder(f64::trunc, pair),
            _ => return None,
        })
    }

    fn printed(&mut self, print: Printer<'a>, value: &Value) -> Result<Value, Failure> {
        let mut text = Vec::new();
        print(self, value, &mut text)?;
        Ok(self.string(text))
    }

    fn is_string(&mut self, value: &Value) -> Result<Value, Failure> {
        Ok(Value::Bool(matches!(value, Value::Text(_)) || *value == self.string(Vec::new())))
    }

    fn encode(&mut self, string: &Value) -> Result<Value, Failure> {
        self.collect(string.as_text()?, |_, &byte| code(byte).map(Value::Float))
    }

    fn ucode(&mut self, value: &Value) -> Result<Value, Failure> {
        match value {
            Value::Char(byte) => code(*byte).map(Value::Float),
            Value::List(items) => self.collect(items.iter(), Self::ucode),
            other => self.encode(other),
        }
    }

    fn char(&mut self, value: &Value) -> Result<Value, Failure> {
        match value {
            // Curv garbles a list of lists.
            Value::List(items) if items.iter().any(|item| item.as_list().is_ok()) => {
                Err(Failure::unsupported("the list of codes is not flat"))
            }
            Value::List(_) => self.printed(Self::print_codes, value),
            other => decode(other).map(Value::Char),
        }
    }
}

/// What is left of a division whose quotient `round` makes an integer.
fn remainder(round: fn(f64) -> f64, pair: &Value) -> Result<Value, Failure> {
    let [dividend @ Value::Float(_), divisor @ Value::Float(_)] = pair.as_list()? else {
        return Err(Failure::unsupported("the argument is not a pair of numbers"));
    };
    let (dividend, divisor) = (as_number(dividend)?, as_number(divisor)?);
    number(dividend - divisor * round(dividend / divisor))
}

pub(super) fn decode(code: &Value) -> Result<u8, Failure> {
    match as_integer(code)? {
        code @ 1..=127 => Ok(code as u8),
        code => Err(Failure::invalid(format!("Curv has character codes 1 to 127, not {code}"))),
    }
}
