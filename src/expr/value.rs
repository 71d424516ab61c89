//! The values that constant expressions have, and the operations that make them.

use std::rc::Rc;

use super::{Budget, Failure};

/// A constant. Cloning one is cheap.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Null,
    Bool(bool),
    Int(i64),
    Float(f64),
    /// A character, where the language tells it from a string.
    Char(u8),
    /// Bytes, since some languages can cut a character in two.
    Text(Rc<Vec<u8>>),
    List(Rc<Vec<Value>>),
    /// A token by its tag, where the language has tokens for values.
    Token(Rc<Value>),
}

impl Value {
    pub fn text(bytes: impl Into<Vec<u8>>) -> Self {
        Self::Text(Rc::new(bytes.into()))
    }

    pub fn list(items: Vec<Value>) -> Self {
        Self::List(Rc::new(items))
    }

    /// The value of `true`, `false` or `null`.
    pub fn named(name: &str) -> Option<Self> {
        name.parse().ok().map(Self::Bool).or((name == "null").then_some(Self::Null))
    }

    /// The kind of value, for a message.
    pub fn describe(&self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Bool(_) => "a boolean",
            Self::Int(_) => "an integer",
            Self::Float(_) => "a number",
            Self::Char(_) => "a character",
            Self::Text(_) => "a string",
            Self::List(_) => "a list",
            Self::Token(_) => "a token",
        }
    }

    pub fn as_int(&self) -> Result<i64, Failure> {
        match self {
            Self::Int(number) => Ok(*number),
            other => Err(other.is_not("an integer")),
        }
    }

    pub fn as_text(&self) -> Result<&[u8], Failure> {
        match self {
            Self::Text(text) => Ok(text),
            other => Err(other.is_not("a string")),
        }
    }

    pub fn as_list(&self) -> Result<&[Value], Failure> {
        match self {
            Self::List(items) => Ok(items),
            other => Err(other.is_not("a list")),
        }
    }

    pub fn is_not(&self, expected: &str) -> Failure {
        Failure::invalid(format!("expected {expected}, found {}", self.describe()))
    }

    /// The strings `pieces`, joined.
    pub fn concat<'a>(
        pieces: impl IntoIterator<Item = &'a [u8]>,
        budget: &mut Budget,
    ) -> Result<Self, Failure> {
        let mut text = Vec::new();
        for piece in pieces {
            budget.append(&mut text, piece)?;
        }
        Ok(Self::text(text))
    }

    /// Adds `self` to a list under construction.
    pub fn push_to(self, items: &mut Vec<Self>, budget: &mut Budget) -> Result<(), Failure> {
        budget.grow(size_of_val(items.as_slice()), size_of::<Self>())?;
        items.push(self);
        Ok(())
    }
}
