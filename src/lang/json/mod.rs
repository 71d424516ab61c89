//! JSON.

mod document;
mod layout;
#[cfg(feature = "format")]
mod source;
mod unnest;

pub(crate) use unnest::Unnester;

use crate::lang::{Group, Language, language};
use crate::syntax::marks::{Habit, Marks, Standing};
use crate::syntax::{
    Dialect, Escapes, Form, Inside, List, Notations, Number, ONLY_TEXT, UTF16_UNITS, Value,
};

pub(super) const LANGUAGE: Language = Language {
    group: Group::Data,
    summary: "\"…\" with \\uXXXX",
    cannot_hold: ONLY_TEXT,
    marks: Marks {
        habits: &[Habit::new("\"", r"\*")],
        is_document: document::is_document,
        ..Marks::quoted(Standing::Default)
    },
    list: Some(|_| List::array()),
    #[cfg(feature = "format")]
    source: Some(&source::SYNTAX),
    ..language!("json", |_| Dialect::of(STRING))
};

const ESCAPES: Escapes = Escapes {
    numbers: &[Number::UTF16_UNIT],
    ..Escapes::new("bfnrt", "bfnrt\\\"/", Notations::for_text(UTF16_UNITS))
};

const STRING: Form =
    Form { banned: &['\0'..='\x1f'], ..Form::new(Inside::Escaped(&ESCAPES), Value::Utf16) };
