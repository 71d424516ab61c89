//! One word of PowerShell, by the rules of its tokenizer.

mod command;

use crate::engine::{Cursor, Fault, Notation, Role, Stop, Unit};
use crate::expr::Failure;
use crate::lang::{Group, Language, language};
use crate::syntax::marks::{Marks, Standing};
use crate::syntax::style::form;
use crate::syntax::substitution::skip_brackets;
use crate::syntax::{
    BRACED, Block, Dialect, Escapes, Form, Inside, Joining, Lines, Meaning, Notations, Number,
    ONLY_TEXT, Outcome, Request, Rule, Special, Step, Unknown, Value,
};

pub(super) const LANGUAGE: Language = Language {
    aliases: &["pwsh", "ps1"],
    summary: "'…' with each single quote twice, curly ones too",
    group: Group::CommandLines,
    styles: &[form("double", "\"…\" with backticks, and `u{…} for PowerShell 6 and later")],
    cannot_hold: ONLY_TEXT,
    marks: Marks::quoted(Standing::OnlyWithMarks),
    list: Some(command::list),
    ..language!("powershell", dialect)
};

/// Any quote of a kind closes what another has opened.
const SINGLE_QUOTES: &str = "'‘’‚‛";
const DOUBLE_QUOTES: &str = "\"“”„";

const SINGLE: Form = Form {
    quote: "'",
    closer: Some("'"),
    lines: Lines::Verbatim,
    replacements: &[("''", "'"), ("‘‘", "‘"), ("’’", "’"), ("‚‚", "‚"), ("‛‛", "‛")],
    specials: &[
        Special::hook(SINGLE_QUOTES, |step| read_pair(SINGLE_QUOTES, step)),
        Special::hook(SINGLE_QUOTES, refuse_closer).in_bodies(),
        Special::hook(SINGLE_QUOTES, read_closer),
    ],
    remedy: "name the input's encoding with ⟪encoding⟫, or pass the data in a file",
    ..Form::new(Inside::Raw, Value::Utf16)
};

const ESCAPES: Escapes = Escapes {
    character: b'`',
    numbers: &[Number { digits: 1..=6, ..Number::between("u{", "}", Meaning::CodePoint) }],
    unknown: Unknown::Dropped,
    ..Escapes::new(
        "0abfnrtv",
        "0abefnrtv`\"$",
        Notations::for_text(Notation { prefix: "`u{", ..BRACED }),
    )
};

const VARIABLE: Special = Special::hook("$", read_variable);

const DOUBLE: Form = Form {
    closer: Some("\""),
    lines: Lines::Verbatim,
    also_read: &[("`\0", "`\0")],
    rules: &[Rule::of("$“”„").escape()],
    specials: &[
        VARIABLE,
        Special::hook(DOUBLE_QUOTES, |step| read_pair(DOUBLE_QUOTES, step)),
        Special::hook(DOUBLE_QUOTES, refuse_closer).in_bodies(),
        Special::hook(DOUBLE_QUOTES, read_closer),
    ],
    ..Form::new(Inside::Escaped(&ESCAPES), Value::Utf16)
};

/// The inside of `@"…"@`.
const LINES: Form = Form { quote: "", closer: None, specials: &[VARIABLE], ..DOUBLE };

fn dialect(request: &Request) -> Dialect {
    let written = match request.has("double") {
        // Under `--ascii`, the curly quotes are written by number like all else.
        true if request.ascii => {
            Form { lines: Lines::Refused, rules: const { &[Rule::of("$").escape()] }, ..DOUBLE }
        }
        true => Form { lines: Lines::Refused, ..DOUBLE },
        false if request.ascii => Form { replacements: &SINGLE.replacements[..1], ..SINGLE },
        false => SINGLE,
    };
    let opened_by = |quotes: &'static str, form| {
        quotes.split_inclusive(|_| true).map(move |quote| Form { quote, ..form })
    };
    let quoted = opened_by(SINGLE_QUOTES, SINGLE).chain(opened_by(DOUBLE_QUOTES, DOUBLE));
    Dialect {
        read: quoted.chain([command::BARE]).collect(),
        joining: Joining { other: Some(read_between_pieces), ..Joining::WORD },
        ..Dialect::of(written)
    }
}

/// Takes the next character if it is one of the `quotes`.
fn take_quote(quotes: &str, input: &mut Cursor) -> Result<Option<Unit>, Stop> {
    let is_quote = |unit: &Unit| matches!(unit, Unit::Char(next) if quotes.contains(*next));
    let quote = input.peek_unit()?.filter(is_quote);
    input.advance(quote.map_or(0, Unit::len));
    Ok(quote)
}

/// Two quotes stand for the second.
fn read_pair(quotes: &str, step: &mut Step) -> Outcome {
    step.input.next_unit()?;
    let Some(second) = take_quote(quotes, &mut step.input)? else { return Ok(None) };
    second.push_to(step.out);
    Ok(Some(Role::Escape))
}

fn read_closer(step: &mut Step) -> Outcome {
    step.input.next_unit().map(|_| Some(Role::Closing))
}

fn refuse_closer(step: &mut Step) -> Outcome {
    step.input.next_unit()?;
    Err(Fault::bare_delimiter(step.input.span_from(step.start)).into())
}

/// Reads a here-string, and lets a word go on after a closing quote only if it started bare.
fn read_between_pieces(step: &mut Step) -> Outcome {
    if !step.awaits_piece() {
        let started_with_quote = step.notes::<bool>();
        return match started_with_quote {
            true => Err(Fault::text_after_literal(step.start).into()),
            false => Ok(None),
        };
    }
    let is_here_string = step.input.eat("@")?;
    let (quotes, form, closer) = if take_quote(SINGLE_QUOTES, &mut step.input)?.is_some() {
        (SINGLE_QUOTES, Form::bare(Inside::Raw, Value::Utf16), "'@")
    } else if take_quote(DOUBLE_QUOTES, &mut step.input)?.is_some() {
        (DOUBLE_QUOTES, LINES, "\"@")
    } else {
        return Ok(None);
    };
    step.note(true);
    if !is_here_string {
        return Ok(None);
    }
    let block = Block::take(&mut step.input, form, closer, |line, is_indented| {
        Ok(!is_indented && take_quote(quotes, line)?.is_some() && line.eat("@")?)
    })?;
    block.without_last_break().read_aligned(step)
}

fn read_variable(step: &mut Step) -> Outcome {
    let input = &mut step.input;
    input.advance(1);
    if input.eat("(")? || input.eat("{")? {
        let (is_code, start) = (input.previous() == Some(b'('), input.offset());
        if !skip_brackets(input, if is_code { b"\"'" } else { b"" })? {
            return Err(Fault::unterminated(input.offset(), if is_code { ")" } else { "}" }).into());
        }
        return match input.since(start).strip_suffix(b"}") {
            Some(name) => step.substitute_variable(name),
            None => step.substitute(Err(Failure::unsupported("it runs code"))),
        };
    }
    let start = input.offset();
    if !input.eat("$")? && !input.eat("^")? && !input.eat("?")? {
        while let Some(Unit::Char(next)) = input.peek_unit()?
            && (next.is_alphanumeric() || "_?:".contains(next))
            && (input.offset() == start || !input.starts_with("::")?)
        {
            input.advance(next.len_utf8());
        }
    }
    match input.since(start) {
        [] => Ok(None),
        name => step.substitute_variable(name),
    }
}
