//! `regex` and `sed` before the real engines.

use std::collections::HashSet;
use std::process::Command;

use escgen::Converter;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::Hir;

use crate::common::*;
use crate::{all_texts, hex, short_texts};

fn written(writer: &Converter, texts: &[Vec<u8>]) -> Claims {
    let mut claims = Claims::default();
    claims.write(writer, texts);
    assert!(claims.values.len() > texts.len() / 2);
    claims
}

/// The text, and others that an operator in its pattern might match.
fn near_misses(text: &[u8]) -> [Vec<u8>; 3] {
    let decoy = text.iter().map(|&byte| if byte.is_ascii_punctuation() { b'Z' } else { byte });
    let letters = text.iter().filter(|byte| byte.is_ascii_alphanumeric());
    [decoy.collect(), letters.copied().collect(), text.to_vec()]
}

/// A matcher takes lines of a pattern and its subjects, in hex. For each it prints whether they
/// match, in each of its `modes`.
fn judge_engine(program: &[&str], matcher: &str, modes: usize) {
    let mut claims = written(&quote("regex"), &all_texts());
    let mut input = String::new();
    for (pattern, value) in claims.literals.iter().zip(&mut claims.values) {
        let subjects = near_misses(value);
        input += &format!("{},{}\n", hex(pattern), subjects.each_ref().map(|it| hex(it)).join(","));
        *value = subjects.map(|it| b'0' + u8::from(it == *value)).repeat(modes);
    }
    let matcher = format!("{}/tests/data/matchers/{matcher}", env!("CARGO_MANIFEST_DIR"));
    let found =
        run_script(Command::new(program[0]).args(&program[1..]).arg(matcher), input.as_bytes());
    claims.check(program[0], &records(&found, b'\n'));
}

#[test]
#[ignore = "needs python3, node, php, go and java"]
fn every_engine_matches_just_the_text() {
    judge_engine(&["python3"], "match.py", 2);
    judge_engine(&["node"], "match.js", 2);
    judge_engine(&["php", "-d", "pcre.jit=0"], "match.php", 2);
    judge_engine(&["go", "run"], "match.go", 1);
    judge_engine(&["java"], "Match.java", 2);
}

#[test]
fn rust_parses_a_pattern_as_a_literal() {
    let claims = written(&quote("regex"), &short_texts(200));
    for (pattern, text) in claims.literals.iter().zip(claims.values) {
        let pattern = str::from_utf8(pattern).unwrap();
        let parse = |is_verbose| {
            ParserBuilder::new().ignore_whitespace(is_verbose).build().parse(pattern).ok()
        };
        assert_eq!(parse(false), Some(Hir::literal(text)));
        let has_wide_space = pattern.contains(char::is_whitespace);
        assert_eq!(parse(true), parse(false).filter(|_| !has_wide_space), "{pattern}");
    }
}

#[test]
#[ignore = "needs GNU grep"]
fn grep_matches_just_the_text() {
    for (target, syntax) in [("regex:bre", "-G"), ("regex:ere", "-E")] {
        for (locale, texts) in [("C.UTF-8", short_texts(200)), ("C", all_bytes())] {
            let claims = written(&quote(target).binary(true), &texts);
            let subjects: Vec<_> =
                claims.values.iter().flat_map(|text| near_misses(text)).collect();
            let lines = |lines: &[Vec<u8>]| [lines.join(&b'\n'), vec![b'\n']].concat();
            let folder = Folder::new().with("patterns", lines(&claims.literals));
            let mut grep = Command::new("grep");
            grep.args([syntax, "-axf"]).arg(folder.path("patterns")).env("LC_ALL", locale);
            let found = records(&run_script(&mut grep, &lines(&subjects)), b'\n');
            assert_eq!(
                HashSet::<_>::from_iter(found),
                HashSet::from_iter(claims.values),
                "{target}"
            );
        }
    }
}

/// Each case is the pattern and the replacement of a command, and the record that it is given.
fn substitute(sed: &mut Command, delimiter: u8, cases: &[[&[u8]; 3]]) -> Vec<Vec<u8>> {
    let (mut script, mut input) = (Vec::new(), Vec::new());
    for (number, &[pattern, replacement, subject]) in (1..).zip(cases) {
        script.extend(
            [format!("{number}s").as_bytes(), pattern, replacement, b"\n"].join(&delimiter),
        );
        input.extend([subject, b"\0"].concat());
    }
    let folder = Folder::new().with("script", script);
    records(&run_script(sed.args(["--sandbox", "-zf"]).arg(folder.path("script")), &input), 0)
}

fn judge_sed(locale: &str, delimiter: u8, options: fn(Converter) -> Converter, texts: &[Vec<u8>]) {
    for (target, syntax) in [("sed", "-s"), ("sed:ere", "-E"), ("sed:replacement", "-s")] {
        let mut claims = written(&options(quote(target).delimiter(delimiter.into())), texts);
        let is_pattern = target != "sed:replacement";
        let subjects: Vec<_> =
            claims.values.iter().map(|text| near_misses(text).concat()).collect();
        let mut cases = Vec::new();
        for ((literal, value), subject) in
            claims.literals.iter().zip(&mut claims.values).zip(&subjects)
        {
            cases.push(if is_pattern {
                [&literal[..], b"", subject]
            } else {
                [b"q", &literal[..], b"q"]
            });
            if is_pattern {
                let at = memchr::memmem::find(subject, value).unwrap();
                *value = [&subject[..at], &subject[at + value.len()..]].concat();
            }
        }
        let found =
            substitute(Command::new("sed").arg(syntax).env("LC_ALL", locale), delimiter, &cases);
        claims.check(&format!("{target} with {} in {locale}", char::from(delimiter)), &found);
    }
}

#[test]
#[ignore = "needs GNU sed"]
fn sed_substitutes_just_the_text() {
    let characters = all_characters().concat();
    let characters: Vec<_> = str::from_utf8(&characters).unwrap().chars().step_by(61).collect();
    let runs = characters.chunks(64).map(|run| String::from_iter(run).into_bytes());
    let texts: Vec<_> = short_texts(400).into_iter().chain(runs).collect();
    judge_sed("C.UTF-8", b'/', |it| it, &texts);
    judge_sed("C.UTF-8", b'/', |it| it.ascii(true), &texts);
    judge_sed("C", b'/', |it| it.binary(true), &all_bytes());
}

#[test]
#[ignore = "needs GNU sed"]
fn sed_takes_every_delimiter() {
    let mut random = fastrand::Rng::with_seed(12);
    for delimiter in
        (b' '..=b'~').filter(|it| !it.is_ascii_alphanumeric() && *it != b'\\').chain(*b"\tatxU1")
    {
        let own = char::from(delimiter).to_string();
        let pieces =
            [&own, &own, "a", "\\", "\n", ".", "[", "]", "^", "$", "*", "&", "|", "(", ":", "é"];
        let texts: Vec<_> =
            (0..100).map(|_| mixture(&mut random, &pieces, 5).into_bytes()).collect();
        judge_sed("C.UTF-8", delimiter, |it| it, &texts);
    }
}

#[test]
#[cfg(unix)]
#[ignore = "needs GNU sed and localedef"]
fn no_locale_ends_a_replacement_early() {
    let texts = ["中/p;#", "あ\\/p;#", "É&/", "😀1/\n", "é/p;#", "中中\\\\/"].map(Vec::from);
    let locales = DoubleByteLocales::build();
    for ascii in [false, true] {
        let claims = written(&quote("sed:replacement").ascii(ascii), &texts);
        let cases: Vec<_> =
            claims.literals.iter().map(|literal| [b"q", &literal[..], b"q"]).collect();
        for (locale, mut sed) in locales.commands("sed") {
            claims.check(locale, &substitute(&mut sed, b'/', &cases));
        }
    }
}
