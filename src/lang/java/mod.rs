//! Java.

mod block_writer;
#[cfg(feature = "embed")]
mod embed;
#[cfg(feature = "format")]
mod source;
mod text_block;
mod unicode_escapes;

use crate::lang::{Language, language};
use crate::syntax::marks::{Mark, Marks, Standing};
use crate::syntax::style::{AUTO, multiline};
use crate::syntax::{
    Call, Dialect, Escapes, Extent, Form, Inside, Joining, Lines, NON_ASCII, Notations,
    OCTAL_BYTES, ONLY_TEXT, Octal, Request, Split, UTF16_UNITS, Value,
};

pub(super) const LANGUAGE: Language = Language {
    summary: "\"…\" with \\uXXXX for all that is not ASCII",
    styles: &[multiline("a text block, for Java 15 and later"), AUTO],
    cannot_hold: ONLY_TEXT,
    #[cfg(feature = "embed")]
    embed: &[embed::FORMAT],
    marks: Marks { own: &[Mark::Opening("\"\"\"\n")], ..Marks::quoted(Standing::Everyday(5)) },
    #[cfg(feature = "format")]
    source: Some(&source::SYNTAX),
    ..language!("java", dialect)
};

/// ASCII is written in octal, since the early pass would turn `\u000a` into a real line break.
const ESCAPES: Escapes = Escapes {
    octal: Some(Octal::UpToAByte),
    ..Escapes::new(
        "bfnrst",
        "bfnrst\\\"'",
        Notations { ascii: Some(OCTAL_BYTES), ..Notations::for_text(UTF16_UNITS) },
    )
};

/// Before Java 18, what is not ASCII is read in the encoding of the locale.
const STRING: Form =
    Form { avoided: &[NON_ASCII], ..Form::new(Inside::Escaped(&ESCAPES), Value::Utf16) };

const TEXT_BLOCK: Form = Form {
    quote: "\"\"\"",
    lines: Lines::Kept,
    specials: &[text_block::CONTINUATION],
    layout: &text_block::LAYOUT,
    writer: Some(block_writer::writer),
    ..STRING
};

/// javac folds `+` into one constant, so what is too long for one is joined at run time.
const SPLIT: Split = Split {
    limit: 65_534,
    spares_lone_literals: false,
    open: "String.join(\"\",",
    between: ",",
    close: ")",
};

const JOIN: Call = Call { opener: "String . join ( \"\" ,", closer: ")", is_macro: false };

fn dialect(request: &Request) -> Dialect {
    let mut forms = [STRING, TEXT_BLOCK];
    if request.is_in_source {
        // The file shows whether it must be ASCII.
        forms = forms.map(|form| Form { avoided: &[], ..form });
        // A few characters for the middle of a block need none of the care that its lines do.
        forms[1].writer.take_if(|_| request.extent == Extent::Body);
    }
    Dialect {
        early_pass: Some(&unicode_escapes::EARLY_PASS),
        other_line_ends: &["\r"],
        joining: Joining { calls: &[JOIN], ..Joining::PLUS },
        split: Some(SPLIT),
        ..Dialect::by_style(request, &forms)
    }
}
