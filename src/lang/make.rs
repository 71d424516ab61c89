//! Text in a Makefile: in a recipe line, or as the value of a variable.
//!
//! `$()` expands to nothing. It keeps a character away from a place where make would act on it.

use crate::engine::{Fault, Role, Stop};
use crate::expr::Failure;
use crate::lang::{Group, Language, language};
use crate::syntax::style::form;
use crate::syntax::substitution::skip_brackets;
use crate::syntax::{
    Dialect, Exclusion, Form, Inside, Layout, Lines, Outcome, Rule, Special, Step, TakenBack,
    Value, When, is_blank,
};

pub(super) const LANGUAGE: Language = Language {
    aliases: &["makefile"],
    group: Group::Builds,
    summary: "text in a recipe line, with $$ for $",
    styles: &[form("variable", "the right side of = or :=")],
    cannot_hold: "a line feed, NUL; in a recipe, a first @ - + or blank",
    utf8_source: false,
    #[cfg(feature = "sync")]
    skips_indentation: true,
    ..language!("make", |request| {
        Dialect::of(if request.has("variable") { VARIABLE } else { RECIPE })
    })
};

const LAST_BACKSLASH: Rule = Rule::of("\\").when(When::Last).write("\\$()");
const LAST_CARRIAGE_RETURN: Rule = Rule::of("\r").when(When::Last).write("\r$()");

const IN_PARENTHESES: Special = Special::substitution("$(", |input| skip_brackets(input, b""));
const IN_BRACES: Special = Special::substitution("${", |input| skip_brackets(input, b""));
const SHORT_VARIABLE: Special = Special::hook("$", read_short_variable);

/// Make looks for prefixes after it has expanded the line, so nothing can hide one.
const RECIPE: Form = Form {
    lines: Lines::Verbatim,
    excluded: &[
        Exclusion::of(
            "\n",
            "it would end the line of the Makefile",
            "take a line at a time with ⟪lines⟫, drop a last one with ⟪chomp⟫, \
             or escape it for the shell with ⟪to bash,make⟫",
        ),
        Exclusion::of("\0", "make ignores the rest of the line", "pass such data in a file"),
    ],
    replacements: &[("$$", "$")],
    also_read: &[("$()", ""), ("${}", "")],
    rules: &[
        Rule::of("@-+ \t").when(When::First).refuse(
            "make takes it off the start of a recipe line",
            "give it with ⟪prefix⟫, or quote the text for the shell with ⟪to sh,make⟫",
        ),
        LAST_BACKSLASH,
        LAST_CARRIAGE_RETURN,
    ],
    specials: &[
        Special::refuse("@-+", "is a prefix that make takes off a recipe line", "leave it out")
            .at_start(),
        IN_PARENTHESES,
        IN_BRACES,
        SHORT_VARIABLE,
        Special::hook("\\", read_recipe_backslash),
    ],
    ..Form::bare(Inside::Raw, Value::Opaque)
};

const VARIABLE: Form = Form {
    replacements: &[("$$", "$"), ("\\#", "#")],
    rules: &[
        Rule::of(" \t\r\x0b\x0c").when(When::First).hook(|unit, input, out| {
            out.extend_from_slice(b"$()");
            unit.push_to(out);
            if input.peek()?.is_none() {
                out.extend_from_slice(b"$()");
            }
            Ok(())
        }),
        Rule::of("\\").when(When::Before(&["#"])).write("\\$()"),
        LAST_BACKSLASH,
        LAST_CARRIAGE_RETURN,
    ],
    specials: &[
        IN_PARENTHESES,
        IN_BRACES,
        SHORT_VARIABLE,
        Special::hook("\\", read_variable_backslashes),
        Special::refuse("#", "starts a comment", "leave the comment out, or write \\#"),
    ],
    layout: &Layout {
        read: Some(read_variable_continuation),
        take_back: Some(TakenBack::last_blanks),
        ..Layout::NONE
    },
    ..RECIPE
};

/// Reads a variable whose name is one character, such as `$@`.
fn read_short_variable(step: &mut Step) -> Outcome {
    step.input.advance(1);
    let value = match step.input.next_byte()? {
        Some(name @ b' '..=b'~') => step.variable(&char::from(name).to_string()),
        _ => Err(Failure::invalid("a `$` that stands for itself is written `$$`")),
    };
    step.substitute(value)
}

/// The shell gets a continuation too, but not the tab that starts the next line.
fn read_recipe_backslash(step: &mut Step) -> Outcome {
    if step.input.starts_with("\\\\")? {
        step.input.copy_to(2, step.out);
        return Ok(Some(Role::Text));
    }
    if !eat_continuation(step)? {
        return Ok(None);
    }
    step.input.eat("\t")?;
    step.out.extend_from_slice(b"\\\n");
    Ok(Some(Role::Layout))
}

/// Backslashes pair up before a `#`, and stand for themselves elsewhere.
fn read_variable_backslashes(step: &mut Step) -> Outcome {
    let run = step.input.take_while(|byte| byte == b'\\')?;
    if !step.input.starts_with("#")? {
        step.out.extend_from_slice(run);
        return Ok(Some(Role::Text));
    }
    step.out.extend_from_slice(&run[..run.len() / 2]);
    step.input.copy_to(run.len() % 2, step.out);
    Ok(Some(Role::Escape))
}

/// Reads blanks. With continuations among them, they all make one space.
fn read_variable_continuation(step: &mut Step) -> Outcome {
    let (mut blanks, written) = (step.input.take_while(is_blank)?, step.out.len());
    while eat_continuation(step)? {
        step.input.take_while(is_blank)?;
        blanks = b" ";
    }
    step.out.extend_from_slice(blanks);
    Ok(step.layout_since(written))
}

/// Moves past a backslash that ends its line, if one comes next.
fn eat_continuation(step: &mut Step) -> Result<bool, Stop> {
    let start = step.input.offset();
    let continues = step.input.eat("\\\n")? || step.input.eat("\\\r\n")?;
    if continues && step.input.peek()?.is_none() {
        let fault = Fault::syntax(start..start + 1, "this line goes on, but the input ends");
        return Err(fault.with_help("give the next line too").into());
    }
    Ok(continues)
}
