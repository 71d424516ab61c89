//! Rust.

#[cfg(feature = "embed")]
mod embed;
#[cfg(feature = "format")]
mod macros;
mod marks;
#[cfg(feature = "format")]
mod source;

use crate::engine::Fault;
use crate::lang::{Language, language};
use crate::syntax::style::{AUTO, bytes, multiline, raw};
use crate::syntax::{
    BRACED, Call, CarriageReturn, Comments, Continuation, DIRECTION_ISOLATES, DIRECTION_OVERRIDES,
    Dialect, Escapes, Exclusion, Fence, Form, HEX_BYTES, Inside, Joining, Lines, Meaning,
    NON_ASCII, Notations, Number, RAW_HELP, Request, Value,
};

pub(super) const LANGUAGE: Language = Language {
    aliases: &["rs"],
    summary: "\"…\" with \\u{…}",
    styles: &[
        raw("r\"…\", with as few hashes as will do"),
        multiline("line feeds and tabs left as they are"),
        bytes("b\"…\""),
        AUTO,
    ],
    #[cfg(feature = "embed")]
    embed: &[embed::FORMAT],
    marks: marks::MARKS,
    #[cfg(feature = "format")]
    source: Some(&source::SYNTAX),
    ..language!("rust", dialect)
};

const UNICODE: Number = Number {
    digits: 1..=6,
    has_separators: true,
    ..Number::between("u{", "}", Meaning::Character)
};

const TEXT_ESCAPES: Escapes = Escapes {
    numbers: &[Number { allows: |code| code < 0x80, ..Number::HEX_PAIR }, UNICODE],
    continuation: Some(Continuation::SpaceAfter),
    ..Escapes::new("nrt", "nrt0\\\"'", Notations::for_text(BRACED))
};

const BYTE_ESCAPES: Escapes = Escapes {
    numbers: &[Number::HEX_PAIR],
    notations: Notations::for_bytes(HEX_BYTES),
    ..TEXT_ESCAPES
};

const C_ESCAPES: Escapes = Escapes {
    numbers: &[Number::HEX_PAIR, UNICODE],
    notations: Notations { byte: Some(HEX_BYTES), ..TEXT_ESCAPES.notations },
    ..TEXT_ESCAPES
};

const TEXT: Form = Form {
    type_name: Some("str"),
    lines: Lines::Kept,
    carriage_return: CarriageReturn::Refused,
    avoided: &[DIRECTION_OVERRIDES, DIRECTION_ISOLATES],
    ..Form::new(Inside::Escaped(&TEXT_ESCAPES), Value::CodePoints)
};

const BYTES: Form = Form {
    prefixes: &["b"],
    inside: Inside::Escaped(&BYTE_ESCAPES),
    value: Value::Bytes,
    type_name: Some("[u8]"),
    banned: &[NON_ASCII],
    ..TEXT
};

const C_STRING: Form = Form {
    prefixes: &["c"],
    inside: Inside::Escaped(&C_ESCAPES),
    value: Value::Utf8,
    type_name: Some("CStr"),
    excluded: &[Exclusion::of("\0", "a C string can't hold NUL", "use a byte string, b\"…\"")],
    ..TEXT
};

const HASHES: Fence = Fence {
    opener: ["", "\""],
    closer: ["\"", ""],
    is_mark_byte: |byte| byte == b'#',
    longest_mark: 255,
    mark_for: fewest_hashes,
    is_here_document: false,
};

const COMMENTS: Comments = Comments { nest: true, ..Comments::SLASHES };

const JOINING: Joining = Joining {
    has_parentheses: true,
    calls: &[
        Call { opener: "concat ! (", closer: ")", is_macro: true },
        Call { opener: "concat ! [", closer: "]", is_macro: true },
        Call { opener: "concat ! {", closer: "}", is_macro: true },
    ],
    comments: COMMENTS,
    ..Joining::NONE
};

fn dialect(request: &Request) -> Dialect {
    let raw = |prefixes, form| Form { prefixes, fence: Some(&HASHES), inside: Inside::Raw, ..form };
    let (raw_text, raw_bytes) = (raw(&["r"], TEXT), raw(&["br"], BYTES));
    let on_one_line = |form| Form { lines: Lines::Refused, ..form };
    let written = [on_one_line(TEXT), TEXT, raw_text, on_one_line(BYTES), BYTES, raw_bytes];
    let mut dialect = Dialect {
        read: vec![TEXT, raw_text, BYTES, raw_bytes, C_STRING, raw(&["cr"], C_STRING)],
        joining: JOINING,
        ..Dialect::by_style(request, &written)
    };
    if request.opening.is_some() && !request.has("multiline") {
        dialect.written = [TEXT, BYTES, C_STRING].map(on_one_line).into();
    }
    dialect
}

/// One hash more than follow any quote in `text`.
fn fewest_hashes(fence: &Fence, text: &[u8]) -> Result<String, Fault> {
    let mut needed = 0;
    for quote in memchr::memchr_iter(b'"', text) {
        let closer_length = 1 + text[quote + 1..].iter().take_while(|&&byte| byte == b'#').count();
        if closer_length > fence.longest_mark {
            let message = "can't write a quote before 255 hashes: it would end any raw string";
            let fault = Fault::unrepresentable(quote..quote + closer_length, message);
            return Err(fault.with_help(RAW_HELP));
        }
        needed = needed.max(closer_length);
    }
    Ok("#".repeat(needed))
}
