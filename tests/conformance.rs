//! Literals with the answers that the real implementations gave.

pub mod common;

use common::{Chunked, bytes_field, json_lines, stream};
use escgen::Converter;

/// Each case gives its value or its refusal, whole and a byte at a time. Only a quirk may be
/// refused although it has a value.
fn check(target: &str) {
    let mut wrong = Vec::new();
    for case in json_lines(&format!("conformance/{target}.jsonl")) {
        let mut converter = Converter::unquote(target).unwrap().binary(case["literal"].is_null());
        for (name, text) in case["vars"].as_object().into_iter().flatten() {
            converter = converter.var(name, text.as_str().unwrap());
        }
        let (literal, expected) =
            (bytes_field(&case, "literal").unwrap(), bytes_field(&case, "value"));
        let actual = stream(&converter, &literal[..]);
        let bytewise = stream(&converter.clone().binary(true), Chunked(&literal, || 1));
        assert_eq!(actual.as_ref().ok(), bytewise.as_ref().ok(), "{}", case["id"]);

        match (actual, expected, case["kind"].as_str().unwrap()) {
            (Ok(actual), Some(expected), _) if actual == expected => {}
            (Err(error), None, _) | (Err(error), _, "quirk") => {
                assert!(error.line().is_some(), "{}", case["id"])
            }
            (actual, ..) => wrong.push(format!(
                "{}: {:?}",
                case["id"],
                actual.map(|bytes| bytes.escape_ascii().to_string())
            )),
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn curv_0_3() {
    check("curv-0.3");
}

#[test]
fn curv_0_4() {
    check("curv-0.4");
}

#[test]
fn curv_0_5() {
    check("curv-0.5");
}

#[test]
fn sidef() {
    check("sidef");
}

#[test]
fn samizdat() {
    check("samizdat");
}

#[test]
fn samizdat_0() {
    check("samizdat-0");
}

#[test]
fn teco() {
    check("teco");
}
