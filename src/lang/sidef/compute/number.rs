//! Sidef's numbers, which are exact fractions of any size until they are printed.

use std::f64::consts::{LN_2, LN_10, LOG10_2};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Num, Pow, Signed, ToPrimitive, Zero};

use crate::engine::{Cursor, Stop};
use crate::expr::Failure;
use crate::lang::sidef::lex::eat_name;

/// The most bits in a numerator or a denominator that escgen computes with.
const MAX_BITS: u64 = 16 * 1024;
/// The number of significant digits that Sidef prints of a fraction below ten.
const PRINTED_DIGITS: i32 = 48;

pub(super) fn bits(number: &BigRational) -> u64 {
    number.numer().bits().max(number.denom().bits())
}

pub(super) fn check_size(bits: u64) -> Result<(), Failure> {
    if bits <= MAX_BITS { Ok(()) } else { Err(Failure::unsupported("the number is too large")) }
}

pub(super) fn power(base: &BigRational, exponent: &BigInt) -> Result<BigRational, Failure> {
    let exponent = exponent.to_i32().unwrap_or(i32::MAX);
    check_size(bits(base).saturating_mul(exponent.unsigned_abs().into()) / 2)?;
    Ok(Pow::pow(base, exponent))
}

/// Takes the number that comes next, and gives it as it is written.
pub(super) fn eat_literal<'a>(input: &mut Cursor<'a>) -> Result<&'a str, Stop> {
    let start = input.offset();
    let is_digit_at = |input: &Cursor, at| input.rest().get(at).is_some_and(u8::is_ascii_digit);
    let has_prefix = matches!(input.rest(), [b'0', b'b' | b'o' | b'x', ..]);
    eat_name(input)?;
    if is_digit_at(input, 1) && input.eat(".")? {
        eat_name(input)?;
    }
    let follows_exponent = !has_prefix && matches!(input.previous(), Some(b'e' | b'E'));
    if follows_exponent && (input.eat("+")? || input.eat("-")?) {
        eat_name(input)?;
    }
    Ok(str::from_utf8(input.since(start)).unwrap_or_default())
}

/// The value of a literal, unless it is imaginary, floating or no number at all.
pub(super) fn parse(literal: &str) -> Result<BigRational, Failure> {
    check_size(literal.len() as u64)?;
    let integer = |digits: &str, radix| {
        BigInt::from_str_radix(&digits.replace('_', ""), radix)
            .map_err(|_| Failure::unsupported(format!("`{literal}` is no exact number")))
    };
    let whole = literal.split('.').next().unwrap_or_default();
    let is_octal = |digit| matches!(digit, '0'..='7' | '_');
    match literal.split_at_checked(2) {
        Some(("0x", digits)) => return Ok(integer(digits, 16)?.into()),
        Some(("0o", digits)) => return Ok(integer(digits, 8)?.into()),
        Some(("0b", digits)) => return Ok(integer(digits, 2)?.into()),
        _ if whole.len() > 1 && whole.starts_with('0') && whole.chars().all(is_octal) => {
            return Ok(integer(literal, 8)?.into());
        }
        _ => {}
    }
    let (mantissa, exponent) = literal.split_once(['e', 'E']).unwrap_or((literal, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent = integer(exponent, 10)? - fraction.replace('_', "").len();
    Ok(power(&BigInt::from(10).into(), &exponent)? * integer(&format!("{whole}{fraction}"), 10)?)
}

/// Sidef prints a fraction by way of a binary number, so it is rounded twice.
pub(super) fn print(number: &BigRational) -> String {
    if number.is_integer() {
        return number.to_string();
    }
    // This is GMP's estimate of the digits before the point, less one. It may be one too many.
    let size = (number.to_integer().bits() as f64 * LOG10_2) as i32;
    let count = PRINTED_DIGITS + size;
    let (binary, shift) = round(&number.abs(), 2, (f64::from(count) * LN_10 / LN_2) as i32 + 10);
    let (decimal, shift) = round(&(scale(2, shift) * binary), 10, count);
    let digits = decimal.to_string();
    let point = digits.len() as i32 + shift;
    let sign = if number.is_negative() { "-" } else { "" };
    if point.abs() >= count {
        return format!("{sign}{}.{}e{}", &digits[..1], &digits[1..count as usize], point - 1);
    }
    let padded = "0".repeat((1 - point).max(0) as usize) + &digits;
    let (whole, fraction) = padded.split_at(point.max(1) as usize);
    format!("{sign}{whole}.{fraction}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// Rounds a positive `number` to `count` digits, with a tie going to the even one. The result is
/// those digits, and the power of `radix` to multiply them by.
fn round(number: &BigRational, radix: u32, count: i32) -> (BigInt, i32) {
    let magnitude = number.numer().bits() as f64 - number.denom().bits() as f64;
    let mut point = (magnitude / f64::from(radix).log2()) as i32 - 2;
    while *number >= scale(radix, point) {
        point += 1;
    }
    let scaled = number * scale(radix, count - point);
    let (nearest, is_tie) = (scaled.round().to_integer(), *scaled.denom() == 2.into());
    let goes_down = is_tie && !(&nearest % 2_u8).is_zero();
    (nearest - u8::from(goes_down), point - count)
}

fn scale(radix: u32, exponent: i32) -> BigRational {
    Pow::pow(BigRational::from(BigInt::from(radix)), exponent)
}
