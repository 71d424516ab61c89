//! Text in the command of a crontab.
//!
//! Every cron makes `%` of `\%`. Debian's and FreeBSD's also make one backslash of two, while
//! cronie keeps both. So no spelling of a backslash before another, or before `%`, suits them all.

use crate::engine::Fault;
use crate::lang::{Group, Language, language};
use crate::syntax::{
    Dialect, Exclusion, Form, Inside, Lines, Outcome, Rule, Special, Step, Value, When,
};

pub(super) const LANGUAGE: Language = Language {
    aliases: &["crontab"],
    group: Group::Builds,
    summary: r"text in a crontab's command, with \% for %",
    cannot_hold: "a line feed, NUL, a first blank, a backslash before % or another backslash",
    utf8_source: false,
    #[cfg(feature = "sync")]
    skips_indentation: true,
    ..language!("cron", |_| Dialect::of(COMMAND))
};

const USE_A_SCRIPT: &str = "put the command in a script, and let cron run that";

const COMMAND: Form = Form {
    lines: Lines::Verbatim,
    excluded: &[
        Exclusion::of(
            "\n",
            "it would end the crontab's entry",
            "drop a last one with ⟪chomp⟫, or put the command in a script",
        ),
        Exclusion::of("\0", "it would end the command", USE_A_SCRIPT),
    ],
    replacements: &[(r"\%", "%")],
    rules: &[
        Rule::of(" \t").when(When::First).refuse("cron skips it before a command", "leave it out"),
        Rule::of("\\").when(When::Before(&["\\", "%"])).refuse(
            "before `%` or another backslash, the kinds of cron read it differently",
            USE_A_SCRIPT,
        ),
    ],
    specials: &[
        Special::refuse("%", "ends the command, and starts its input", r"write it as \%"),
        Special::hook("\\", refuse_two_backslashes),
    ],
    ..Form::bare(Inside::Raw, Value::Opaque)
};

fn refuse_two_backslashes(step: &mut Step) -> Outcome {
    if !step.input.eat(r"\\")? {
        return Ok(None);
    }
    let message = "Debian's cron reads this as one backslash, and cronie as two";
    Err(Fault::syntax(step.input.span_from(step.start), message).with_help(USE_A_SCRIPT).into())
}
