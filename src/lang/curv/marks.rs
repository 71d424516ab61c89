//! How the versions of Curv are recognised.

use crate::syntax::marks::{Habit, Mark, Marks, Standing, contains, ends_of, has_continuation};

pub(super) const CURV_0_3: Marks = Marks { own: &[Mark::Text("\"\"")], ..CURV_0_5 };
pub(super) const CURV_0_4: Marks =
    Marks { own: &[Mark::Test(quotes_backslashes), Mark::Faint(has_dollar_escapes)], ..CURV_0_5 };
pub(super) const CURV_0_5: Marks = Marks {
    own: &[Mark::Test(|text| contains(text, "$_") && has_continuation(text, "|"))],
    habits: &[Habit::PLAIN_LINES],
    ..Marks::quoted(Standing::Rare)
};

/// Whether the last backslash is between two `$=`, as in a quoted line of C.
fn quotes_backslashes(text: &[u8]) -> bool {
    ends_of(text, "\\")
        .last()
        .is_some_and(|end| contains(&text[..end], "$=") && contains(&text[end..], "$="))
}

/// `$.name` is likelier to be JSONPath. Beside it, `$=` counts only if it comes twice, as quotes do.
fn has_dollar_escapes(text: &[u8]) -> bool {
    let is_no_path = |end: usize| matches!(text.get(end), Some(b'0'..=b'9' | b'{' | b'(' | b'='));
    ends_of(text, "$=").count() > usize::from(contains(text, "$."))
        || ends_of(text, "$.").any(is_no_path)
}
