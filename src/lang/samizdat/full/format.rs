//! How an interpolated value becomes text.

use crate::engine::{Notation, Numbered, Unit, push_char};
use crate::expr::{Budget, Failure, Value};
use crate::lang::samizdat::text::{FATAL, short_escape};
use crate::lang::samizdat::values;

pub(super) const HEX_ESCAPE: Notation = Notation {
    prefix: r"\x",
    radix: 16,
    digits: 1,
    suffix: ";",
    upper_case: false,
    numbered: Numbered::CodePoints,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    /// No format, or `%s`: strings as they are, and the items of a list run together.
    Usual,
    /// `%q`: as source code.
    Source,
    /// `%Q`: as source code, without the outermost quotes or brackets.
    BareSource,
    /// `%x`.
    Hex,
}

impl Format {
    pub fn named(name: &[u8]) -> Option<Self> {
        match name {
            b"s" => Some(Self::Usual),
            b"q" => Some(Self::Source),
            b"Q" => Some(Self::BareSource),
            b"x" => Some(Self::Hex),
            _ => None,
        }
    }

    /// Appends `value`, or void, to a string under construction.
    pub fn write(
        self,
        value: Option<&Value>,
        text: &mut Vec<u8>,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        let word = match (self, value) {
            (Self::Hex, None) => return Err(values::VOID),
            (Self::Hex, Some(value)) => signed(value.as_int()?, |size| format!("{size:x}"))?,
            (Self::Usual, None) => String::new(),
            (_, None) => "void".to_owned(),
            (_, Some(Value::List(items))) => return self.write_list(items, text, budget),
            (_, Some(Value::Null)) => "null".to_owned(),
            (_, Some(Value::Bool(truth))) => truth.to_string(),
            (_, Some(Value::Int(number))) => signed(*number, |size| size.to_string())?,
            (Self::Usual, Some(string)) => return budget.append(text, string.as_text()?),
            (_, Some(string)) => return self.write_escaped(string.as_text()?, text, budget),
        };
        budget.append(text, word.as_bytes())
    }

    fn write_list(
        self,
        items: &[Value],
        text: &mut Vec<u8>,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        let (inner, separator) = match self {
            Self::Usual => (Self::Usual, ""),
            _ => (Self::Source, ", "),
        };
        self.write_delimiter(b'[', text, budget)?;
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                budget.append(text, separator.as_bytes())?;
            }
            inner.write(Some(item), text, budget)?;
        }
        self.write_delimiter(b']', text, budget)
    }

    fn write_escaped(
        self,
        string: &[u8],
        text: &mut Vec<u8>,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        budget.spend_steps(string.len())?;
        self.write_delimiter(b'"', text, budget)?;
        let mut spelling = Vec::new();
        for character in String::from_utf8_lossy(string).chars() {
            spelling.clear();
            match short_escape(character) {
                Some(escape) => spelling.extend_from_slice(escape.as_bytes()),
                None if character.is_control() || FATAL.contains(&character) => {
                    HEX_ESCAPE.write(Unit::Char(character), &mut spelling);
                }
                None => push_char(character, &mut spelling),
            }
            budget.append(text, &spelling)?;
        }
        self.write_delimiter(b'"', text, budget)
    }

    fn write_delimiter(
        self,
        mark: u8,
        text: &mut Vec<u8>,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        if self == Self::Source { budget.append(text, &[mark]) } else { Ok(()) }
    }
}

/// Samizdat prints a sign and then the size, so it can't print the least integer.
fn signed(number: i64, digits: impl Fn(i64) -> String) -> Result<String, Failure> {
    let sign = if number < 0 { "-" } else { "" };
    Ok(format!("{sign}{}", digits(number.checked_abs().ok_or(Failure::OVERFLOW)?)))
}
