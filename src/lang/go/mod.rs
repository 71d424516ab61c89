//! Go.

#[cfg(feature = "embed")]
mod embed;
mod marks;

use crate::lang::Language;
use crate::syntax::Style;
use crate::syntax::dialect::{
    AUTO, Comments, Dialect, Joining, LineBreaks, Parting, bytes, language, multiline, raw,
};
use crate::syntax::escapes::{Escapes, HEX_BYTES, Notations, Number, Octal};
use crate::syntax::form::{CarriageReturn, Form, Inside, Lines, NUL, Value};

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
    ..language!("go", dialect())
};

const ESCAPES: Escapes = Escapes {
    octal: Some(Octal::ThreeDigits),
    numbers: &[Number::HEX_PAIR, Number::SHORT_UNIVERSAL, Number::LONG_UNIVERSAL],
    ..Escapes::new(
        "abfnrtv",
        "abfnrtv\\\"",
        Notations { ascii: HEX_BYTES, byte: Some(HEX_BYTES), ..Notations::UNIVERSAL },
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
const PARTING: Parting =
    Parting { limit: 32 << 10, spares_lone_literals: true, open: "(", between: ") + (" };

fn dialect() -> Dialect {
    let joining = Joining {
        line_end: Some(" +"),
        by_plus: true,
        has_parentheses: true,
        conversion: Some("[]byte("),
        line_breaks: LineBreaks::AfterOperators,
        comments: Comments::Slashes,
        ..Joining::default()
    };
    Dialect { joining, parting: Some(PARTING), ..Dialect::of(&[INTERPRETED, RAW]) }
}
