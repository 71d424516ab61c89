//! How SQL is recognised.

use crate::syntax::marks::{Habit, Mark, Marks, Standing, contains};

pub(super) const MARKS: Marks =
    Marks { own: &[Mark::Opening("'''")], habits: &[QUOTE], ..Marks::quoted(Standing::Ordinary) };

/// Without a space, `'a''b'` may as well be one word that a script has put together from two.
const QUOTE: Habit = Habit {
    bare: b"\\\n",
    when: |literal| contains(literal.trim_ascii(), " "),
    ..Habit::new("'", "''")
};
