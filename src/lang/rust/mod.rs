//! Rust.

#[cfg(feature = "embed")]
mod embed;
mod marks;

use crate::lang::Language;
use crate::syntax::dialect::{AUTO, Comments, Dialect, Joining, bytes, language, multiline, raw};
use crate::syntax::escapes::{
    BRACED, Continuation, Escapes, HEX_BYTES, Meaning, Notations, Number,
};
use crate::syntax::fence::Fence;
use crate::syntax::form::{
    CarriageReturn, DIRECTION_ISOLATES, DIRECTION_OVERRIDES, Form, Inside, Lines, NON_ASCII, NUL,
    Value,
};

pub(super) const LANGUAGE: Language = Language {
    aliases: &["rs"],
    summary: "\"…\" with \\u{…}",
    styles: &[
        raw("r\"…\", with as few hashes as will do"),
        multiline("line feeds and tabs left as they are"),
        bytes("b\"…\""),
        AUTO,
    ],
    #[cfg(feature = "embed")]
    embed: &[embed::FORMAT],
    marks: marks::MARKS,
    ..language!("rust", dialect())
};

const UNICODE: Number =
    Number { digits: 1..=6, has_separators: true, ..Number::braced(b'u', Meaning::Character) };

const TEXT_ESCAPES: Escapes = Escapes {
    numbers: &[Number { allows: |code| code < 0x80, ..Number::HEX_PAIR }, UNICODE],
    continuation: Some(Continuation::SpaceAfter),
    ..Escapes::new("nrt", "nrt0\\\"'", Notations::for_text(BRACED))
};

const BYTE_ESCAPES: Escapes = Escapes {
    numbers: &[Number::HEX_PAIR],
    notations: Notations::for_bytes(HEX_BYTES),
    ..TEXT_ESCAPES
};

const C_ESCAPES: Escapes = Escapes {
    letters: "nrt\\\"'",
    numbers: &[
        Number { allows: |code| code > 0, ..Number::HEX_PAIR },
        Number { allows: |code| code > 0, ..UNICODE },
    ],
    ..TEXT_ESCAPES
};

const TEXT: Form = Form {
    type_name: Some("str"),
    lines: Lines::Kept,
    carriage_return: CarriageReturn::Refused,
    avoided: &[DIRECTION_OVERRIDES, DIRECTION_ISOLATES],
    ..Form::new(Inside::Escaped(&TEXT_ESCAPES), Value::CodePoints)
};

const BYTES: Form = Form {
    prefixes: &["b"],
    inside: Inside::Escaped(&BYTE_ESCAPES),
    value: Value::Bytes,
    type_name: Some("[u8]"),
    banned: &[NON_ASCII],
    ..TEXT
};

const C_STRING: Form = Form {
    prefixes: &["c"],
    inside: Inside::Escaped(&C_ESCAPES),
    value: Value::Utf8,
    type_name: Some("CStr"),
    banned: &[NUL],
    ..TEXT
};

fn dialect() -> Dialect {
    let raw =
        |prefixes, form| Form { prefixes, fence: Some(Fence::Hashes), inside: Inside::Raw, ..form };
    let on_one_line = |form| Form { lines: Lines::Refused, ..form };
    let (raw_text, raw_bytes) = (raw(&["r"], TEXT), raw(&["br"], BYTES));
    Dialect {
        written: vec![on_one_line(TEXT), TEXT, raw_text, on_one_line(BYTES), BYTES, raw_bytes],
        read: vec![TEXT, raw_text, BYTES, raw_bytes, C_STRING, raw(&["cr"], C_STRING)],
        joining: Joining {
            call: Some("concat!("),
            allows_last_comma: true,
            comments: Comments::NestingSlashes,
            ..Joining::default()
        },
        ..Dialect::default()
    }
}
