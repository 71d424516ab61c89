//! PostgreSQL.

use crate::engine::{Fault, Role};
use crate::lang::{Group, Language, language};
use crate::syntax::marks::{Mark, Marks, Standing};
use crate::syntax::style::form;
use crate::syntax::{
    Dialect, Escapes, Exclusion, Fence, Form, HEX_BYTES, Inside, Joining, Lines, Meaning,
    NON_ASCII, Notations, Number, Octal, Outcome, Request, Special, Step, Unknown, Value,
};

pub(super) const LANGUAGE: Language = Language {
    aliases: &["postgresql"],
    group: Group::Data,
    summary: "E'…' in ASCII, which is right whatever standard_conforming_strings and the client encoding are",
    styles: &[
        form("raw", "$$…$$, with a tag if need be"),
        form("bytes", "decode('…', 'hex'), a bytea"),
    ],
    cannot_hold: "NUL and bytes that are not UTF-8, except in a bytea",
    utf8_source: false,
    marks: Marks { own: &[Mark::Opening("E'")], ..Marks::quoted(Standing::OnlyWithMarks) },
    ..language!("postgres", dialect)
};

const ESCAPES: Escapes = Escapes {
    octal: Some(Octal::Wrapping),
    numbers: &[
        Number { digits: 1..=2, is_optional: true, ..Number::HEX_PAIR },
        Number::SHORT_UNIVERSAL,
        Number::LONG_UNIVERSAL,
    ],
    unknown: Unknown::Dropped,
    ..Escapes::new(
        "bfnrt",
        "bfnrt\\'",
        Notations { ascii: Some(HEX_BYTES), ..Notations::UNIVERSAL },
    )
};

const UNICODE_ESCAPES: Escapes = Escapes {
    numbers: &[
        Number::exactly("", 4, Meaning::Element),
        Number::exactly("+", 6, Meaning::CodePoint),
    ],
    ..Escapes::new("", "\\", Notations::NONE)
};

const AFTER_QUOTE: Special = Special::hook("'", read_after_quote);

/// It is read as `standard_conforming_strings` has it by default.
const STANDARD: Form = Form {
    prefixes: &["", "N"],
    quote: "'",
    type_name: Some("text"),
    lines: Lines::Verbatim,
    excluded: &[Exclusion::of(
        "\0",
        "PostgreSQL's text can't hold it",
        "postgres:bytes is a bytea, which can",
    )],
    replacements: &[("''", "'")],
    specials: &[AFTER_QUOTE],
    ..Form::new(Inside::Raw, Value::Utf8)
};

const ESCAPED: Form = Form {
    prefixes: &["E"],
    inside: Inside::Escaped(&ESCAPES),
    specials: &[AFTER_QUOTE, Special::hook("\\", refuse_vertical_tab)],
    ..STANDARD
};

/// Under GBK or Shift-JIS, psql takes any byte after a character's last for part of it, even a
/// quote. So only ASCII is safe.
const WRITTEN: Form =
    Form { lines: Lines::Refused, avoided: &[NON_ASCII], wrap: Some(["'", "'"]), ..ESCAPED };

const UNICODE: Form = Form {
    prefixes: &["U&"],
    inside: Inside::Escaped(&UNICODE_ESCAPES),
    value: Value::Utf16,
    ..STANDARD
};

const DOLLARS: Fence = Fence {
    opener: ["$", "$"],
    closer: ["$", "$"],
    is_mark_byte: |byte| byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii(),
    longest_mark: usize::MAX,
    mark_for: |fence, text| Ok(fence.free_mark(text, "", "q")),
    is_here_document: false,
};

const DOLLAR_QUOTED: Form =
    Form { prefixes: &[""], fence: Some(&DOLLARS), replacements: &[], specials: &[], ..STANDARD };

/// Unlike `E'\\x…'::bytea`, this is told from a text by its start, so it can be read as it comes.
const BYTEA: Form = Form {
    prefixes: &["decode(", "decode ( "],
    quote: "'",
    closer: Some("', 'hex')"),
    type_name: Some("bytea"),
    specials: &[Special::hook("'", |step| {
        Ok(step.input.eat("','hex')")?.then_some(Role::Closing))
    })],
    ..Form::new(Inside::Hex, Value::Bytes)
};

fn dialect(request: &Request) -> Dialect {
    let written = match request.styles[..] {
        ["raw"] => DOLLAR_QUOTED,
        _ if request.wants_bytes() => BYTEA,
        _ => WRITTEN,
    };
    let read_bytea: fn(&mut Step) -> Outcome = match request.has("bytes") {
        true => |step| read_hex_format(step, true),
        false => |step| read_hex_format(step, false),
    };
    Dialect {
        written: vec![written],
        prefixes_ignore_case: true,
        joining: Joining { operators: &["||"], other: Some(read_bytea), ..Joining::NONE },
        ..Dialect::choosing(&[STANDARD, ESCAPED, UNICODE, DOLLAR_QUOTED, BYTEA])
    }
}

/// Reads a cast to text, or the line break and quote with which the same literal goes on.
fn read_after_quote(step: &mut Step) -> Outcome {
    for cast in ["'::text", "'::varchar", "'::character varying"] {
        if step.input.eat(cast)? {
            return Ok(Some(Role::Closing));
        }
    }
    step.input.advance(1);
    let has_line_break = step.input.take_while(|byte| byte.is_ascii_whitespace())?.contains(&b'\n');
    Ok((has_line_break && step.input.eat("'")?).then_some(Role::Layout))
}

/// Reads a lone `'\x…'::bytea`. Without its cast that is a text, unless it `is_expected`.
fn read_hex_format(step: &mut Step, is_expected: bool) -> Outcome {
    if !(step.awaits_piece() && (step.input.eat(r"'\x")? || step.input.eat(r"E'\\x")?)) {
        return Ok(None);
    }
    step.read_hex_pairs()?;
    let is_bytea = step.input.eat("'")? && (step.input.eat("::bytea")? || is_expected);
    Ok(is_bytea.then_some(Role::Escape))
}

fn refuse_vertical_tab(step: &mut Step) -> Outcome {
    if !step.input.eat(r"\v")? {
        return Ok(None);
    }
    let message = r"versions of PostgreSQL differ on whether `\v` is a vertical tab or a `v`";
    let fault = Fault::syntax(step.input.span_from(step.start), message);
    Err(fault.with_help(r"write `\x0b` or `v`").into())
}
