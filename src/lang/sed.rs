//! The pattern and the replacement of sed's `s` command.

use super::regex::posix;
use crate::engine::{Cursor, Role, Stop, Unit, is_whole_in_any_encoding};
use crate::error::Error;
use crate::lang::{Group, Language};
use crate::syntax::style::form;
use crate::syntax::{
    Characters, Dialect, Escapes, Exclusion, Form, HEX_BYTES, Inside, NON_ASCII, Notations, Number,
    Outcome, Request, Rule, Special, Step, Style, Value, When,
};

pub(super) const LANGUAGE: Language = Language {
    group: Group::Patterns,
    summary: "the pattern in s/…//",
    styles: &[
        form("replacement", "the replacement in s//…/"),
        Style { name: "ere", group: "syntax", summary: "for sed -E" },
    ],
    cannot_hold: "NUL; an empty pattern",
    utf8_source: false,
    takes_delimiter: true,
    ..Language::new("sed", |it| dialect(it)?.encoder(it), |it| dialect(it)?.decoder(it))
};

/// Versions of GNU sed differ on whether the number of an operator is that operator.
const ESCAPES: Escapes = Escapes {
    numbers: &[Number { allows: |byte| !(byte as u8).is_ascii_punctuation(), ..Number::HEX_PAIR }],
    ..Escapes::new("n", "nrt\n\\]} !\"#%&,-/:;=@_~", Notations::NONE)
};

/// GNU's `\xHH` is written only on request or need, since older seds lack it.
const ASCII_ESCAPES: Escapes =
    Escapes { notations: Notations { ascii: None, ..Notations::for_bytes(HEX_BYTES) }, ..ESCAPES };

/// The operators without a backslash, in the order of the POSIX forms' own replacements.
/// GNU sed drops the backslash before its delimiter, so an operator would stay one.
const BRACKETED: &[(&str, &str)] = &[
    ("[.]", "."),
    ("[[]", "["),
    ("[*]", "*"),
    ("[[.^.]]", "^"),
    ("[$]", "$"),
    ("[(]", "("),
    ("[)]", ")"),
    ("[+]", "+"),
    ("[?]", "?"),
    ("[{]", "{"),
    ("[|]", "|"),
];

const NUL: Exclusion = Exclusion::of("\0", "a sed script is text", "leave it out");
const BRACKET: Exclusion =
    Exclusion::of("[", "it is both the delimiter and an operator", "choose another ⟪delimiter⟫");

/// Only a line feed ends a command. A CR is text.
const KEEP_CR: Rule = Rule::of("\r");
const CR: Special = Special::hook("\r", read_carriage_return);

const NOT_EMPTY: Rule =
    Rule::of("").when(When::Empty).refuse("to sed it means the last pattern used", "give a text");

/// The rules of a pattern that guard non-ASCII text. Without the last, they suit a replacement.
const GUARDED_FOR_SLASH: &[Rule] = &[
    KEEP_CR,
    Rule::among(Characters::Ranges(&[NON_ASCII])).hook(|first, input, out| {
        write_non_ascii(first, input, out, |next| b"/\\\n&.[*^$()+?{|".contains(&next))
    }),
    NOT_EMPTY,
];
const GUARDED_FOR_ANY_DELIMITER: &[Rule] = &[
    KEEP_CR,
    Rule::among(Characters::Ranges(&[NON_ASCII])).hook(|first, input, out| {
        write_non_ascii(first, input, out, |next| !next.is_ascii_alphanumeric())
    }),
    NOT_EMPTY,
];

const REPLACEMENT: Form = Form {
    excluded: &[NUL],
    replacements: &[(r"\&", "&")],
    also_read: posix::EXTENDED.replacements,
    rules: &[KEEP_CR],
    specials: &[
        CR,
        posix::UNKNOWN_ESCAPE,
        Special::refuse("&", "stands for whatever was matched", r"as text it is written `\&`"),
    ],
    ..Form::bare(Inside::Escaped(&ESCAPES), Value::Opaque)
};

const BASIC: Form = Form {
    replacements: posix::BASIC.replacements,
    also_read: &[],
    rules: &[KEEP_CR, NOT_EMPTY],
    specials: &[CR, posix::UNKNOWN_ESCAPE, posix::CLASS_OF_ONE, posix::BASIC_OPERATOR],
    ..REPLACEMENT
};

const EXTENDED: Form = Form {
    replacements: posix::EXTENDED.replacements,
    specials: &[CR, posix::UNKNOWN_ESCAPE, posix::CLASS_OF_ONE, posix::EXTENDED_OPERATOR],
    ..BASIC
};

fn dialect(request: &Request) -> Result<Dialect, Error> {
    let delimiter = request.delimiter.unwrap_or('/');
    if !delimiter.is_ascii() || "\\\n\r\0n".contains(delimiter) {
        let message =
            "sed's delimiter must be ASCII, and not a backslash, `n`, a line break or NUL";
        return Err(Error::usage(message).with_help("give another, as in ⟪delimiter ,⟫"));
    }
    let mut form = match request.has("replacement") {
        true => Form { terminator: Some(delimiter), ..REPLACEMENT },
        false => pattern(if request.has("ere") { EXTENDED } else { BASIC }, delimiter),
    };
    let guarded = if delimiter == '/' { GUARDED_FOR_SLASH } else { GUARDED_FOR_ANY_DELIMITER };
    match request.ascii {
        // Such a delimiter could be part of a `\xHH`.
        _ if delimiter.is_ascii_alphanumeric() => {}
        true => form.inside = Inside::Escaped(&ASCII_ESCAPES),
        false => form.rules = &guarded[..form.rules.len() + 1],
    }
    Ok(Dialect::of(form))
}

fn pattern(form: Form, delimiter: char) -> Form {
    let escaped = form.replacements;
    match delimiter {
        '[' => Form { excluded: &[NUL, BRACKET], ..form },
        _ if escaped.iter().any(|(_, operator)| operator.starts_with(delimiter)) => {
            Form { replacements: &BRACKETED[..escaped.len()], also_read: escaped, ..form }
        }
        _ => Form { terminator: Some(delimiter), ..form },
    }
}

/// Writes the run of non-ASCII text that starts with `first`. Under GBK, Big5 or Shift-JIS its last
/// byte could swallow a backslash, so before a byte that `may_be_escaped` it is written as `\xHH`.
fn write_non_ascii(
    first: Unit,
    input: &mut Cursor,
    out: &mut Vec<u8>,
    may_be_escaped: fn(u8) -> bool,
) -> Result<(), Stop> {
    let start = input.offset() - first.len();
    input.take_while(|byte| !byte.is_ascii())?;
    let run = input.since(start);
    if is_whole_in_any_encoding(run) || !input.peek()?.is_some_and(may_be_escaped) {
        out.extend_from_slice(run);
    } else {
        out.extend(run.iter().flat_map(|byte| std::ascii::escape_default(*byte)));
    }
    Ok(())
}

fn read_carriage_return(step: &mut Step) -> Outcome {
    step.input.copy_to(1, step.out);
    Ok(Some(Role::Text))
}
