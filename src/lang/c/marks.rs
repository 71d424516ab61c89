//! How C and C++ are recognised.

use crate::syntax::marks::{Habit, Mark, Marks, Standing, contains, ends_of};

pub(super) const C: Marks = Marks {
    own: &[Mark::Test(is_split_after_escapes)],
    habits: &[ANY_ESCAPE],
    ..Marks::quoted(Standing::Everyday(1))
};

pub(super) const CPP: Marks = Marks { standing: Standing::Everyday(2), ..C };

/// Between them, git, strace, gdb and people write every escape. But none of them writes a third
/// hex digit, or continues a line with indentation that would become part of the value.
const ANY_ESCAPE: Habit = Habit {
    bare: b"\n",
    when: |literal| contains(literal, "\\") && !contains(literal, "\\\n "),
    ..Habit::new(r#"" L" u" U" u8""#, r"\. \.. \... \u* \U* \N* \o* \x{*")
};

/// Whether each `""` ends a piece after a line feed or a hex escape, as in `"\x1b""a"`.
fn is_split_after_escapes(text: &[u8]) -> bool {
    let follows_escape =
        |end: usize| matches!(text[..end - 2], [.., b'\\', b'n'] | [.., b'\\', b'x', _, _]);
    let mut splits = ends_of(text, "\"\"").peekable();
    splits.peek().is_some() && splits.all(follows_escape)
}
