//! C++: C, with raw strings and the escapes of C++23.

use super::c;
use super::dialect::{AUTO, Dialect, raw};
use super::escapes::{Escapes, Meaning, Number};
use crate::lang::{Language, Request};

pub(crate) const LANGUAGE: Language = Language {
    name: "cpp",
    aliases: &["c++", "cxx"],
    summary: "\"…\" as in C",
    styles: &[raw("R\"(…)\", or R\"x(…)x\" if need be"), c::MULTILINE, c::HEX, c::BYTES, AUTO],
    cannot_hold: "",
    utf8_source: false,
    takes_delimiter: false,
    encoder: |request| dialect(request).encoder(request),
    decoder: |request| dialect(request).decoder(request),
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

fn dialect(request: &Request) -> Dialect {
    let mut dialect = c::dialect_with(&ESCAPES, request);
    dialect.written.push(c::RAW);
    dialect.joining.suffixes = &["sv", "s"];
    dialect
}
