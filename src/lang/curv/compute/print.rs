//! How each version turns values into text.

use super::functions::decode;
use super::number::numeral;
use super::{Calculator, as_character, characters, code};
use crate::expr::{Failure, Value};
use crate::lang::curv::Version;
use crate::lang::curv::lexer::is_printable;
use crate::lang::curv::piece::is_special_after_dollar;

impl Calculator<'_> {
    /// As `$name` does: text is not quoted.
    pub fn print_plain(&mut self, value: &Value, out: &mut Vec<u8>) -> Result<(), Failure> {
        match value {
            Value::Text(text) => self.budget.append(out, text),
            Value::Char(byte) => self.budget.append(out, &[*byte]),
            Value::Bool(truth) => self.print(&truth.to_string(), out),
            Value::Null => self.print("null", out),
            Value::List(items) if self.version.has_characters() => {
                runs(items).try_for_each(|run| match characters(run) {
                    Some(text) => self.budget.append(out, &text),
                    None => self.print_bracketed(run, out),
                })
            }
            other => self.print_source(other, out),
        }
    }

    /// As `strcat` does.
    pub fn print_each(&mut self, list: &Value, out: &mut Vec<u8>) -> Result<(), Failure> {
        self.elements(list)?.try_for_each(|item| self.print_plain(&item, out))
    }

    /// As `$[…]` does.
    pub fn print_codes(&mut self, codes: &Value, out: &mut Vec<u8>) -> Result<(), Failure> {
        self.elements(codes)?.try_for_each(|code| self.budget.append(out, &[decode(&code)?]))
    }

    /// As `repr` and `$(…)` do.
    pub fn print_source(&mut self, value: &Value, out: &mut Vec<u8>) -> Result<(), Failure> {
        self.budget.spend_steps(1)?;
        match *value {
            Value::Bool(_) | Value::Null => {
                self.print(if self.version == Version::V5 { "#" } else { "" }, out)?;
                self.print_plain(value, out)
            }
            Value::Int(number) => self.print(&numeral(number as f64, self.version), out),
            Value::Float(number) => self.print(&numeral(number, self.version), out),
            Value::Char(byte) if is_printable(byte) => {
                self.budget.append(out, &[b'#', b'"', byte, b'"'])
            }
            Value::Char(byte) => self.print(&format!("char {}", code(byte)?), out),
            Value::Text(ref text) => self.print_quoted(text, out),
            Value::List(ref items) if items.is_empty() => self.print("[]", out),
            Value::List(ref items) => self.print_runs(items, out),
            Value::Token(_) => Err(value.is_not("a value of Curv")),
        }
    }

    /// A list that mixes characters with other values is printed as `[1]++"a"`.
    fn print_runs(&mut self, items: &[Value], out: &mut Vec<u8>) -> Result<(), Failure> {
        for (index, run) in runs(items).enumerate() {
            self.print(if index > 0 { "++" } else { "" }, out)?;
            match characters(run) {
                Some(text) => self.print_quoted(&text, out)?,
                None => self.print_bracketed(run, out)?,
            }
        }
        Ok(())
    }

    fn print_bracketed(&mut self, items: &[Value], out: &mut Vec<u8>) -> Result<(), Failure> {
        for (index, item) in items.iter().enumerate() {
            self.print(if index > 0 { "," } else { "[" }, out)?;
            self.print_source(item, out)?;
        }
        self.print("]", out)
    }

    fn print_quoted(&mut self, text: &[u8], out: &mut Vec<u8>) -> Result<(), Failure> {
        let is_latest = self.version == Version::V5;
        let mut copied = 0;
        self.print("\"", out)?;
        for (at, &byte) in text.iter().enumerate() {
            let next = text.get(at + 1).copied();
            let escape = match byte {
                b'$' if is_latest && !next.is_some_and(is_special_after_dollar) => continue,
                b'$' | b'"' => self.version.escape_of(byte).unwrap_or_default(),
                b'\n' if self.version.has_margins() && next.is_some() => "\n|",
                b'\n' | b'\t' => continue,
                _ if is_latest && !is_printable(byte) => &format!("$[{}]", code(byte)?),
                _ => continue,
            };
            self.budget.spend_steps(1)?;
            self.budget.append(out, &text[copied..at])?;
            self.print(escape, out)?;
            copied = at + 1;
        }
        self.budget.append(out, &text[copied..])?;
        self.print("\"", out)
    }

    fn print(&mut self, text: &str, out: &mut Vec<u8>) -> Result<(), Failure> {
        self.budget.append(out, text.as_bytes())
    }
}

/// Splits a list into runs of characters and runs of other values.
fn runs(items: &[Value]) -> impl Iterator<Item = &[Value]> {
    items.chunk_by(|left, right| as_character(left).is_some() == as_character(right).is_some())
}
