//! The forms that span lines without escapes: YAML's block scalar and C++'s raw pieces.

use escgen::ErrorKind::Unrepresentable;

use crate::common::{assert_converts, assert_refuses, gives, quote, unquote};

#[test]
fn a_block_s_header_follows_from_the_ends_of_its_text() {
    let cases = [
        ("", "|-"),
        ("a\n\nb", "|-\n  a\n\n  b"),
        ("a\n", "|\n  a\n"),
        ("\n", "|+\n\n"),
        ("\n a\n\n", "|2+\n\n   a\n\n"),
    ];
    assert_converts(&quote("yaml:block"), &cases);
    assert_converts(&unquote("yaml"), &cases.map(|(text, literal)| (literal, text)));
    assert_converts(&quote("yaml:block").indent(2), &[("a\n b\n", "  |\n    a\n     b\n")]);
    assert_refuses(&quote("yaml:block").indent(2), Unrepresentable, &[" a", "a\r\n", "\x1b"]);
}

#[test]
fn the_command_adds_no_empty_line_to_a_block() {
    gives("quote --to yaml:block", "a\n\n", "|+\n  a\n\n");
    gives("quote --to yaml:block", "a", "|-\n  a\n");
}

#[test]
fn raw_pieces_fit_the_width_and_msvc() {
    let cases = [("a)\"bcdef", "R\"(a))\"\nR\"(\"bcd)\"\nR\"(ef)\""), ("", "R\"()\"")];
    assert_converts(&quote("cpp:raw").width(9), &cases);
    for text in ["short line\n".repeat(9000), "日本語".repeat(9000)] {
        let literal = quote("cpp:raw").width(16_000).convert(&text).unwrap();
        assert!(literal.split(")\"\nR\"(").all(|piece| piece.len() <= 16_380));
        assert!(unquote("cpp").convert(&literal).unwrap() == text);
    }
}
