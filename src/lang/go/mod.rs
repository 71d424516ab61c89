//! Go.

#[cfg(feature = "embed")]
mod embed;
mod marks;
#[cfg(feature = "format")]
mod source;

use crate::lang::{Language, language};
use crate::syntax::style::{AUTO, bytes, multiline, raw};
use crate::syntax::{
    CarriageReturn, Dialect, Escapes, Form, HEX_BYTES, Inside, Joining, LineBreaks, Lines, NUL,
    Notations, Number, Octal, Request, Split, Style, Value,
};

pub(super) const LANGUAGE: Language = Language {
    aliases: &["golang"],
    summary: "\"…\" with \\xNN for bytes and \\uXXXX for text",
    styles: &[
        raw("`…`"),
        multiline("a piece for each line, joined with +"),
        Style { group: "spelling", ..bytes("\\xNN for every byte above 127") },
        AUTO,
    ],
    #[cfg(feature = "embed")]
    embed: &[embed::FORMAT],
    marks: marks::MARKS,
    #[cfg(feature = "format")]
    source: Some(&source::SYNTAX),
    ..language!("go", dialect)
};

const ESCAPES: Escapes = Escapes {
    octal: Some(Octal::ThreeDigits),
    numbers: &[Number::HEX_PAIR, Number::SHORT_UNIVERSAL, Number::LONG_UNIVERSAL],
    ..Escapes::new(
        "abfnrtv",
        "abfnrtv\\\"",
        Notations { ascii: Some(HEX_BYTES), byte: Some(HEX_BYTES), ..Notations::UNIVERSAL },
    )
};

const INTERPRETED: Form = Form {
    carriage_return: CarriageReturn::Kept,
    banned: &[NUL, '\u{feff}'..='\u{feff}'],
    ..Form::new(Inside::Escaped(&ESCAPES), Value::Utf8)
};

const RAW: Form = Form {
    quote: "`",
    inside: Inside::Raw,
    lines: Lines::Kept,
    carriage_return: CarriageReturn::Dropped,
    ..INTERPRETED
};

/// The compiler recurses once for each `+` of a chain, and gofmt gives up at 100,000.
const SPLIT: Split = Split::in_groups(32 << 10, ") + (");

fn dialect(request: &Request) -> Dialect {
    let joining = Joining {
        conversion: Some("[ ] byte ("),
        line_breaks: LineBreaks::AfterOperators,
        ..Joining::PLUS
    };
    Dialect { joining, split: Some(SPLIT), ..Dialect::by_style(request, &[INTERPRETED, RAW]) }
}
