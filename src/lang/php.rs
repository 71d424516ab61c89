//! PHP.

use super::perl::quotes::{self, Label, is_in_name, starts_name};
use crate::engine::{Fault, Role};
use crate::expr::Failure;
use crate::lang::{Language, language};
use crate::syntax::substitution::skip_brackets;
use crate::syntax::{
    Block, Comments, Dialect, Escapes, Form, Inside, Joining, Lines, Meaning, Notations, Number,
    Octal, Outcome, Request, Rule, Special, Split, Step, Unknown, Value, is_blank,
};

pub(super) const LANGUAGE: Language = Language {
    summary: "\"…\" with \\$, \\xNN for bytes and \\u{…} for text",
    styles: quotes::STYLES,
    utf8_source: false,
    ..language!("php", dialect)
};

const ESCAPES: Escapes = Escapes {
    octal: Some(Octal::Wrapping),
    numbers: &[
        Number { digits: 1..=2, is_optional: true, ..Number::HEX_PAIR },
        Number { is_optional: true, ..Number::between("u{", "}", Meaning::Character) },
    ],
    unknown: Unknown::Kept,
    ..Escapes::new("efnrtv", "efnrtv\\$\"", Notations::HEX_AND_BRACED)
};

const DOUBLE: Form = Form {
    prefixes: &["", "b", "B"],
    lines: Lines::Verbatim,
    avoided: &['\r'..='\r'],
    // The backslash stays, but the brace starts no code.
    also_read: &[(r"\{", r"\{")],
    rules: &[Rule::of("$").escape()],
    specials: &[
        Special::substitution("${", |input| skip_brackets(input, b"\"'")),
        Special::hook("$", read_variable),
        Special::hook("{", read_braced),
        Special::hook("\\", read_odd_backslash),
    ],
    ..Form::new(Inside::Escaped(&ESCAPES), Value::Utf8)
};

const SINGLE: Form = Form {
    prefixes: DOUBLE.prefixes,
    value: Value::Opaque,
    lines: Lines::Verbatim,
    avoided: DOUBLE.avoided,
    ..quotes::SINGLE
};

const HEREDOC: Form = Form {
    quote: "",
    inside: Inside::Escaped(&Escapes { letters: "efnrtv\\$", ..ESCAPES }),
    ..DOUBLE
};

const JOINING: Joining = Joining {
    line_end: Some(" ."),
    operators: &["."],
    comments: Comments { line: &["//", "#"], ..Comments::SLASHES },
    other: Some(read_here_document),
    ..Joining::PLUS
};

fn dialect(request: &Request) -> Dialect {
    Dialect {
        other_line_ends: &["\r"],
        joining: JOINING,
        split: Some(Split::in_groups(32 << 10, ") . (")),
        ..quotes::by_style(request, DOUBLE, SINGLE)
    }
}

/// Reads `$name`, which may go on with one index or one property.
fn read_variable(step: &mut Step) -> Outcome {
    let input = &mut step.input;
    input.advance(1);
    if !input.peek()?.is_some_and(starts_name) {
        return Ok(None);
    }
    let name = input.take_while(is_in_name)?;
    let mut ahead = *input;
    if input.eat("[")? {
        skip_brackets(input, b"")?;
    } else if (ahead.eat("->")? || ahead.eat("?->")?) && ahead.peek()?.is_some_and(starts_name) {
        ahead.take_while(is_in_name)?;
        *input = ahead;
    } else {
        return step.substitute_variable(name);
    }
    step.substitute(Err(Failure::more_than_a_name()))
}

/// Reads `{$…}`.
fn read_braced(step: &mut Step) -> Outcome {
    step.input.advance(1);
    if !step.input.starts_with("$")? {
        return Ok(None);
    }
    let is_closed = skip_brackets(&mut step.input, b"\"'")?;
    match step.input.since(step.start + 2).strip_suffix(b"}").filter(|_| is_closed) {
        Some(name) if name.iter().copied().all(is_in_name) => step.substitute_variable(name),
        Some(_) => step.substitute(Err(Failure::more_than_a_name())),
        None => Err(Fault::unterminated(step.input.offset(), "}").into()),
    }
}

/// Refuses a `\u{` without digits, and keeps a backslash that ends a heredoc.
fn read_odd_backslash(step: &mut Step) -> Outcome {
    if step.input.eat("\\u{")? {
        let fault = Fault::syntax(step.input.span_from(step.start), r"`\u{` needs hex digits");
        return Err(fault.with_help(r"write it as in \u{e9}").into());
    }
    step.input.copy_to(1, step.out);
    Ok((step.form().is_bare() && step.input.peek()?.is_none()).then_some(Role::Text))
}

fn read_here_document(step: &mut Step) -> Outcome {
    if !step.awaits_piece() || !step.input.eat("<<<")? {
        return Ok(None);
    }
    step.input.take_while(is_blank)?;
    let Some(label) = Label::take(&mut step.input)? else { return Ok(None) };
    let form = if label.is_plain { Form::bare(Inside::Raw, Value::Opaque) } else { HEREDOC };
    let block = Block::take(&mut step.input, form, label.name, |line, _| {
        Ok(line.eat(label.name)? && !line.peek()?.is_some_and(is_in_name))
    })?;
    block.without_last_break().read_aligned(step)
}
