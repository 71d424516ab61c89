//! A value or a key in a Java properties file.

use crate::lang::{Group, Language, language};
use crate::syntax::style::form;
use crate::syntax::{
    Continuation, Dialect, Escapes, Form, Inside, NON_ASCII, Notations, Number, ONLY_TEXT, Request,
    Rule, Special, UTF16_UNITS, Unknown, Value, When,
};

pub(super) const LANGUAGE: Language = Language {
    group: Group::Builds,
    summary: r"a value in a Java properties file, in ASCII with \uXXXX",
    styles: &[form("key", "a key, with a backslash before a space and = : # !")],
    cannot_hold: ONLY_TEXT,
    #[cfg(feature = "sync")]
    skips_indentation: true,
    ..language!("properties", dialect)
};

fn dialect(request: &Request) -> Dialect {
    Dialect {
        other_line_ends: &["\r"],
        ..Dialect::of(if request.has("key") { KEY } else { VALUE })
    }
}

const ESCAPES: Escapes = Escapes {
    numbers: &[Number::UTF16_UNIT],
    unknown: Unknown::Dropped,
    continuation: Some(Continuation::Indentation),
    ..Escapes::new("fnrt ", "fnrt \\=:#!", Notations::for_text(UTF16_UNITS))
};

/// A file is read as ISO 8859-1 or as UTF-8, and only ASCII is the same in both.
const VALUE: Form = Form {
    avoided: &[NON_ASCII],
    rules: &[Rule::of(" =:").when(When::First).escape()],
    ..Form::bare(Inside::Escaped(&ESCAPES), Value::Utf16)
};

const KEY: Form = Form {
    rules: &[Rule::of(" =:#!").escape()],
    specials: &[
        Special::refuse("#!", "starts a comment", "put a backslash before it").at_start(),
        Special::refuse(" \t\x0c=:", "ends the key", "give the key alone"),
    ],
    ..VALUE
};
