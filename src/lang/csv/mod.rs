//! A field of RFC 4180, and a row of them.

mod formula;

use crate::engine::{Cursor, Fault, Role, Stage};
use crate::error::Error;
use crate::lang::{Group, Language};
use crate::syntax::marks::{Habit, Looks, Mark, Marks, Standing};
use crate::syntax::style::form;
use crate::syntax::{
    Content, Dialect, Form, Inside, Lines, List, Outcome, Request, Special, Step, Value,
};

pub(super) const LANGUAGE: Language = Language {
    group: Group::Data,
    summary: "\"…\" with \"\" for a quote: one field",
    styles: &[
        form("exact", "the same, even if a spreadsheet would run it"),
        form("spreadsheet", "the same, with ' before what a spreadsheet would run"),
    ],
    cannot_hold: "a text that a spreadsheet would run as a formula, unless a style is named",
    utf8_source: false,
    takes_delimiter: true,
    marks: Marks {
        own: &[Mark::Text("\"\"")],
        habits: &[Habit::PLAIN_LINES],
        looks: |text| {
            if text.starts_with(b"\"") { Looks::by_last_quote(text) } else { Looks::Plain }
        },
        ..Marks::quoted(Standing::Ordinary)
    },
    list: Some(row),
    ..Language::new("csv", encoder, |it| dialect(it)?.decoder(it))
};

/// A spreadsheet may split a row at any of these, whichever of them the file was written with.
const USUAL_SEPARATORS: &str = ",;|\t";

const QUOTED: Form = Form {
    lines: Lines::Verbatim,
    replacements: &[("\"\"", "\"")],
    ..Form::new(Inside::Raw, Value::Utf8)
};

const ROW_END: Special = Special::hook("\r", read_row_end);
const STRAY_QUOTE: Special = Special::refuse(
    "\"",
    "can't stand in a field that does not start with it",
    "put the whole field in quotes, and double those inside",
);

const BARE: Form = Form {
    specials: &[ROW_END, STRAY_QUOTE],
    remedy: "⟪words⟫ reads a row of fields, and ⟪delimiter⟫ names another separator",
    ..Form::bare(Inside::Raw, Value::Opaque)
};

/// Indentation would be part of the field.
fn encoder(request: &Request) -> Result<Box<dyn Stage>, Error> {
    dialect(request)?.encoder(&Request { indent: 0, ..request.clone() })
}

fn dialect(request: &Request) -> Result<Dialect, Error> {
    let separator = request.delimiter.unwrap_or(',');
    if "\"\r\n\0".contains(separator) {
        let error = Error::usage("a quote, a line break or NUL can't separate fields");
        return Err(error.with_help("give another character, as in ⟪delimiter ';'⟫"));
    }
    let value = if request.content == Content::Text { Value::Utf8 } else { Value::Opaque };
    let mut quoted = Form { value, ..QUOTED };
    let mut bare = Form { terminator: Some(separator), ..BARE };
    if request.has("spreadsheet") {
        (quoted.rules, quoted.specials) = (&[formula::GUARD], &[formula::UNGUARD]);
        bare.specials = &[formula::UNGUARD, ROW_END, STRAY_QUOTE];
    } else if !request.has("exact") {
        quoted.rules = &[formula::REFUSE];
    }
    Ok(Dialect { written: vec![quoted], ..Dialect::choosing(&[quoted, bare]) })
}

fn read_row_end(step: &mut Step) -> Outcome {
    Ok((step.input.eat("\r\n")? && step.input.peek()?.is_none()).then_some(Role::Between))
}

fn row(request: &Request) -> List {
    let separator = request.delimiter.unwrap_or(',');
    let (between, comma) = (separator.to_string(), Some(separator.to_string()));
    let row = List { between, comma, gaps: &[], ..List::command() };
    if USUAL_SEPARATORS.contains(separator) { List { spell: bare_if_plain, ..row } } else { row }
}

/// An empty first field keeps its quotes, since an empty line is a row of no fields.
fn bare_if_plain(field: &[u8], is_first: bool) -> Result<Option<Vec<u8>>, Fault> {
    let is_plain = |&byte: &u8| {
        matches!(byte, b' '..=b'~')
            && !b"\"'\\".contains(&byte)
            && !USUAL_SEPARATORS.contains(char::from(byte))
    };
    let is_safe = field.iter().all(is_plain)
        && field.trim_ascii() == field
        && !(is_first && field.is_empty())
        && formula::is_harmless(Cursor::whole(field));
    Ok(is_safe.then(|| field.to_vec()))
}
