//! `regex` and `sed`.

use escgen::ErrorKind::{Syntax, Unrepresentable, Usage};

use crate::assert_spells;
use crate::common::*;

#[test]
fn a_pattern_has_only_escapes_that_every_engine_knows() {
    assert_spells(
        "regex",
        &[
            ("a.b*[c]/\\", r"a\.b\*\[c\]\/\\"),
            ("a-b &~é", r"a-b\x20&~é"),
            ("#\t\n\x0b\0\u{a0}", r"\x23\t\n\x0b\x00\xa0"),
            ("\u{3000}", "[\u{3000}]"),
            ("", "(?:)"),
        ],
    );
    assert_refuses(&quote("regex").ascii(true), Unrepresentable, &["é", "\u{3000}"]);
}

#[test]
fn what_other_programs_escape_is_read() {
    let cases =
        [(r"a\ b\-\#\&", "a b-#&"), (r"\Qa.\\E\.", r"a.\."), (r"[.]\x{e9}\ud83d\ude00", ".é😀")];
    assert_converts(&unquote("regex"), &cases);
    let operators =
        [("a.", 2), ("a[bc]", 2), (r"a\d", 2), (r"\1", 1), ("^a", 1), (r"\Qa", 1), ("[^]", 1)];
    assert_refuses_at(&unquote("regex"), Syntax, &operators);
}

#[test]
fn posix_patterns_escape_only_their_operators() {
    assert_spells("regex:bre", &[(r"^.[]*$\+?(){}| #", r"\^\.\[]\*\$\\+?(){}| #"), ("", "")]);
    assert_spells("regex:ere", &[("+?(){}|\t\r", "\\+\\?\\(\\)\\{}\\|\t\r")]);
    assert_refuses(&quote("regex:ere"), Unrepresentable, &["a\nb", "\0"]);
    assert_refuses(&unquote("regex:bre"), Syntax, &[r"a\+", r"\(a\)", r"\<a", "a*"]);
    assert_refuses(&unquote("regex:ere"), Syntax, &["a+", "a|b"]);
}

#[test]
fn sed_has_a_pattern_and_a_replacement() {
    assert_spells("sed", &[("/a.b+&\r\n", "\\/a\\.b+&\r\\n"), ("\r", "\r")]);
    assert_spells("sed:ere", &[("(a+)", r"\(a\+\)")]);
    assert_spells("sed:replacement", &[("/.&\\1\n", r"\/.\&\\1\n"), ("", "")]);
    assert_converts(&quote("sed").ascii(true), &[("é\x1b", "\\xc3\\xa9\x1b")]);
    assert_refuses(&quote("sed"), Unrepresentable, &["", "\0"]);
    assert_converts(&unquote("sed:replacement"), &[("a\\\nb\\.", "a\nb.")]);
    assert_refuses(&unquote("sed:replacement"), Syntax, &["&", r"\1", r"\U", "a/b", "a\nb", "a\\"]);
}

#[test]
fn the_delimiter_may_be_an_operator_or_a_letter() {
    for (target, delimiter, text, written) in [
        ("sed", '|', "a/|", r"a/\|"),
        ("sed:ere", '|', "a.|", "a[.][|]"),
        ("sed", '^', "^", "[[.^.]]"),
        ("sed", 'x', "x41", r"\x41"),
        ("sed:replacement", '&', "&/", r"\&/"),
        ("sed:replacement", 't', "t\t", "\\t\t"),
    ] {
        assert_converts(&quote(target).delimiter(delimiter), &[(text, written)]);
        assert_converts(&unquote(target).delimiter(delimiter), &[(written, text)]);
    }
    assert_refuses(&quote("sed").delimiter('['), Unrepresentable, &["["]);
    for delimiter in ['\\', '\n', 'n', '§'] {
        assert_refuses(&quote("sed").delimiter(delimiter), Usage, &["a"]);
    }
}
