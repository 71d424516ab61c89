//! `csv`.

use escgen::ErrorKind::{Syntax, Unrepresentable, Usage};

use crate::assert_spells;
use crate::common::*;

const FORMULAS: &[&str] = &[
    "=1+1",
    "+A1",
    "-2+3",
    "@SUM(A1)",
    "\tx",
    "\rx",
    "  =1",
    "\n\u{a0}@x",
    "＝1",
    "-",
    "--1",
    "-1e",
    "-inf",
    "-1\n=2",
];

#[test]
fn a_field_is_quoted() {
    assert_spells(
        "csv",
        &[("", r#""""#), ("a,\"b\"\r\n", "\"a,\"\"b\"\"\r\n\""), ("\\", r#""\""#)],
    );
    assert_converts(&escape("csv"), &[("\"=1", "\"\"=1")]);
}

#[test]
fn a_formula_needs_a_style() {
    assert_refuses(&quote("csv"), Unrepresentable, FORMULAS);
    assert_refuses(&escape("csv").binary(true), Unrepresentable, FORMULAS);
    for text in FORMULAS {
        assert_spells("csv:exact", &[(text, &format!("\"{text}\""))]);
        assert_spells("csv:spreadsheet", &[(text, &format!("\"'{text}\""))]);
    }
    for text in ["-5", "+1.5", " -.5e-3", "a=1", "'a", " ", "\na"] {
        assert_spells("csv", &[(text, &format!("\"{text}\""))]);
        assert_spells("csv:spreadsheet", &[(text, &format!("\"{text}\""))]);
    }
}

#[test]
fn a_text_that_looks_guarded_keeps_its_apostrophes() {
    assert_spells("csv:spreadsheet", &[("'=1", "\"''=1\""), ("''-5", "\"'''-5\"")]);
    assert_converts(&unquote("csv:spreadsheet"), &[("'=1", "=1"), ("'\r\n", "'")]);
    assert_converts(&unquote("csv"), &[("'=1", "'=1")]);
}

#[test]
fn one_field_is_read() {
    assert_converts(&unquote("csv"), &[("", ""), (" a \r\n", " a "), ("\"a\"\r\n", "a")]);
    assert_refuses_at(
        &unquote("csv"),
        Syntax,
        &[("a,b", 2), ("a\"", 2), ("\"a\"b", 4), ("a\nb", 2)],
    );
    assert_converts(&unquote("csv").delimiter(';'), &[("a,b", "a,b")]);
    assert_refuses(&quote("csv").delimiter('"'), Usage, &["a"]);
}

#[test]
fn words_are_a_row() {
    let write = "quote --to csv --words -z";
    gives(write, "a b\0\0c,d\0e;f\0-5\0 g\0", "a b,,\"c,d\",\"e;f\",-5,\" g\"\n");
    gives(write, "\0", "\"\"\n");
    gives(&format!("{write} --delimiter :"), "a:b\0c\0", "\"a:b\":\"c\"\n");
    gives(&format!(r"{write} --delimiter \t"), "a\0c\0", "a\tc\n");
    gives(r"unquote --from csv --words --delimiter \t", "a,b\tc", "a,b\nc\n");
    gives(&format!("{write} --indent 2"), "a\0", "a\n");
    refuses(write, "a\0=1\0");
    gives("quote --to csv:spreadsheet --words -z", "=1\0'=1\0", "\"'=1\",\"''=1\"\n");
    gives("unquote --from csv --words -z", ",a ,\"b\n\"\"\",\r\n", "\0a \0b\n\"\0\0");
    gives("unquote --from csv:spreadsheet --words --delimiter \t", "'\t'=1", "'\n=1\n");
    gives("unquote --from csv --words --delimiter §", "é§a,b", "é\na,b\n");
}
