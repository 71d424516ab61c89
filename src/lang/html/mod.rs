//! Text and attribute values in HTML, as browsers read them.

pub(super) mod entities;
mod references;

use std::ops::RangeInclusive;

use super::xml::REFERENCES;
use crate::lang::{Group, Language, language};
use crate::syntax::{
    Characters, Dialect, Escapes, Exclusion, Form, Inside, Lines, Request, Rule, Special, Value,
};

pub(super) const LANGUAGE: Language = Language {
    group: Group::Data,
    summary: "an attribute's value, \"…\" with &amp;; the inside is also right as content",
    cannot_hold: "NUL; bytes that are not UTF-8",
    ..language!("html", dialect)
};

const ESCAPES: Escapes = Escapes { character: b'&', ..Escapes::new("", "", REFERENCES) };

// HTML has no references to controls and noncharacters, so they stay as they are.
// A browser would read `&#x80;` as the euro sign.
const KEEP_CONTROLS: Rule =
    Rule::among(Characters::Ascii(|byte| byte.is_ascii_control() && byte != b'\r'));
const KEEP_HIDDEN: Rule =
    Rule::among(Characters::Ranges(&['\u{80}'..='\u{9f}', '\u{fffe}'..='\u{ffff}']));
const REFUSE_UNDER_ASCII: Rule = Rule::among(Characters::Ranges(&WITHOUT_REFERENCE))
    .refuse("HTML has no reference for it", "leave out ⟪ascii⟫");

/// The C1 controls and the noncharacters, which include the last two of each plane.
const WITHOUT_REFERENCE: [RangeInclusive<char>; 19] = {
    let (mut ranges, mut plane) = ([const { '\u{80}'..='\u{9f}' }; _], 0);
    while let Some(last) = char::from_u32(plane << 16 | 0xffff) {
        ranges[plane as usize] = char::from_u32(last as u32 - 1).unwrap()..=last;
        plane += 1;
    }
    ranges[plane as usize] = '\u{fdd0}'..='\u{fdef}';
    ranges
};

const ATTRIBUTE: Form = Form {
    has_twin: true,
    lines: Lines::Kept,
    excluded: &[Exclusion::of("\0", "a browser drops or replaces it", "leave it out")],
    replacements: &[("&amp;", "&"), ("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#39;", "'")],
    also_read: &[("&#x27;", "'")],
    rules: &[KEEP_CONTROLS, KEEP_HIDDEN],
    specials: &[
        Special::hook("&", references::read_in_content).in_bodies(),
        Special::hook("&", references::read_in_attribute),
    ],
    ..Form::new(Inside::Escaped(&ESCAPES), Value::CodePoints)
};

fn dialect(request: &Request) -> Dialect {
    let rules = if request.ascii { &[KEEP_CONTROLS, REFUSE_UNDER_ASCII] } else { ATTRIBUTE.rules };
    Dialect {
        written: vec![Form { rules, ..ATTRIBUTE }],
        ..Dialect::choosing(&[ATTRIBUTE, Form { quote: "'", ..ATTRIBUTE }])
    }
}
