//! The three principles by which `auto` chooses a reading.

use predicates::prelude::*;
use predicates::str::contains;

use crate::assert_peels;
use crate::common::{gives, refuses, run};

/// `unquote` stops at each input, and offers both of its languages.
#[track_caller]
fn assert_stops(cases: &[(&str, [&str; 2])]) {
    for (input, [one, other]) in cases {
        let offer = |name| contains(format!("--from {name} ")).or(contains(format!("{name})")));
        refuses("unquote", input).stdout("").stderr(offer(one).and(offer(other)));
    }
}

#[test]
fn marks_are_not_left_undecoded_in_silence() {
    assert_stops(&[
        (r#""printf($=%d\n$=, x);""#, ["json", "curv"]),
        (r#""5$= wide\n""#, ["json", "curv"]),
        (r#""echo $.1\n""#, ["json", "curv"]),
        (r#""echo 'it'\''s'""#, ["sh", "c"]),
    ]);
    run("unquote -n all", r#""\"printf($=%d\\n$=)\"""#).code(2).stderr(contains("json,curv"));
    assert_peels("unquote", "auto", "\"a:\\n\n  \\ b\"", "yaml", "a:\n  b");
    assert_peels("unquote", "auto", "\"a:\\n\\\n  \\ b\"", "yaml", "a:\n b");
    gives("unquote", r#""say ""hi""""#, r#"say "hi""#);
    assert_peels("unescape", "auto", r"echo 'it'\''s'", "", r"echo 'it'\''s'");
    refuses("unescape", r"echo 'it'\''s'").stderr(contains("escgen expand"));
}

#[test]
fn a_writers_own_spelling_counts_for_more() {
    for (input, chain, value) in [
        (r"'\d+\n'", "sh", r"\d+\n"),
        (r#""caf\303\251""#, "c", "café"),
        (r#""caf\xE9""#, "python", "café"),
        (r#""\033[0m""#, "c", "\x1b[0m"),
        (r#""\x01a""#, "python", "\x01a"),
        (r#""{\x22a\x22}""#, "python", r#"{"a"}"#),
        (r#""costs \$5""#, "sh", "costs $5"),
        ("'it''s here'", "sql", "it's here"),
        (r#""{""price"":""$5""}""#, "csv", r#"{"price":"$5"}"#),
        (r"E'it\'s\n'", "postgres", "it's\n"),
        ("\"one\\ttwo three\n  four\"", "yaml", "one\ttwo three four"),
        ("'if x:\n    return 1'", "sh", "if x:\n    return 1"),
        ("|\n  a\n  b\n", "yaml", "a\nb\n"),
        (r#"'{"a": "x\ny"}'"#, "sh", r#"{"a": "x\ny"}"#),
        (r#"'{\n "a": 1\n}'"#, "python", "{\n \"a\": 1\n}"),
        (r#"\{\"a\":1\}"#, "sh", r#"{"a":1}"#),
    ] {
        assert_peels("unquote", "auto", input, chain, value);
    }
}

#[test]
fn bytes_that_two_writers_share_are_put_to_the_user() {
    assert_stops(&[
        (r"'C:\\temp'", ["sh", "python"]),
        (r#"'"caf\\303\\251"'"#, ["sh", "python"]),
        ("'a line that was\n  folded'", ["sh", "yaml"]),
        ("\"a line that was\n  folded\"", ["sh", "yaml"]),
        (r#""caf\xC3\xA9""#, ["c", "yaml"]),
        (r#""a${nl}b""#, ["json", "curv"]),
        ("'''\nit's'''", ["python", "toml"]),
        ("\"\"\"\n  a\\t\"b\"\n  \"\"\"", ["python", "java"]),
    ]);
}

#[test]
fn readings_that_end_alike_need_no_choice() {
    // Python reads one long string, where a spreadsheet reads a JSON string in a cell.
    assert_peels("unquote", "auto", r#""""a\nb""""#, "c", "a\nb");
    refuses("unquote", r#""""a\nb""""#);
}

#[test]
fn a_slip_in_copying_is_named() {
    for (input, slip) in
        [(r#""hello","#, "comma"), ("'hello';\n", "semicolon"), ("“hello”", "curly")]
    {
        refuses("unquote", input).stderr(contains(slip).and(contains("plain").not()));
    }
}

#[test]
fn lenience_takes_the_nearest_language_or_none() {
    gives("unescape --lenient", r#""C:\Users"\t\/"#, "\"C:\\Users\"\t/");
    gives("unescape --lenient", r"\x22b\x22 \q", r#""b" \q"#);
    gives("unescape --lenient -n all", r"C:\etc", r"C:\etc");
    gives("unquote --lenient --lines", "plain\n\"caf\\303\\251\"\n", "plain\ncafé\n");
    refuses("unquote --lenient", r"'a\nb'");
}
