//! MySQL and MariaDB.

use crate::engine::{Fault, Role};
use crate::lang::{Group, Language, language};
use crate::syntax::style::bytes;
use crate::syntax::{
    Dialect, Escapes, Form, Inside, Joining, Lines, Notations, Outcome, Request, Step, Unknown,
    Value,
};

pub(super) const LANGUAGE: Language = Language {
    aliases: &["mariadb"],
    group: Group::Data,
    summary: "'…' with backslashes and '', which no sql_mode or character set can end early",
    styles: &[bytes("X'…', a binary string")],
    cannot_hold: "bytes that are not UTF-8, except in X'…'",
    utf8_source: false,
    ..language!("mysql", dialect)
};

const ESCAPES: Escapes =
    Escapes { unknown: Unknown::Dropped, ..Escapes::new("0bnrt", "0bnrt\\'\"", Notations::NONE) };

/// A quote is doubled, since `\'` would end the literal under `NO_BACKSLASH_ESCAPES`. A CR is
/// escaped, since the client would drop it before a line feed.
const TEXT: Form = Form {
    prefixes: &["", "N", "_utf8mb4 ", "_utf8mb3 ", "_utf8 ", "_binary "],
    quote: "'",
    type_name: Some("text"),
    replacements: &[("''", "'"), (r"\Z", "\x1a")],
    also_read: &[(r"\%", r"\%"), (r"\_", r"\_")],
    seam: Some("' '"),
    ..Form::new(Inside::Escaped(&ESCAPES), Value::Utf8)
};

const SINGLE_QUOTED: Form = Form { lines: Lines::Verbatim, ..TEXT };

const DOUBLE_QUOTED: Form = Form {
    prefixes: &[""],
    quote: "\"",
    replacements: &[("\"\"", "\""), (r"\Z", "\x1a")],
    ..SINGLE_QUOTED
};

const BINARY: Form = Form {
    prefixes: &["X", "_binary X"],
    quote: "'",
    type_name: Some("binary"),
    ..Form::new(Inside::Hex, Value::Bytes)
};

const JOINING: Joining =
    Joining { by_adjacency: true, line_end: Some(""), other: Some(read_other), ..Joining::NONE };

fn dialect(request: &Request) -> Dialect {
    Dialect {
        written: vec![if request.wants_bytes() { BINARY } else { TEXT }],
        prefixes_ignore_case: true,
        joining: JOINING,
        ..Dialect::choosing(&[SINGLE_QUOTED, DOUBLE_QUOTED, BINARY])
    }
}

/// Reads the `0x…` of a dump, which stands alone, and refuses what does not join a string.
fn read_other(step: &mut Step) -> Outcome {
    if step.input.starts_with("||")? {
        let fault = Fault::syntax(step.start..step.start + 2, "in MySQL, `||` means OR");
        return Err(fault.with_help("⟪from sql⟫ reads it as a join").into());
    }
    if !step.awaits_piece() && !matches!(step.input.peek()?, Some(b'\'' | b'"')) {
        return Err(Fault::text_after_literal(step.start).into());
    }
    if !(step.input.eat("0x")? && step.read_hex_pairs()?) {
        return Ok(None);
    }
    step.input.take_while(|byte| byte.is_ascii_whitespace())?;
    Ok(step.input.peek()?.is_none().then_some(Role::Escape))
}
