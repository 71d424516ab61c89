//! JavaScript.

#[cfg(feature = "embed")]
mod embed;
mod marks;

use crate::lang::Language;
use crate::syntax::dialect::{
    AUTO, Comments, Dialect, Joining, ONLY_TEXT, language, multiline, raw,
};
use crate::syntax::escapes::{
    Continuation, Escapes, Meaning, Notations, Number, Octal, UTF16_UNITS, Unknown,
};
use crate::syntax::form::{Company, Form, Hazard, Inside, Interpolation, Lines, Value};

pub(super) const LANGUAGE: Language = Language {
    aliases: &["javascript", "ts", "typescript"],
    summary: "\"…\" with \\uXXXX, safe in an HTML script element",
    styles: &[raw("String.raw`…`"), multiline("a template literal, `…`"), AUTO],
    cannot_hold: ONLY_TEXT,
    #[cfg(feature = "embed")]
    embed: &[embed::FORMAT],
    marks: marks::MARKS,
    ..language!("js", dialect())
};

const ESCAPES: Escapes = Escapes {
    octal: Some(Octal::UpToAByte),
    numbers: &[Number::HEX_PAIR, Number::UTF16_UNIT, Number::braced(b'u', Meaning::CodePoint)],
    unknown: Unknown::Dropped,
    continuation: Some(Continuation::Nothing),
    ..Escapes::new("bfnrt", "bfnrtv\\\"'`$/", Notations::for_text(UTF16_UNITS))
};

const TEMPLATE_ESCAPES: Escapes = Escapes { octal: Some(Octal::NulAlone), ..ESCAPES };

const MARKUP: Hazard = Hazard {
    character: '<',
    company: Company::Before(&["/script", "script", "!--"]),
    escape: "\\u003c",
    harm: "it would move the end of an HTML script element",
};

const INTERPOLATION: Hazard = Hazard {
    character: '$',
    company: Company::Before(&["{"]),
    escape: "\\$",
    harm: "it would start an interpolation",
};

const STRING: Form =
    Form { hazards: &[MARKUP], ..Form::new(Inside::Escaped(&ESCAPES), Value::Utf16) };

const TEMPLATE: Form = Form {
    quote: "`",
    lines: Lines::Kept,
    interpolation: Some(Interpolation::DollarBraces),
    hazards: &[MARKUP, INTERPOLATION],
    ..Form::new(Inside::Escaped(&TEMPLATE_ESCAPES), Value::Utf16)
};

const RAW_TEMPLATE: Form = Form { prefixes: &["String.raw"], inside: Inside::Shielded, ..TEMPLATE };

fn dialect() -> Dialect {
    let joining = Joining {
        line_end: Some(" +"),
        by_plus: true,
        has_parentheses: true,
        comments: Comments::Slashes,
        ..Joining::default()
    };
    Dialect {
        other_line_ends: &["\r", "\u{2028}", "\u{2029}"],
        joining,
        ..Dialect::of(&[STRING, Form { quote: "'", ..STRING }, TEMPLATE, RAW_TEMPLATE])
    }
}
