//! `quote --from A --to B`, and `escape` likewise.

use predicates::prelude::*;
use predicates::str::contains;

use crate::common::*;

#[test]
fn a_literal_is_read_and_written_for_another_language() {
    gives("quote --from c --to rust", r#" "\033[0m" "#, "\"\\u{1b}[0m\"\n");
    gives("escape --from c --to json", r"\033", r"\u001b");
    gives("quote --from sh,json --to c --lines", "'\"a\"'\n'\"\\t\"'\n", "\"a\"\n\"\\t\"\n");
    gives("quote --from auto --to sh --prefix x=", r#""a\tb""#, "x='a\tb'\n");
    gives("quote --from curv --var x=1 --to json --chomp", "\"$x\n|\"", "\"1\"\n");
    gives("quote --from json --to sh --words", r#"["a\nb", "c"]"#, "'a\nb' c\n");
}

#[test]
fn the_depth_is_that_of_the_target() {
    gives("quote --from sh --to json -n 2", "'a'", "\"\\\"a\\\"\"\n");
    gives("quote --from sh --to json -n 0", "'a'", "a");
}

#[test]
fn a_value_that_is_no_text_needs_binary() {
    refuses("quote --from c --to rust", r#""\xff""#)
        .stdout("")
        .stderr(contains("layer 2 of 2 (rust)").and(contains("--binary")));
    gives("quote --from c --to rust --binary", r#""\xff""#, "b\"\\xff\"\n");
}

#[test]
fn options_for_reading_need_a_source() {
    refuses("quote --to c --lenient", "").stderr(contains("--from"));
}
