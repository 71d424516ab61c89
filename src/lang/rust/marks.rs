//! How Rust is recognised.

use crate::syntax::marks::{Habit, Marks, Standing, ends_of};

pub(super) const MARKS: Marks = Marks { habits: &[DEBUG], ..Marks::quoted(Standing::Everyday(7)) };

const DEBUG: Habit = Habit {
    when: |literal| !has_octal(literal),
    ..Habit::new(r#"" b""#, r#"\0 \n \r \t \\ \" \' \xhh \u{*"#)
};

/// Rust reads `\033` too, but as a NUL and two digits, which is hardly ever meant.
fn has_octal(literal: &[u8]) -> bool {
    ends_of(literal, r"\0").any(|end| matches!(literal[end..], [b'0'..=b'7', b'0'..=b'7', ..]))
}
