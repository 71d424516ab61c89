//! Python.

#[cfg(feature = "embed")]
mod embed;
mod marks;

use crate::lang::Language;
use crate::syntax::dialect::{
    AUTO, Comments, Dialect, Joining, LineBreaks, bytes, language, multiline, raw,
};
use crate::syntax::escapes::{Continuation, Escapes, HEX_BYTES, Notations, Number, Octal, Unknown};
use crate::syntax::form::{Form, Inside, Interpolation, Lines, NON_ASCII, NUL, Value};

pub(super) const LANGUAGE: Language = Language {
    aliases: &["py", "python3"],
    summary: "\"…\" with \\xNN, \\uXXXX and \\UXXXXXXXX",
    styles: &[
        raw("r\"…\", or whichever quotes hold the text"),
        multiline("\"\"\"…\"\"\""),
        bytes("b\"…\""),
        AUTO,
    ],
    #[cfg(feature = "embed")]
    embed: &[embed::FORMAT],
    marks: marks::MARKS,
    ..language!("python", dialect())
};

const BYTE_ESCAPES: Escapes = Escapes {
    octal: Some(Octal::UpToThreeDigits),
    numbers: &[Number::HEX_PAIR],
    unknown: Unknown::Kept,
    continuation: Some(Continuation::Nothing),
    ..Escapes::new("nrt", "abfnrtv\\\"'", Notations::for_bytes(HEX_BYTES))
};

const TEXT_ESCAPES: Escapes = Escapes {
    numbers: &[Number::HEX_PAIR, Number::SHORT_UNIVERSAL, Number::LONG_UNIVERSAL],
    has_names: true,
    notations: Notations { ascii: HEX_BYTES, ..Notations::UNIVERSAL },
    ..BYTE_ESCAPES
};

const TEXT: Form = Form {
    prefixes: &["", "u"],
    type_name: Some("str"),
    banned: &[NUL],
    ..Form::new(Inside::Escaped(&TEXT_ESCAPES), Value::CodePoints)
};

const BYTES: Form = Form {
    prefixes: &["b"],
    type_name: Some("bytes"),
    banned: &[NUL, NON_ASCII],
    ..Form::new(Inside::Escaped(&BYTE_ESCAPES), Value::Bytes)
};

const FORMATTED: Form =
    Form { prefixes: &["f"], interpolation: Some(Interpolation::Braces), ..TEXT };

/// The form and its raw twin in each kind of quotes, those for one line first.
fn variants(form: Form, raw_prefixes: &'static [&'static str]) -> impl Iterator<Item = Form> {
    let raw = Form { prefixes: raw_prefixes, inside: Inside::Shielded, ..form };
    [(["\"", "'"], Lines::Refused), (["\"\"\"", "'''"], Lines::Kept)].into_iter().flat_map(
        move |(quotes, lines)| {
            [form, raw]
                .into_iter()
                .flat_map(move |form| quotes.map(|quote| Form { quote, lines, ..form }))
        },
    )
}

fn dialect() -> Dialect {
    let written: Vec<_> = variants(TEXT, &["r"]).chain(variants(BYTES, &["rb", "br"])).collect();
    let joining = Joining {
        line_end: Some(" \\"),
        by_adjacency: true,
        by_plus: true,
        has_parentheses: true,
        line_breaks: LineBreaks::InParentheses,
        comments: Comments::Hash,
        ..Joining::default()
    };
    let read = written.iter().copied().chain(variants(FORMATTED, &["rf", "fr"])).collect();
    Dialect {
        written,
        read,
        other_line_ends: &["\r"],
        prefixes_ignore_case: true,
        joining,
        ..Dialect::default()
    }
}
