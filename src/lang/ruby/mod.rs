//! Ruby.

mod here_document;

use super::perl::quotes::{
    self, NESTED_BRACKET, SINGLE, UNINTERPOLATED, in_any_delimiters, is_in_name, starts_name,
};
use crate::engine::{Cursor, Fault, Role, Stop, push_char};
use crate::expr::Failure;
use crate::lang::{Language, language};
use crate::syntax::substitution::skip_brackets;
use crate::syntax::{
    CarriageReturn, Comments, Continuation, Dialect, Escapes, Form, Inside, Joining, LineBreaks,
    Lines, Notations, Number, Octal, Outcome, Request, Rule, Special, Step, Unknown, Value, When,
    is_blank,
};

pub(super) const LANGUAGE: Language = Language {
    aliases: &["rb"],
    summary: "\"…\" with \\#{, \\xNN for bytes and \\u{…} for text",
    styles: quotes::STYLES,
    ..language!("ruby", dialect)
};

const ESCAPES: Escapes = Escapes {
    octal: Some(Octal::Wrapping),
    numbers: &[
        Number { digits: 1..=2, ..Number::HEX_PAIR },
        Number { is_optional: true, ..Number::SHORT_UNIVERSAL },
    ],
    unknown: Unknown::Dropped,
    continuation: Some(Continuation::Nothing),
    ..Escapes::new("abefnrtv", "abefnrstv\\\"#", Notations::HEX_AND_BRACED)
};

const CODE: Special = Special::substitution("#{", |input| skip_brackets(input, b"\"'"));
const VARIABLE: Special = Special::hook("#", read_variable);
const RARE_ESCAPE: Special = Special::hook("\\", read_rare_escape);

const DOUBLE: Form = Form {
    lines: Lines::Kept,
    carriage_return: CarriageReturn::Kept,
    rules: &[Rule::of("#").when(When::Before(&["{", "$", "@"])).escape()],
    specials: &[CODE, VARIABLE, RARE_ESCAPE],
    ..Form::new(Inside::Escaped(&ESCAPES), Value::Utf8)
};

const PERCENT: Form = Form {
    prefixes: &["%Q", "%"],
    specials: &[CODE, VARIABLE, RARE_ESCAPE, NESTED_BRACKET],
    ..DOUBLE
};

const JOINING: Joining = Joining {
    line_end: Some(" \\"),
    by_adjacency: true,
    suffixes: &[".freeze"],
    line_breaks: LineBreaks::AfterOperators,
    continuations: &["\\\n", "\\\r\n"],
    comments: Comments::HASH,
    other: Some(|step| match step.awaits_piece() {
        true => here_document::read(step),
        // After a string, this is an operator.
        false if step.input.starts_with("%")? => Err(Fault::text_after_literal(step.start).into()),
        false => Ok(None),
    }),
    ..Joining::PLUS
};

fn dialect(request: &Request) -> Dialect {
    let mut dialect = Dialect { joining: JOINING, ..quotes::by_style(request, DOUBLE, SINGLE) };
    let percent_forms = [Form { prefixes: &["%q"], ..UNINTERPOLATED }, PERCENT];
    dialect.read.extend(percent_forms.into_iter().flat_map(in_any_delimiters));
    dialect
}

/// Reads `#@name`, `#@@name`, `#$name` or a special variable such as `#$!`.
fn read_variable(step: &mut Step) -> Outcome {
    let input = &mut step.input;
    let is_special = |byte: u8| byte.is_ascii_digit() || b"~*$?!@/\\;,.=:<>\"&`'+".contains(&byte);
    if input.starts_with("#$")? && input.peek_at(2)?.is_some_and(is_special) {
        input.advance(3);
    } else if (input.eat("#@@")? || input.eat("#@")? || input.eat("#$-")? || input.eat("#$")?)
        && input.peek()?.is_some_and(starts_name)
    {
        input.take_while(is_in_name)?;
    } else {
        return Ok(None);
    }
    step.substitute(Err(Failure::unsupported("it is not a local variable")))
}

/// Reads `\u{…}`, which may list several characters, or `\c`, `\C-` and `\M-`.
fn read_rare_escape(step: &mut Step) -> Outcome {
    let input = &mut step.input;
    let is_whole = match input.peek_at(1)? {
        Some(b'u') => input.eat("\\u{")? && read_characters(input, step.out)?,
        Some(b'c' | b'C' | b'M') => take_key(input)?.map(|byte| step.out.push(byte)).is_some(),
        _ => return Ok(None),
    };
    if !is_whole {
        let fault = Fault::syntax(step.start..step.start + 2, "this escape names no character");
        return Err(fault.with_help(r"write it as in \u00e9, \u{e9}, \C-a or \M-a").into());
    }
    Ok(Some(Role::Escape))
}

/// Reads code points up to a closing brace, and says whether all were valid.
fn read_characters(input: &mut Cursor, out: &mut Vec<u8>) -> Result<bool, Stop> {
    loop {
        input.take_while(is_blank)?;
        let (number, digits) = input.take_digits(16, 7)?;
        match char::from_u32(number) {
            _ if digits == 0 => return input.eat("}"),
            Some(character) if digits <= 6 => push_char(character, out),
            _ => return Ok(false),
        }
    }
}

/// Takes a printable character after the prefixes for the Control and Meta keys.
fn take_key(input: &mut Cursor) -> Result<Option<u8>, Stop> {
    let meta_first = input.eat("\\M-")?;
    let has_control = input.eat("\\C-")? || input.eat("\\c")?;
    let has_meta = meta_first || input.eat("\\M-")?;
    let byte = match input.next_byte()? {
        Some(b'?') if has_control && meta_first == has_meta => 0x7f,
        Some(key @ b' '..=b'~') if key != b'\\' && has_control => key & 0x1f,
        Some(key @ b' '..=b'~') if key != b'\\' => key,
        _ => return Ok(None),
    };
    Ok(Some(byte | u8::from(has_meta) << 7))
}
