//! C#.

use crate::engine::{Fault, Role};
use crate::lang::{Language, language};
use crate::syntax::marks::{Mark, Marks, Standing};
use crate::syntax::style::{AUTO, multiline, raw};
use crate::syntax::substitution::skip_brackets;
use crate::syntax::{
    Block, Dialect, Escapes, Form, Inside, Joining, Lines, Meaning, Notations, Number, ONLY_TEXT,
    Outcome, Request, Special, Split, Step, Value,
};

pub(super) const LANGUAGE: Language = Language {
    aliases: &["cs", "c#"],
    summary: "\"…\" with \\uXXXX and \\UXXXXXXXX",
    styles: &[
        raw("@\"…\" with \"\" for a quote"),
        multiline("a piece for each line, joined with +"),
        AUTO,
    ],
    cannot_hold: ONLY_TEXT,
    marks: Marks { own: &[Mark::Opening("@\"")], ..Marks::quoted(Standing::OnlyWithMarks) },
    ..language!("csharp", dialect)
};

/// `\x` is never written, since it would take the hex digits that follow.
const ESCAPES: Escapes = Escapes {
    numbers: &[
        Number::UTF16_UNIT,
        Number::exactly("U", 8, Meaning::CodePoint),
        Number { digits: 1..=4, ..Number::HEX_PAIR },
    ],
    ..Escapes::new("0abfnrtv", "0abefnrtv\\\"'", Notations::UNIVERSAL)
};

const REGULAR: Form = Form {
    // These end a line, as LF does.
    banned: &['\u{85}'..='\u{85}', '\u{2028}'..='\u{2029}'],
    ..Form::new(Inside::Escaped(&ESCAPES), Value::Utf16)
};

const VERBATIM: Form = Form {
    prefixes: &["@"],
    lines: Lines::Verbatim,
    avoided: &['\r'..='\r'],
    replacements: &[("\"\"", "\"")],
    ..Form::new(Inside::Raw, Value::Utf16)
};

const INTERPOLATED: Form = Form {
    prefixes: &["$"],
    also_read: &[("{{", "{"), ("}}", "}")],
    specials: &[
        Special::substitution("{", |input| skip_brackets(input, b"\"'")),
        Special::refuse("}", "closes nothing", "a brace that stands for itself is written twice"),
    ],
    ..REGULAR
};

const INTERPOLATED_VERBATIM: Form = Form {
    prefixes: &["$@", "@$"],
    also_read: INTERPOLATED.also_read,
    specials: INTERPOLATED.specials,
    ..VERBATIM
};

const RAW_LINES: Form = Form { banned: REGULAR.banned, ..Form::bare(Inside::Raw, Value::Utf16) };

/// Mono's compiler overflows its stack on a chain of 16,000 pieces.
const SPLIT: Split = Split::in_groups(4 << 10, ") + (");

fn dialect(request: &Request) -> Dialect {
    Dialect {
        read: vec![REGULAR, VERBATIM, INTERPOLATED, INTERPOLATED_VERBATIM],
        other_line_ends: &["\r", "\u{85}", "\u{2028}", "\u{2029}"],
        joining: Joining { suffixes: &["u8", "U8"], other: Some(read_raw), ..Joining::PLUS },
        split: Some(SPLIT),
        ..Dialect::by_style(request, &[REGULAR, VERBATIM])
    }
}

/// Reads a raw string of C# 11, which has three or more quotes at each end.
fn read_raw(step: &mut Step) -> Outcome {
    let is_interpolated = !step.input.take_while(|byte| byte == b'$')?.is_empty();
    let quotes = "\"".repeat(step.input.take_while(|byte| byte == b'"')?.len());
    if quotes.len() < 3 || !step.awaits_piece() {
        return Ok(None);
    }
    let opener = step.input.span_from(step.start);
    if is_interpolated {
        let fault = Fault::syntax(opener, "an interpolated raw string is not read");
        return Err(fault.with_help("leave out the `$` to read its braces as text").into());
    }
    let mut ahead = step.input;
    let line = ahead.take_while(|byte| byte != b'\n' && byte != b'\r')?;
    if line.trim_ascii().is_empty() {
        let block = Block::take(&mut step.input, RAW_LINES, &quotes, |line, _| line.eat(&quotes))?;
        let has_quotes = |line| memchr::memmem::find(line, quotes.as_bytes()).is_some();
        if block.is_empty() || block.lines().any(has_quotes) {
            let fault = Fault::syntax(opener, "this raw string does not end on a line of its own");
            return Err(fault.with_help("put the text between two lines of quotes").into());
        }
        block.without_last_break().read_aligned(step)?;
    } else {
        let length = memchr::memmem::find(line, quotes.as_bytes());
        step.input.copy_to(length.ok_or(Fault::unterminated(ahead.offset(), &quotes))?, step.out);
        step.input.advance(quotes.len());
    }
    step.input.eat("u8")?;
    Ok(Some(Role::Text))
}
