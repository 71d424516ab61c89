use escgen::{Converter, ErrorKind};

use crate::common::{Chunked, assert_converts, assert_refuses, json_lines, stream};
use crate::reader;

/// A case without a value is one that Sidef refused.
#[test]
fn generated_literals_read_as_in_sidef() {
    let reader = reader().var("x", "v").var("y", "7");
    for case in json_lines("sidef/read.jsonl") {
        let literal = case["literal"].as_str().unwrap();
        assert_eq!(reader.convert(literal).ok().as_deref(), case["value"].as_str(), "{literal:?}");
        let bytewise = stream(&reader.clone().binary(true), Chunked(literal.as_bytes(), || 1));
        assert_eq!(bytewise.ok().as_deref(), case["value"].as_str().map(str::as_bytes));
    }
}

#[test]
fn the_examples_of_sidefs_manual() {
    assert_converts(
        &reader(),
        &[
            (r#""hello world""#, "hello world"),
            (r#"String("hello world")"#, "hello world"),
            ("„double quoted”  # a comment", "double quoted"),
            (r#""\"\\\e\f\n\r\t\s\v""#, "\"\\\x1b\x0c\n\r\t \x0b"),
            (r#""\o{101}\o{123}\o{12}\o{1}""#, "AS\n\x01"),
            (r#""\x{41}\x{263a}""#, "A☺"),
            (r#""\N{WHITE SMILING FACE}\N{GREEK CAPITAL LETTER GAMMA}""#, "☺Γ"),
            ("\"hello\nworld\"", "hello\nworld"),
            (r#"%(hello ("world"))"#, r#"hello ("world")"#),
            (r#"%[hello ["world"]]"#, r#"hello ["world"]"#),
            (r#"%{hello {"world"}}"#, r#"hello {"world"}"#),
            (r#"%<hello <"world">>"#, r#"hello <"world">"#),
            ("%„...”", "..."),
            ("%«...»", "..."),
            ("%⦑...⦒", "..."),
            ("%「...」", "..."),
            (r##""sum = #{1 + 2}""##, "sum = 3"),
            (r"'single\tquoted'", r"single\tquoted"),
            ("%q(hello ('world'))", "hello ('world')"),
            (":word", "word"),
            (":another_word", "another_word"),
            ("<<\"EOF\";\na = #{1+2}\nb = #{3+4}\nEOF\n", "a = 3\nb = 7\n"),
            ("<<'FOO';\nNo\n#{interpolation}\nhere\nFOO\n", "No\n#{interpolation}\nhere\n"),
            ("(<<EOF + \"lamb\");\nMary had\n  a little\nEOF\n", "Mary had\n  a little\nlamb"),
            ("(<<EOF\nMary had\n  a little\nEOF\n+ \"lamb\");\n", "Mary had\n  a little\nlamb"),
        ],
    );
}

#[test]
fn here_documents_take_their_lines_in_order() {
    assert_converts(
        &reader(),
        &[
            (":a + <<A + :b + <<'B' + :c\n1\nA\n\\2\nB", "a1\nb\\2\nc"),
            ("<<A +\n1\nA\n<<B\n2\nB", "1\n2\n"),
            ("<<A + 'x\ny' /*\n*/\n1\nA", "1\nx\ny"),
        ],
    );
}

#[test]
fn what_is_not_one_string_is_refused() {
    let inputs = [
        "",
        "'a' 'b'",
        "'a'\n+ 'b'",
        "'a' +",
        "('a'",
        "'a')",
        "'a'.uc",
        "%w(a)",
        "<<EOT",
        "<<EOT\n",
        "<<A\n1\nA\n+ 'b'",
        "(<<A\n1\nA\n+ 'b') + 'c'",
        "'z' + (<<A\n1\nA\n+ 'b')",
    ];
    assert_refuses(&reader(), ErrorKind::Syntax, &inputs);
}

#[test]
fn a_name_must_be_exact() {
    assert_converts(&reader(), &[(r#""\N{ESC}\N{NEW LINE}\N{TOP HAT}""#, "\x1b\n🎩")]);
    for name in ["top hat", "TOPHAT", "TOP_HAT", "TOP HAT ", "NEWLINE", "Esc", "-A", "", "U++41"] {
        assert_refuses(&reader(), ErrorKind::Syntax, &[&format!(r#""\N{{{name}}}""#)]);
    }
}

#[test]
fn the_inside_must_fit_between_its_delimiters() {
    let inside = |target| Converter::unescape(target).unwrap();
    assert_converts(&inside("sidef"), &[("f(\"x\")\\)\\t#{1+1}\n", "f(\"x\"))\t2\n")]);
    assert_converts(&inside("sidef:single"), &[(r"\t\'", r"\t'")]);
    assert_refuses(&inside("sidef"), ErrorKind::Syntax, &["a)", "a(", "a\\"]);
    assert_refuses(&inside("sidef:double"), ErrorKind::Syntax, &["\"a\""]);
    assert_refuses(&inside("sidef:heredoc"), ErrorKind::Syntax, &["a\nEOT\n"]);
}

#[test]
fn a_fault_points_at_its_escape() {
    let error = reader().convert("%(one\ntwo \\x{d800})").unwrap_err();
    assert_eq!((error.line(), error.column()), (Some(2), Some(5)));
}
