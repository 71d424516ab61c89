//! How Python is recognised.

use crate::syntax::marks::{Habit, Mark, Marks, Standing, contains};

pub(super) const MARKS: Marks = Marks {
    own: &[Mark::Opening(r#"""""#), Mark::Opening("'''")],
    habits: &[REPR, REPR_WITH_APOSTROPHE],
    ..Marks::quoted(Standing::Everyday(3))
};

const REPR: Habit = Habit::new("' b' u'", r"\n \r \t \\ \' \xhh \uhhhh \Uhhhhhhhh");

/// `repr` takes double quotes only to spare an apostrophe its backslash.
const REPR_WITH_APOSTROPHE: Habit =
    Habit { openings: r#"" b" u""#, when: |literal| contains(literal, "'"), ..REPR };
