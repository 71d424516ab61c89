//! Sidef's Unicode tables are those of its Perl: version 6.2 in the oldest, and 14 in Perl 5.36.

use escgen::ErrorKind;

use crate::common::{assert_converts, assert_refuses, quote};
use crate::format::{assert_formats, assert_stays};
use crate::reader;

#[test]
fn what_changed_after_unicode_14_is_not_read() {
    let literals =
        [r#""\Uɤ""#, r#""\uƛ""#, r#""\cɤ""#, r#""\N{SHAKING FACE}""#, r#""\N{EM}""#, ":a\u{31350}"];
    assert_refuses(&reader(), ErrorKind::Syntax, &literals);
    assert_converts(&reader(), &[(r#""\Lɤ\N{U+1FAE8}""#, "ɤ\u{1fae8}")]);
}

#[test]
fn a_word_has_no_recent_letter() {
    let words = ["\u{31350}", "a\u{1e900}", "\u{1f130}"];
    assert_refuses(&quote("sidef:word"), ErrorKind::Unrepresentable, &words);
    assert_converts(&quote("sidef:word"), &[("é日", ":é日")]);
    assert_stays(&["--to", "sidef:word"], &["say '\u{31350}'", "say '\u{1e900}'"]);
}

#[test]
fn fmt_spells_out_no_recent_name_or_case() {
    assert_stays(&["--ascii"], &[r#"say "\Uɤ""#, r#"say "\Uა""#]);
    assert_formats(&["--ascii"], &[(r#"say "\Ué\Eა""#, r#"say "\U\x{c9}\E\x{10d0}""#)]);
    let single = ["--to", "sidef:single"];
    assert_stays(&single, &[r#"say "\N{SHAKING FACE}""#, r#"say "\N{THINKING FACE}""#]);
    assert_formats(&single, &[(r#"say "\N{BLACK STAR}\x{1fae8}""#, "say '★\u{1fae8}'")]);
}
