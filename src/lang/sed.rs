//! The pattern and the replacement of sed's `s` command.

use super::regex::posix;
use crate::engine::Role;
use crate::error::Error;
use crate::lang::{Group, Language};
use crate::syntax::style::form;
use crate::syntax::{
    Dialect, Escapes, Exclusion, Form, HEX_BYTES, Inside, Notations, Number, Outcome, Request,
    Rule, Special, Step, Style, Value, When,
};

pub(super) const LANGUAGE: Language = Language {
    group: Group::Patterns,
    summary: "the pattern in s/…//",
    styles: &[
        form("replacement", "the replacement in s//…/"),
        Style { name: "ere", group: "syntax", summary: "for sed -E" },
    ],
    cannot_hold: "NUL; an empty pattern",
    utf8_source: false,
    takes_delimiter: true,
    ..Language::new("sed", |it| dialect(it)?.encoder(it), |it| dialect(it)?.decoder(it))
};

/// Versions of GNU sed differ on whether the number of an operator is that operator.
const ESCAPES: Escapes = Escapes {
    numbers: &[Number { allows: |byte| !(byte as u8).is_ascii_punctuation(), ..Number::HEX_PAIR }],
    ..Escapes::new("n", "nrt\n\\]} !\"#%&,-/:;=@_~", Notations::NONE)
};

/// GNU's `\xHH` is written only on request, since other seds lack it.
const ASCII_ESCAPES: Escapes =
    Escapes { notations: Notations { ascii: None, ..Notations::for_bytes(HEX_BYTES) }, ..ESCAPES };

/// The operators without a backslash, in the order of the POSIX forms' own replacements.
/// GNU sed drops the backslash before its delimiter, so an operator would stay one.
const BRACKETED: &[(&str, &str)] = &[
    ("[.]", "."),
    ("[[]", "["),
    ("[*]", "*"),
    ("[[.^.]]", "^"),
    ("[$]", "$"),
    ("[(]", "("),
    ("[)]", ")"),
    ("[+]", "+"),
    ("[?]", "?"),
    ("[{]", "{"),
    ("[|]", "|"),
];

const NUL: Exclusion = Exclusion::of("\0", "a sed script is text", "leave it out");
const BRACKET: Exclusion =
    Exclusion::of("[", "it is both the delimiter and an operator", "choose another ⟪delimiter⟫");

/// Only a line feed ends a command. A CR is text.
const KEEP_CR: Rule = Rule::of("\r");
const CR: Special = Special::hook("\r", read_carriage_return);

const REPLACEMENT: Form = Form {
    excluded: &[NUL],
    replacements: &[(r"\&", "&")],
    also_read: posix::EXTENDED.replacements,
    rules: &[KEEP_CR],
    specials: &[
        CR,
        posix::UNKNOWN_ESCAPE,
        Special::refuse("&", "stands for whatever was matched", r"as text it is written `\&`"),
    ],
    ..Form::bare(Inside::Escaped(&ESCAPES), Value::Opaque)
};

const BASIC: Form = Form {
    replacements: posix::BASIC.replacements,
    also_read: &[],
    rules: &[
        KEEP_CR,
        Rule::of("")
            .when(When::Empty)
            .refuse("to sed it means the last pattern used", "give a text"),
    ],
    specials: &[CR, posix::UNKNOWN_ESCAPE, posix::CLASS_OF_ONE, posix::BASIC_OPERATOR],
    ..REPLACEMENT
};

const EXTENDED: Form = Form {
    replacements: posix::EXTENDED.replacements,
    specials: &[CR, posix::UNKNOWN_ESCAPE, posix::CLASS_OF_ONE, posix::EXTENDED_OPERATOR],
    ..BASIC
};

fn dialect(request: &Request) -> Result<Dialect, Error> {
    let delimiter = request.delimiter.unwrap_or('/');
    if !delimiter.is_ascii() || "\\\n\r\0n".contains(delimiter) {
        let message =
            "sed's delimiter must be ASCII, and not a backslash, `n`, a line break or NUL";
        return Err(Error::usage(message).with_help("give another, as in ⟪delimiter ,⟫"));
    }
    let mut form = match request.has("replacement") {
        true => Form { terminator: Some(delimiter), ..REPLACEMENT },
        false => pattern(if request.has("ere") { EXTENDED } else { BASIC }, delimiter),
    };
    if request.ascii && !delimiter.is_ascii_alphanumeric() {
        form.inside = Inside::Escaped(&ASCII_ESCAPES);
    }
    Ok(Dialect::of(form))
}

fn pattern(form: Form, delimiter: char) -> Form {
    let escaped = form.replacements;
    match delimiter {
        '[' => Form { excluded: &[NUL, BRACKET], ..form },
        _ if escaped.iter().any(|(_, operator)| operator.starts_with(delimiter)) => {
            Form { replacements: &BRACKETED[..escaped.len()], also_read: escaped, ..form }
        }
        _ => Form { terminator: Some(delimiter), ..form },
    }
}

fn read_carriage_return(step: &mut Step) -> Outcome {
    step.input.copy_to(1, step.out);
    Ok(Some(Role::Text))
}
