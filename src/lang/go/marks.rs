//! How Go is recognised.

use crate::syntax::marks::{Habit, Marks, Standing};

pub(super) const MARKS: Marks =
    Marks { habits: &[PERCENT_Q, ACCESS_LOG], ..Marks::quoted(Standing::Everyday(6)) };

const PERCENT_Q: Habit = Habit::new("\"", r#"\a \b \f \n \r \t \v \\ \" \xhh \uhhhh \Uhhhhhhhh"#);

/// nginx writes bytes in two hex digits, which Go reads as they are meant and C does not.
const ACCESS_LOG: Habit = Habit::new("\"", r"\xHH");
