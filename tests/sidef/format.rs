use std::fs;

use predicates::str::contains;

use crate::common::{escgen, fixture, json_lines, output_of};

const FILTER: [&str; 3] = ["fmt", "--stdin-filename", "a.sf"];

/// The result of `fmt`, which a second run must leave alone.
fn formatted(options: &[&str], source: &[u8]) -> Vec<u8> {
    let args = [&FILTER, options].concat();
    let result = output_of(&args, source);
    assert_eq!(output_of(&args, &result), result, "{}", source.escape_ascii());
    result
}

#[track_caller]
pub fn assert_formats(options: &[&str], cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        assert_eq!(String::from_utf8(formatted(options, source.as_bytes())).unwrap(), *expected);
    }
}

#[track_caller]
pub fn assert_stays(options: &[&str], sources: &[&str]) {
    for source in sources {
        assert_formats(options, &[(source, source)]);
    }
}

#[test]
fn pairs_that_sidef_parses_alike() {
    for case in json_lines("sidef/formatted.jsonl") {
        let [target, before, after] =
            ["target", "before", "after"].map(|name| case[name].as_str().unwrap());
        assert_formats(&["--to", target], &[(before, after)]);
    }
}

/// Sidef prints the same for the sample and for this result.
#[test]
fn the_sample_program_in_brackets() {
    let read = |name| fs::read_to_string(fixture(name)).unwrap();
    let (before, after) = (read("conformance/sample-sidef.sf"), read("sidef/sample-bracket.sf"));
    assert_formats(&["--to", "sidef:bracket"], &[(&before, &after)]);
}

#[test]
fn escaped_delimiters_go() {
    assert_formats(
        &[],
        &[
            (r#"say "say \"hi\"""#, r#"say %(say "hi")"#),
            (r#"say "\x{41} \"a)\"""#, r#"say %[\x{41} "a)"]"#),
            (r"say 'it\'s \\ \d'", r"say %q(it's \\ \d)"),
            (r"say %(:-\))", r#"say ":-)""#),
            (r##"say "#{h{\"k\"}}""##, r##"say %(#{h{"k"}})"##),
            (r"say %[#{'it\'s'}]", "say %[#{%q(it's)}]"),
        ],
    );
}

#[test]
fn deliberate_spelling_and_ties_stay() {
    assert_stays(
        &[],
        &[r#"say "\x22\N{SPACE}\(""#, r"say %(\(a\)) + %Q|b| + :c", r#"say "\" ) ] } >""#],
    );
}

#[test]
fn hidden_characters_become_escapes() {
    assert_formats(
        &[],
        &[
            ("say \"a\u{202e}\tb\"", r#"say "a\x{202e}\tb""#),
            ("say '\\d#{\x1b'", r#"say "\\d\#{\e""#),
            ("say \"a\r\n\tb\rc\"\r\n", "say \"a\r\n\tb\\rc\"\r\n"),
            ("f(<<-'A', 1)\n  \\\x07\n  A\n", "f(<<-\"A\", 1)\n  \\\\\\a\n  A\n"),
        ],
    );
    assert_formats(&["--ascii"], &[("f(„é”, :é) # é", r#"f("\x{e9}", "\x{e9}") # é"#)]);
}

#[test]
fn joiners_that_do_their_job_stay() {
    let (emoji, persian) = ("say '👨\u{200d}💻 ❤\u{fe0f}'", "say \"می\u{200c}خواهم\"");
    assert_stays(&[], &[emoji, persian]);
    assert_formats(&["--to", "sidef:double"], &[(emoji, &emoji.replace('\'', "\""))]);
    assert_formats(&[], &[("say \"a\u{200d}b\"", r#"say "a\x{200d}b""#)]);
}

#[test]
fn a_new_escape_is_not_recased_or_quoted_again() {
    assert_formats(&[], &[("say \"\\Q\t\"", r#"say "\Q\x{5c}\x{9}""#)]);
    assert_stays(&[], &["say \"\\U#{1}\t\""]);
}

#[test]
fn a_style_is_given_where_it_can_hold_the_value() {
    let source = "f(\"a\", 'b c', \"#{'d'}\", \"e\\t\")";
    for (target, expected) in [
        ("sidef", r"f(%(a), %(b c), %(#{%(d)}), %(e\t))"),
        ("sidef:double", r##"f("a", "b c", "#{\"d\"}", "e\t")"##),
        ("sidef:single", r##"f('a', 'b c', "#{'d'}", "e\t")"##),
        ("sidef:word", r##"f(:a, 'b c', "#{:d}", "e\t")"##),
    ] {
        assert_formats(&["--to", target], &[(source, expected)]);
    }
    assert_formats(&["--to", "sidef:oneline"], &[("say 'a\nb'", r#"say "a\nb""#)]);
    assert_stays(&["--to", "sidef:oneline"], &["say 'a\nb'; say __LINE__"]);
    let here_document = ("f(\"a\\n\")\nsay \"b\\n\"\n", "f(\"a\\n\")\nsay <<\"EOT\"\nb\nEOT\n");
    assert_formats(&["--to", "sidef:heredoc"], &[here_document]);
    assert_stays(&["--to", "sidef:heredoc"], &["x = ''\n"]);
}

#[test]
fn brackets_pair_across_escapes_and_substitutions() {
    let source = r#"say "f(\x41, #{x}) \\(y)""#;
    assert_formats(&["--to", "sidef"], &[(source, r"say %(f(\x41, #{x}) \\\(y\))")]);
}

#[test]
fn a_here_document_keeps_its_margin_when_a_nested_literal_changes() {
    let (before, after) = ("f(<<-A, 1)\n\t#{'a\n\tb'}\n\tA\n", "f(<<-A, 1)\n\t#{%(a\n\tb)}\n\tA\n");
    assert_formats(&["--to", "sidef"], &[(before, after)]);
}

#[test]
fn a_literal_that_leans_on_an_accident_stays_and_its_neighbours_change() {
    let source = r#"f("\Q.#{x}", "\Uɤ", "\x{d800}", "a")"#;
    assert_formats(&["--to", "sidef"], &[(source, &source.replace("\"a\"", "%(a)"))]);
}

#[test]
fn no_new_form_fuses_with_its_neighbours() {
    assert_stays(&["--to", "sidef:percent"], &["x%'b'", "f(x 'b')", "say'a'", "x/**/\n'a'"]);
    assert_stays(&["--to", "sidef:word"], &["f(a:'x')", "'a'if x", "for 'a' {}", "var(x = 'a')"]);
}

/// After a comma, Sidef takes `:b` as the variable of a further loop.
#[test]
fn no_word_follows_a_comma_in_the_head_of_a_loop() {
    assert_formats(
        &["--to", "sidef:word"],
        &[
            ("for x in 'a', 'b' { f(x, 'c') }", "for x in :a, 'b' { f(x, :c) }"),
            ("for x ∈ (1, 'a'), 'b' {}; 1, 'c'", "for x ∈ (1, :a), 'b' {}; 1, :c"),
        ],
    );
}

#[test]
fn what_only_looks_like_a_string_stays() {
    assert_stays(
        &["--to", "sidef:double"],
        &[
            "n %(7); n /2; 1 <<END; x :b; 3 `add` 4",
            "/'a'/; %w('a'); <'a'>; `'a'`; $'; $'",
            "x ? y\n:z",
            "func f(a, :h) { {|:g| g} }; var :k; struct S {:m}",
            "x.say %(7); x++ %(7); x<<+>> %(7); x -> % (7)",
            "# 'a'\n/* 'a' */ #`('a'\n'a')",
            "__END__\n'a' (",
            "# escgen:off\nsay 'a'",
        ],
    );
}

#[test]
fn stray_bytes_survive() {
    assert_eq!(formatted(&["--to", "sidef"], b"'\xe9' + 'a' # \xe9"), b"'\xe9' + %(a) # \xe9");
}

#[test]
fn a_doubtful_file_is_declined_at_its_place() {
    let too_deep = format!("{}0{}", "%(#{".repeat(257), "})".repeat(257));
    for (source, place) in [
        ("say 'open", "1:5"),
        ("say % (a)", "1:5"),
        ("say <<'E.T'\nEAT\n", "1:5"),
        ("say <<EOT\nnever ends\n", "1:5"),
        ("say \"#{<<A}\"\n'\nA\n'", "1:6"),
        ("take /'/ + '/'", "1:6"),
        ("f(1]", "1:4"),
        (&too_deep, "1:1"),
    ] {
        let run = escgen().args(FILTER).write_stdin(source).assert();
        run.code(2).stderr(contains(format!("a.sf:{place}: error")));
    }
}

#[test]
fn a_stray_byte_is_no_delimiter() {
    for source in [&b"say %\xac\xef"[..], b"say %q\xab'a'\xbb", b"say %w\xab a \xab"] {
        let mut command = escgen();
        command.args(FILTER).write_stdin(source);
        command.assert().code(2).stderr(contains("expected a delimiter"));
    }
}
