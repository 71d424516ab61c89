//! The functions of Curv's library that work on strings.

use super::operators::length;
use super::{Machine, code};
use crate::expr::{Failure, Value};

type Function<'a> = fn(&mut Machine<'a>, &Value) -> Result<Value, Failure>;
type Printer<'a> = fn(&mut Machine<'a>, &Value, &mut Vec<u8>) -> Result<(), Failure>;

impl<'a> Machine<'a> {
    pub fn function(&self, name: &str) -> Option<Function<'a>> {
        if self.substitutions.variables.contains_key(name) {
            return None;
        }
        Some(match (name, self.version.has_characters()) {
            ("count", _) => |_, value| Ok(Value::Int(length(value)? as i64)),
            ("is_string", _) => Self::is_string,
            ("repr", _) => |machine, value| machine.printed(Self::print_source, value),
            ("strcat", _) => |machine, value| machine.printed(Self::print_each, value),
            ("concat", _) => |machine, lists| machine.join(lists.as_list()?),
            ("encode", false) => Self::encode,
            ("decode", false) => |machine, codes| machine.printed(Self::print_codes, codes),
            ("encode" | "ucode", true) => Self::ucode,
            ("decode" | "char", true) => Self::char,
            ("string", true) => |machine, value| machine.printed(Self::print_plain, value),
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
        self.collect(string.as_text()?, |_, &byte| code(byte).map(Value::Int))
    }

    fn ucode(&mut self, value: &Value) -> Result<Value, Failure> {
        match value {
            Value::Char(byte) => code(*byte).map(Value::Int),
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

pub(super) fn decode(code: &Value) -> Result<u8, Failure> {
    match code.as_int()? {
        code @ 1..=127 => Ok(code as u8),
        code => Err(Failure::invalid(format!("Curv has character codes 1 to 127, not {code}"))),
    }
}
