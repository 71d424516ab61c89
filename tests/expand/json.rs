//! `--json` and `--pretty`.

use escgen::Expander;
use serde_json::{Value, json};

use crate::common::{awkward_texts, gives, refuses};
use crate::{assert_expands, assert_leaves};

#[test]
fn strings_give_way_to_the_objects_and_arrays_in_them() {
    let cases = [
        (
            r#"{"log":"{\"id\":1.10,\"v\":\"1.10\"}\n","n":1}"#,
            r#"{"log":{"id":1.10,"v":"1.10"},"n":1}"#,
        ),
        (r#"[ " [1, 2] ", "{}", "\t[\"[]\"]" ]"#, "[ [1, 2], {}, [[]] ]"),
        (r#"{"a":"\"\\\"[1e400]\\\"\"","a":"\u005b-0]"}"#, r#"{"a":[1e400],"a":[-0]}"#),
        (r#"{"[1]": "[\"\\u00e9\",\"\u00e9\"]"}"#, r#"{"[1]": ["\u00e9","é"]}"#),
        (r#"{"a":"{\n  \"b\": [\r\n    1\n  ]\n}"}"#, r#"{"a":{"b": [1]}}"#),
        (r#""{\"a\":12345678901234567890123}""#, r#"{"a":12345678901234567890123}"#),
        (r#"{"[\ud83d]":"[\ud83d]","\n":"[1]"}"#, r#"{"[\ud83d]":"[\ud83d]","\n":[1]}"#),
        (r#"{"x":NaN,"a":"[1]"}"#, r#"{"x":NaN,"a":[1]}"#),
    ];
    assert_expands(&Expander::json(false), &cases);
}

#[test]
fn nothing_else_changes() {
    let lines = [
        r#"{"a":"1.10","b":"true","c":"\"x\"","d":"a\nb\u00e9\/","e":"\"1\""}"#,
        r#"["[INFO] x", "{\"a\":1} x", "[1,]", "[01]", "{a:1}", "[NaN]", "[1][2]", "[\"\t\"]"]"#,
        r#"["[\"\ud83d\"]", "[\"\\x\"]", "[1}", "\f[1]", "\"[1]\" x"]"#,
        r#"{"a":"[1]", broken"#,
        r#"{"a":1 "[1]"}"#,
        "{\"a\":\"[\t1]\"}",
        r#"["[\" a\nb\"]", "[\" a\rb\"]"]"#,
        r#"he said "[1]" and "[2]""#,
        "{\"[1]\"\n: 2}",
    ];
    assert_leaves(&Expander::json(false), &lines);
}

#[test]
fn documents_lines_and_prefixes_are_taken() {
    let cases = [
        (
            "{\r\n \"a\"\r\n :\r\n \"[1]\", \"b\": \"[2]\"\r\n}\r\n",
            "{\r\n \"a\"\r\n :\r\n [1], \"b\": [2]\r\n}\r\n",
        ),
        (
            "{\"a\":\"[1]\"}\nplain\n{\"cut\":1,\n{\"a\":\"[2]\"}",
            "{\"a\":[1]}\nplain\n{\"cut\":1,\n{\"a\":[2]}",
        ),
        (
            r#"[2026-01-02] [7] it's 5" {x} {"a":"[1]"} then ["{}"]"#,
            r#"[2026-01-02] [7] it's 5" {x} {"a":[1]} then [{}]"#,
        ),
        (r#"INFO body="{\"a\":1}""#, r#"INFO body={"a":1}"#),
    ];
    assert_expands(&Expander::json(false), &cases);
}

#[test]
fn a_number_limits_the_layers() {
    let line = r#"["[\"[1]\"]","\"[2]\""]"#;
    gives("expand --json -n 0", line, line);
    gives("expand --json -n 1", line, r#"[["[1]"],"\"[2]\""]"#);
    gives("expand --json -n 2", line, "[[[1]],[2]]");
}

#[test]
fn pretty_indents_documents_and_leaves_text() {
    let cases = [
        (
            "sshd[7]: [1] {\"a\":\"[1.10,{}]\"} ok\n",
            "sshd[7]: [1] {\n  \"a\": [\n    1.10,\n    {}\n  ]\n} ok\n",
        ),
        ("  [ 1,\r\n\r\n\"[x]\" ]\r\n[]\r\n", "  [\r\n  1,\r\n  \"[x]\"\r\n]\r\n[]\r\n"),
        ("func main() { \n\n\treturn\n}\nlast [\n", "func main() { \n\n\treturn\n}\nlast [\n"),
    ];
    assert_expands(&Expander::json(true), &cases);
    refuses("expand --pretty", "");
}

#[test]
fn wrapped_values_come_back_as_serde_writes_them() {
    for text in awkward_texts(16, 200) {
        let text = format!("x{text}");
        let inner = json!([{ &text: text }, -1.5, null, []]);
        let twice = Value::from(inner.to_string()).to_string();
        let middle = json!({ "once": format!(" {inner}\n"), "twice": twice });
        let record = json!({ "log": middle.to_string(), "text": text }).to_string();
        let whole = json!({ "log": { "once": inner, "twice": inner }, "text": text });
        assert_expands(&Expander::json(false), &[(&record, &whole.to_string())]);
        assert_expands(&Expander::json(true), &[(&record, &format!("{whole:#}"))]);
    }
}
