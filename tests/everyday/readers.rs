use escgen::{Converter, Error, ErrorKind};

use crate::common::{Chunked, stream};
use crate::literals::{INVALID, VALID};

fn unquote(target: &str, literal: &str) -> Result<String, Error> {
    Converter::unquote(target)?.convert(literal)
}

fn unescape(target: &str, body: &str) -> Result<String, Error> {
    Converter::unescape(target)?.convert(body)
}

#[test]
fn valid_literals_are_read_wherever_chunks_end() {
    for &(language, literal, value) in VALID {
        let reader = Converter::unquote(language).unwrap().binary(true);
        for size in [1, 2, 3, usize::MAX] {
            let read = stream(&reader, Chunked(literal.as_bytes(), || size));
            assert_eq!(
                read.map_err(|error| error.to_string()),
                Ok(value.to_vec()),
                "{language} {literal}"
            );
        }
    }
}

#[test]
fn invalid_literals_are_refused_at_their_fault() {
    for &(language, literal, column) in INVALID {
        let error = unquote(language, literal).expect_err(literal);
        assert_eq!(error.column(), Some(column), "{language} {literal}: {error}");
        assert!(error.help().is_some(), "{language} {literal}: {error}");
    }
}

#[test]
fn wide_literals_are_read_as_text() {
    assert_eq!(unquote("c", r#"L"\xe9" "\x3b1""#).unwrap(), "éα");
    assert_eq!(unquote("c", r#""a" u"\xd83d\xde00""#).unwrap(), "a😀");
    assert_eq!(unquote("cpp", r#"UR"(é\)""#).unwrap(), "é\\");
    assert_eq!(unquote("c", r#"u"\x10000""#).unwrap_err().column(), Some(3));
    assert_eq!(unquote("c", r#""\xe9" L"a""#).unwrap_err().column(), Some(8));
}

#[test]
fn cpp_has_delimited_escapes_and_library_suffixes() {
    assert_eq!(unquote("cpp", r#""\x{41}1\o{101}\u{e9}\N{BULLET}"sv"#).unwrap(), "A1Aé•");
    assert_eq!(unquote("c", r#""\x{41}""#).unwrap_err().column(), Some(2));
    assert_eq!(unquote("cpp", r#""a"_km"#).unwrap_err().column(), Some(4));
}

#[test]
fn a_lone_cr_in_a_cpp_raw_string_is_refused_since_compilers_differ() {
    assert_eq!(unquote("cpp", "R\"(a\rb)\"").unwrap_err().column(), Some(5));
}

#[test]
fn a_body_keeps_its_line_breaks_and_may_not_close_the_literal() {
    for language in ["c", "cpp", "rust", "go", "java", "python", "js", "json", "yaml", "toml"] {
        assert_eq!(unescape(language, "a \r\n b\\\\\n").unwrap(), "a \r\n b\\\n", "{language}");
        match (language, unescape(language, "\"b")) {
            // That is the inside of their single quotes.
            ("python" | "js", value) => assert_eq!(value.unwrap(), "\"b"),
            (_, refusal) => assert!(refusal.unwrap_err().help().unwrap().contains("unquote")),
        }
        assert_eq!(unescape(language, "a\\").unwrap_err().column(), Some(2), "{language}");
    }
}

#[test]
fn a_body_is_read_in_the_style_named() {
    assert_eq!(unescape("python", r"\xe9").unwrap(), "é");
    assert_eq!(unescape("python:bytes", r"\xc3\xa9").unwrap(), "é");
    assert_eq!(unescape("go:raw", r#"\n""#).unwrap(), r#"\n""#);
    assert_eq!(unescape("yaml:raw", "it''s").unwrap(), "it's");
}

#[test]
fn interpolations_are_refused_kept_or_given() {
    for (language, literal, kept) in [
        ("python", r#"f'a{x}{{{d["}"]:{w}}{y:"^5}'"#, r#"a{x}{{d["}"]:{w}}{y:"^5}"#),
        ("js", "`a${x}\\n${`}${{}}`}`", "a${x}\n${`}${{}}`}"),
    ] {
        let reader = Converter::unquote(language).unwrap();
        assert_eq!(reader.convert(literal).unwrap_err().kind(), ErrorKind::Substitution);
        assert_eq!(reader.keep_substitutions(true).convert(literal).unwrap(), kept);
    }
    let given = |language| Converter::unquote(language).unwrap().var("x", "\\n");
    assert_eq!(given("python").convert("f'a{ x }'").unwrap(), "a\\n");
    assert_eq!(given("js").convert("`a${x}`").unwrap(), "a\\n");
    assert_eq!(given("python").convert("f'{x!r}'").unwrap_err().kind(), ErrorKind::Substitution);
    let unclosed = given("js").keep_substitutions(true).convert("`${x`").unwrap_err();
    assert_eq!(unclosed.kind(), ErrorKind::Syntax);
}

#[test]
fn deep_nesting_needs_no_stack() {
    let (open, close) = ("(".repeat(100_000), ")".repeat(100_000));
    assert_eq!(unquote("python", &format!("{open}'a'{close}")).unwrap(), "a");
    let error = unquote("js", &format!("`${{{open}{close}}}`")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Substitution);
}
