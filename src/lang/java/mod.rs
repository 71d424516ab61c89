//! Java.

#[cfg(feature = "embed")]
mod embed;

use crate::lang::Language;
use crate::syntax::dialect::{
    AUTO, Comments, Dialect, EarlyPass, Joining, ONLY_TEXT, Parting, language, multiline,
};
use crate::syntax::escapes::{Continuation, Escapes, Notations, OCTAL_BYTES, Octal, UTF16_UNITS};
use crate::syntax::form::{Form, Inside, Lines, NON_ASCII, Value};
use crate::syntax::marks::{Marks, Standing};

pub(super) const LANGUAGE: Language = Language {
    summary: "\"…\" with \\uXXXX for all that is not ASCII",
    styles: &[multiline("a text block, for Java 15 and later"), AUTO],
    cannot_hold: ONLY_TEXT,
    #[cfg(feature = "embed")]
    embed: &[embed::FORMAT],
    marks: Marks::quoted(Standing::Everyday(5)),
    ..language!("java", dialect())
};

/// ASCII is written in octal, since the early pass would turn `\u000a` into a real line break.
const ESCAPES: Escapes = Escapes {
    octal: Some(Octal::UpToAByte),
    ..Escapes::new(
        "bfnrst",
        "bfnrst\\\"'",
        Notations { ascii: OCTAL_BYTES, ..Notations::for_text(UTF16_UNITS) },
    )
};

const BLOCK_ESCAPES: Escapes = Escapes { continuation: Some(Continuation::Nothing), ..ESCAPES };

/// Before Java 18, what is not ASCII is read in the encoding of the locale.
const STRING: Form =
    Form { avoided: &[NON_ASCII], ..Form::new(Inside::Escaped(&ESCAPES), Value::Utf16) };

const TEXT_BLOCK: Form = Form {
    quote: "\"\"\"",
    inside: Inside::Escaped(&BLOCK_ESCAPES),
    lines: Lines::TextBlock,
    ..STRING
};

/// javac folds `+` into one constant, so what is too long for one is joined at run time.
const PARTING: Parting =
    Parting { limit: 65_534, spares_lone_literals: false, open: "String.join(\"\",", between: "," };

fn dialect() -> Dialect {
    let joining = Joining {
        line_end: Some(" +"),
        by_plus: true,
        has_parentheses: true,
        call: Some(PARTING.open),
        comments: Comments::Slashes,
        ..Joining::default()
    };
    Dialect {
        early_pass: EarlyPass::UnicodeEscapes,
        other_line_ends: &["\r"],
        joining,
        parting: Some(PARTING),
        ..Dialect::of(&[STRING, TEXT_BLOCK])
    }
}

/// `Character.isWhitespace`, which decides what a text block trims.
pub(crate) fn is_white_space(character: char) -> bool {
    match character {
        '\x1c'..='\x1f' => true,
        '\u{85}' | '\u{a0}' | '\u{2007}' | '\u{202f}' => false,
        _ => character.is_whitespace(),
    }
}
