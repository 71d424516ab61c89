//! The values that a substitution may have, and what Sidef's operators do to them.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::number;
use crate::expr::{Budget, Failure};

/// Reducing a fraction takes time in the square of its bits, and this many of those cost one step.
const SQUARE_BITS_PER_STEP: u64 = 1024;

#[derive(PartialEq)]
pub(super) enum Constant {
    Nil,
    Bool(bool),
    Number(BigRational),
    Text(Vec<u8>),
}

impl Constant {
    pub fn number(number: BigRational, budget: &mut Budget) -> Result<Self, Failure> {
        let bits = number::bits(&number);
        number::check_size(bits)?;
        budget.spend_steps((bits * bits / SQUARE_BITS_PER_STEP) as usize)?;
        Ok(Self::Number(number))
    }

    pub fn printed(&self) -> Cow<'_, [u8]> {
        match self {
            Self::Nil => Cow::default(),
            Self::Bool(truth) => truth.to_string().into_bytes().into(),
            Self::Number(number) => number::print(number).into_bytes().into(),
            Self::Text(text) => text.into(),
        }
    }

    pub fn is_true(&self) -> bool {
        match self {
            Self::Nil => false,
            Self::Bool(truth) => *truth,
            Self::Number(number) => !number.is_zero(),
            Self::Text(text) => !matches!(text[..], [] | [b'0']),
        }
    }

    /// Applies `+`, `-` or `!`.
    pub fn with_prefix(self, operator: char) -> Result<Self, Failure> {
        match (operator, self) {
            ('+', Self::Number(number)) => Ok(Self::Number(number)),
            ('-', Self::Number(number)) => Ok(Self::Number(-number)),
            ('!', operand) => Ok(Self::Bool(!operand.is_true())),
            _ => Err(not_computed(&operator.to_string())),
        }
    }

    pub fn apply(self, operator: &str, right: Self, budget: &mut Budget) -> Result<Self, Failure> {
        budget.spend_steps(1)?;
        match (self, operator, right) {
            (left, "&&", right) => Ok(if left.is_true() { right } else { left }),
            (left, "||", right) => Ok(if left.is_true() { left } else { right }),
            (Self::Nil, ..) | (.., Self::Nil) => Err(not_computed(operator)),
            (left, "==" | "!=", right) => Ok(Self::Bool((left == right) == (operator == "=="))),
            (Self::Number(left), _, Self::Number(right)) => {
                match compare(operator, left.cmp(&right)) {
                    Some(answer) => Ok(answer),
                    None => Self::number(arithmetic(left, operator, right)?, budget),
                }
            }
            (Self::Text(text), _, right) => apply_to_text(text, operator, &right, budget),
            _ => Err(not_computed(operator)),
        }
    }
}

/// The answer of `operator`, if it is one that compares.
fn compare(operator: &str, order: Ordering) -> Option<Constant> {
    Some(match operator {
        "<" => Constant::Bool(order.is_lt()),
        ">" => Constant::Bool(order.is_gt()),
        "<=" | "≤" => Constant::Bool(order.is_le()),
        ">=" | "≥" => Constant::Bool(order.is_ge()),
        "≠" => Constant::Bool(order.is_ne()),
        "<=>" => Constant::Number(BigInt::from(order as i8).into()),
        _ => return None,
    })
}

fn arithmetic(
    left: BigRational,
    operator: &str,
    right: BigRational,
) -> Result<BigRational, Failure> {
    let are_integers = left.is_integer() && right.is_integer();
    let two_to = |exponent: &BigInt| number::power(&BigInt::from(2).into(), exponent);
    Ok(match operator {
        "/" | "÷" | "//" | "%" if right.is_zero() => return Err(divides_by_zero()),
        "**" if left.is_zero() && right.is_negative() => return Err(divides_by_zero()),
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" | "÷" => left / right,
        "%" => remainder(left, right),
        "**" if right.is_integer() => number::power(&left, right.numer())?,
        "//" if are_integers => (left / right).floor(),
        "&" if are_integers => (left.numer() & right.numer()).into(),
        "|" if are_integers => (left.numer() | right.numer()).into(),
        "^" if are_integers => (left.numer() ^ right.numer()).into(),
        "<<" if are_integers => (left * two_to(right.numer())?).floor(),
        ">>" if are_integers => (left / two_to(right.numer())?).floor(),
        _ => return Err(not_computed(operator)),
    })
}

/// It has the sign of the `divisor`. Modulo an integer, Sidef first inverts the denominator if it
/// can, so `1/3 % 5` is 2.
fn remainder(mut number: BigRational, divisor: BigRational) -> BigRational {
    if divisor.is_integer()
        && let Some(inverse) = number.denom().modinv(divisor.numer())
    {
        number = (number.numer() * inverse).into();
    }
    &number - (&number / &divisor).floor() * divisor
}

fn apply_to_text(
    mut text: Vec<u8>,
    operator: &str,
    right: &Constant,
    budget: &mut Budget,
) -> Result<Constant, Failure> {
    let other = right.printed();
    match (operator, right) {
        ("+", _) => budget.append(&mut text, &other)?,
        ("-", _) => {
            budget.grow(0, text.len())?;
            if let Some(at) = memchr::memmem::find(&text, &other) {
                text.drain(at..at + other.len());
            }
        }
        ("*", Constant::Number(times)) if times.is_integer() => {
            let times = times.to_integer().max(BigInt::ZERO).to_usize().unwrap_or(usize::MAX);
            budget.grow(0, text.len().saturating_mul(times))?;
            text = text.repeat(times);
        }
        (_, Constant::Text(other)) => {
            return compare(operator, text.cmp(other)).ok_or_else(|| not_computed(operator));
        }
        _ => return Err(not_computed(operator)),
    }
    Ok(Constant::Text(text))
}

fn divides_by_zero() -> Failure {
    Failure::unsupported("it divides by zero")
}

fn not_computed(operator: &str) -> Failure {
    Failure::unsupported(format!("escgen does not compute `{operator}` on such operands"))
}
