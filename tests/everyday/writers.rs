use escgen::{Converter, ErrorKind};

use crate::common::{Chunked, escape, quote, stream, unquote};

/// Each case is a target, a text and what is written for it.
fn check(writer: impl Fn(&str) -> Converter, cases: &[(&str, &str, &str)]) {
    for &(target, text, written) in cases {
        assert_eq!(writer(target).convert(text).unwrap(), written, "{target} on {text:?}");
    }
}

#[test]
fn controls_and_hidden_characters_are_escaped() {
    let text = "\t\x0b\x1b1\x7fé\u{202e}\u{e0041}/'";
    check(
        escape,
        &[
            ("c", text, r"\t\v\0331\177é\342\200\256\363\240\201\201/'"),
            ("rust", text, r"\t\u{b}\u{1b}1\u{7f}é\u{202e}\u{e0041}/'"),
            ("go", text, r"\t\v\x1b1\x7fé\u202e\U000e0041/'"),
            ("java", text, r"\t\013\0331\177\u00e9\u202e\udb40\udc41/'"),
            ("python", text, r"\t\x0b\x1b1\x7fé\u202e\U000e0041/'"),
            ("js", text, r"\t\u000b\u001b1\u007fé\u202e\udb40\udc41/'"),
            ("json", text, r"\t\u000b\u001b1\u007fé\u202e\udb40\udc41/'"),
            ("yaml", text, r"\t\u000b\u001b1\u007fé\u202e\U000e0041/'"),
            ("toml", text, r"\t\u000b\u001b1\u007fé\u202e\U000e0041/'"),
        ],
    );
}

#[test]
fn what_is_special_only_in_company_is_escaped_only_there() {
    check(
        escape,
        &[
            ("c", "a? ??/ ???!", r"a? ?\?/ ?\?\?!"),
            ("c:bytes", "a?é", r"a\?\303\251"),
            ("c:hex", "\0a\0g\x1b", r"\000a\x00g\x1b"),
            ("js", "<b></ScRiPt><!--\u{2028}", r"<b>\u003c/ScRiPt>\u003c!--\u2028"),
            ("js:multiline", "$a ${b} `\"\r\n", "$a \\${b} \\`\"\\r\n"),
            ("python:multiline", r#""a"""""b""#, r#""a""\"""b\""#),
            ("toml:multiline", "\na\n", "\\na\n"),
        ],
    );
}

#[test]
fn what_a_compiler_would_misread_is_never_written() {
    check(
        quote,
        &[
            ("go", "a\u{feff}\0", r#""a\ufeff\x00""#),
            ("java", "\n\"\\utils", r#""\n\"\\utils""#),
            ("js", "\x001\x07", r#""\u00001\u0007""#),
            ("js:multiline", "\x001", r"`\u00001`"),
            ("yaml", "\u{80}\u{85} \u{2028}\u{fffe}", r#""\u0080\u0085 \u2028\ufffe""#),
            ("yaml:auto", "no", r#""no""#),
            ("yaml:auto", "1.10", r#""1.10""#),
            ("yaml:auto", "12:30", r#""12:30""#),
        ],
    );
}

#[test]
fn a_cpp_raw_delimiter_stays_short_however_many_are_taken() {
    let text: String = (1..5000).map(|number| format!(")x{number}\"")).collect();
    let text = format!(")\")x\"{text}");
    let literal = quote("cpp:raw").convert(&text).unwrap();
    assert!(literal.find('(').unwrap() - "R\"".len() <= 16);
    assert!(unquote("cpp").convert(&literal).unwrap() == text);
}

#[test]
fn multiline_forms_follow_the_lines_of_the_text() {
    check(
        |target| quote(target).indent(2),
        &[
            ("c:multiline", "a\nb\n", "  \"a\\n\"\n  \"b\\n\""),
            ("go:multiline", "a\nb", "  \"a\\n\" +\n  \"b\""),
            ("rust:multiline", "a\r\n\tb", "  \"a\\r\n\tb\""),
            ("python:bytes:multiline", "é\n", "  b\"\"\"\\xc3\\xa9\n\"\"\""),
            ("java:multiline", " a \n\nb\n", "  \"\"\"\n   a\\s\n\n  b\n  \"\"\""),
            ("java:multiline", "a\u{3000}\nb", "  \"\"\"\n  a\\u3000\\n\\\n  b\\\n  \"\"\""),
            ("yaml:multiline", "a\n b\n", "  \"a\\n\\\n    \\ b\\n\""),
            ("toml:multiline", "\na", "  \"\"\"\n\na\"\"\""),
        ],
    );
}

#[test]
fn a_line_separator_in_a_text_block_is_neither_trimmed_nor_warned_of() {
    check(escape, &[("java:multiline", " \u{2029}\n", " \\\n\\u2029\\n\\\n")]);
}

#[test]
fn long_lines_go_on_as_the_language_allows() {
    check(
        |target| quote(target).width(8),
        &[
            ("c", "abc\x0033", "\"abc\"\n\"\\00033\""),
            ("rust", "abcdef gh", "\"abcdef\\\n\\u{20}g\\\nh\""),
            ("go", "abcdefg", "\"abcd\" +\n\"efg\""),
            ("java", "abcdefg", "\"abcd\" +\n\"efg\""),
            ("python:bytes", "abcdef", "b\"abc\" \\\nb\"def\""),
            ("yaml", "abcdef g", "\"abcdef\\\n  \\ g\""),
            ("toml", "abcdefg", "\"\"\"\nabcde\\\nfg\"\"\""),
        ],
    );
    assert_eq!(escape("c").width(4).convert("abcde").unwrap(), "abc\\\nde");
    for writer in [quote("json"), quote("go:raw"), escape("java"), escape("toml")] {
        assert_eq!(writer.width(8).convert("a").unwrap_err().kind(), ErrorKind::Usage);
    }
}

#[test]
fn raw_strings_take_the_plainest_delimiters_that_hold_the_text() {
    check(
        quote,
        &[
            ("cpp:raw", "a\\", r#"R"(a\)""#),
            ("cpp:raw", r#")" )x""#, r#"R"x1()" )x")x1""#),
            ("rust:raw", "#a", r##"r"#a""##),
            ("rust:raw:bytes", "\"#", r###"br##""#"##"###),
            ("python:raw", r#"\"a\\"#, r#"r"\"a\\""#),
            ("python:raw", "\"\n\"", "r'''\"\n\"'''"),
            ("js:raw", r"\d\`", r"String.raw`\d\``"),
            ("yaml:raw", "it's", "'it''s'"),
            ("toml:raw", "it's'", "'''\nit's''''"),
        ],
    );
}

#[test]
fn raw_strings_refuse_what_they_cannot_hold() {
    let hashes = format!("a\"{}", "#".repeat(255));
    let everywhere =
        ["cpp", "rust", "go", "python", "js", "yaml", "toml"].map(|language| (language, "a\r\n"));
    let particular = [
        ("cpp", "a\0"),
        ("cpp", "a\\ \n"),
        ("cpp", "a\u{202e}"),
        ("rust", "a\u{2066}"),
        ("rust", &hashes),
        ("rust:bytes", "aé"),
        ("go", "a`"),
        ("go", "a\u{feff}"),
        ("python", "a\\"),
        ("python", "a\0"),
        ("js", "a${"),
        ("js", "a</script>"),
        ("yaml", "a\u{85}"),
        ("toml", "a\x1b"),
    ];
    for (language, text) in everywhere.into_iter().chain(particular) {
        let error = quote(&format!("{language}:raw")).convert(text).unwrap_err();
        assert_eq!(
            (error.kind(), error.column()),
            (ErrorKind::Unrepresentable, Some(2)),
            "{language} {text:?}"
        );
    }
    assert_eq!(escape("rust:raw").convert("a\"").unwrap_err().column(), Some(2));
    assert_eq!(quote("go:raw").ascii(true).convert("aé").unwrap_err().column(), Some(2));
}

#[test]
fn auto_takes_the_fewest_escapes_and_hides_nothing() {
    check(
        quote,
        &[
            ("cpp:auto", "plain", r#""plain""#),
            ("cpp:auto", r"C:\dir", r#"R"(C:\dir)""#),
            ("rust:auto", "\"\u{200b}", r#""\"\u{200b}""#),
            ("go:auto", "\\\r", r#""\\\r""#),
            ("python:auto", "say \"hi\"", "'say \"hi\"'"),
            ("python:auto", "a\nb", "\"\"\"a\nb\"\"\""),
            ("js:auto", "\"it's\"", "`\"it's\"`"),
            ("yaml:auto", "\"it's\"", "'\"it''s\"'"),
            ("yaml:auto", "\"'", "\"\\\"'\""),
        ],
    );
    assert_eq!(escape("python:auto").convert("\"").unwrap(), "\\\"");
}

#[test]
fn bytes_get_the_byte_form_or_a_refusal() {
    let write = |target| stream(&quote(target).binary(true), &b"\xc3\xa9\xff"[..]);
    assert_eq!(write("c").unwrap(), br#""\303\251\377""#);
    assert_eq!(write("go").unwrap(), br#""\xc3\xa9\xff""#);
    for target in ["rust", "python"] {
        assert_eq!(write(target).unwrap(), br#"b"\xc3\xa9\xff""#);
    }
    for target in ["java", "js", "json", "yaml", "toml", "cpp:raw"] {
        let error = write(target).unwrap_err();
        assert_eq!(
            (error.kind(), error.column()),
            (ErrorKind::Unrepresentable, Some(2)),
            "{target}"
        );
    }
}

#[test]
fn java_joins_at_run_time_what_one_constant_cannot_hold() {
    for (character, most) in [("a", 65_534), ("\0", 32_767), ("😀", 10_922)] {
        for (count, start) in [(most, "\""), (most + 1, "String.join(\"\",\n\"")] {
            let text = character.repeat(count);
            let literal = quote("java").convert(&text).unwrap();
            assert!(literal.starts_with(start), "{count} of {character:?}");
            assert!(unquote("java").convert(&literal).unwrap() == text);
        }
    }
}

#[test]
fn java_parts_do_not_depend_on_chunks_and_a_refusal_has_its_place() {
    let text = "line é\0😀\n".repeat(30_000);
    let literal = quote("java").convert(&text).unwrap();
    assert!(unquote("java").convert(&literal).unwrap() == text);
    let writer = quote("java").binary(true);
    for size in [1000, 65_534, 65_535] {
        assert!(stream(&writer, Chunked(text.as_bytes(), || size)).unwrap() == literal.as_bytes());
    }
    let error = stream(&writer, &[text.as_bytes(), b"a\xff"].concat()[..]).unwrap_err();
    assert_eq!((error.line(), error.column()), (Some(30_001), Some(2)));
}

#[test]
fn go_groups_long_chains_within_the_width() {
    let text = "x".repeat(70_000);
    let literal = quote("go").width(20).convert(&text).unwrap();
    assert_eq!(literal.matches(") + (\n").count(), 2);
    assert!(literal.lines().all(|line| line.len() <= 20));
    assert!(unquote("go").convert(&literal).unwrap() == text);
    assert_eq!(quote("go").convert(&text).unwrap().len(), text.len() + 2);
}
