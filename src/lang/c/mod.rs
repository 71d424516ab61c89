//! C.

pub(super) mod cpp;
#[cfg(feature = "embed")]
mod embed;
mod marks;
#[cfg(feature = "format")]
mod source;

use crate::lang::Language;
use crate::syntax::Style;
use crate::syntax::dialect::{Comments, Dialect, EarlyPass, Joining, bytes, language, multiline};
use crate::syntax::escapes::{
    Continuation, Escapes, HEX_BYTES, Notations, Number, OCTAL_BYTES, Octal,
};
use crate::syntax::fence::Fence;
use crate::syntax::form::{
    CarriageReturn, Company, DIRECTION_ISOLATES, DIRECTION_OVERRIDES, Form, Hazard, Inside, Lines,
    NUL, Value,
};

pub(crate) const LANGUAGE: Language = Language {
    summary: "\"…\" with backslashes and three-digit octal",
    styles: &[MULTILINE, HEX, BYTES],
    utf8_source: false,
    #[cfg(feature = "format")]
    source: Some(&source::C),
    #[cfg(feature = "embed")]
    embed: embed::C_FORMATS,
    marks: marks::C,
    ..language!("c", dialect())
};

pub(super) const MULTILINE: Style = multiline("a piece for each line");
pub(super) const HEX: Style =
    Style { name: "hex", group: "spelling", summary: "\\x1b, but octal before a hex digit" };

pub(super) const BYTES: Style =
    Style { group: "spelling", ..bytes("an escape for every `?` and every byte above 127") };

pub(super) const GREEDY_HEX: Number = Number { digits: 1..=usize::MAX, ..Number::HEX_PAIR };

pub(crate) const ESCAPES: Escapes = Escapes {
    octal: Some(Octal::UpToThreeDigits),
    numbers: &[
        GREEDY_HEX,
        Number { allows: may_be_universal, ..Number::SHORT_UNIVERSAL },
        Number { allows: may_be_universal, ..Number::LONG_UNIVERSAL },
    ],
    continuation: Some(Continuation::Nothing),
    ..Escapes::new("abfnrtv", "abefnrtv\\\"'?", Notations::for_bytes(OCTAL_BYTES))
};

const HEX_ESCAPES: Escapes = Escapes {
    notations: Notations { before_hex_digit: Some(OCTAL_BYTES), ..Notations::for_bytes(HEX_BYTES) },
    ..ESCAPES
};

fn may_be_universal(code: u32) -> bool {
    code >= 0xa0 || b"$@`".map(u32::from).contains(&code)
}

const TRIGRAPH: Hazard = Hazard {
    character: '?',
    company: Company::AfterItself,
    escape: "\\?",
    harm: "it could start a trigraph",
};

/// Where nobody reads the text, this spares the look at each one's neighbour.
const ANY_QUESTION_MARK: Hazard = Hazard { company: Company::Any, ..TRIGRAPH };

const BROKEN_SPLICE: Hazard = Hazard {
    character: '\\',
    company: Company::BeforeTrailingBlanks(""),
    escape: "\\\\",
    harm: "gcc warns of blanks between a backslash and a line break",
};

const BROKEN_TRIGRAPH_SPLICE: Hazard =
    Hazard { company: Company::BeforeTrailingBlanks("?/"), harm: BROKEN_SPLICE.harm, ..TRIGRAPH };

/// Standard in C++, and an extension of GNU C.
pub(super) const RAW: Form = Form {
    prefixes: &["R"],
    fence: Some(Fence::Word),
    lines: Lines::Kept,
    carriage_return: CarriageReturn::Refused,
    avoided: &[NUL, DIRECTION_OVERRIDES, DIRECTION_ISOLATES],
    hazards: &[BROKEN_SPLICE, BROKEN_TRIGRAPH_SPLICE],
    ..Form::new(Inside::Raw, Value::Utf8)
};

/// The prefix of each type of string, that of its raw form, and what it consists of.
const TYPES: [(&[&str], &[&str], Value); 5] = [
    (&[""], &["R"], Value::Utf8),
    (&["u8"], &["u8R"], Value::Utf8),
    (&["u"], &["uR"], Value::Utf16),
    (&["U"], &["UR"], Value::CodePoints),
    (&["L"], &["LR"], Value::CodePoints),
];

fn dialect() -> Dialect {
    dialect_with(&ESCAPES)
}

pub(super) fn dialect_with(escapes: &'static Escapes) -> Dialect {
    let ordinary =
        Form { hazards: &[TRIGRAPH], ..Form::new(Inside::Escaped(escapes), Value::Utf8) };
    let hex = Form { style: Some(HEX.name), inside: Inside::Escaped(&HEX_ESCAPES), ..ordinary };
    let bytes = Form { style: Some(BYTES.name), hazards: &[ANY_QUESTION_MARK], ..ordinary };
    let forms_of_type = |(prefixes, raw_prefixes, value): (&'static [&'static str], _, _)| {
        let type_name = Some(prefixes[0]).filter(|prefix| !prefix.is_empty());
        [
            Form { prefixes, value, type_name, ..ordinary },
            Form { prefixes: raw_prefixes, value, type_name, ..RAW },
        ]
    };
    Dialect {
        written: vec![hex, bytes, ordinary],
        read: TYPES.into_iter().flat_map(forms_of_type).collect(),
        early_pass: EarlyPass::Splices,
        other_line_ends: &["\r"],
        joining: Joining {
            line_end: Some(""),
            by_adjacency: true,
            comments: Comments::Slashes,
            ..Joining::default()
        },
        ..Dialect::default()
    }
}
