//! How Python is recognised.

use crate::syntax::marks::{Habit, Mark, Marks, Standing, contains};

pub(super) const MARKS: Marks = Marks {
    own: &[Mark::Test(is_triple_quoted)],
    habits: &[REPR, REPR_WITH_APOSTROPHE],
    ..Marks::quoted(Standing::Everyday(3))
};

const REPR: Habit = Habit::new("' b' u'", r"\n \r \t \\ \' \xhh \uhhhh \Uhhhhhhhh");

/// `repr` takes double quotes only to spare an apostrophe its backslash.
const REPR_WITH_APOSTROPHE: Habit =
    Habit { openings: r#"" b" u""#, when: |literal| contains(literal, "'"), ..REPR };

/// Where quotes are doubled, a value in quotes starts with three as well. That is the likelier
/// cause if the first line has more quotes at its start, or doubled ones further on.
fn is_triple_quoted(text: &[u8]) -> bool {
    [r#"""""#, "'''"].iter().any(|triple| {
        let Some(rest) = text.trim_ascii().strip_prefix(triple.as_bytes()) else { return false };
        let inside = rest.strip_suffix(triple.as_bytes()).unwrap_or(rest);
        let first_line = inside.split(|&byte| byte == b'\n').next().unwrap_or_default();
        !first_line.starts_with(b"\"") && !contains(first_line, &triple[1..])
    })
}
