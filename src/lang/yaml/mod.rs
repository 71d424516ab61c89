//! YAML's scalars. The plain and folded ones are only read.

mod block;
mod block_writer;
pub(super) mod compose;
mod document;
mod folding;
mod marks;
mod plain;
#[cfg(feature = "yaml")]
mod source;

use std::ops::RangeInclusive;

use crate::engine::{Cursor, Stop};
use crate::lang::{Group, Language, language};
use crate::syntax::style::{AUTO, multiline, raw};
use crate::syntax::{
    Comments, Continuation, Dialect, Escapes, Form, Inside, Joining, Notations, Number, ONLY_TEXT,
    Request, Style, Value,
};
use block::{FOLDED_BLOCK, LITERAL_BLOCK};
use plain::PLAIN;

pub(super) const LANGUAGE: Language = Language {
    aliases: &["yml"],
    group: Group::Data,
    summary: "\"…\" with \\uXXXX and \\UXXXXXXXX",
    styles: &[
        raw("'…' on one line, with '' for a quote"),
        Style { group: "spelling", ..multiline("\"…\", continued after each line feed") },
        Style { name: "block", group: "spelling", summary: "a block scalar, |" },
        AUTO,
    ],
    cannot_hold: ONLY_TEXT,
    marks: marks::MARKS,
    #[cfg(feature = "yaml")]
    source: Some(&source::SYNTAX),
    ..language!("yaml", dialect)
};

const ESCAPES: Escapes = Escapes {
    numbers: &[Number::HEX_PAIR, Number::UTF16_UNIT, Number::LONG_UNIVERSAL],
    continuation: Some(Continuation::Indentation),
    ..Escapes::new("bfnrt ", "0abefnrtv \t\\\"/", Notations::UNIVERSAL)
};

pub(crate) const DOUBLE_QUOTED: Form = Form {
    also_read: &[(r"\N", "\u{85}"), (r"\_", "\u{a0}"), (r"\L", "\u{2028}"), (r"\P", "\u{2029}")],
    specials: &[folding::CONTINUATION],
    layout: &folding::LAYOUT,
    banned: &[
        '\0'..='\x08',
        '\x0b'..='\x1f',
        '\x7f'..='\u{84}',
        '\u{86}'..='\u{9f}',
        '\u{fffe}'..='\u{ffff}',
    ],
    // Line breaks in YAML 1.1 but not in 1.2, and the byte-order mark.
    avoided: &['\u{85}'..='\u{85}', '\u{2028}'..='\u{2029}', '\u{feff}'..='\u{feff}'],
    ..Form::new(Inside::Escaped(&ESCAPES), Value::Utf16)
};

pub(crate) const SINGLE_QUOTED: Form = Form {
    quote: "'",
    inside: Inside::Raw,
    replacements: &[("''", "'")],
    also_read: &[],
    specials: &[],
    ..DOUBLE_QUOTED
};

/// What no quoted scalar holds unescaped, and what the versions of YAML disagree on.
const UNQUOTED_BANNED: &[RangeInclusive<char>] = &[
    '\0'..='\x08',
    '\x0b'..='\x1f',
    '\x7f'..='\u{9f}',
    '\u{2028}'..='\u{2029}',
    '\u{feff}'..='\u{feff}',
    '\u{fffe}'..='\u{ffff}',
];

const JOINING: Joining = Joining {
    comments: Comments { need_space_before: true, ..Comments::HASH },
    other: Some(document::read_markup),
    ..Joining::NONE
};

pub(crate) fn dialect(request: &Request) -> Dialect {
    let written = match request.has("block") {
        true => Dialect::of(LITERAL_BLOCK),
        false => Dialect::by_style(request, &[DOUBLE_QUOTED, SINGLE_QUOTED]),
    };
    Dialect {
        read: vec![DOUBLE_QUOTED, SINGLE_QUOTED, LITERAL_BLOCK, FOLDED_BLOCK, PLAIN],
        other_line_ends: &["\r", "\u{85}", "\u{2028}", "\u{2029}"],
        joining: JOINING,
        ..written
    }
}

/// Moves past a line break as YAML 1.2 knows them.
fn eat_break(input: &mut Cursor) -> Result<bool, Stop> {
    Ok(input.eat("\n")? || input.eat("\r\n")? || input.eat("\r")?)
}
