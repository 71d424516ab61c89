use std::process::Command;

use escgen::ErrorKind;

use crate::common::*;
use crate::{add_read, assert_spells, assignments, texts, written};

const PIECES: &[&str] =
    &["\\", "\\", "'", "\"", "`", "#", " ", "\n", "\r", "n", "t", "$", "${", "}", "a", "\u{2028}"];

#[test]
fn a_value_takes_the_quotes_that_both_readers_agree_on() {
    let cases = [("a #$b\n", "'a #$b\n'"), ("it's\r", r#""it's\r""#), (r#"a'"\\"#, r#"a'"\\"#)];
    assert_spells("dotenv", &cases);
    assert_refuses(&quote("dotenv"), ErrorKind::Unrepresentable, &["${a}", "'\"", "#\\", "\0"]);
    assert_refuses(&unquote("dotenv"), ErrorKind::Syntax, &[r#""\"""#, "a#b", "`a`", "'${a}'"]);
    assert_converts(&unquote("dotenv"), &[("", ""), (" a b # c\n", "a b"), ("'a' # b", "a")]);
}

#[test]
fn a_style_suits_one_reader() {
    assert_spells("dotenv:python", &[("'\"\\\n${a}", r#""'\"\\\n${:-$}{a}""#)]);
    assert_spells("dotenv:node", &[("'\"${a}", "`'\"${a}`"), (r"\\n", r"'\\n'")]);
    assert_refuses(&unquote("dotenv:python"), ErrorKind::Substitution, &["'${a}'"]);
}

pub fn read_by_python(file: &[u8]) -> Vec<Vec<u8>> {
    let print = "import dotenv\n\
        for value in dotenv.dotenv_values(stream=open(0, encoding='utf-8')).values(): \
        print(value.encode().hex())";
    hex_records(&run_script(Command::new("python3").args(["-c", print]), file))
}

pub fn read_by_node(file: &[u8]) -> Vec<Vec<u8>> {
    let print = "const values = require('dotenv').parse(require('fs').readFileSync(0));
        for (const value of Object.values(values)) console.log(Buffer.from(value).toString('hex'))";
    hex_records(&run_script(Command::new("node").args(["-e", print]), file))
}

fn claims(target: &str) -> Claims {
    let mut claims = written(target, &texts(PIECES), |_| true);
    for delimiters in [["\"", "\" # c"], ["'", "'"], [" a", " "]] {
        add_read(
            &mut claims,
            target,
            delimiters,
            &["\\", "\\", "'", "\"", "#", " ", "n", "t", "$"],
        );
    }
    claims
}

#[test]
#[ignore = "needs python-dotenv, and node with dotenv"]
fn each_reader_gets_the_value() {
    let (both, python, node) = (claims("dotenv"), claims("dotenv:python"), claims("dotenv:node"));
    for claims in [&both, &python] {
        claims.check("python-dotenv", &read_by_python(&assignments(claims)));
    }
    for claims in [&both, &node] {
        claims.check("Node's dotenv", &read_by_node(&assignments(claims)));
    }
}
