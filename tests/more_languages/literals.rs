//! What is written, read and refused for the programming languages.

use escgen::ErrorKind::{Substitution, Syntax, Unrepresentable};

use crate::common::*;

#[test]
fn nothing_is_interpolated() {
    let text = "$a @b #{c} #$d #@e {$f} #g";
    assert_converts(&quote("php"), &[(text, r#""\$a @b #{c} #\$d #@e {\$f} #g""#)]);
    assert_converts(&quote("perl"), &[(text, r#""\$a \@b #{c} #\$d #\@e {\$f} #g""#)]);
    assert_converts(&quote("ruby"), &[(text, r#""$a @b \#{c} \#$d \#@e {$f} #g""#)]);
}

#[test]
fn numbers_take_no_digit_that_follows() {
    for (target, literal) in [
        ("csharp", r#""\u00011é\u2028a""#),
        ("php", r#""\x011é\u{2028}a""#),
        ("ruby", r#""\x011é\u{2028}a""#),
        ("perl", r#""\x011\N{U+00E9}\N{U+2028}a""#),
        ("lua", r#""\0011é\226\128\168a""#),
    ] {
        assert_converts(&quote(target), &[("\x011é\u{2028}a", literal)]);
    }
    assert_converts(&unquote("csharp"), &[(r#""\x41b\x00411""#, "\u{41b}A1")]);
}

#[test]
fn styles_pick_their_forms() {
    for (target, text, literal) in [
        ("csharp:raw", r#"C:\"a""#, r#"@"C:\""a""""#),
        ("csharp:multiline", "a\nb", "\"a\\n\" +\n\"b\""),
        ("php:raw", r"a\b\\c\'\", r"'a\b\\\c\\\'\\'"),
        ("ruby:multiline", "a\n\tb", "\"a\n\tb\""),
        ("perl:auto", "$a", "'$a'"),
        ("perl:auto", "$é", r#""\$\N{U+00E9}""#),
        ("lua:raw", "\na]", "[=[\n\na]]=]"),
        ("lua:raw", "[[", "[=[[[]=]"),
        ("lua:multiline", "a\nb", "\"a\\\nb\""),
        ("lua:auto", "\"", "'\"'"),
    ] {
        assert_converts(&quote(target), &[(text, literal)]);
    }
    assert_converts(&quote("lua").width(6), &[("abc def", "\"abc\\z\n\\032\\z\ndef\"")]);
    for target in ["csharp:raw", "php:raw", "ruby:raw", "perl:raw", "lua:raw"] {
        assert_refuses(&quote(target), Unrepresentable, &["a\r\n"]);
    }
    assert_refuses(&quote("perl:raw"), Unrepresentable, &["é"]);
}

#[test]
fn perl_has_bytes_only_when_asked() {
    gives("unquote --from perl", r#""\xe9\x{e9}""#, "éé");
    gives("unquote --from perl --binary", r#""\xe9\x{e9}""#, b"\xe9\xe9");
    gives("quote --to perl --binary", "é", "\"\\xc3\\xa9\"\n");
}

#[test]
fn here_documents_and_other_quotes_are_read() {
    for (target, literal, value) in [
        ("php", "<<<A\n  a\\t\\\"\n\n   Ab\n  A . 'c'", "a\t\\\"\n\n Abc"),
        ("php", "<<<'A'\r\n$a\\n\r\nA", "$a\\n"),
        ("ruby", "<<~A\n    a\n  b\\t\\\n  c\n  A\n", "  a\nb\tc\n"),
        ("ruby", "%q(a (b) \\) #{c}) \"\\u{41 42}\\C-a\".freeze", "a (b) ) #{c}AB\x01"),
        ("perl", "<<~'A'\n  $a\n  A\n", "$a\n"),
        ("perl", "q{a {b}} . qq [\\N{DIGIT ONE}\\x{263a}]", "a {b}1☺"),
        ("lua", "[==[\r\na]]]==] --[[ x ]] .. 'b\\z \n c' -- y", "a]]bc"),
        ("csharp", "\"\"\"\n  a \"\"\n   b\n  \"\"\"", "a \"\"\n b"),
        ("csharp", r#""""a"\b""" + $@"{{""}}""#, r#"a"\b{"}"#),
    ] {
        assert_converts(&unquote(target), &[(literal, value)]);
    }
    gives("unquote --from auto", r#"@"a""b""#, "a\"b");
}

#[test]
fn only_a_plain_variable_is_filled_in() {
    for (target, plain, others) in [
        ("php", r#""$a{$a}${a}""#, &[r#""$a[0]""#, r#""$a->b""#, r#""{$a["k"]}""#][..]),
        ("perl", r#""$a${a}$a""#, &[r#""$a[0]""#, r#""$a::b""#, r#""x@a""#, r#""\Ua""#]),
        ("ruby", r##""#{a}#{ a }#{a}""##, &[r##""#@a""##, r##""#$1""##, r##""#{f("}")}""##]),
        ("csharp", r#"$"{a}{a}{a}""#, &[r#"$"{a,3}""#]),
    ] {
        let reader = unquote(target).var("a", "1");
        assert_converts(&reader, &[(plain, "111")]);
        assert_refuses(&reader, Substitution, others);
    }
}

#[test]
fn what_the_language_refuses_is_refused() {
    let csharp = ["\"a\u{2028}\"", r#""\q""#, r#"$"""a""""#, "\"\"\"\n a\n  \"\"\""];
    assert_refuses(&unquote("csharp"), Syntax, &csharp);
    assert_refuses(&unquote("php"), Syntax, &[r#""\u{}""#, "<<<A\na\n A", "<<<A\na\n", "'a' 'b'"]);
    assert_refuses(&unquote("ruby"), Syntax, &[r#""\u12""#, "%q(a(b)", "'a' %q(b)", "<<A\n A"]);
    assert_refuses(&unquote("ruby"), Syntax, &["<<~A\n \na\nA"]);
    assert_refuses(&unquote("perl"), Syntax, &[r#""a$""#, r#""\x{g}""#, "<<A;\nA"]);
    assert_refuses(&unquote("lua"), Syntax, &[r#""\256""#, r#""\q""#, "[=[a]]", "'a' --[["]);
}
