//! `escgen expand`.

#[path = "../common/mod.rs"]
pub mod common;

mod json;
mod literals;
mod streams;

use escgen::Expander;

fn everyday() -> Expander {
    Expander::literals("auto").unwrap()
}

/// Each case is a line and what it becomes.
#[track_caller]
fn assert_expands(expander: &Expander, cases: &[(&str, &str)]) {
    for (line, expected) in cases {
        let expanded = expander.expand(line.as_bytes()).unwrap();
        assert_eq!(String::from_utf8_lossy(&expanded), *expected, "{line}");
    }
}

#[track_caller]
fn assert_leaves(expander: &Expander, lines: &[&str]) {
    assert_expands(expander, &Vec::from_iter(lines.iter().map(|&line| (line, line))));
}
