//! JavaScript.

mod code;
#[cfg(feature = "embed")]
mod embed;
mod marks;
#[cfg(feature = "javascript")]
mod source;

use crate::lang::{Language, language};
use crate::syntax::style::{AUTO, multiline, raw};
use crate::syntax::{
    Continuation, Dialect, Escapes, Form, Inside, Joining, Lines, Meaning, Notations, Number,
    ONLY_TEXT, Octal, RAW_HELP, Request, Rule, Special, UTF16_UNITS, Unknown, Value, When,
};

pub(super) const LANGUAGE: Language = Language {
    aliases: &["javascript", "ts", "typescript"],
    summary: "\"…\" with \\uXXXX, safe in an HTML script element",
    styles: &[raw("String.raw`…`"), multiline("a template literal, `…`"), AUTO],
    cannot_hold: ONLY_TEXT,
    #[cfg(feature = "embed")]
    embed: &[embed::FORMAT],
    marks: marks::MARKS,
    #[cfg(feature = "javascript")]
    source: Some(&source::SYNTAX),
    ..language!("js", dialect)
};

const ESCAPES: Escapes = Escapes {
    octal: Some(Octal::UpToAByte),
    numbers: &[
        Number::HEX_PAIR,
        Number::UTF16_UNIT,
        Number::between("u{", "}", Meaning::CodePoint),
    ],
    unknown: Unknown::Dropped,
    continuation: Some(Continuation::Nothing),
    ..Escapes::new("bfnrt", "bfnrtv\\\"'`$/", Notations::for_text(UTF16_UNITS))
};

const TEMPLATE_ESCAPES: Escapes = Escapes { octal: Some(Octal::NulAlone), ..ESCAPES };

const OTHER_LINE_ENDS: &[&str] = &["\r", "\u{2028}", "\u{2029}"];

const MARKUP: Rule = Rule::of("<").when(When::BeforeInAnyCase(&["/script", "script", "!--"]));
const INTERPOLATION: Rule = Rule::of("$").when(When::Before(&["{"]));

const STRING: Form = Form {
    has_twin: true,
    rules: &[MARKUP.encode()],
    ..Form::new(Inside::Escaped(&ESCAPES), Value::Utf16)
};

const TEMPLATE: Form = Form {
    quote: "`",
    lines: Lines::Kept,
    rules: &[MARKUP.encode(), INTERPOLATION.escape()],
    specials: &[Special::substitution("${", code::skip)],
    ..Form::new(Inside::Escaped(&TEMPLATE_ESCAPES), Value::Utf16)
};

const RAW_TEMPLATE: Form = Form {
    prefixes: &["String.raw", "String . raw "],
    inside: Inside::Shielded,
    rules: &[
        MARKUP.refuse("it would move the end of an HTML script element", RAW_HELP),
        INTERPOLATION.refuse("it would start an interpolation", RAW_HELP),
    ],
    ..TEMPLATE
};

fn dialect(request: &Request) -> Dialect {
    let forms = [STRING, Form { quote: "'", ..STRING }, TEMPLATE, RAW_TEMPLATE];
    Dialect {
        other_line_ends: OTHER_LINE_ENDS,
        joining: Joining::PLUS,
        ..Dialect::by_style(request, &forms)
    }
}
