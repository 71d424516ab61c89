//! XML 1.0.

use crate::engine::Notation;
use crate::lang::{Group, Language, language};
use crate::syntax::style::form;
use crate::syntax::{
    BRACED, Characters, Dialect, Escapes, Exclusion, Form, Inside, Lines, Meaning, Notations,
    Number, Request, Special, Value,
};

pub(super) const LANGUAGE: Language = Language {
    group: Group::Data,
    summary: "an attribute's value, \"…\" with &amp;; the inside is also right as content",
    styles: &[form("cdata", "<![CDATA[…]]>")],
    cannot_hold: "controls below U+0020 but tab, LF and CR; U+FFFE, U+FFFF; bytes that are not UTF-8",
    ..language!("xml", dialect)
};

pub(super) const REFERENCES: Notations =
    Notations::for_text(Notation { prefix: "&#x", suffix: ";", upper_case: true, ..BRACED });

const ESCAPES: Escapes = Escapes {
    character: b'&',
    numbers: &[
        Number { radix: 10, ..Number::between("#", ";", Meaning::Character) },
        Number::between("#x", ";", Meaning::Character),
    ],
    ..Escapes::new("", "", REFERENCES)
};

const FORBIDDEN: &[Exclusion] = &[Exclusion {
    characters: Characters::Ranges(&[
        '\0'..='\x08',
        '\x0b'..='\x0c',
        '\x0e'..='\x1f',
        '\u{fffe}'..='\u{ffff}',
    ]),
    reason: "XML forbids it, even as a reference",
    help: "leave it out, or put the text in a layer that has an escape for it, such as json",
}];

/// Tabs and line breaks are references, since an attribute would turn them into spaces.
const TEXT: Form = Form {
    has_twin: true,
    excluded: FORBIDDEN,
    replacements: &[
        ("&amp;", "&"),
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&apos;", "'"),
        ("&#xA;", "\n"),
        ("&#x9;", "\t"),
    ],
    specials: &[
        Special::refuse("<", "starts markup", "as text it is written `&lt;`"),
        Special::refuse(
            "&",
            "starts none of XML's five entities",
            "as text it is written `&amp;`; ⟪from html⟫ knows HTML's names",
        ),
    ],
    ..Form::new(Inside::Escaped(&ESCAPES), Value::CodePoints)
};

const ATTRIBUTE: Form =
    Form { also_read: &[("\t", " "), ("\n", " "), ("\r", " "), ("\r\n", " ")], ..TEXT };

/// A section has no escapes, so it is closed and opened again around what it can't hold.
const CDATA: Form = Form {
    quote: "<![CDATA[",
    closer: Some("]]>"),
    lines: Lines::Kept,
    excluded: FORBIDDEN,
    replacements: &[("]]]]><![CDATA[>", "]]>"), ("]]>&#xD;<![CDATA[", "\r")],
    also_read: &[("]]><![CDATA[", ""), ("]]>&#13;<![CDATA[", "\r")],
    ..Form::new(Inside::Raw, Value::CodePoints)
};

fn dialect(request: &Request) -> Dialect {
    Dialect {
        written: vec![if request.has("cdata") { CDATA } else { TEXT }],
        ..Dialect::choosing(&[ATTRIBUTE, Form { quote: "'", ..ATTRIBUTE }, CDATA])
    }
}
