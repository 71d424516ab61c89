use escgen::ErrorKind::{Limit, Substitution, Syntax, Unrepresentable};

use crate::common::{
    assert_converts, assert_refuses, escape, quote, round_trip, stream, unescape, unquote,
};

const TARGET: &str = "samizdat";

#[test]
fn writes_six_escapes_and_hex() {
    let cases = [
        ("\\\"\n\r\t\0", r#""\\\"\n\r\t\0""#),
        ("\u{1b}1é\u{202e}\u{ffff}", r#""\x1b;1é\x202e;\xffff;""#),
    ];
    assert_converts(&quote(TARGET), &cases);
    assert_converts(&escape(TARGET).ascii(true), &[("é🦀", r"\xe9;\x1f980;")]);
}

#[test]
fn spaces_that_start_a_line_are_kept() {
    let multiline = quote("samizdat:multiline").indent(2);
    assert_converts(&multiline, &[("a\n b\n\n\tc\n", "  \"a\n  \\/ b\n\n  \tc\n  \"")]);
    assert_converts(&quote(TARGET).width(6), &[("abcd efg", "\"abcd\\\n\\/ ef\\\ng\"")]);
}

#[test]
fn bytes_that_are_no_text_are_refused() {
    for target in [TARGET, "samizdat-0"] {
        for writer in [quote(target), escape(target)] {
            let error = stream(&writer.binary(true), &b"a\xffb"[..]).unwrap_err();
            assert_eq!((error.kind(), error.column()), (Unrepresentable, Some(2)));
        }
    }
}

#[test]
fn long_runs_of_plain_text_are_cut() {
    let run = "a".repeat(16 * 1024);
    assert!(round_trip(TARGET, &run) == format!("\"{run}\""));
    assert!(round_trip(TARGET, &format!("{run}{run}b")) == format!("\"{run}\\/{run}\\/b\""));
    assert!(!round_trip(TARGET, &"a line\n".repeat(30_000)).contains(r"\/"));
    for target in [TARGET, "samizdat:multiline"] {
        round_trip(target, &format!("{}\n {}", &run[1..], "日本🦀".repeat(20_000)));
    }
}

#[test]
fn every_html_entity_is_known() {
    let entities = entities::ENTITIES.iter().filter(|entity| entity.entity.ends_with(';'));
    let (body, text): (String, String) =
        entities.map(|entity| (format!(r"\{}", entity.entity), entity.characters)).unzip();
    assert_converts(&unescape(TARGET), &[(&body, &text)]);
}

#[test]
fn codes_must_be_characters() {
    assert_refuses(&unescape(TARGET), Syntax, &[r"\xd800;", r"\xd83e,dd80;", r"\&#1114112;"]);
}

#[test]
fn a_body_has_no_bare_quote() {
    assert_converts(&unescape(TARGET), &[("a\\(\"b\")\n", "ab\n")]);
    for target in [TARGET, "samizdat-0"] {
        assert_refuses(&unescape(target), Syntax, &["a\"b", "a\\"]);
    }
}

#[test]
fn comments_nest_and_have_no_fatal_character() {
    let commented = ["#: #: :# \t:#\"a\"", "## x\r\n\"a\" #! y"];
    assert_converts(&unquote(TARGET), &commented.map(|literal| (literal, "a")));
    assert_refuses(
        &unquote(TARGET),
        Syntax,
        &["#: #: :#\"a\"", "#::#\r\n\"a\"", "\"a\" ## \u{ffff}"],
    );
}

#[test]
fn variables_are_never_scanned() {
    let reader = unescape(TARGET).var("x", r"\(y)\n");
    assert_converts(&reader, &[(r"<\(x)>", r"<\(y)\n>"), (r"\%q(x)", r#""\\(y)\\n""#)]);
    assert_refuses(&reader, Substitution, &[r"\(y)", r"\(x.reverse())", r"\{ def y = 1; y }"]);
}

#[test]
fn only_what_could_have_a_value_is_kept() {
    let reader = unescape(TARGET).keep_substitutions(true);
    for kept in [r"\(x)", r#"\%q(f(")\(g[1])") #: ) :#)"#, r"\{ {a: 1} }", r#"\("a\(x)")"#] {
        assert_converts(&reader, &[(&format!(r"\(1){kept}\n"), &format!("1{kept}\n"))]);
    }
    assert_refuses(
        &reader,
        Syntax,
        &[r"\(x", r"\(x]", r"\()", r"\%z(x)", r"\(1 / 0)", r#"\(x, "\a")"#],
    );
}

#[test]
fn nesting_is_limited() {
    let shapes = [(r#"\(""#, r#"")"#), (r#"\[""#, r#""]"#), (r#"\{ yield ""#, r#"" }"#)];
    for (open, close) in shapes {
        let nested = |depth| format!("{}a{}", open.repeat(depth), close.repeat(depth));
        assert_converts(&unescape(TARGET), &[(&nested(256), "a")]);
        assert_refuses(&unescape(TARGET), Limit, &[&nested(257), &nested(100_000)]);
    }
    assert_refuses(&unescape(TARGET), Limit, &[&format!(r"\({}1)", "-".repeat(100_000))]);
}

#[test]
fn sizes_are_limited() {
    let doubling = format!("{}\"\\\\\"{}", r#""\%Q("#.repeat(40), r#")""#.repeat(40));
    let overflows = [r#""\(9223372036854775807 + 1)""#, r#""\(9223372036854775808)""#];
    assert_refuses(&unquote(TARGET), Limit, &[&doubling, r#""\[1..1000000000000]""#]);
    assert_refuses(&unquote(TARGET), Limit, &overflows);
    assert_refuses(&unescape(TARGET), Limit, &[&format!(r"\[{}", "1,".repeat(2_100_000))]);
}
