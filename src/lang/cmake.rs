//! One argument of a CMake command. The unquoted kind is only read.

use crate::engine::Role;
use crate::expr::Failure;
use crate::lang::{Group, Language, language};
use crate::syntax::marks::{Marks, Standing};
use crate::syntax::style::raw;
use crate::syntax::substitution::skip_brackets;
use crate::syntax::{
    CarriageReturn, Continuation, Dialect, Escapes, Exclusion, Fence, FirstBreak, Form, Inside,
    Layout, Lines, List, Notations, Outcome, Request, Rule, Special, Step, Value, When,
};

pub(super) const LANGUAGE: Language = Language {
    group: Group::Builds,
    summary: r#""…" with a backslash before $ @ " and \"#,
    styles: &[raw("a bracket argument, [[…]]")],
    cannot_hold: "NUL",
    utf8_source: false,
    marks: Marks { other_openings: &["[[", "[="], ..Marks::quoted(Standing::OnlyWithMarks) },
    // Without the space, `#` could start a bracket comment, which arguments may follow.
    list: Some(|_| List {
        gaps: &[" ", "\t", "\n", "\r\n"],
        comment: Some("# "),
        ..List::command()
    }),
    ..language!("cmake", dialect)
};

fn dialect(request: &Request) -> Dialect {
    let written = if request.has("raw") { BRACKETED } else { QUOTED };
    Dialect { read: vec![QUOTED, BRACKETED, UNQUOTED], ..Dialect::of(written) }
}

const LETTERS: &str = r##"nrt !"#$%&'()*+,-./:<=>?@[\]^_`{|}~"##;

const ESCAPES: Escapes = Escapes {
    continuation: Some(Continuation::Nothing),
    ..Escapes::new("nrt", LETTERS, Notations::NONE)
};

const VARIABLE: Special = Special::substitution("${", |input| skip_brackets(input, b""));
const ENVIRONMENT: Special = Special::substitution("$ENV{", |input| skip_brackets(input, b""));
const CACHE: Special = Special::substitution("$CACHE{", |input| skip_brackets(input, b""));

/// `@NAME@` is expanded unless the policy CMP0053 is set. A `\;` keeps its backslash.
const QUOTED: Form = Form {
    lines: Lines::Kept,
    carriage_return: CarriageReturn::Kept,
    excluded: &[Exclusion::of("\0", "CMake's strings end there", "pass such data in a file")],
    also_read: &[(r"\;", r"\;")],
    rules: &[Rule::of("$@").escape(), Rule::of("\n\t").encode()],
    specials: &[VARIABLE, ENVIRONMENT, CACHE],
    ..Form::new(Inside::Escaped(&ESCAPES), Value::Opaque)
};

const BRACKETED: Form = Form {
    fence: Some(&Fence::LONG_BRACKETS),
    inside: Inside::Raw,
    first_break: FirstBreak::Dropped,
    also_read: &[],
    rules: &[
        Rule::of("\r")
            .when(When::Before(&["\n"]))
            .refuse("CMake drops it before a line feed", "leave out `:raw`"),
        Rule::of("\r"),
    ],
    specials: &[],
    remedy: "leave out `:raw`",
    ..QUOTED
};

const UNQUOTED: Form = Form {
    quote: "",
    inside: Inside::Escaped(&Escapes { continuation: None, ..ESCAPES }),
    also_read: &[],
    specials: &[
        Special::hook("$", read_unquoted_variable),
        Special::refuse(
            ";()#\"",
            "is syntax in an unquoted argument",
            "put the argument in quotes",
        ),
    ],
    layout: &Layout {
        stops_at: is_space,
        read: Some(|step| Ok(step.input.skip_some(is_space).then_some(Role::Between))),
        ..Layout::NONE
    },
    ..QUOTED
};

/// Outside quotes, a `;` in a variable's value makes several arguments, so none is computed.
fn read_unquoted_variable(step: &mut Step) -> Outcome {
    let input = &mut step.input;
    if !(input.eat("${")? || input.eat("$ENV{")? || input.eat("$CACHE{")?) {
        return Ok(None);
    }
    let failure = match skip_brackets(input, b"")? {
        true => Failure::unsupported("outside quotes, it may make several arguments"),
        false => Failure::invalid("this reference never ends"),
    };
    step.substitute(Err(failure))
}

fn is_space(byte: u8) -> bool {
    b" \t\r\n".contains(&byte)
}
