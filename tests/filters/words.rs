//! `--words`, both ways.

use std::process::Command;

use escgen::{Converter, ErrorKind};
use predicates::str::contains;

use crate::common::*;

fn join(target: &str, words: &[&str]) -> String {
    let args = [&["quote", "--to", target, "--words", "--"], words].concat();
    String::from_utf8(output_of(&args, "")).unwrap()
}

fn as_words(converter: Converter) -> Converter {
    converter.words(true).null_data(true)
}

/// Awkward words, each ended by NUL.
fn awkward_words() -> String {
    let special = ["if", "time", "a=b", "a+=b", "=x", "%1", "~", "-n", "#", "--x=y"];
    let words = special.map(String::from).into_iter().chain(awkward_texts(7, 300));
    words.filter(|word| !word.contains('\0')).map(|word| word + "\0").collect()
}

#[test]
fn the_operands_are_one_list() {
    assert_eq!(join("sh", &["grep", "-r", "a b", "it's"]), "grep -r 'a b' 'it'\\''s'\n");
    assert_eq!(join("sh,json", &["echo", "\"", "-"]), "\"echo '\\\"' -\"\n");
    assert_eq!(join("json", &["\u{feff}", "", "a\n"]), "[\"\\ufeff\", \"\", \"a\\n\"]\n");
    assert_eq!(join("python", &[]), "[]\n");
    assert_eq!(join("sh", &[]), "\n");
}

#[test]
fn a_shell_word_is_bare_only_if_that_is_safe_in_every_position() {
    assert_eq!(join("sh", &["a/b.c", "--x=1,2", "u@h:p", "5%"]), "a/b.c --x=1,2 u@h:p 5%\n");
    for word in ["", "if", "time", "a=b", "a+=b", "=ls", "%1", "~", "#", "*", "{", "!", "é"] {
        assert_eq!(join("sh", &["x", word]), format!("x '{word}'\n"));
    }
}

#[test]
fn records_are_one_list() {
    gives("quote --to sh --words --lines", "a b\r\n\nc", "'a b' '' c\n");
    gives("quote --to json --words -z --indent 2", "a\nb\0c\0", "  [\"a\\nb\", \"c\"]\n");
    run("quote --to json --words", "a").success().stdout("[]\n").stderr(contains("--lines"));
    refuses("quote --to sh --words --lines", "ok\nn\0l").stderr(contains("<stdin>:2:2:"));
}

#[test]
fn a_list_gives_its_words() {
    gives("unquote --from sh --words", " a  'b c'\\\n d\\ \"\" \\\n '' # e\n", "a\nb c\nd \n\n");
    gives("unquote --from bash --words -z", "$'a\\nb' c#", "a\nb\0c#\0");
    gives("unquote --from json,sh --words", r#""a 'b c'""#, "a\nb c\n");
    gives("unquote --from json --words", "[\n \"a,]\" ,\"\"\n]\n", "a,]\n\n");
    gives("unquote --from python --words", "('a' \"b\", # c\n r'\\',\\'',)", "ab\n\\',\\'\n");
    gives("unquote --from json --words --lines", "[\"a\"]\n[]\n[\"b\"]\n", "a\nb\n");
    gives("unquote --from sh --words", "\n", "");
}

#[test]
fn what_is_no_list_is_refused() {
    let json = ["", "\"a\"", "[", "[\"a\"", "[\"a\",]", "[,]", "[1]", "[\"a\" \"b\"]", "[] x"];
    assert_refuses(&as_words(unquote("json")), ErrorKind::Syntax, &json);
    let sh = ["a; b", "a | b", "a\nb", "a\r b", "'a", "a >b"];
    assert_refuses(&as_words(unquote("sh")), ErrorKind::Syntax, &sh);
    assert_refuses(&as_words(unquote("sh")), ErrorKind::Substitution, &["ls *", "a $b"]);
    refuses("unquote --from sh --words", "'a\nb'").stdout("").stderr(contains("-z"));
    refuses("quote --to c --words a", "").stderr(contains("json"));
    for command in ["escape --to sh", "quote --to sh -n 0", "quote --to sh --width 9", "unquote"] {
        refuses(&format!("{command} --words -s a"), "").stderr(contains("help:"));
    }
}

#[test]
fn every_list_reads_back_wherever_its_chunks_end() {
    let mut random = fastrand::Rng::with_seed(1);
    for target in escgen::targets().filter(|target| target.takes_words()) {
        let (writer, reader) = (as_words(quote(target.name())), as_words(unquote(target.name())));
        let all = awkward_words();
        let holds = |word: &&str| writer.convert(&format!("first\0{word}")).is_ok();
        let held: Vec<_> = all.split_inclusive('\0').filter(holds).collect();
        assert!(held.len() > 100, "{target:?}");
        let words = format!("first\0{}", held.concat());
        let list = stream(&writer, Chunked(words.as_bytes(), || random.usize(1..40))).unwrap();
        assert_eq!(list, writer.convert(&words).unwrap().as_bytes(), "{target:?}");
        let read = stream(&reader, Chunked(&list, || random.usize(1..40))).unwrap();
        assert_eq!(String::from_utf8(read).unwrap(), words, "{target:?}");
    }
}

fn assert_is_judged_right(target: &str, judge: &[&str], script: impl Fn(&str) -> String) {
    let words = awkward_words();
    let list = as_words(quote(target)).convert(&words).unwrap();
    let printed = run_script(Command::new(judge[0]).args(&judge[1..]), script(&list).as_bytes());
    assert_eq!(String::from_utf8(printed).unwrap(), words, "{target}");
}

#[test]
#[cfg(unix)]
fn sh_gets_the_words() {
    assert_is_judged_right("sh", &["sh"], |list| format!("printf '%s\\0' {list}"));
}

#[test]
#[ignore = "needs bash and python3"]
fn bash_and_python_get_the_words() {
    for target in ["sh", "bash", "bash:auto"] {
        assert_is_judged_right(target, &["bash"], |list| format!("printf '%s\\0' {list}"));
    }
    let print = |list: &str| format!("import sys\nfor w in {list}: sys.stdout.write(w + '\\0')\n");
    assert_is_judged_right("python", &["python3", "-X", "utf8"], print);
    let load = |list: &str| {
        format!("__import__('json').loads({})", quote("python").convert(list).unwrap())
    };
    assert_is_judged_right("json", &["python3", "-X", "utf8"], |list| print(&load(list)));
}
