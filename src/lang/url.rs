//! The percent-encoding of RFC 3986.

use crate::engine::Notation;
use crate::lang::{Group, Language, language};
use crate::syntax::style::form;
use crate::syntax::{
    Characters, Dialect, Escapes, Form, HEX_BYTES, Inside, Meaning, Notations, Number, Request,
    Rule, Value,
};

pub(super) const LANGUAGE: Language = Language {
    group: Group::Data,
    summary: "one component of a URL, percent-encoded",
    styles: &[
        form("form", "a name or value of a form, with + for a space"),
        form("path", "a path, whose slashes stay"),
    ],
    utf8_source: false,
    ..language!("url", dialect)
};

const PERCENT: Notation = Notation { prefix: "%", upper_case: true, ..HEX_BYTES };

const ESCAPES: Escapes = Escapes {
    character: b'%',
    numbers: &[Number::exactly("", 2, Meaning::Element)],
    ..Escapes::new("", "", Notations::for_bytes(PERCENT))
};

const RESERVED: Rule = Rule::among(Characters::Ascii(|byte| !is_unreserved(byte))).encode();

const COMPONENT: Form =
    Form { rules: &[RESERVED], ..Form::bare(Inside::Escaped(&ESCAPES), Value::Bytes) };
const FIELD: Form =
    Form { rules: &[Rule::of(" ").write("+"), RESERVED], also_read: &[("+", " ")], ..COMPONENT };
const PATH: Form = Form { rules: &[Rule::of("/"), RESERVED], ..COMPONENT };

fn dialect(request: &Request) -> Dialect {
    Dialect::of(match request.styles[..] {
        ["form"] => FIELD,
        ["path"] => PATH,
        _ => COMPONENT,
    })
}

fn is_unreserved(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"-._~".contains(&byte)
}
