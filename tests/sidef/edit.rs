//! The values of the literals in a program, and what a new value makes of each.

use escgen::{Error, Formatter};

fn edited(source: &str, index: usize, value: &str) -> Result<String, Error> {
    let (formatter, source) = (Formatter::new(), source.as_bytes());
    let literal = &formatter.literals("a.sf", source)?[index];
    let revision = formatter.set_value("a.sf", source, literal, value.as_bytes())?;
    Ok(String::from_utf8(revision.text().to_vec()).unwrap())
}

#[track_caller]
fn assert_edits(cases: &[(&str, usize, &str, &str)]) {
    for &(source, index, value, expected) in cases {
        let result = edited(source, index, value).map_err(|error| error.to_string());
        assert_eq!(result.as_deref(), Ok(expected), "{source:?}");
    }
}

#[test]
fn every_literal_is_listed_in_order() {
    let source = "f(<<-A, :w, \"\\t#{h{\\\"k\\\"} + 1}\", /'r'/) # 'c'\n  x #{1}\n  A\n'\\d'";
    let literals = Formatter::new().literals("a.sf", source.as_bytes()).unwrap();
    let listed = literals.iter().map(|literal| {
        let value = str::from_utf8(literal.value.as_ref().unwrap()).unwrap();
        (literal.line, literal.column, value, literal.is_template)
    });
    let expected = [
        (1, 3, "x #{1}\n", true),
        (1, 9, "w", false),
        (1, 13, "\t#{h{\\\"k\\\"} + 1}", true),
        (1, 20, "k", false),
        (4, 1, "\\d", false),
    ];
    assert_eq!(listed.collect::<Vec<_>>(), expected);
}

#[test]
fn the_form_stays_if_it_can_hold_the_value() {
    assert_edits(&[
        ("say 'a'", 0, "it's \\d \\", r"say 'it\'s \d \\'"),
        ("say \"a\"", 0, "\"\\\n#{x}", r#"say "\"\\\n\#{x}""#),
        ("say %(a\nb)", 0, "(a)\n\\)", "say %((a)\n\\\\\\))"),
        ("say :a", 0, "b_1", "say :b_1"),
        ("say „a”", 0, "”", "say „\\””"),
    ]);
}

#[test]
fn else_the_nearest_form_is_taken() {
    assert_edits(&[
        ("say 'a'", 0, "\x1b", r#"say "\e""#),
        ("say %q[a]", 0, "\u{202e}", r"say %[\x{202e}]"),
        ("say :a", 0, "a b", r#"say "a b""#),
        ("say :a", 0, "", r#"say """#),
    ]);
}

#[test]
fn here_documents_keep_their_name_and_margin() {
    assert_edits(&[
        ("say <<-A\n\ta\n\tA\n1", 0, "b\n\n \\\n", "say <<-A\n\tb\n\n\t \\\\\n\tA\n1"),
        ("say <<-A\n  a\n  A\n", 0, "", "say <<-A\nA\n"),
        ("say <<'A'\r\na\r\nA\r\n", 0, "b\r\n", "say <<'A'\r\nb\r\nA\r\n"),
        ("f(<<'A', 'x')\na\nA\n", 0, "\x07\n", "f(<<\"A\", 'x')\n\\a\nA\n"),
        ("f(<<A, <<B)\na\nA\nb\nB\n", 1, "c\n", "f(<<A, <<B)\na\nA\nc\nB\n"),
        ("say <<'A'\na\nA\n", 0, "A\n", "say <<'EOT'\nA\nEOT\n"),
        ("say <<A\na\nA\n", 0, "A\n", "say <<\"EOT\"\nA\nEOT\n"),
        ("say <<A\r\na\r\nA\r\n", 0, "b\r\n", "say <<A\r\nb\r\nA\r\n"),
        ("say <<A\r\na\r\nA\r\n1", 0, "b", "say \"b\"\r\n1"),
        ("say <<-A\n\t#{x}\n\tA", 0, "a\n#{x}\n", "say <<-A\n\ta\n\t#{x}\n\tA"),
        ("say <<\"\"\na\n\n1", 0, "b", "say \"b\"\n1"),
        ("say <<A\na\nA\nsay 1", 0, "b\nc", "say \"b\nc\"\nsay 1"),
        ("f(<<A)\na\nA\nsay 'y'", 0, "b\nc", "f(\"b\\nc\")\nsay 'y'"),
    ]);
}

#[test]
fn substitutions_survive() {
    assert_edits(&[
        (r##""a #{h{\"k\"}}""##, 0, r##"#{h{\"k\"}} "b""##, r##""#{h{\"k\"}} \"b\"""##),
        (r##""a #{h{\"k\"}}""##, 1, "\n\"", r##""a #{h{%(\n\")}}""##),
        (r##""a #{h{\"k\"}}""##, 1, "l", r##""a #{h{\"l\"}}""##),
        ("%(#{x})", 0, "f(#{x}, Q0_)", "%(f(#{x}, Q0_))"),
        ("\"\t#{'a'}\"", 1, "b", "\"\t#{'b'}\""),
        (r#""\o{43}{'a'}""#, 1, "b", r#""\o{43}{'b'}""#),
        ("%(#{'a'}#{%[#{:b}]})", 3, "c d", "%(#{'a'}#{%[#{\"c d\"}]})"),
    ]);
    assert!(edited("\"a #{x}\"", 0, "a").unwrap_err().to_string().contains("lacks"));
}
