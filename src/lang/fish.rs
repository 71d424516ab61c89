//! One word of the fish shell.

use super::shell;
use crate::engine::{Fault, Role};
use crate::expr::Failure;
use crate::lang::{Group, Language, language};
use crate::syntax::marks::{Marks, Standing};
use crate::syntax::style::form;
use crate::syntax::substitution::skip_brackets;
use crate::syntax::{
    Dialect, Escapes, Form, Inside, Lines, Meaning, Notations, Number, Outcome, Request, Rule,
    Special, Step, Unknown, Value,
};

pub(super) const LANGUAGE: Language = Language {
    summary: r"'…' with \' and \\: one word of the fish shell",
    group: Group::CommandLines,
    styles: &[form("double", r#""…" with a backslash before $ " and \"#)],
    cannot_hold: "NUL",
    utf8_source: false,
    marks: Marks::quoted(Standing::OnlyWithMarks),
    list: Some(shell::command),
    ..language!("fish", dialect)
};

const fn only_before(letters: &'static str) -> Escapes {
    Escapes { unknown: Unknown::Kept, ..Escapes::new("", letters, Notations::NONE) }
}

const SINGLE: Form = Form {
    quote: "'",
    lines: Lines::Verbatim,
    excluded: &[shell::NO_NUL],
    also_read: &[("'\\\n'", "")],
    seam: Some("''"),
    wrap: Some(["'\\", "'"]),
    ..Form::new(Inside::Escaped(&only_before("\\'")), Value::Opaque)
};

const DOUBLE: Form = Form {
    quote: "\"",
    inside: Inside::Escaped(&only_before("\\\"$")),
    also_read: &[("\\\n", "")],
    rules: &[Rule::of("$").escape()],
    specials: &[VARIABLE],
    seam: Some("\"\""),
    wrap: Some(["\\", ""]),
    ..SINGLE
};

const BARE_ESCAPES: Escapes = Escapes {
    numbers: &[
        Number { digits: 1..=2, ..Number::HEX_PAIR },
        Number { digits: 1..=2, prefix: "X", ..Number::HEX_PAIR },
        Number { digits: 1..=4, allows: is_unreserved, ..Number::SHORT_UNIVERSAL },
        Number { digits: 1..=8, allows: is_unreserved, ..Number::LONG_UNIVERSAL },
        Number {
            radix: 8,
            digits: 1..=3,
            allows: |code| code < 0x80,
            ..Number::between("", "", Meaning::Element)
        },
    ],
    unknown: Unknown::Dropped,
    ..Escapes::new("", "abefnrtv\\ ", Notations::NONE)
};

const QUOTE_IT: &str = "give one word alone, with this in quotes";
const VARIABLE: Special = Special::hook("$", read_variable);

const BARE: Form = Form {
    lines: Lines::Verbatim,
    excluded: &[shell::NO_NUL],
    also_read: &[("\\\n", ""), ("{}", "{}")],
    specials: &[
        Special::refuse("#", "starts a comment", QUOTE_IT).at_start(),
        Special::hook("~%", read_first_expansion).at_start(),
        VARIABLE,
        Special::hook("({*?", read_expansion),
        Special::hook("\\", read_control),
        Special::refuse("|&;<>)}", "would end the word", QUOTE_IT),
        Special::refuse("[", "starts an index", QUOTE_IT),
    ],
    ..Form::bare(Inside::Escaped(&BARE_ESCAPES), Value::Opaque)
};

fn dialect(request: &Request) -> Dialect {
    let written = if request.has("double") { DOUBLE } else { SINGLE };
    Dialect { read: vec![SINGLE, DOUBLE, BARE], joining: shell::WORD, ..Dialect::of(written) }
}

/// Fish keeps two ranges for its own use, and refuses escapes for them. Unescaped, they are safe.
fn is_unreserved(code: u32) -> bool {
    !matches!(code, 0xf600..=0xf6ff | 0xfdd0..=0xfdef)
}

fn read_variable(step: &mut Step) -> Outcome {
    let input = &mut step.input;
    let dollars = input.take_while(|byte| byte == b'$')?.len();
    if input.starts_with("(")? {
        return read_expansion(step);
    }
    let name = input.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_')?;
    // Whether other letters belong to the name depends on the locale.
    let may_go_on = input.peek()?.is_some_and(|next| !next.is_ascii());
    if name.is_empty() && !may_go_on {
        let fault = Fault::syntax(input.span_from(step.start), "a name must follow `$`");
        return Err(fault.with_help(r"one that stands for itself is written `\$`").into());
    }
    if input.eat("[")? && skip_brackets(input, b"")? || dollars > 1 || may_go_on {
        return step.substitute(Err(Failure::more_than_a_name()));
    }
    step.substitute_variable(name)
}

fn read_first_expansion(step: &mut Step) -> Outcome {
    if !step.input.eat("~")? && !step.input.eat("%self")? {
        return Ok(None);
    }
    step.substitute(Err(Failure::unsupported("the shell expands it")))
}

fn read_expansion(step: &mut Step) -> Outcome {
    let (reason, closer) = match step.input.next_byte()? {
        Some(b'(') => ("it runs a command", Some(")")),
        Some(b'{') => ("it may stand for several words", Some("}")),
        _ => ("it matches the names of files", None),
    };
    if let Some(closer) = closer
        && !skip_brackets(&mut step.input, b"\"'")?
    {
        return Err(Fault::unterminated(step.input.offset(), closer).into());
    }
    step.substitute(Err(Failure::unsupported(reason)))
}

fn read_control(step: &mut Step) -> Outcome {
    if !step.input.eat("\\c")? {
        return Ok(None);
    }
    let Some(letter @ (b'A'..=b'_' | b'a'..=b'z')) = step.input.next_byte()? else {
        let fault = Fault::syntax(step.start..step.start + 2, r"`\c` needs a letter");
        return Err(fault.with_help(r"write it as in \cA").into());
    };
    step.out.push(letter & 0x1f);
    Ok(Some(Role::Escape))
}
