//! JSON.

use super::dialect::{Dialect, ONLY_TEXT, language};
use super::escapes::{Escapes, Notations, Number, UTF16_UNITS};
use super::form::{Form, Inside, Value};
use crate::lang::Language;

pub(super) const LANGUAGE: Language = Language {
    summary: "\"…\" with \\uXXXX",
    cannot_hold: ONLY_TEXT,
    ..language!("json", Dialect::of(&[STRING]))
};

const ESCAPES: Escapes = Escapes {
    numbers: &[Number::UTF16_UNIT],
    ..Escapes::new("bfnrt", "bfnrt\\\"/", Notations::for_text(UTF16_UNITS))
};

const STRING: Form =
    Form { banned: &['\0'..='\x1f'], ..Form::new(Inside::Escaped(&ESCAPES), Value::Utf16) };
