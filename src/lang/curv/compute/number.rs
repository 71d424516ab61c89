//! Curv's numbers, which are doubles, and how each version prints them.

use crate::expr::{Failure, Value};
use crate::lang::curv::Version;

/// Up to here, a double can hold every integer.
const LARGEST_EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
/// The most zeros that are printed between the digits and the decimal point.
const MAX_ZEROS: i32 = 3;

/// Curv has infinities, but an operation that would give NaN is an error.
pub(super) fn number(result: f64) -> Result<Value, Failure> {
    if result.is_nan() {
        return Err(Failure::invalid("the result is not a number"));
    }
    Ok(Value::Float(result))
}

pub(super) fn as_number(value: &Value) -> Result<f64, Failure> {
    match value {
        Value::Float(number) => Ok(*number),
        other => Err(other.is_not("a number")),
    }
}

pub(super) fn as_integer(value: &Value) -> Result<i64, Failure> {
    let number = as_number(value)?;
    if number.fract() == 0.0 { Ok(number as i64) } else { Err(value.is_not("an integer")) }
}

pub(super) fn parse(numeral: &str) -> Result<Value, Failure> {
    let Some((_, hex)) = numeral.split_once(['x', 'X']) else {
        return number(numeral.parse().unwrap_or(f64::NAN));
    };
    let digits = hex.chars().filter_map(|digit| digit.to_digit(16));
    number(digits.fold(0.0, |number, digit| number * 16.0 + f64::from(digit)))
}

pub(super) fn numeral(number: f64, version: Version) -> String {
    let sign = if number.is_sign_negative() { "-" } else { "" };
    let scientific = shortest(number.abs());
    let Some((mantissa, exponent)) = scientific.split_once('e') else {
        return format!("{sign}inf");
    };
    let digits = mantissa.replace('.', "");
    let point = exponent.parse().map_or(0, |exponent: i32| exponent + 1);
    let trailing_zeros = point - digits.len() as i32;
    let is_plain_integer = match version {
        Version::V5 => number.abs() <= LARGEST_EXACT,
        _ => trailing_zeros <= MAX_ZEROS,
    };
    let zeros = |count: i32| "0".repeat(count as usize);
    if trailing_zeros >= 0 && is_plain_integer {
        format!("{sign}{digits}{}", zeros(trailing_zeros))
    } else if trailing_zeros >= 0 || point < -MAX_ZEROS {
        format!("{sign}{scientific}")
    } else if point <= 0 {
        format!("{sign}0.{}{digits}", zeros(-point))
    } else {
        let (whole, fraction) = digits.split_at(point as usize);
        format!("{sign}{whole}.{fraction}")
    }
}

/// The fewest digits that read back as `number`, in scientific notation. When two spellings are
/// equally near, Curv takes the even one, which Rust does only if it is given a precision.
fn shortest(number: f64) -> String {
    let shortest = format!("{number:e}");
    let decimals = shortest.find('e').map_or(0, |length| length.saturating_sub(2));
    let even = format!("{number:.decimals$e}");
    if even.parse() == Ok(number) { even } else { shortest }
}
