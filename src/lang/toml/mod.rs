//! TOML 1.0.

use crate::lang::{Group, Language};
use crate::syntax::dialect::{
    AUTO, Comments, Dialect, Joining, ONLY_TEXT, language, multiline, raw,
};
use crate::syntax::escapes::{Continuation, Escapes, Notations, Number};
use crate::syntax::form::{CarriageReturn, Form, Inside, Lines, Value};
use crate::syntax::marks::{Marks, Standing};

pub(super) const LANGUAGE: Language = Language {
    group: Group::Data,
    summary: "\"…\" with \\uXXXX and \\UXXXXXXXX",
    styles: &[raw("'…', or '''…''' if need be"), multiline("\"\"\"…\"\"\""), AUTO],
    cannot_hold: ONLY_TEXT,
    marks: Marks::quoted(Standing::Ordinary),
    ..language!("toml", dialect())
};

const ESCAPES: Escapes = Escapes {
    numbers: &[Number::SHORT_UNIVERSAL, Number::LONG_UNIVERSAL],
    ..Escapes::new("bfnrt", "bfnrt\\\"", Notations::UNIVERSAL)
};

const MULTILINE_ESCAPES: Escapes =
    Escapes { continuation: Some(Continuation::SpaceAround), ..ESCAPES };

const BASIC: Form = Form {
    carriage_return: CarriageReturn::Refused,
    banned: &['\0'..='\x08', '\x0b'..='\x1f', '\x7f'..='\x7f'],
    ..Form::new(Inside::Escaped(&ESCAPES), Value::CodePoints)
};

const LITERAL: Form = Form { quote: "'", inside: Inside::Raw, ..BASIC };

const MULTILINE_BASIC: Form = Form {
    quote: "\"\"\"",
    inside: Inside::Escaped(&MULTILINE_ESCAPES),
    lines: Lines::Toml,
    ..BASIC
};

const MULTILINE_LITERAL: Form = Form { quote: "'''", lines: Lines::Toml, ..LITERAL };

fn dialect() -> Dialect {
    let joining = Joining { comments: Comments::Hash, ..Joining::default() };
    Dialect { joining, ..Dialect::of(&[BASIC, LITERAL, MULTILINE_BASIC, MULTILINE_LITERAL]) }
}
