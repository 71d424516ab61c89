use escgen::{Converter, ErrorKind};

use crate::common::{Chunked, json_lines, stream};

const VERSIONS: [&str; 3] = ["curv-0.3", "curv-0.4", "curv-0.5"];

fn unescape(target: &str, body: &str) -> Result<String, ErrorKind> {
    let reader = Converter::unescape(target).unwrap().var("x", "1").var("y", "two");
    reader.convert(body).map_err(|error| error.kind())
}

#[test]
fn writes_what_curv_read_back() {
    for case in json_lines("curv/written.jsonl") {
        let number = |field: &str| case[field].as_u64().map(|number| number as usize);
        let [target, text, literal] =
            ["target", "text", "literal"].map(|field| case[field].as_str().unwrap());
        let depth = number("depth").unwrap();
        let mut writer = Converter::quote(target).unwrap().depth(depth);
        writer = writer.indent(number("indent").unwrap_or(0));
        if let Some(width) = number("width") {
            writer = writer.width(width);
        }
        assert_eq!(writer.convert(text).unwrap(), literal, "{case}");
        let reader = Converter::unquote(target).unwrap().depth(depth);
        assert_eq!(reader.convert(literal).unwrap(), text, "{case}");
    }
}

#[test]
fn reads_as_curv_does() {
    for case in json_lines("curv/read.jsonl") {
        let reader = Converter::unquote(case["target"].as_str().unwrap()).unwrap().binary(true);
        let literal = case["literal"].as_str().unwrap().as_bytes();
        for chunk_size in [1, 1000] {
            let value = stream(&reader, Chunked(literal, || chunk_size)).ok();
            assert_eq!(value.as_deref(), case["value"].as_str().map(str::as_bytes), "{case}");
        }
    }
}

#[test]
fn examples_in_the_manuals() {
    let both = [
        ("Hello, world", "Hello, world"),
        (r#"${"foobar"[0..<3]}"#, "foo"),
        (r#"${"foobar"[3]} ${count "foobar"} ${is_string "a"} ${is_string 1}"#, "b 6 true false"),
        (r#"${strcat["a",1,["b"]]} ${encode "AB"} ${decode[65,66]}"#, r#"a1["b"] [65,66] AB"#),
        (r#"$("a") ${repr("a")} $[65,66,67]$nl"#, "\"a\" \"a\" ABC\n"),
        ("x=$x, y=$y, ${y}", "x=1, y=two, two"),
    ];
    let old = [(r#"""$$"#, "\"$")];
    let new = [
        ("Hello, world!", "Hello, world!"),
        ("$.$=${dol}${quot}${tab}", "$\"$\"\t"),
        ("One.\n  |Two.\n  |Three.\n  ", "One.\nTwo.\nThree.\n"),
        ("One.\n  |Two.\n  |Three.", "One.\nTwo.\nThree."),
    ];
    for (target, own) in [("curv-0.3", &old[..]), ("curv-0.4", &new)] {
        for &(body, value) in both.iter().chain(own) {
            assert_eq!(unescape(target, body).as_deref(), Ok(value), "{target}: {body}");
        }
    }
}

#[test]
fn escapes_grow_by_one_character_a_layer() {
    for (depth, expected) in ["$ \"", "$. $=", "$.. $.=", "$... $..="].into_iter().enumerate() {
        let writer = Converter::escape("curv").unwrap().depth(depth);
        assert_eq!(writer.convert("$ \"").unwrap(), expected);
    }
}

#[test]
fn refuses_nul_and_non_ascii_under_ascii() {
    for target in VERSIONS {
        let writer = Converter::quote(target).unwrap();
        for error in [writer.convert("a\0"), writer.clone().ascii(true).convert("aé")] {
            let error = error.unwrap_err();
            assert_eq!((error.kind(), error.column()), (ErrorKind::Unrepresentable, Some(2)));
        }
    }
}

#[test]
fn unescape_passes_line_breaks_without_a_margin() {
    assert_eq!(unescape("curv", "a\n  b\n\n |c\n").as_deref(), Ok("a\n  b\n\nc\n"));
}

#[test]
fn refuses_the_dollar_that_curv_0_5_loses() {
    for before in ["", "$_", "\"_", "a\n|", "a\n |", "$[65]", "$x"] {
        let body = format!("{before}$\n|");
        assert_eq!(unescape("curv-0.5", &body), Err(ErrorKind::Syntax), "{body}");
    }
}

#[test]
fn keeps_what_it_cannot_compute() {
    let kept = r#"$a ${a} ${f "}" /* } */} $(sqrt 2) $[a] ${"<$a>"} ${if (true) 1 else 2} ${false&&1+"a"}"#;
    for target in VERSIONS {
        let reader = Converter::unescape(target).unwrap().keep_substitutions(true);
        assert_eq!(reader.convert(&format!("{kept} ${{1+2}}")).unwrap(), format!("{kept} 3"));
        assert_eq!(reader.convert("$[0]").unwrap_err().kind(), ErrorKind::Syntax);
        assert_eq!(unescape(target, "${sqrt 2}"), Err(ErrorKind::Substitution));
    }
}

#[test]
fn an_index_after_a_literal_too_long_to_hold_is_refused() {
    let reader = Converter::unquote("curv").unwrap();
    let indexed = |length| format!("\"{}\"[0]", "a".repeat(length));
    assert_eq!(stream(&reader, Chunked(indexed(16_000).as_bytes(), || 999)).unwrap(), b"a");
    assert_eq!(reader.convert(&indexed(17_000)).unwrap_err().kind(), ErrorKind::Syntax);
}

#[test]
fn nests_256_deep_and_no_deeper() {
    for (open, close) in [("(", ")"), ("\"${", "}\""), ("0+1*-count[...1..", "]+2")] {
        let nested = |depth| format!("${{{}1{}}}", open.repeat(depth), close.repeat(depth));
        assert_eq!(unescape("curv", &nested(255)).as_deref(), Ok("1"), "{open}");
        assert_eq!(unescape("curv", &nested(256)), Err(ErrorKind::Limit), "{open}");
    }
    let list = format!("{}1{}", "[".repeat(255), "]".repeat(255));
    assert_eq!(unescape("curv-0.5", &format!("$({list}*1)")), Ok(list));
}

#[test]
fn the_search_for_a_substitutions_end_has_a_budget() {
    let codes = |count| format!("$[{}", "65,".repeat(count));
    assert_eq!(unescape("curv", &(codes(50_000) + "]")), Ok("A".repeat(50_000)));
    assert_eq!(unescape("curv", &codes(600_000)), Err(ErrorKind::Limit));
}

#[test]
fn refuses_what_is_too_large() {
    let doubled = format!("${{{}\"ab\"{}}}", "strcat([".repeat(40), "][[0,0]])".repeat(40));
    for body in ["${1..1000000000000}", "${1..1e300}", &doubled] {
        assert_eq!(unescape("curv", body), Err(ErrorKind::Limit), "{body}");
    }
}
