//! POSIX's patterns, as grep reads them.

use super::operators;
use crate::syntax::{Escapes, Exclusion, Form, Inside, Lines, Notations, Special, Value};

/// A backslash before any other character would make an operator of it, or draw a warning.
/// The first five are those of a basic pattern.
const OPERATORS: &[(&str, &str)] = &[
    (r"\.", "."),
    (r"\[", "["),
    (r"\*", "*"),
    (r"\^", "^"),
    (r"\$", "$"),
    (r"\(", "("),
    (r"\)", ")"),
    (r"\+", "+"),
    (r"\?", "?"),
    (r"\{", "{"),
    (r"\|", "|"),
];

const ESCAPES: Escapes = Escapes::new("", "\\]} !\"#%&,-/:;=@_~", Notations::NONE);

pub(crate) const UNKNOWN_ESCAPE: Special = operators::ESCAPED;
pub(crate) const CLASS_OF_ONE: Special =
    Special::hook("[", |step| operators::read_class_of_one(step, "^"));
pub(crate) const BASIC_OPERATOR: Special = operators::refuse(".[*^$");
pub(crate) const EXTENDED_OPERATOR: Special = operators::refuse(".[*^$()+?{|");

pub(crate) const EXTENDED: Form = Form {
    lines: Lines::Verbatim,
    excluded: &[
        Exclusion::of("\0", "a POSIX pattern ends there", "use `regex`, as for grep -P"),
        Exclusion::of(
            "\n",
            "grep would take the next line for another pattern",
            "⟪chomp⟫ drops a final line feed, and ⟪lines⟫ takes each line alone",
        ),
    ],
    replacements: OPERATORS,
    specials: &[UNKNOWN_ESCAPE, CLASS_OF_ONE, EXTENDED_OPERATOR],
    ..Form::bare(Inside::Escaped(&ESCAPES), Value::Opaque)
};

pub(crate) const BASIC: Form = Form {
    replacements: OPERATORS.split_at(5).0,
    specials: &[UNKNOWN_ESCAPE, CLASS_OF_ONE, BASIC_OPERATOR],
    ..EXTENDED
};
