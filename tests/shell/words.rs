//! What is written and read as a word of `sh` and `bash`.

use escgen::ErrorKind::{Limit, Substitution, Syntax, Unrepresentable};

use crate::common::{assert_converts, assert_refuses_at, quote, stream, unescape, unquote};

#[test]
fn sh_escapes_nothing_but_the_apostrophe() {
    assert_converts(
        &quote("sh"),
        &[
            ("", "''"),
            ("it's", r"'it'\''s'"),
            ("$a `b` \\ \" ! é\t\r\n\x1b", "'$a `b` \\ \" ! é\t\r\n\x1b'"),
        ],
    );
}

#[test]
fn no_word_is_left_bare() {
    for target in ["sh", "sh:auto", "bash:auto"] {
        assert_converts(&quote(target), &[("~", "'~'"), ("{a,b}", "'{a,b}'"), ("=ls", "'=ls'")]);
    }
}

#[test]
fn bash_writes_three_digit_octal_and_never_the_locale_s_u() {
    let cases = [("it's \\\n", r"$'it\'s \\\n'"), ("\x011", r"$'\0011'"), ("é\"$", "$'é\"$'")];
    assert_converts(&quote("bash"), &cases);
    assert_converts(&quote("bash"), &[("\u{202e}", r"$'\342\200\256'")]);
    assert_converts(&quote("bash").ascii(true), &[("é", r"$'\303\251'")]);
    assert_converts(&quote("bash:bytes"), &[("é", r"$'\303\251'")]);
    assert_converts(&quote("bash:multiline"), &[("a\tb\r\n", "$'a\tb\\r\n'")]);
    assert_eq!(stream(&quote("bash").binary(true), &b"\xff"[..]).unwrap(), br"$'\377'");
}

#[test]
fn double_quotes_step_out_for_an_exclamation_mark() {
    assert_converts(&quote("sh:double"), &[(r#"$`"\'!"#, r#""\$\`\"\\'"'!'"""#)]);
    assert_converts(&unquote("sh"), &[(r#""\!""#, r"\!")]);
}

#[test]
fn auto_takes_the_fewest_escapes() {
    assert_converts(&quote("sh:auto"), &[("it's", r#""it's""#), ("'$$", r"''\''$$'")]);
    let cases = [("a\nb", "'a\nb'"), ("it's", r#""it's""#), ("a\r", r"$'a\r'")];
    assert_converts(&quote("bash:auto"), &cases);
}

#[test]
fn what_no_word_holds_is_refused() {
    for target in ["sh", "sh:raw", "sh:double", "sh:auto", "bash", "bash:bytes", "bash:auto"] {
        assert_refuses_at(&quote(target), Unrepresentable, &[("ab\0", 3)]);
    }
    assert_refuses_at(&quote("sh").ascii(true), Unrepresentable, &[("café", 4)]);
    assert_refuses_at(&quote("bash:raw"), Unrepresentable, &[("it's", 3)]);
    let nuls = [("'a\0'", 3), ("a\\\0", 3), (r"$'a\0b'", 4), (r"$'\x00'", 3), (r"$'\400'", 3)];
    assert_refuses_at(&unquote("bash"), Unrepresentable, &nuls);
    assert_refuses_at(&unquote("bash"), Unrepresentable, &[(r"$'\u0'", 3), (r"$'\c@'", 3)]);
}

#[test]
fn a_continuation_is_never_indented() {
    let cases = [("sh", "  'abcd'\\\n'efgh'"), ("bash", "  $'abc'\\\n$'defgh'")];
    for (target, word) in cases.into_iter().chain([("sh:double", "  \"abcde\\\nfgh\"")]) {
        assert_converts(&quote(target).indent(2).width(9), &[("abcdefgh", word)]);
    }
    assert_refuses_at(&unquote("sh"), Syntax, &[("'a'\\\n  'b'", 3)]);
}

#[test]
fn nesting_triples_the_size_up_to_the_limit() {
    assert_eq!(quote("sh").depth(8).convert("it's").unwrap().len(), 19_676);
    assert_eq!(quote("sh").depth(40).convert("it's").unwrap_err().kind(), Limit);
}

#[test]
fn a_word_may_mix_its_quotes() {
    assert_converts(&unquote("sh"), &[("\x0ca'b'\x0c\n", "\x0cab\x0c")]);
    let cases = [
        (" word\r\n", "word"),
        (r#"a\ b'c d'"e\"\$\f""#, r#"a bc de"$\f"#),
        (r#"'it'"'"'s'"#, "it's"),
        ("a\\\nb\"c\\\nd\"'e\\\nf'", "abcde\\\nf"),
        (r#"a$%"$"$"#, "a$%$$"),
        ("a~b#c]{}[=:!", "a~b#c]{}[=:!"),
        (r"\~\*\{a,b}'[a]'", "~*{a,b}[a]"),
    ];
    assert_converts(&unquote("sh"), &cases);
    assert_converts(&unquote("bash"), &cases);
}

#[test]
fn only_one_whole_word_is_read() {
    let cases = [("", 1), ("a b", 3), ("'a", 3), ("\"a\\\"", 5), ("a;b", 2), ("#a", 1), ("a\\", 2)];
    assert_refuses_at(&unquote("sh"), Syntax, &cases);
    assert_refuses_at(
        &unquote("bash"),
        Syntax,
        &[("$'a\\'", 6), ("\"$(a\"", 3), (r"$'\ud800'", 3)],
    );
}

#[test]
fn dollar_quotes_are_for_bash_alone() {
    assert_refuses_at(&unquote("sh"), Syntax, &[(r"a$'\n'", 2)]);
    assert_converts(
        &unquote("bash"),
        &[
            (r#"$'\a\b\e\E\f\n\r\t\v\\\'\"\?'"#, "\x07\x08\x1b\x1b\x0c\n\r\t\x0b\\'\"?"),
            (r"$'\1\18\1011\501\x4\x41b'", "\x01\x018A1A\x04Ab"),
            (r"$'\ue9\u00e9a\U1F600'", "ééa😀"),
            (r"$'\ca\c?\c\\x'", "\x01\x7f\x1cx"),
            ("$'\\q\\8\\xg\\u\\\n\\c'", "\\q\\8\\xg\\u\\\n\\c"),
        ],
    );
}

const EXPANSIONS: [(&str, u64); 13] = [
    ("a$b", 2),
    ("${a:-'}'}", 1),
    ("$1$@", 1),
    ("$$", 1),
    ("$(a \"b )\" (c) ')')", 1),
    ("a`b \\` c`", 2),
    ("$((1 + (2)))", 1),
    ("*.c", 1),
    ("a?", 2),
    ("[ab]", 4),
    ("~/a", 1),
    ("a=~", 3),
    ("$\\\na", 1),
];
const BASH_EXPANSIONS: [(&str, u64); 5] =
    [("{a,b}", 5), ("{1..3}", 6), ("$[1]", 1), ("<(a b)", 1), ("$\"a\"", 1)];

#[test]
fn an_expansion_is_refused_or_kept() {
    let all = [&EXPANSIONS[..], &BASH_EXPANSIONS].concat();
    for (target, cases) in [("sh", &EXPANSIONS[..]), ("bash", &all)] {
        assert_refuses_at(&unquote(target), Substitution, cases);
        let kept: Vec<_> = cases.iter().map(|&(word, _)| (word, word)).collect();
        assert_converts(&unquote(target).keep_substitutions(true), &kept);
    }
    let keeping = unquote("sh").keep_substitutions(true);
    assert_converts(&keeping, &[(r#""a \"$(b "c\"")""#, r#"a "$(b "c\"")"#)]);
    assert_converts(&unquote("sh"), &[("{a,b}", "{a,b}")]);
    assert_eq!(keeping.convert(&"$(".repeat(100_000)).unwrap_err().kind(), Limit);
}

#[test]
fn a_pattern_or_a_comment_does_not_end_a_command() {
    for command in [
        r#"$(case a in a) b "c";; (d|e) f "g";; esac)"#,
        r#"$(if a; then case b in c) case d in e) "f";; esac esac; fi)"#,
        r#"$(echo case $(a) case; cases "b"; case=c)"#,
        "$(a # it's )\n \"b\")",
        r"$(a#b $# \ #c $((2#1)))",
    ] {
        let word = format!(r#""{command}"'!'"#);
        let keeping = unquote("sh").keep_substitutions(true);
        assert_converts(&keeping, &[(&word, &format!("{command}!"))]);
    }
}

#[test]
fn a_variable_is_filled_where_its_value_is_certain() {
    let reader = unquote("sh").var("a", "$b").var("ab", "two words").var("1", "*");
    let cases = [("$a${a}b'$a'", "$b$bb$a"), ("\"$a\\\nb $12 ${1}\"", "two words *2 *")];
    assert_converts(&reader, &cases);
    assert_refuses_at(&reader, Substitution, &[("$ab", 1), ("$1", 1), ("\"${a:-x}\"", 2)]);
}

#[test]
fn a_body_leaves_its_quotes_only_for_an_escape() {
    let cases =
        [(r"it'\''s $a\n", r"it's $a\n"), (r#"a'"'"'b'\'\!'"#, "a'b'!"), ("a'\\\n'b", "ab")];
    assert_converts(&unescape("sh"), &cases);
    assert_refuses_at(
        &unescape("sh"),
        Syntax,
        &[("'a'", 1), ("it's", 3), ("a''b", 2), (r"a'\'", 2)],
    );
    assert_converts(&unescape("bash"), &[("a\\'\\n\n'\\\n$'b", "a'\n\nb")]);
    assert_refuses_at(&unescape("bash"), Syntax, &[("it's", 3), ("a\\", 2)]);
    assert_refuses_at(&unescape("sh:double"), Syntax, &[("\"a\"", 1), ("a\\", 2)]);
}
