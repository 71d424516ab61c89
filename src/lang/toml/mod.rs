//! TOML. Version 1.0 is written, and 1.1 is read, which adds `\e` and `\xHH`.

#[cfg(feature = "format")]
mod source;

use crate::engine::Role;
use crate::lang::{Group, Language, language};
use crate::syntax::marks::{Mark, Marks, Standing};
use crate::syntax::style::{AUTO, multiline, raw};
use crate::syntax::{
    CarriageReturn, Comments, Continuation, Dialect, Escapes, FirstBreak, Form, Inside, Joining,
    Lines, Notations, Number, ONLY_TEXT, Outcome, Request, Rule, Special, Step, Value, When,
};

pub(super) const LANGUAGE: Language = Language {
    group: Group::Data,
    summary: "\"…\" with \\uXXXX and \\UXXXXXXXX",
    styles: &[raw("'…', or '''…''' if need be"), multiline("\"\"\"…\"\"\""), AUTO],
    cannot_hold: ONLY_TEXT,
    marks: Marks {
        own: &[Mark::Opening("\"\"\"\n"), Mark::Opening("'''\n")],
        ..Marks::quoted(Standing::Ordinary)
    },
    #[cfg(feature = "format")]
    source: Some(&source::SYNTAX),
    ..language!("toml", dialect)
};

const ESCAPES: Escapes = Escapes {
    numbers: &[Number::HEX_PAIR, Number::SHORT_UNIVERSAL, Number::LONG_UNIVERSAL],
    ..Escapes::new("bfnrt", "befnrt\\\"", Notations::UNIVERSAL)
};

const MULTILINE_ESCAPES: Escapes =
    Escapes { continuation: Some(Continuation::SpaceAround), ..ESCAPES };

const BASIC: Form = Form {
    carriage_return: CarriageReturn::Refused,
    banned: &['\0'..='\x08', '\x0b'..='\x1f', '\x7f'..='\x7f'],
    ..Form::new(Inside::Escaped(&ESCAPES), Value::CodePoints)
};

const LITERAL: Form = Form { quote: "'", inside: Inside::Raw, ..BASIC };

const MULTILINE_BASIC: Form = Form {
    quote: "\"\"\"",
    inside: Inside::Escaped(&MULTILINE_ESCAPES),
    lines: Lines::Kept,
    first_break: FirstBreak::Customary,
    specials: &[Special::hook("\"", read_last_quote)],
    ..BASIC
};

const MULTILINE_LITERAL: Form = Form {
    quote: "'''",
    inside: Inside::Raw,
    rules: &[Rule::of("'").when(When::Last)],
    specials: &[Special::hook("'", read_last_quote)],
    ..MULTILINE_BASIC
};

fn dialect(request: &Request) -> Dialect {
    Dialect {
        joining: Joining { comments: Comments::HASH, ..Joining::NONE },
        ..Dialect::by_style(request, &[BASIC, LITERAL, MULTILINE_BASIC, MULTILINE_LITERAL])
    }
}

/// One or two quotes may touch the three that close the string.
fn read_last_quote(step: &mut Step) -> Outcome {
    let quote = step.input.rest()[0];
    let count = { step.input }.take_up_to(6, |byte| byte == quote)?.len();
    step.input.copy_to(1, step.out);
    Ok(matches!(count, 4 | 5).then_some(Role::Text))
}
