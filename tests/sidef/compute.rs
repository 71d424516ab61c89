use escgen::ErrorKind;

use crate::common::{assert_converts, assert_refuses};
use crate::reader;

fn substitution(code: &str) -> String {
    format!("%(#{{{code}}})")
}

#[test]
fn operators_go_in_sidefs_order() {
    for (code, value) in [
        ("1 + 2 * 3", "9"),
        ("1 + 2*3", "7"),
        ("2*3+4", "14"),
        ("2* 3 + 4", "10"),
        ("10-2-3", "11"),
        ("-2+3", "-5"),
        ("-(2)+3", "1"),
        ("0x1f + 010 + 0b11 + 1_000", "1042"),
        ("'ab' * 2 + 1 - :ba", "ab1"),
        ("'a' * -1", ""),
        ("String(1 + 2) + 4", "34"),
        ("1 /* } */ + # }\n 2", "3"),
        ("", ""),
    ] {
        assert_converts(&reader(), &[(&substitution(code), value)]);
    }
}

#[test]
fn the_rest_is_refused_or_kept_as_written() {
    for code in [
        "name",
        "2 ** 0.5",
        "1 / 0",
        "9 ** 99999",
        "1f",
        "1 + '2'",
        "1\n+ 2",
        "h{'}'}",
        "/}/",
        "f(1)",
    ] {
        let literal = substitution(code);
        assert_refuses(&reader(), ErrorKind::Substitution, &[&literal]);
        let kept = format!("#{{{code}}}");
        assert_converts(&reader().keep_substitutions(true), &[(&literal, &kept)]);
    }
    let mixed = (r##""#{1 + 1}\t#{f(\"a\")}""##, "2\t#{f(\\\"a\\\")}");
    assert_converts(&reader().keep_substitutions(true), &[mixed]);
}

/// Sidef gives `A1` for the first, and quotes the dot of the second twice.
#[test]
fn a_case_escape_that_reaches_outside_its_substitution_is_refused() {
    assert_refuses(&reader(), ErrorKind::Substitution, &[r"%(a\U#{1})", r"%(\Q#{1}.)"]);
    assert_converts(&reader(), &[(r"%(a \U#{:b}c)", "a bC"), (r"%(\U#{:b}\E)", "b")]);
}

#[test]
fn nesting_stops_at_256() {
    for (open, close) in [("(", ")"), ("- ", ""), ("%(#{", "})")] {
        let nest = |depth| substitution(&format!("{}0{}", open.repeat(depth), close.repeat(depth)));
        assert_converts(&reader(), &[(&nest(255), "0")]);
        assert_refuses(&reader(), ErrorKind::Limit, &[&nest(256)]);
    }
    assert_refuses(&reader(), ErrorKind::Limit, &[&"String(".repeat(257)]);
}

#[test]
fn a_long_chain_is_no_nesting() {
    assert_converts(&reader(), &[(&substitution(&["1"; 5000].join("+")), "5000")]);
    assert_converts(&reader(), &[(&["'a'"; 5000].join("+\n"), &"a".repeat(5000))]);
}

#[test]
fn the_search_for_a_substitutions_end_has_a_budget() {
    assert_converts(&reader(), &[(&substitution(&["1"; 50_000].join("+")), "50000")]);
    for unclosed in ["1,".repeat(600_000), " ".repeat(5_000_000)] {
        assert_refuses(&reader(), ErrorKind::Limit, &[&format!("%(#{{{unclosed}")]);
    }
}

#[test]
fn huge_values_are_refused() {
    for code in ["'a' * 99999999999", "'a' * 9000 * 9000"] {
        assert_refuses(&reader(), ErrorKind::Limit, &[&substitution(code)]);
    }
}
