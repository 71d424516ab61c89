//! What python-dotenv and Node's dotenv read alike.

use super::{
    BACKQUOTE, BARE, BARE_END, BARE_HASH, BARE_START, DIFFERS, HASH, LAST_BACKSLASH, LAST_BLANKS,
    LINE_BREAKS, NAME_READER, REMEDY, SINGLE,
};
use crate::engine::Fault;
use crate::syntax::{Form, Outcome, Rule, Special, Step, When};

pub(super) const FORMS: [Form; 3] = [
    Form {
        rules: &[VARIABLE, escape_before(&["\\"]), LAST_BACKSLASH],
        specials: &[READ_VARIABLE, Special::hook("\\", |step| refuse_before(b"\\'", step))],
        ..SINGLE
    },
    Form {
        quote: "\"",
        replacements: LINE_BREAKS,
        rules: &[
            VARIABLE,
            escape_before(&["\\", "'", "a", "b", "f", "n", "r", "t", "v", "\n", "\r"]),
            LAST_BACKSLASH,
        ],
        specials: &[READ_VARIABLE, Special::hook("\\", |step| refuse_before(b"\\'\"abftv", step))],
        ..SINGLE
    },
    Form {
        rules: &[VARIABLE, BARE_START, BARE_END, BARE_HASH],
        specials: &[READ_VARIABLE, BACKQUOTE, HASH, LAST_BLANKS],
        ..BARE
    },
];

const VARIABLE: Rule = Rule::of("$")
    .when(When::Before(&["{"]))
    .refuse("python-dotenv expands `${`, even in single quotes", REMEDY);

const READ_VARIABLE: Special = Special::hook("$", |step| refuse_before(b"{", step));

const fn escape_before(letters: &'static [&'static str]) -> Rule {
    let reason = "python-dotenv would take it for an escape";
    Rule::of("\\").when(When::Before(letters)).refuse(reason, REMEDY)
}

/// Refuses the next character if one of the `followers` comes after it.
fn refuse_before(followers: &[u8], step: &mut Step) -> Outcome {
    if !step.input.peek_at(1)?.is_some_and(|next| followers.contains(&next)) {
        return Ok(None);
    }
    let message = format!("`{}` {DIFFERS}", String::from_utf8_lossy(&step.input.rest()[..2]));
    Err(Fault::syntax(step.start..step.start + 2, message).with_help(NAME_READER).into())
}
