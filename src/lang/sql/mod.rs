//! Standard SQL, as SQLite reads it. In MySQL a backslash is an escape and `||` is OR.

mod operands;
mod pieces;

use crate::lang::{Group, Language, language};
use crate::syntax::marks::{Habit, Mark, Marks, Standing, contains};
use crate::syntax::style::form;
use crate::syntax::{
    Comments, Dialect, Form, Inside, Joining, Lines, Request, SizeLimit, Special, Value,
};

pub(super) const LANGUAGE: Language = Language {
    aliases: &["sqlite"],
    summary: "'…' with '' for a quote, as SQLite reads it; MySQL's backslashes differ, and its || is OR",
    group: Group::Data,
    styles: &[
        form("multiline", "'…' with raw line breaks (default)"),
        form("bytes", "X'…', a blob"),
        form("auto", "'…', or X'…' if the text needs it"),
    ],
    cannot_hold: "a literal over 1 GB; NUL and invalid UTF-8 except in X'…'",
    utf8_source: false,
    marks: Marks {
        own: &[Mark::Opening("'''")],
        habits: &[QUOTE],
        ..Marks::quoted(Standing::Ordinary)
    },
    ..language!("sql", dialect)
};

/// Without a space, `'a''b'` may as well be one word that a script has put together from two.
const QUOTE: Habit = Habit {
    bare: b"\\\n",
    when: |literal| contains(literal.trim_ascii(), " "),
    ..Habit::new("'", "''")
};

const JOIN: Special = Special::hook("'", operands::leave_body).in_bodies();

const TEXT: Form = Form {
    quote: "'",
    lines: Lines::Verbatim,
    replacements: &[("''", "'")],
    specials: &[Special::refuse("\0", "can't stand in SQL source", "write char(0), or X'…'"), JOIN],
    writer: Some(pieces::writer),
    ..Form::new(Inside::Raw, Value::Utf8)
};

/// It is never continued, since `||` would turn it into text.
const BLOB: Form = Form {
    prefixes: &["X", "x"],
    quote: "'",
    specials: &[JOIN],
    ..Form::new(Inside::Hex, Value::Bytes)
};

const JOINING: Joining = Joining {
    operators: &["||"],
    has_parentheses: true,
    comments: Comments { line: &["--"], ..Comments::SLASHES },
    other: Some(operands::read),
    ..Joining::NONE
};

/// The longest statement that SQLite reads, unless it was built with another limit.
const STATEMENT_LIMIT: SizeLimit = SizeLimit {
    bytes: 1_000_000_000,
    message: "the literal grows past 1,000,000,000 bytes, the most that SQLite reads",
    help: "split the text, or bind it as a parameter",
};

fn dialect(request: &Request) -> Dialect {
    let both = Dialect::choosing(&[TEXT, BLOB]);
    Dialect {
        written: if request.wants_bytes() { vec![BLOB] } else { both.written },
        chooses: request.has("auto"),
        joining: JOINING,
        size_limit: Some(STATEMENT_LIMIT),
        ..both
    }
}
