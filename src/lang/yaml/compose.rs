//! A YAML scalar in which Docker Compose will expand variables.

use super::{
    DOUBLE_QUOTED, ESCAPES, FOLDED_BLOCK, LITERAL_BLOCK, PLAIN, SINGLE_QUOTED, folding, plain,
};
use crate::expr::Failure;
use crate::lang::{Group, Language, language};
use crate::syntax::marks::{Marks, Standing};
use crate::syntax::substitution::skip_brackets;
use crate::syntax::{
    Dialect, Escapes, Form, Inside, Number, ONLY_TEXT, Outcome, Request, Special, Step,
};

pub(crate) const LANGUAGE: Language = Language {
    aliases: &["docker-compose"],
    group: Group::Builds,
    summary: "YAML's \"…\", with $$ for $",
    cannot_hold: ONLY_TEXT,
    marks: Marks::quoted(Standing::OnlyWithMarks),
    ..language!("compose", dialect)
};

fn dialect(request: &Request) -> Dialect {
    Dialect { written: vec![FORMS[0]], read: FORMS.to_vec(), ..super::dialect(request) }
}

const DOLLAR: (&str, &str) = ("$$", "$");
const IN_BRACES: Special = Special::substitution("${", |input| skip_brackets(input, b""));
const VARIABLE: Special = Special::hook("$", read_variable);

const FORMS: [Form; 5] = [
    Form {
        inside: Inside::Escaped(&WITHOUT_NUMBERED_DOLLAR),
        specials: &[folding::CONTINUATION, IN_BRACES, VARIABLE],
        ..interpolated(DOUBLE_QUOTED)
    },
    Form { replacements: &[("''", "'"), DOLLAR], ..interpolated(SINGLE_QUOTED) },
    interpolated(LITERAL_BLOCK),
    interpolated(FOLDED_BLOCK),
    Form { specials: &[plain::INDICATOR, IN_BRACES, VARIABLE], ..interpolated(PLAIN) },
];

const fn interpolated(form: Form) -> Form {
    Form { replacements: &[DOLLAR], specials: &[IN_BRACES, VARIABLE], ..form }
}

/// Compose gets the scalar's value, so `\x24` would start a variable too.
const WITHOUT_NUMBERED_DOLLAR: Escapes = Escapes {
    numbers: &[
        Number { allows: is_no_dollar, ..Number::HEX_PAIR },
        Number { allows: is_no_dollar, ..Number::UTF16_UNIT },
        Number { allows: is_no_dollar, ..Number::LONG_UNIVERSAL },
    ],
    ..ESCAPES
};

fn is_no_dollar(code: u32) -> bool {
    code != u32::from('$')
}

fn read_variable(step: &mut Step) -> Outcome {
    step.input.advance(1);
    let name = step.input.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_')?;
    let value = match name {
        [] | [b'0'..=b'9', ..] => {
            Err(Failure::invalid("a `$` that stands for itself is written `$$`"))
        }
        _ => step.variable(&String::from_utf8_lossy(name)),
    };
    step.substitute(value)
}
