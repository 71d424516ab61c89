//! The shells' kinds of quotes, and the text between them.

use super::{CONTINUATION, Shell, expansion, patterns};
use crate::engine::{Fault, Role};
use crate::syntax::{
    Escapes, Exclusion, Form, Inside, Lines, Notations, Number, OCTAL_BYTES, Octal, Outcome, Rule,
    Special, Step, Unknown, Value,
};

pub(in crate::lang) const NO_NUL: Exclusion = Exclusion::of(
    "\0",
    "a shell would drop it, or end the word there",
    "pass such data in a file or a pipe, not in a word",
);

const EXCURSION: Special = Special::hook("'\"", read_excursion).in_bodies();

/// A further line has no margin, since a space would end the word.
pub(super) const SINGLE: Form = Form {
    quote: "'",
    lines: Lines::Verbatim,
    excluded: &[NO_NUL],
    replacements: &[(r"'\''", "'")],
    also_read: &[(r#"'"'"'"#, "'")],
    specials: &[EXCURSION],
    seam: Some("''"),
    wrap: Some(["'\\", "'"]),
    remedy: "write $'…' with ⟪to bash⟫",
    ..Form::new(Inside::Raw, Value::Opaque)
};

pub(super) const RAW: Form = Form {
    rules: &[Rule::of("'").refuse("it would end the raw word", "leave out the style `raw`")],
    ..SINGLE
};

/// An interactive bash expands `!` in these quotes, and `\!` would keep its backslash.
pub(super) const SH_DOUBLE: Form = Form {
    quote: "\"",
    replacements: &[(r"\\", "\\"), (r#"\""#, "\""), (r"\$", "$"), (r"\`", "`"), (r#""'!'""#, "!")],
    also_read: &[(CONTINUATION, "")],
    specials: &[expansion::in_quotes(Shell::Posix), FINAL_BACKSLASH, EXCURSION],
    seam: Some("\"\""),
    wrap: Some(["\\", ""]),
    ..SINGLE
};

pub(super) const BASH_DOUBLE: Form = Form {
    specials: &[expansion::in_quotes(Shell::Bash), FINAL_BACKSLASH, EXCURSION],
    ..SH_DOUBLE
};

const FINAL_BACKSLASH: Special = Special::hook("\\", |step| match step.input.peek_at(1)? {
    None => Err(Fault::final_backslash(step.start).into()),
    Some(_) => Ok(None),
});

/// Numbers are written in octal, since the value of `\u` depends on the locale.
const DOLLAR_ESCAPES: Escapes = Escapes {
    octal: Some(Octal::Wrapping),
    numbers: &[
        Number { digits: 1..=2, is_optional: true, ..Number::HEX_PAIR },
        Number {
            digits: 1..=4,
            is_optional: true,
            allows: is_character,
            ..Number::SHORT_UNIVERSAL
        },
        Number { digits: 1..=8, is_optional: true, allows: is_character, ..Number::LONG_UNIVERSAL },
    ],
    unknown: Unknown::Kept,
    ..Escapes::new("abfnrtv", "abefnrtv\\\"'?", Notations::for_bytes(OCTAL_BYTES))
};

/// Bash's `$'…'`.
pub(super) const DOLLAR: Form = Form {
    prefixes: &["$", "$\\\n"],
    inside: Inside::Escaped(&DOLLAR_ESCAPES),
    value: Value::Utf8,
    replacements: &[],
    also_read: &[(r"\E", "\x1b")],
    specials: &[Special::hook("\\", read_rare_escape), EXCURSION],
    seam: Some("'$'"),
    wrap: Some(["'\\", "$'"]),
    ..SINGLE
};

const BARE_ESCAPES: Escapes =
    Escapes { unknown: Unknown::Dropped, ..Escapes::new("", "\\ ", Notations::NONE) };

const OPERATOR: Special =
    Special::refuse("|&;<>()", "would end the word", "give one word alone, with this in quotes");

pub(super) const SH_BARE: Form = Form {
    lines: Lines::Verbatim,
    excluded: &[NO_NUL],
    also_read: &[(CONTINUATION, "")],
    specials: &[patterns::START, expansion::bare(Shell::Posix), OPERATOR, patterns::FILE_NAMES],
    ..Form::bare(Inside::Escaped(&BARE_ESCAPES), Value::Opaque)
};

pub(super) const BASH_BARE: Form = Form {
    specials: &[
        patterns::START,
        expansion::bare(Shell::Bash),
        OPERATOR,
        patterns::FILE_NAMES,
        patterns::BRACES,
    ],
    ..SH_BARE
};

fn is_character(code: u32) -> bool {
    char::from_u32(code).is_some()
}

/// Reads `\x{…}`, of which bash keeps the low eight bits, or `\cX`.
fn read_rare_escape(step: &mut Step) -> Outcome {
    let input = &mut step.input;
    let byte = if input.eat("\\x{")? {
        let mut byte = 0;
        while let (digit, 1) = input.take_digits(16, 1)? {
            byte = byte << 4 | digit as u8;
        }
        input.eat("}").map(|_| byte)?
    } else if input.eat("\\c")? {
        match input.next_byte()? {
            None | Some(b'\'') => return Ok(None),
            Some(b'?') => 0x7f,
            Some(letter @ b' '..=b'~') if letter != b'\\' || input.eat("\\")? => letter & 0x1f,
            Some(_) => {
                let fault =
                    Fault::syntax(input.span_from(step.start), r"`\c` needs a printable character");
                return Err(fault.with_help(r"write it as in \cA, or \c\\ for a backslash").into());
            }
        }
    } else {
        return Ok(None);
    };
    if byte == 0 {
        return Err(NO_NUL.refusal('\0', input.span_from(step.start)).into());
    }
    step.out.push(byte);
    Ok(Some(Role::Escape))
}

/// Reads from a closing quote in a body, which may leave its quotes only for a new line or for `'`
/// and `!`, and must open them again.
fn read_excursion(step: &mut Step) -> Outcome {
    let (opener, closer) = step.form().delimiters("");
    let (input, start, written) = (&mut step.input, step.start, step.out.len());
    if !input.eat(closer)? {
        return Ok(None);
    }
    let bare_delimiter = || Fault::bare_delimiter(start..start + 1).into();
    let is_troublesome = |byte: u8| byte == b'\'' || byte == b'!';
    while input.offset() == start + 1 || !input.eat(&opener)? {
        match input.next_byte()? {
            Some(b'\\') if input.eat("\n")? => {}
            Some(b'\\') if input.peek()?.is_some_and(is_troublesome) => input.copy_to(1, step.out),
            Some(quote @ (b'\'' | b'"')) => {
                let text = input.take_while(|byte| byte != quote && is_troublesome(byte))?;
                if text.is_empty() || !input.eat([quote])? {
                    return Err(bare_delimiter());
                }
                step.out.extend_from_slice(text);
            }
            _ => return Err(bare_delimiter()),
        }
    }
    Ok(Some(Role::of(input.since(start), &step.out[written..])))
}
