//! `mysql` and `postgres`.

use escgen::ErrorKind::{Syntax, Unrepresentable};

use crate::assert_spells;
use crate::common::*;

/// Literals that other programs write, with their values. The real servers confirm them.
pub const MYSQL_LITERALS: &[(&str, &str)] = &[
    (r#"'it\'s \"\%\_\q\Z'"#, "it's \"\\%\\_q\x1a"),
    ("\"a\"\"'\" 'b\nc'", "a\"'b\nc"),
    ("_binary 'a\\0'", "a\0"),
    ("n'a'", "a"),
    ("x'4142'", "AB"),
    ("0x4142\n", "AB"),
];

pub const POSTGRES_LITERALS: &[(&str, &str)] = &[
    (r"'it''s \x41'", r"it's \x41"),
    (r"e'\'\x9\xg\101\303\251\q'::text", "'\txgAéq"),
    (r"E'\\x41'", r"\x41"),
    ("E'a' \n '\\t' || '\\t'", "a\t\\t"),
    (r"U&'\0041\+01F600\\\d83d\de00'", "A😀\\😀"),
    ("$a$ $$ $b$ $a$", " $$ $b$ "),
];

pub const BYTEA_LITERALS: &[(&str, &str)] =
    &[(r"'\x4100'::bytea", "A\0"), (r"E'\\x41'::bytea", "A"), ("decode('41','hex')", "A")];

#[test]
fn mysql_doubles_quotes_and_keeps_backslashes_from_non_ascii_text() {
    assert_spells(
        "mariadb",
        &[("it's\\\0\r\n\x1a\"%", r#"'it''s\\\0\r\n\Z"%'"#), ("中\\'", r"'中' '\\'''")],
    );
    assert_spells("mysql:bytes", &[("a\0", "X'6100'"), ("", "X''")]);
    assert_converts(&quote("mysql").width(5), &[("abcd", "'abc'\n'd'")]);
}

#[test]
fn mysql_reads_what_dumps_and_people_write() {
    assert_converts(&unquote("mysql"), MYSQL_LITERALS);
    let others = ["'a' || 'b'", "X'41' 'b'", "X'41' X'42'", "0x41 'b'", "0x4", "NULL", r"'a\'"];
    assert_refuses(&unquote("mysql"), Syntax, &others);
}

#[test]
fn postgres_is_written_in_ascii() {
    assert_spells("postgres", &[("it's\\\n\x1bé😀", r"E'it''s\\\n\x1b\u00e9\U0001f600'")]);
    assert_spells(
        "postgres:raw",
        &[("'\\é", "$$'\\é$$"), ("$", "$q$$$q$"), ("$$q", "$qq$$$q$qq$")],
    );
    assert_spells("postgres:bytes", &[("a\0", "decode('6100', 'hex')")]);
    for target in ["postgres", "postgres:raw"] {
        assert_refuses(&quote(target), Unrepresentable, &["a\0"]);
    }
}

#[test]
fn postgres_reads_what_dumps_and_people_write() {
    assert_converts(&unquote("postgres"), POSTGRES_LITERALS);
    assert_converts(&unquote("postgres"), BYTEA_LITERALS);
    assert_converts(&unquote("postgres:bytes"), &[(r"'\x41'", "A")]);
    let others = ["'a' 'b'", r"E'\v'", r"'\101'::bytea", "'ab'::varchar(1)", "\"a\"", "$a$b$$"];
    assert_refuses(&unquote("postgres"), Syntax, &others);
    assert_refuses(&unquote("postgres"), Unrepresentable, &[r"E'\0'", r"E'\u0000'"]);
}
