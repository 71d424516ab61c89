use escgen::ErrorKind::{Limit, Substitution, Syntax, Unrepresentable, Usage};

use crate::common::{assert_converts, assert_refuses, escape, quote, round_trip, unquote};

const TARGET: &str = "samizdat-0";

#[test]
fn pieces_are_joined_only_where_needed() {
    let full = "é".repeat(200);
    let cases = [
        ("", r#""""#),
        ("\u{1}", "charFromInt(1)"),
        ("\u{ffff}\u{1}a\n", r#"stringAdd(charFromInt(65535), charFromInt(1), "a\n")"#),
        (&full, &format!(r#""{full}""#)),
        (&format!("{full}\""), &format!(r#"stringAdd("{full}", "\"")"#)),
    ];
    assert_converts(&quote(TARGET), &cases);
    assert_converts(&quote("samizdat-0:multiline").indent(2), &[("a\n\tb", "  \"a\n\tb\"")]);
}

#[test]
fn a_line_is_broken_after_a_multiline_piece() {
    let literal = "stringAdd(\n  \"a\nbcdefgh\",\n  charFromInt(1))";
    assert_converts(&quote("samizdat-0:multiline").width(20), &[("a\nbcdefgh\u{1}", literal)]);
}

#[test]
fn a_body_is_what_one_literal_holds() {
    assert_converts(
        &escape(TARGET),
        &[("\"\u{1}", "\\\"\u{1}"), (&"\n".repeat(200), &r"\n".repeat(200))],
    );
    assert_refuses(&escape(TARGET), Unrepresentable, &["\u{fffe}", &"a".repeat(201)]);
    assert_refuses(&escape(TARGET).ascii(true), Unrepresentable, &["é"]);
    assert_refuses(&escape(TARGET).width(40), Usage, &["a"]);
    assert_refuses(&unquote(TARGET), Syntax, &[&format!("\"{}\"", "a".repeat(201))]);
}

#[test]
fn large_texts_come_back() {
    round_trip(TARGET, &"a \"line\" of 日本語 🦀\n".repeat(20_000));
    round_trip(TARGET, &"\u{1}".repeat(50_000));
}

#[test]
fn characters_and_their_codes() {
    let cases = [("charFromInt(65)", "A"), (r#"charFromInt(intFromString("é"))"#, "é")];
    assert_converts(&unquote(TARGET), &cases);
    let errors = [
        "charFromInt(-1)",
        "charFromInt(55296)",
        r#"charFromInt(intFromString(""))"#,
        r#"charFromInt(intFromString("ab"))"#,
    ];
    assert_refuses(&unquote(TARGET), Syntax, &errors);
}

#[test]
fn strings_and_tokens_are_joined_in_order() {
    let cases = [
        ("stringAdd()", ""),
        (r#"stringAdd("a", stringAdd("b", "c"), "d")"#, "abcd"),
        (r#"stringFromTokenList([@a, @"b", @[c: 1]])"#, "abc"),
    ];
    assert_converts(&unquote(TARGET), &cases);
}

#[test]
fn nth_gives_a_character_the_fallback_or_void() {
    let cases = [
        (r#"stringNth("aé", 1)"#, "é"),
        (r#"stringNth("a", 1, "none")"#, "none"),
        (r#"stringNth("a", "0", "none")"#, "none"),
        (r#"charFromInt(stringNth("a", -1, 66))"#, "B"),
    ];
    assert_converts(&unquote(TARGET), &cases);
    assert_refuses(&unquote(TARGET), Syntax, &[r#"stringNth("a", 1)"#]);
}

#[test]
fn a_slice_lies_within_its_string() {
    let slice = |bounds| format!(r#"stringSlice("aébc", {bounds})"#);
    for (bounds, part) in [("1, 3", "éb"), ("1", "ébc"), ("4", ""), ("2, 2", ""), ("0, 4", "aébc")]
    {
        assert_converts(&unquote(TARGET), &[(&slice(bounds), part)]);
    }
    for bounds in ["5", "-1", "2, 1", "0, 5", r#""1""#, r#"0, "1""#, "0, 1, 2"] {
        assert_refuses(&unquote(TARGET), Syntax, &[&slice(bounds)]);
    }
}

#[test]
fn blocks_get_index_and_character_and_may_be_void() {
    let cases = [
        (r#"stringAdd(stringMap("ab") { i, c :: <> stringAdd(stringNth("01", i), c) }*)"#, "0a1b"),
        (r#"stringAdd(stringMap("abc") { i, . :: <> stringNth("x", i) }*)"#, "x"),
        (
            r#"stringReduce("<", "ab") { r, i, c :: <> stringAdd(r, c, stringNth("01", i)) }"#,
            "<a0b1",
        ),
        (r#"stringReduce("base", "ab") { r, i, c :: c }"#, "base"),
        (r#"stringReduce("", "abc") { ., i, . :: <> stringNth("xy", i) }"#, "y"),
        (r#"stringReduce("void", "a") { <> stringForEach("b") { i, c :: <> c } }"#, "void"),
    ];
    assert_converts(&unquote(TARGET), &cases);
    let errors = [
        r#"stringMap("a") { i, c :: <> c }"#,
        r#"stringReduce("", "a") { i, c :: <> c }"#,
        r#"stringReduce("", "a") { <> stringForEach("b") { i, c :: charFromInt(c) } }"#,
    ];
    assert_refuses(&unquote(TARGET), Syntax, &errors);
}

#[test]
fn variables_are_given_or_kept() {
    let reader = unquote(TARGET).var("c", r"\n");
    assert_converts(&reader, &[(r#"stringAdd(c, stringMap("x") { i, c :: <> c }*)"#, r"\nx")]);
    assert_refuses(&reader, Substitution, &[r#"stringAdd("a", x)"#, r#"listNth(["a"], 0)"#]);
    assert_converts(
        &reader.keep_substitutions(true),
        &[(r#"stringAdd("a", f(x) , "b")"#, "af(x)b")],
    );
}

#[test]
fn nesting_is_limited() {
    for (open, close) in [("stringAdd(", ")"), ("(", ")"), (r#"stringReduce("", "x") { <> "#, "}")]
    {
        let nested = |depth| format!("{}\"a\"{}", open.repeat(depth), close.repeat(depth));
        assert_converts(&unquote(TARGET), &[(&nested(256), "a")]);
        assert_refuses(&unquote(TARGET), Limit, &[&nested(257), &nested(100_000)]);
    }
    for opener in ["-", "[", "{", "@["] {
        assert_refuses(&unquote(TARGET), Limit, &[&opener.repeat(100_000)]);
    }
}

#[test]
fn loops_are_limited() {
    let string = format!("\"{}\"", "a".repeat(200));
    let doubling = format!(r#"stringReduce("a", {string}) {{ r, ., . :: <> stringAdd(r, r) }}"#);
    let maps = (0..8).fold("\"a\"".to_owned(), |body, _| {
        format!("stringAdd(stringMap({string}) {{ <> {body} }}*)")
    });
    assert_refuses(&unquote(TARGET), Limit, &[&doubling, &maps]);
    let deepening = format!("stringReduce([], {string}) {{ r, ., . :: <> [r] }}");
    assert_refuses(&unquote(TARGET), Substitution, &[&deepening]);
}
