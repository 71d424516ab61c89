//! What is written, read and refused for fish, PowerShell and the Windows C runtime.

use escgen::ErrorKind::{Substitution, Syntax, Unrepresentable};

use crate::common::*;

#[test]
fn fish_words() {
    assert_converts(&quote("fish"), &[(r"it's \$", r"'it\'s \\$'"), ("中'", r"'中''\''")]);
    assert_converts(&quote("fish:double"), &[("$(a) \"'", r#""\$(a) \"'""#)]);
    assert_refuses(&quote("fish"), Unrepresentable, &["a\0"]);
    let reader = unquote("fish").var("a", "1 2");
    assert_converts(&reader, &[(r#"a\ \n\X41\101\cA'\b'"$a"{}"#, "a \nAA\x01\\b1 2{}")]);
    assert_refuses(&reader, Substitution, &["(a)", "\"$(a)\"", "$a[1]", "*", "~", "{a,b}"]);
    assert_refuses(&reader, Syntax, &["a b", "a;", "#a", "\"$\"", r"\uf641", r"\377"]);
}

#[test]
fn powershell_words() {
    assert_converts(&quote("powershell"), &[("it's ‘$a’ \"`", "'it''s ‘‘$a’’ \"`'")]);
    let double = quote("powershell:double");
    assert_converts(&double, &[("$a “`\"'\n\x1b", "\"`$a `“```\"'`n`u{1b}\"")]);
    assert_converts(&double.ascii(true), &[("“😀", "\"`u{201c}`u{1f600}\"")]);
    assert_refuses(&quote("powershell").ascii(true), Unrepresentable, &["’"]);
    let reader = unquote("powershell").var("a", "1");
    let cases = [
        ("‘a'’b’", "a’b"),
        ("„a\"\"`e`q $ $a${a}”", "a\"\x1bq $ 11"),
        ("a` b'c d'\"e\"f", "a bc def"),
        ("@'\r\n'$a'\r\n '@\r\n'@", "'$a'\r\n '@"),
        ("@\"\n\"\"$a`t\n\"@\n", "\"\"1\t"),
    ];
    assert_converts(&reader, &cases);
    assert_refuses(&reader, Substitution, &["\"$(a)\"", "\"$env:a\"", "$b"]);
    assert_refuses(&reader, Syntax, &["'a'b", "'a’b'", "a,b", "@a", "--%", "-a.b", "a\u{a0}b"]);
    assert_refuses(&unescape("powershell"), Syntax, &["a’b", "a'b"]);
}

#[test]
fn windows_arguments() {
    let cases = [("", r#""""#), (r"a\b\", r#""a\b\\""#), (r#"a\\"b"#, r#""a\\\\\"b""#)];
    assert_converts(&quote("winargv"), &cases);
    assert_refuses(&quote("winargv"), Unrepresentable, &["a\0"]);
    for (line, arguments) in [
        (r#"p "ab\"c" "\\" d"#, "p\nab\"c\n\\\nd\n"),
        (r#"p a\\\b d"e f"g h\"#, "p\na\\\\\\b\nde fg\nh\\\n"),
        (r#"p a\\\"b a\\\\"b c" "" "x""y""#, "p\na\\\"b\na\\\\b c\n\nx\"y\n"),
    ] {
        gives("unquote --from winargv --words", line, arguments);
    }
}

#[test]
fn commands() {
    let write = |target| format!("quote --to {target} --words --lines");
    gives(&write("fish"), "ls\n-l\n\na=b\n%self", "ls -l '' 'a=b' '%self'\n");
    gives(&write("powershell"), "git\n-m\n1kb\nIF\n./a", "git '-m' '1kb' 'IF' ./a\n");
    gives(&write("powershell"), "a b\nc", "& 'a b' c\n");
    gives("unquote --from powershell --words", "& 'a b' `\n -c d # e", "a b\n-c\nd\n");
    gives(&write("winargv"), "C:\\a b\\c\n\nd\\\ne f\\", "\"C:\\a b\\c\" \"\" d\\ \"e f\\\\\"\n");
    refuses(&write("winargv"), "a\"b\nc");
    refuses("unquote --from winargv --words", r#""a\\" b"#);
    refuses(&write("winargv"), "a b\\\nc");
}

/// A stand-in for PowerShell, by the rules of `ScanStringLiteral` and `ScanStringExpandable` in its
/// tokenizer. It takes one string without variables, and nothing after it.
fn powershell_value(literal: &str) -> String {
    let mut rest = literal.trim_end_matches('\n').chars().peekable();
    let is_double = rest.next() == Some('"');
    let quotes = if is_double { "\"“”„" } else { "'‘’‚‛" };
    let mut value = String::new();
    loop {
        let character = match rest.next().expect("the string ends") {
            quote if quotes.contains(quote) => match rest.next() {
                Some(second) if quotes.contains(second) => second,
                Some(_) => panic!("{literal} ends early"),
                None => return value,
            },
            '$' if is_double => panic!("{literal} may be expanded"),
            '`' if is_double => match rest.next().unwrap() {
                'u' => {
                    assert_eq!(rest.next(), Some('{'));
                    let digits: String = rest.by_ref().take_while(|&next| next != '}').collect();
                    char::from_u32(u32::from_str_radix(&digits, 16).unwrap()).unwrap()
                }
                letter => match "0abefnrtv".find(letter) {
                    Some(index) => b"\0\x07\x08\x1b\x0c\n\r\t\x0b"[index].into(),
                    None => letter,
                },
            },
            other => other,
        };
        value.push(character);
    }
}

#[test]
fn the_rules_of_the_powershell_tokenizer_give_the_text_back() {
    let mut random = fastrand::Rng::with_seed(1);
    let pieces = ["'", "‘", "’", "‚", "‛", "\"", "“", "”", "„", "`", "$", "a"];
    let mut texts = judged_texts(1, 300);
    texts.extend((0..300).map(|_| mixture(&mut random, &pieces, 6).into_bytes()));
    texts.extend(all_characters().into_iter().step_by(16));
    let (mut claims, double) = (Claims::default(), quote("powershell:double"));
    for writer in [quote("powershell"), double.clone(), double.ascii(true)] {
        claims.write(&writer, &texts);
    }
    let value = |literal: &Vec<u8>| powershell_value(str::from_utf8(literal).unwrap()).into_bytes();
    claims.check("the stand-in", &claims.literals.iter().map(value).collect::<Vec<_>>());
}
