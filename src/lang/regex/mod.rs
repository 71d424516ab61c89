//! A pattern that matches just the text, in PCRE, Python, JavaScript, Go, Rust and Java alike.

mod operators;
pub(super) mod posix;

use std::ops::RangeInclusive;

use memchr::memmem;

use crate::engine::{Cursor, Fault, Role, Stop, Unit};
use crate::lang::{Group, Language, language};
use crate::syntax::style::form;
use crate::syntax::{
    Characters, Dialect, Escapes, Form, HEX_BYTES, Inside, Meaning, Notations, Number, Outcome,
    Request, Rule, Special, Step, Value, When,
};

pub(super) const LANGUAGE: Language = Language {
    group: Group::Patterns,
    summary: "a pattern that matches just the text in PCRE, Python, JavaScript, Go, Rust and Java",
    styles: &[
        form("ere", "a POSIX extended pattern, as for grep -E"),
        form("bre", "a POSIX basic pattern, as for grep"),
    ],
    cannot_hold: "bytes that are not UTF-8; in ere and bre, only NUL and line feeds",
    utf8_source: false,
    ..language!("regex", dialect)
};

/// `\v` is missing since it is a class in PCRE and Java. Beyond U+00FF no escape is common to all.
const ESCAPES: Escapes = Escapes {
    numbers: &[
        Number::exactly("x", 2, Meaning::Character),
        Number::between("x{", "}", Meaning::Character),
        Number::UTF16_UNIT,
        Number::between("u{", "}", Meaning::Character),
    ],
    ..Escapes::new(
        "fnrt",
        "fnrt\t\n\x0b\x0c\r !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~",
        Notations { ascii: Some(HEX_BYTES), ..Notations::NONE },
    )
};

/// What PCRE or Rust skips in verbose mode, and has no escape that all the engines know.
const WIDE_SPACES: &[RangeInclusive<char>] = &[
    '\u{1680}'..='\u{1680}',
    '\u{2000}'..='\u{200a}',
    '\u{200e}'..='\u{200f}',
    '\u{2028}'..='\u{2029}',
    '\u{202f}'..='\u{202f}',
    '\u{205f}'..='\u{205f}',
    '\u{3000}'..='\u{3000}',
];

const OPERATOR: Rule = Rule::of("$()*+./?[]^{|}").escape();
const EMPTY: Rule = Rule::of("").when(When::Empty).write("(?:)");

const PATTERN: Form = Form {
    // Verbose mode needs these escaped, and JavaScript's `u` flag forbids a backslash before them.
    replacements: &[(r"\x20", " "), (r"\x23", "#"), (r"\x85", "\u{85}"), (r"\xa0", "\u{a0}")],
    also_read: &[("(?:)", "")],
    rules: &[
        OPERATOR,
        EMPTY,
        Rule::among(Characters::Ranges(WIDE_SPACES)).hook(write_class_of_one),
    ],
    specials: &[
        Special::hook("\\", read_quotation),
        operators::ESCAPED,
        Special::hook("[", |step| operators::read_class_of_one(step, r"^\]")),
        operators::refuse("$()*+.?[^{|"),
    ],
    ..Form::bare(Inside::Escaped(&ESCAPES), Value::Utf16)
};

fn dialect(request: &Request) -> Dialect {
    Dialect::of(match request.styles[..] {
        ["ere"] => posix::EXTENDED,
        ["bre"] => posix::BASIC,
        _ if request.ascii => Form { rules: &[OPERATOR, EMPTY], ..PATTERN },
        _ => PATTERN,
    })
}

/// In a class PCRE keeps white space. Rust's verbose mode then gives an error, not a wrong match.
fn write_class_of_one(unit: Unit, _: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
    out.push(b'[');
    unit.push_to(out);
    out.push(b']');
    Ok(())
}

/// Reads `\Q…\E`, which Java's `Pattern.quote` writes.
fn read_quotation(step: &mut Step) -> Outcome {
    if !step.input.eat(r"\Q")? {
        return Ok(None);
    }
    let Some(length) = memmem::find(step.input.rest(), br"\E") else {
        step.input.require_last()?;
        let fault = Fault::syntax(step.input.span_from(step.start), r"this `\Q` never ends");
        return Err(fault.with_help(r"close it with \E").into());
    };
    step.input.copy_to(length, step.out);
    step.input.advance(2);
    Ok(Some(Role::Escape))
}
