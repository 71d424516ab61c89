//! What is written and read as an SQL string.

use escgen::ErrorKind::{Syntax, Unrepresentable, Usage};

use crate::common::{assert_converts, assert_refuses_at, escape, quote, stream, unescape, unquote};

#[test]
fn a_quote_is_doubled_and_a_backslash_is_text() {
    assert_converts(&quote("sql"), &[("", "''"), ("it's \\n\"é\n\r", "'it''s \\n\"é\n\r'")]);
    assert_converts(&unquote("sql"), &[(r"'a\'", r"a\"), ("''''", "'")]);
}

#[test]
fn the_listing_warns_of_mysql() {
    let listing = crate::common::output_of(&["targets", "sql"], "");
    assert!(String::from_utf8(listing).unwrap().contains("|| is OR"));
}

#[test]
fn nul_and_stray_bytes_need_a_blob() {
    assert_refuses_at(&quote("sql"), Unrepresentable, &[("ab\0", 3)]);
    assert_converts(&quote("sql:bytes"), &[("", "X''"), ("é\0", "X'c3a900'")]);
    assert_converts(&quote("sql:auto"), &[("a", "'a'"), ("a\0", "X'6100'")]);
    assert_eq!(stream(&quote("sql").binary(true), &b"\xff"[..]).unwrap(), b"X'ff'");
    assert_eq!(quote("sql:bytes").width(20).convert("a").unwrap_err().kind(), Usage);
}

#[test]
fn cr_never_comes_right_before_lf() {
    assert_converts(&quote("sql"), &[("a\r\r\nb\r", "'a\r\r' || '\nb\r'")]);
}

#[test]
fn ascii_writes_codes() {
    let cases = [("é", "char(233)"), ("a日本'", "'a' || char(26085, 26412) || ''''")];
    assert_converts(&quote("sql").ascii(true), &cases);
    assert_converts(&escape("sql").ascii(true), &[("é", "' || char(233) || '")]);
}

#[test]
fn lines_are_joined_and_never_merely_adjacent() {
    assert_converts(
        &quote("sql").indent(1).width(10),
        &[("abc'def", " 'abc' ||\n '''de' ||\n 'f'")],
    );
    assert_refuses_at(&unquote("sql"), Syntax, &[("'a' 'b'", 5)]);
}

#[test]
fn a_long_run_of_joins_is_grouped_within_the_width() {
    let text = "it's é".repeat(9000);
    let literal = quote("sql").ascii(true).width(20).convert(&text).unwrap();
    assert!(literal.contains("(('") || literal.contains("((char"));
    assert!(literal.lines().all(|line| line.len() <= 20));
    assert_eq!(unquote("sql").convert(&literal).unwrap(), text);

    let text = "\r\n".repeat(150);
    let body = escape("sql").convert(&text).unwrap();
    assert_eq!(unquote("sql").convert(&format!("'{body}'")).unwrap(), text);
    assert_eq!(unescape("sql").convert(&body).unwrap(), text);
}

#[test]
fn pieces_of_any_kind_are_joined() {
    let cases = [(" ( 'a'||x'4A' )\n|| CHAR ( 0 , 0xe9 ) || char()", "aJ\0é")];
    assert_converts(&unquote("sql"), &cases);
}

#[test]
fn what_is_no_string_is_refused() {
    let cases = [
        ("", 1),
        ("\"a\"", 1),
        ("'a", 3),
        ("'a' ||", 7),
        ("('a'", 5),
        ("'a')", 4),
        ("'a' || name", 8),
        ("X'414'", 5),
        ("X'41 42'", 5),
        ("'a\0'", 3),
        ("char(55296)", 6),
        ("char(1 2)", 8),
        ("char(1,)", 8),
    ];
    assert_refuses_at(&unquote("sql"), Syntax, &cases);
    assert_refuses_at(&unescape("sql"), Syntax, &[("it's", 3), ("'a'", 1)]);
}
