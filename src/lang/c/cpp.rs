//! C++: C, with raw strings and the escapes of C++23.

use crate::lang::Language;
use crate::lang::c;
use crate::syntax::dialect::{AUTO, Dialect, language, raw};
use crate::syntax::escapes::{Escapes, Meaning, Number};

pub(crate) const LANGUAGE: Language = Language {
    aliases: &["c++", "cxx"],
    summary: "\"…\" as in C",
    styles: &[raw("R\"(…)\", or R\"x(…)x\" if need be"), c::MULTILINE, c::HEX, c::BYTES, AUTO],
    utf8_source: false,
    #[cfg(feature = "format")]
    source: Some(&c::source::CPP),
    #[cfg(feature = "embed")]
    embed: super::embed::CPP_FORMATS,
    marks: c::marks::CPP,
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
