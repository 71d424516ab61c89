//! Lua.

use crate::engine::{Fault, Notation, Role, Stop};
use crate::lang::{Language, language};
use crate::syntax::style::{AUTO, multiline, raw};
use crate::syntax::{
    Comments, Continuation, Dialect, Escapes, Fence, FirstBreak, Form, Inside, Joining, Layout,
    Lines, Meaning, Notations, Number, OCTAL_BYTES, Outcome, Request, Rule, Step, Value,
};

pub(super) const LANGUAGE: Language = Language {
    summary: "\"…\" with three decimal digits for a byte",
    styles: &[
        raw("[[…]], with as few = as will do"),
        multiline("a backslash before each line feed"),
        AUTO,
    ],
    utf8_source: false,
    ..language!("lua", dialect)
};

/// Numbers are written in decimal, since Lua 5.1 would silently misread `\x` and `\u`.
const ESCAPES: Escapes = Escapes {
    numbers: &[
        Number::HEX_PAIR,
        Number::between("u{", "}", Meaning::Character),
        Number { radix: 10, digits: 1..=3, ..Number::between("", "", Meaning::Element) },
    ],
    continuation: Some(Continuation::Letter(b'z')),
    ..Escapes::new(
        "abfnrtv",
        "abfnrtv\\\"'",
        Notations::for_bytes(Notation { radix: 10, ..OCTAL_BYTES }),
    )
};

const DOUBLE: Form = Form {
    has_twin: true,
    also_read: &[("\\\n", "\n"), ("\\\r", "\n"), ("\\\r\n", "\n"), ("\\\n\r", "\n")],
    ..Form::new(Inside::Escaped(&ESCAPES), Value::Utf8)
};

const SINGLE: Form = Form { quote: "'", ..DOUBLE };
const MULTILINE: Form = Form { lines: Lines::Kept, rules: &[Rule::of("\n").escape()], ..DOUBLE };

const BRACKETS: Fence = Fence {
    mark_for: |fence, text| {
        // Lua 5.1 refuses `[[` between brackets that have no `=`.
        let has_opener = memchr::memmem::find(text, b"[[").is_some();
        Ok(fence.free_mark(text, if has_opener { "=" } else { "" }, "="))
    },
    ..Fence::LONG_BRACKETS
};

const LONG: Form = Form {
    fence: Some(&BRACKETS),
    lines: Lines::Kept,
    first_break: FirstBreak::Dropped,
    also_read: &[("\n\r", "\n")],
    layout: &Layout { open: finish_first_break, ..Layout::NONE },
    ..Form::new(Inside::Raw, Value::Opaque)
};

/// Pieces are read but never written, since Lua can't join more than about 200 at once.
const JOINING: Joining = Joining {
    line_end: None,
    operators: &[".."],
    comments: Comments::NONE,
    other: Some(skip_comment),
    ..Joining::PLUS
};

fn dialect(request: &Request) -> Dialect {
    Dialect {
        read: vec![DOUBLE, SINGLE, LONG],
        joining: JOINING,
        ..Dialect::by_style(request, &[DOUBLE, SINGLE, MULTILINE, LONG])
    }
}

/// The line break that is dropped may also be CR, or LF and then CR.
fn finish_first_break(step: &mut Step) -> Result<(), Stop> {
    if !step.input.follows(b"\r\n") {
        step.input.eat("\r")?;
    }
    Ok(())
}

fn skip_comment(step: &mut Step) -> Outcome {
    let input = &mut step.input;
    if !input.eat("--")? {
        return Ok(None);
    }
    let level = if input.eat("[")? { Some(input.take_while(|byte| byte == b'=')?) } else { None };
    match level {
        Some(level) if input.eat("[")? => {
            let closer = BRACKETS.closer(&"=".repeat(level.len()));
            while !input.eat(&closer)? {
                input.next_byte()?.ok_or_else(|| {
                    Fault::syntax(step.start..step.start + 2, "this comment never ends")
                        .with_help(format!("close it with {closer}"))
                })?;
            }
        }
        _ => _ = input.take_while(|byte| byte != b'\n' && byte != b'\r')?,
    }
    Ok(Some(Role::Between))
}
