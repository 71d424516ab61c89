//! C++: C, with raw strings and the escapes of C++23.

use super::c;
use super::dialect::{AUTO, Dialect, language, raw};
use super::escapes::{Escapes, Meaning, Number};
use crate::lang::Language;

pub(crate) const LANGUAGE: Language = Language {
    aliases: &["c++", "cxx"],
    summary: "\"…\" as in C",
    styles: &[raw("R\"(…)\", or R\"x(…)x\" if need be"), c::MULTILINE, c::HEX, c::BYTES, AUTO],
    utf8_source: false,
    ..language!("cpp", dialect())
};

const ESCAPES: Escapes = Escapes {
    numbers: &[
        c::GREEDY_HEX,
        Number::braced(b'x', Meaning::Element),
        Number { radix: 8, ..Number::braced(b'o', Meaning::Element) },
        Number::SHORT_UNIVERSAL,
        Number::braced(b'u', Meaning::Character),
        Number::LONG_UNIVERSAL,
    ],
    has_names: true,
    ..c::ESCAPES
};

fn dialect() -> Dialect {
    let mut dialect = c::dialect_with(&ESCAPES);
    dialect.written.push(c::RAW);
    dialect.joining.suffixes = &["sv", "s"];
    dialect
}
