//! JSON.

use super::dialect::Dialect;
use super::escapes::{Escapes, Notations, Number, UTF16_UNITS};
use super::form::{Form, Inside, Value};
use crate::lang::Language;

pub(super) const LANGUAGE: Language = Language {
    name: "json",
    aliases: &[],
    summary: "\"…\" with \\uXXXX",
    styles: &[],
    cannot_hold: "bytes that are not UTF-8",
    utf8_source: true,
    takes_delimiter: false,
    encoder: |request| Dialect::of(&[STRING]).encoder(request),
    decoder: |request| Dialect::of(&[STRING]).decoder(request),
};

const ESCAPES: Escapes = Escapes {
    numbers: &[Number::UTF16_UNIT],
    ..Escapes::new("bfnrt", "bfnrt\\\"/", Notations::for_text(UTF16_UNITS))
};

const STRING: Form =
    Form { banned: &['\0'..='\x1f'], ..Form::new(Inside::Escaped(&ESCAPES), Value::Utf16) };
