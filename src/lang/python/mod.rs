//! Python.

mod code;
#[cfg(feature = "embed")]
mod embed;
mod list;
mod marks;
#[cfg(feature = "format")]
mod source;

use crate::lang::{Language, language};
use crate::syntax::style::{AUTO, bytes, multiline, raw};
use crate::syntax::{
    Comments, Continuation, Dialect, Escapes, Form, HEX_BYTES, Inside, Joining, LineBreaks, Lines,
    NON_ASCII, NUL, Notations, Number, Octal, Request, Special, Unknown, Value, names,
};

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
    list: Some(list::list),
    #[cfg(feature = "format")]
    source: Some(&source::SYNTAX),
    ..language!("python", dialect)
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
    names: Some(character_named),
    notations: Notations { ascii: Some(HEX_BYTES), ..Notations::UNIVERSAL },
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

const FORMATTED: Form = Form {
    prefixes: &["f"],
    replacements: &[("{{", "{"), ("}}", "}")],
    specials: &[
        Special::substitution("{", code::skip),
        Special::refuse("}", "closes nothing", "a brace that stands for itself is written twice"),
    ],
    ..TEXT
};

const JOINING: Joining = Joining {
    line_end: Some(" \\"),
    by_adjacency: true,
    line_breaks: LineBreaks::InParentheses,
    continuations: &["\\\n", "\\\r\n"],
    comments: Comments::HASH,
    ..Joining::PLUS
};

/// Python takes a name in either case, but for those that Unicode makes by a rule.
fn character_named(name: &str) -> Option<char> {
    let upper_case = name.to_ascii_uppercase();
    let is_made_by_rule = ["HANGUL SYLLABLE ", "CJK UNIFIED IDEOGRAPH-"]
        .iter()
        .any(|start| upper_case.starts_with(start));
    names::find(if is_made_by_rule { name } else { &upper_case }).map(|(character, _)| character)
}

/// The form and its raw twin in each kind of quotes, those for one line first.
fn variants(form: Form, raw_prefixes: &'static [&'static str]) -> impl Iterator<Item = Form> {
    let raw = Form { prefixes: raw_prefixes, inside: Inside::Shielded, ..form };
    [(["\"", "'"], Lines::Refused), (["\"\"\"", "'''"], Lines::Kept)].into_iter().flat_map(
        move |(quotes, lines)| {
            [form, raw].into_iter().flat_map(move |form| {
                quotes.map(|quote| Form { quote, lines, has_twin: quote.len() == 1, ..form })
            })
        },
    )
}

fn dialect(request: &Request) -> Dialect {
    let written: Vec<_> = variants(TEXT, &["r"]).chain(variants(BYTES, &["rb", "br"])).collect();
    let mut dialect = Dialect {
        other_line_ends: &["\r"],
        prefixes_ignore_case: true,
        joining: JOINING,
        ..Dialect::by_style(request, &written)
    };
    dialect.read.extend(variants(FORMATTED, &["rf", "fr"]));
    // A t-string is no string to Python, but its text is spelt as that of an f-string.
    if request.is_in_source {
        dialect.read.extend(variants(Form { prefixes: &["t"], ..FORMATTED }, &["rt", "tr"]));
    }
    dialect
}
