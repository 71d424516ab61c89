//! One word of a systemd unit's `ExecStart=`, or one assignment of its `Environment=`.
//!
//! systemd reads quotes and escapes first, then `%` specifiers, and in a command at last variables.

mod list;
mod specials;

use std::ops::RangeInclusive;

use crate::engine::{Cursor, Fault, Stop, Unit};
use crate::lang::{Group, Language, language};
use crate::syntax::marks::{Marks, Standing};
use crate::syntax::style::form;
use crate::syntax::{
    Characters, Dialect, Escapes, Exclusion, Extent, Form, HEX_BYTES, Inside, Joining, Meaning,
    Notations, Number, Request, Rule, Value, When,
};
use specials::{BRACED_VARIABLE, CONTINUATION, DOLLAR, SEPARATOR, SPECIFIER, WORD_VARIABLE};

pub(super) const LANGUAGE: Language = Language {
    group: Group::Builds,
    summary: "\"…\" with %% and $$: one word of ExecStart=",
    styles: &[form("environment", "one \"NAME=value\" of Environment=, where $ is plain")],
    cannot_hold: "NUL",
    marks: Marks::quoted(Standing::OnlyWithMarks),
    list: Some(list::command),
    ..language!("systemd", dialect)
};

fn dialect(request: &Request) -> Dialect {
    let (written, bare) = match (request.has("environment"), request.extent) {
        (false, _) => (WORD, BARE_WORD),
        (true, Extent::Literal) => (ASSIGNMENT, BARE_SETTING),
        (true, Extent::Body) => (SETTING, BARE_SETTING),
    };
    let read = vec![written, Form { quote: "'", ..written }, bare];
    Dialect { read, joining: Joining::WORD, ..Dialect::of(written) }
}

const NO_NUL: Exclusion = Exclusion::of("\0", "it would end the word", "pass such data in a file");

/// systemd takes these for invalid UTF-8.
const NONCHARACTERS: [RangeInclusive<char>; 18] = {
    let (mut ranges, mut plane) = ([const { '\u{fdd0}'..='\u{fdef}' }; 18], 0);
    while plane < 17 {
        let last = plane << 16 | 0xffff;
        ranges[plane as usize] = char::from_u32(last - 1).unwrap()..=char::from_u32(last).unwrap();
        plane += 1;
    }
    ranges
};

const ESCAPES: Escapes = Escapes {
    numbers: &[
        Number { allows: is_inert, ..Number::HEX_PAIR },
        Number { allows: is_inert, ..Number::SHORT_UNIVERSAL },
        Number { allows: is_inert, ..Number::LONG_UNIVERSAL },
        Number { allows: is_inert, radix: 8, ..Number::exactly("", 3, Meaning::Element) },
    ],
    ..Escapes::new("abfnrtv", "abfnrstv\\\"'", Notations::for_bytes(HEX_BYTES))
};

/// A `%` or `$` that is given by its number keeps its meaning.
fn is_inert(code: u32) -> bool {
    code != u32::from('%') && code != u32::from('$')
}

const WORD: Form = Form {
    excluded: &[NO_NUL],
    replacements: &[("%%", "%"), ("$$", "$")],
    rules: &[Rule::among(Characters::Ranges(&NONCHARACTERS)).encode()],
    specials: &[WORD_VARIABLE, BRACED_VARIABLE, DOLLAR, SPECIFIER, CONTINUATION],
    ..Form::new(Inside::Escaped(&ESCAPES), Value::Utf8)
};

const BARE_WORD: Form = Form {
    quote: "",
    specials: &[SEPARATOR, WORD_VARIABLE, BRACED_VARIABLE, DOLLAR, SPECIFIER],
    ..WORD
};

/// Text in `Environment=`, which must be UTF-8.
const SETTING: Form = Form {
    inside: Inside::Escaped(&Escapes { notations: Notations::for_text(HEX_BYTES), ..ESCAPES }),
    excluded: &[
        NO_NUL,
        Exclusion {
            characters: Characters::Ranges(&NONCHARACTERS),
            reason: "systemd ignores an assignment that has it",
            help: "pass such data in a file",
        },
    ],
    replacements: &[("%%", "%")],
    rules: &[],
    specials: &[SPECIFIER, CONTINUATION],
    ..WORD
};

const BARE_SETTING: Form = Form { quote: "", specials: &[SEPARATOR, SPECIFIER], ..SETTING };

const NEEDS_NAME: &str = "systemd ignores what does not start with a variable's name and `=`";
const GIVE_NAME: &str = "give NAME=value, with only letters, digits and _ in the name";

const ASSIGNMENT: Form = Form {
    rules: &[
        Rule::among(Characters::Ranges(&['\0'..=char::MAX])).when(When::First).hook(write_name),
        Rule::of("").when(When::Empty).refuse(NEEDS_NAME, GIVE_NAME),
    ],
    ..SETTING
};

fn write_name(first: Unit, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
    let rest = input.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_')?;
    if !matches!(first, Unit::Char('a'..='z' | 'A'..='Z' | '_')) || !input.starts_with("=")? {
        return Err(Fault::unrepresentable(input.span_from(0), NEEDS_NAME)
            .with_help(GIVE_NAME)
            .into());
    }
    first.push_to(out);
    out.extend_from_slice(rest);
    Ok(())
}
