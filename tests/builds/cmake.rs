use std::process::Command;

use escgen::ErrorKind;

use crate::common::*;
use crate::{add_read, assert_spells, lines, texts, written};

const PIECES: &[&str] =
    &["\\", ";", "@", "@CMAKE_VERSION@", "${", "}", "]", "]", "=", "[", "\r", "\n", "\"", "#", "a"];

#[test]
fn an_argument_expands_nothing() {
    assert_spells("cmake", &[("${a};@b@\\;\"\r\n", r#""\${a};\@b\@\\;\"\r\n""#)]);
    assert_spells("cmake:raw", &[("${a}", "[[${a}]]"), ("\n]]", "[=[\n\n]]]=]")]);
    assert_refuses(&quote("cmake:raw"), ErrorKind::Unrepresentable, &["a\r\n", "\0"]);
    gives("unquote --from cmake -n all", "[=[[[a]]]=]", "a");
}

#[test]
fn what_is_not_one_plain_argument_is_refused() {
    assert_refuses(&unquote("cmake"), ErrorKind::Substitution, &["\"${a}\"", "$ENV{a}"]);
    assert_refuses(&unquote("cmake"), ErrorKind::Syntax, &["a;b", "a b", "a\"b\"", r#""\d""#]);
}

#[test]
fn words_are_arguments() {
    gives("quote --to cmake --words --lines", "echo\na;b\n\n", "\"echo\" \"a;b\" \"\"\n");
    gives("unquote --from cmake --words", "a[[b]] # c\n [[d e]] \"f g\"\n", "a[[b]]\nd e\nf g\n");
    refuses("unquote --from cmake --words --var a=b;c", "${a}");
    refuses("unquote --from cmake --words", "a #[[b]] c");
}

#[test]
#[ignore = "needs cmake"]
fn cmake_gets_the_argument() {
    let show = "function(show)\nmath(EXPR last \"${ARGC} - 1\")\nforeach(index RANGE ${last})\n\
        string(HEX \"${ARGV${index}}\" hex)\nmessage(STATUS \"${hex}\")\nendforeach()\nendfunction()\n";
    let judge = |claims: &Claims, policy: &str| {
        let calls = lines(claims, |_| ("show(".into(), ")".into()));
        let script = [policy.as_bytes(), show.as_bytes(), &calls].concat();
        let printed = run_script(Command::new("cmake").args(["-P", "/dev/stdin"]), &script);
        let hex = String::from_utf8(printed).unwrap().replace("-- ", "");
        claims.check("cmake", &hex_records(hex.as_bytes()));
    };
    let modern = "cmake_policy(VERSION 3.10)\n";
    for target in ["cmake", "cmake:raw"] {
        judge(&written(target, &texts(PIECES), |_| true), modern);
        judge(&written(target, &texts(PIECES), |_| false), "");
    }
    let mut claims = Claims::default();
    claims.write(&quote("cmake").width(4), &texts(PIECES));
    for delimiters in [["\"", "\""], ["[=[", "]=]"], ["a", "a"]] {
        let pieces = ["\\", ";", "\\n", "\\ ", "$", "\r", "\n", "[", "]", "=", "@", "a", "a"];
        add_read(&mut claims, "cmake", delimiters, &pieces);
    }
    judge(&claims, modern);
}
