//! Texts that a spreadsheet would run, and the apostrophe that makes it show them instead.

use crate::engine::{Cursor, Fault, Role, Stop, Unit};
use crate::syntax::{Characters, Outcome, Rule, Special, Step, When};

/// East Asian versions of Excel also take the full-width signs.
const SIGNS: &str = "=+-@＝＋－＠";

/// The first character, unless it is a quote, which has a spelling of its own.
const FIRST: Rule =
    Rule::among(Characters::Ranges(&['\0'..='!', '#'..=char::MAX])).when(When::First);

pub(super) const REFUSE: Rule = FIRST.hook(refuse);
pub(super) const GUARD: Rule = FIRST.hook(guard);
pub(super) const UNGUARD: Special = Special::hook("'", unguard).at_start();

/// Whether a spreadsheet takes all of `text` for a value.
pub(super) fn is_harmless(mut text: Cursor) -> bool {
    let Ok(Some(first)) = text.next_unit() else { return true };
    matches!(is_formula(first, text), Ok(false))
}

fn refuse(first: Unit, rest: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
    if is_formula(first, *rest)? {
        let message = "a spreadsheet would run this text as a formula";
        let help = "csv:spreadsheet puts an apostrophe before it, and csv:exact writes it as it is";
        return Err(Fault::unrepresentable(rest.span_from(0), message).with_help(help).into());
    }
    first.push_to(out);
    Ok(())
}

/// A text that only looks guarded is guarded too, so that the reader can tell the two apart.
fn guard(first: Unit, rest: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
    if is_formula(first, *rest)? || first == Unit::Char('\'') && guarded_sign(*rest)?.is_some() {
        out.push(b'\'');
    }
    first.push_to(out);
    Ok(())
}

fn unguard(step: &mut Step) -> Outcome {
    step.input.advance(1);
    let form = step.form();
    let ends_field = |sign| form.is_bare() && (sign == '\r' || Some(sign) == form.terminator);
    Ok(guarded_sign(step.input)?.filter(|&sign| !ends_field(sign)).map(|_| Role::Layout))
}

/// The sign that an apostrophe before `rest` keeps from starting a formula.
fn guarded_sign(mut rest: Cursor) -> Result<Option<char>, Stop> {
    rest.take_while(|byte| byte == b'\'')?;
    rest.next_unit()?.map_or(Ok(None), |first| take_sign(first, &mut rest))
}

fn is_formula(first: Unit, mut rest: Cursor) -> Result<bool, Stop> {
    Ok(match take_sign(first, &mut rest)? {
        Some('+' | '-') => !is_number(rest)?,
        sign => sign.is_some(),
    })
}

/// Moves past the character that would start a formula, if the text has one. Some programs trim
/// the white space before it, and some take a first tab or CR for the end of the field before.
fn take_sign(first: Unit, rest: &mut Cursor) -> Result<Option<char>, Stop> {
    if let Unit::Char(control @ ('\t' | '\r')) = first {
        return Ok(Some(control));
    }
    let mut next = Some(first);
    while let Some(Unit::Char(character)) = next {
        if !character.is_whitespace() {
            return Ok(SIGNS.contains(character).then_some(character));
        }
        next = rest.next_unit()?;
    }
    Ok(None)
}

/// Whether all that is left is a decimal number without a sign.
fn is_number(mut rest: Cursor) -> Result<bool, Stop> {
    let number = rest.take_while(|byte| byte.is_ascii_digit() || b".eE+-".contains(&byte))?;
    rest.take_while(|byte| byte.is_ascii_whitespace())?;
    Ok(rest.peek()?.is_none()
        && matches!(number, [b'0'..=b'9' | b'.', ..])
        && String::from_utf8_lossy(number).parse::<f64>().is_ok())
}
