//! YAML's two quoted scalars.

mod marks;

use crate::lang::{Group, Language};
use crate::syntax::Style;
use crate::syntax::dialect::{
    AUTO, Comments, Dialect, Joining, ONLY_TEXT, language, multiline, raw,
};
use crate::syntax::escapes::{Continuation, Escapes, Notations, Number};
use crate::syntax::form::{Form, Inside, Lines, Value};

pub(super) const LANGUAGE: Language = Language {
    aliases: &["yml"],
    group: Group::Data,
    summary: "\"…\" with \\uXXXX and \\UXXXXXXXX",
    styles: &[
        raw("'…' on one line, with '' for a quote"),
        Style { group: "spelling", ..multiline("\"…\", continued after each line feed") },
        AUTO,
    ],
    cannot_hold: ONLY_TEXT,
    marks: marks::MARKS,
    ..language!("yaml", dialect())
};

const ESCAPES: Escapes = Escapes {
    numbers: &[Number::HEX_PAIR, Number::SHORT_UNIVERSAL, Number::LONG_UNIVERSAL],
    continuation: Some(Continuation::Indentation),
    ..Escapes::new("bfnrt ", "0abefnrtvLNP_ \t\\\"/", Notations::UNIVERSAL)
};

const DOUBLE_QUOTED: Form = Form {
    lines: Lines::Folded,
    banned: &[
        '\0'..='\x08',
        '\x0b'..='\x1f',
        '\x7f'..='\u{84}',
        '\u{86}'..='\u{9f}',
        '\u{fffe}'..='\u{ffff}',
    ],
    // Line breaks in YAML 1.1 but not in 1.2, and the byte-order mark.
    avoided: &['\u{85}'..='\u{85}', '\u{2028}'..='\u{2029}', '\u{feff}'..='\u{feff}'],
    ..Form::new(Inside::Escaped(&ESCAPES), Value::CodePoints)
};

const SINGLE_QUOTED: Form = Form { quote: "'", inside: Inside::Doubled, ..DOUBLE_QUOTED };

fn dialect() -> Dialect {
    let joining = Joining { comments: Comments::Hash, ..Joining::default() };
    let other_line_ends = &["\r", "\u{85}", "\u{2028}", "\u{2029}"];
    Dialect { other_line_ends, joining, ..Dialect::of(&[DOUBLE_QUOTED, SINGLE_QUOTED]) }
}
