//! How JavaScript is recognised.

use crate::syntax::marks::{Habit, Marks, Standing};

pub(super) const MARKS: Marks =
    Marks { habits: &[INSPECT], ..Marks::quoted(Standing::Everyday(4)) };

/// Node's `util.inspect`, which `console.log` uses.
const INSPECT: Habit = Habit::new("'", r"\b \f \n \r \t \\ \' \xHH \uHHHH");
