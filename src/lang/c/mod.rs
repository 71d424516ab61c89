//! C.

pub(super) mod cpp;
#[cfg(feature = "embed")]
mod embed;
mod marks;
mod raw;
#[cfg(feature = "format")]
mod source;
mod splices;

use crate::engine::{Notation, Numbered};
use crate::lang::{Language, language};
use crate::syntax::style::{bytes, multiline};
use crate::syntax::{
    CarriageReturn, Characters, Continuation, Dialect, Escapes, Form, HEX_BYTES, Inside, Joining,
    Notations, Number, OCTAL_BYTES, Octal, Request, Rule, Style, Value, When,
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
    ..language!("c", |request| dialect(request, &ESCAPES, &[]))
};

pub(super) const MULTILINE: Style = multiline("a piece for each line");
pub(super) const HEX: Style =
    Style { name: "hex", group: "spelling", summary: "\\x1b, but octal before a hex digit" };

pub(super) const BYTES: Style =
    Style { group: "spelling", ..bytes("an escape for every `?` and every byte above 127") };

pub(super) const GREEDY_HEX: Number = Number { digits: 1..=usize::MAX, ..Number::HEX_PAIR };

const ESCAPES: Escapes = Escapes {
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

/// In a wide string, a byte's escape would be a whole character.
const WIDE_ESCAPES: Escapes = Escapes {
    notations: Notations { ascii: Some(OCTAL_BYTES), ..Notations::UNIVERSAL },
    ..ESCAPES
};

/// Two question marks could start a trigraph.
const TRIGRAPH: Rule = Rule::of("?").when(When::AfterItself).write("\\?");

/// C has no `\u` for the C1 controls.
const WIDE_CONTROL: Rule =
    Rule::among(Characters::Ranges(&['\u{80}'..='\u{9f}'])).hook(|unit, _, out| {
        Notation { numbered: Numbered::CodePoints, ..OCTAL_BYTES }.write(unit, out);
        Ok(())
    });

/// The prefix of each type of string, that of its raw form, and what it consists of.
const TYPES: [(&[&str], &[&str], Value); 5] = [
    (&[""], &["R"], Value::Utf8),
    (&["u8"], &["u8R"], Value::Utf8),
    (&["u"], &["uR"], Value::Utf16),
    (&["U"], &["UR"], Value::CodePoints),
    (&["L"], &["LR"], Value::CodePoints),
];

/// C with these `escapes`, and with further forms to write.
fn dialect(request: &Request, escapes: &'static Escapes, also_written: &[Form]) -> Dialect {
    let ordinary = Form {
        rules: &[TRIGRAPH],
        layout: &splices::LAYOUT,
        ..Form::new(Inside::Escaped(escapes), Value::Utf8)
    };
    let hex = Form { style: Some(HEX.name), inside: Inside::Escaped(&HEX_ESCAPES), ..ordinary };
    // Where nobody reads the text, escaping every `?` spares the look at its neighbour.
    let bytes =
        Form { style: Some(BYTES.name), rules: const { &[Rule::of("?").escape()] }, ..ordinary };
    // A source is read one piece at a time, and its scan must get past a CR in a raw string.
    let (by_adjacency, raw) = match request.is_in_source {
        true => (false, Form { carriage_return: CarriageReturn::Kept, ..raw::RAW }),
        false => (true, raw::RAW),
    };
    let forms_of_type = |(prefixes, raw_prefixes, value): (&'static [&'static str], _, _)| {
        let type_name = Some(prefixes[0]).filter(|prefix| !prefix.is_empty());
        [
            Form { prefixes, value, type_name, ..ordinary },
            Form { prefixes: raw_prefixes, value, type_name, ..raw },
        ]
    };
    let mut dialect = Dialect {
        read: TYPES.into_iter().flat_map(forms_of_type).collect(),
        early_pass: Some(&splices::EARLY_PASS),
        other_line_ends: &["\r"],
        joining: Joining { line_end: Some(""), by_adjacency, operators: &[], ..Joining::PLUS },
        ..Dialect::by_style(request, &[&[hex, bytes, ordinary], also_written].concat())
    };
    if request.opening.is_some() {
        let is_wide = |form: &&Form| form.value != Value::Utf8 && !form.is_raw();
        let (inside, rules) = (Inside::Escaped(&WIDE_ESCAPES), &[TRIGRAPH, WIDE_CONTROL]);
        let wide = dialect.read.iter().filter(is_wide).map(|form| Form { inside, rules, ..*form });
        dialect.written.extend(wide);
    }
    dialect
}
