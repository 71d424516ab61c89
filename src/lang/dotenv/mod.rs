//! A value in a `.env` file. The format has no specification, so it is held to two readers:
//! python-dotenv and Node's dotenv.

mod both;
mod node;
mod python;

use crate::engine::Role;
use crate::lang::{Group, Language, language};
use crate::syntax::marks::{Marks, Standing};
use crate::syntax::style::form;
use crate::syntax::{
    Dialect, Exclusion, Form, Inside, Joining, Lines, Outcome, Request, Rule, Special, Step, Value,
    When, is_blank,
};

pub(super) const LANGUAGE: Language = Language {
    group: Group::Builds,
    summary: "a value that python-dotenv and Node's dotenv read alike, mostly '…'",
    styles: &[
        form("python", "\"…\" with backslashes, for python-dotenv alone"),
        form("node", "'…', \"…\" or `…`, for Node's dotenv alone"),
    ],
    cannot_hold: "NUL, bytes that are not UTF-8; without a style, what the two read differently",
    marks: Marks::quoted(Standing::OnlyWithMarks),
    ..language!("dotenv", dialect)
};

fn dialect(request: &Request) -> Dialect {
    let (written, read): (&[Form], &[Form]) = match request.styles[..] {
        ["python"] => (&python::FORMS[..1], &python::FORMS),
        ["node"] => (&node::FORMS, &node::FORMS),
        _ => (&both::FORMS, &both::FORMS),
    };
    Dialect { read: read.to_vec(), joining: JOINING, ..Dialect::choosing(written) }
}

/// A value may be empty. Blanks may stand around it, and a comment after it.
const JOINING: Joining =
    Joining { continuations: &[" ", "\t"], other: Some(read_comment), ..Joining::EXACT };

const REMEDY: &str = "for python-dotenv alone, write ⟪to dotenv:python⟫; \
    Node's dotenv has few escapes, so for that try ⟪to dotenv:node⟫, or else base64";

const NO_NUL: Exclusion =
    Exclusion::of("\0", "no environment variable can hold it", "encode the value, as with base64");

/// `'…'` without escapes. Node's dotenv may read on after `\'`, into the next lines of the file.
const SINGLE: Form = Form {
    quote: "'",
    lines: Lines::Kept,
    excluded: &[NO_NUL],
    rules: &[LAST_BACKSLASH],
    remedy: REMEDY,
    ..Form::new(Inside::Raw, Value::CodePoints)
};

const LAST_BACKSLASH: Rule =
    Rule::of("\\").when(When::Last).refuse("it would hide the closing quote", REMEDY);

const LINE_BREAKS: &[(&str, &str)] = &[(r"\n", "\n"), (r"\r", "\r")];

/// What either reader takes for white space, but for blanks and line breaks.
const RARE_SPACES: &str = "\x0b\x0c\x1c\x1d\x1e\x1f\u{85}\u{a0}\u{1680}\u{2000}\u{2001}\u{2002}\
    \u{2003}\u{2004}\u{2005}\u{2006}\u{2007}\u{2008}\u{2009}\u{200a}\u{2028}\u{2029}\u{202f}\
    \u{205f}\u{3000}\u{feff}";

const NEEDS_QUOTES: &str = "it needs quotes, and no kind of quotes holds all of this text";

/// The last resort, which holds any mixture of quotes and backslashes.
const BARE: Form = Form {
    excluded: &[NO_NUL, Exclusion::of(RARE_SPACES, "it may be dropped outside quotes", REMEDY)],
    rules: &[BARE_START, BARE_END, BARE_HASH],
    specials: &[BACKQUOTE, HASH, LAST_BLANKS],
    remedy: REMEDY,
    ..Form::bare(Inside::Raw, Value::CodePoints)
};

const BARE_START: Rule = Rule::of(" \t'\"`").when(When::First).refuse(NEEDS_QUOTES, REMEDY);
const BARE_END: Rule = Rule::of(" \t").when(When::Last).refuse(NEEDS_QUOTES, REMEDY);
const BARE_HASH: Rule = Rule::of("#").refuse(NEEDS_QUOTES, REMEDY);

const DIFFERS: &str = "is read differently by python-dotenv and Node's dotenv";
const NAME_READER: &str = "name the reader, with ⟪from dotenv:python⟫ or ⟪from dotenv:node⟫";

const BACKQUOTE: Special = Special::refuse("`", DIFFERS, NAME_READER).at_start();
const HASH: Special = Special::refuse("#", DIFFERS, NAME_READER);

/// Blanks end a bare value, unless more of it follows.
const LAST_BLANKS: Special = Special::hook(" \t", |step| {
    let blanks = step.input.take_while(is_blank)?;
    if matches!(step.input.peek()?, None | Some(b'#' | b'\n' | b'\r')) {
        return Ok(Some(Role::Between));
    }
    step.out.extend_from_slice(blanks);
    Ok(Some(Role::Text))
});

fn read_comment(step: &mut Step) -> Outcome {
    let touches_equals_sign = step.input.previous().is_none();
    if touches_equals_sign || !step.input.eat("#")? {
        return Ok(None);
    }
    step.input.take_while(|byte| byte != b'\n' && byte != b'\r')?;
    Ok(Some(Role::Between))
}
