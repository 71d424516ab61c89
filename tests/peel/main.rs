//! `--from auto` and `-n all`.

#[path = "../common/mod.rs"]
pub mod common;

mod corpus;
mod principles;

use std::fs;

use common::{awkward_texts, escgen, output_of, run};
use escgen::Converter;
use predicates::prelude::*;
use predicates::str::contains;

/// Checks the value and the chain that `command --from source -n all` finds, and that the chain
/// gives the same value when it is asked for.
#[track_caller]
fn assert_peels(command: &str, source: &str, input: &str, chain: &str, value: &str) {
    let finding = match chain {
        "" => "<stdin>: no layer to peel\n".to_owned(),
        _ => format!("<stdin>: peeled with --from {chain}\n"),
    };
    run(&format!("{command} --from {source} -n all"), input)
        .stderr(finding)
        .success()
        .stdout(value.to_owned());
    if !chain.is_empty() {
        assert_eq!(output_of(&[command, "--from", chain], input), value.as_bytes());
    }
}

fn quoted(chain: &str, text: &str) -> String {
    Converter::quote(chain).unwrap().convert(text).unwrap()
}

fn reversed(chain: &str) -> String {
    chain.rsplit(',').collect::<Vec<_>>().join(",")
}

#[test]
fn json_twice_and_a_shell_once_come_off_in_any_order() {
    let texts = [
        "plain",
        "it's",
        "say \"hi\"\n",
        "café\tis $5\nor `less`",
        "it's C:\\temp\\new \"é\"",
        "a\\nb\n{\"key\": \"$.value\"}",
    ];
    for text in texts {
        for chain in ["json,json,sh", "json,sh,json", "sh,json,json"] {
            assert_peels("unquote", "auto", &quoted(chain, text), &reversed(chain), text);
        }
    }
}

#[test]
fn other_programs_spellings_come_off() {
    for (input, chain, value) in [
        (r#"'"\"caf\\u00e9\\\\n\""'"#, "sh,json,json", r"café\n"),
        (r#"'"\"it'"'"'s\\n\""'"#, "sh,json,json", "it's\n"),
        (r#"\"\\\"it\'s\ me\\\"\""#, "sh,json,json", "it's me"),
        (r#""\"say\\\\ \\\\\\\"hi\\\\\\\"\"""#, "json,json,sh", "say \"hi\""),
        (r"it\'s", "sh", "it's"),
        (r#""$.path\t$=""#, "json", "$.path\t$="),
        (r#"'"say \\"hi\\""'"#, "python,json", "say \"hi\""),
        (r#""\ud83d\ude00 \/""#, "json", "😀 /"),
        (r#""it\'s \x1b[0m""#, "c", "it's \x1b[0m"),
        (r#""\u{1b}[0m""#, "cpp", "\x1b[0m"),
        (r#"$'"a\\tb"'"#, "bash,json", "a\tb"),
        ("r#\"'a'\"#\n", "rust,sh", "a"),
        ("%(\"a\")", "sidef,json", "a"),
    ] {
        assert_peels("unquote", "auto", input, chain, value);
    }
}

#[test]
fn plain_text_is_no_layer() {
    for text in [
        "",
        "word",
        "42",
        "1 + 2",
        ":word",
        "%d%d",
        "/usr/",
        "char(65)",
        r"C:\dir",
        r"\\server",
        r"\$5",
        r"a\ b c",
        "“smart”",
        r#"--name="x""#,
        r#""a","b""#,
        r#""yes" or "no""#,
        r#"say("hi")"#,
        r#"{"a":"b"}"#,
        "it's Bob's",
    ] {
        assert_peels("unquote", "auto", text, "", text);
        assert_peels("unquote", "auto", &quoted("json", text), "json", text);
    }
}

#[test]
fn a_true_disagreement_stops_and_shows_each_reading() {
    for (input, readings) in [
        (r"'a\nb'", [r"--from sh      gives  a\nb", "--from python  gives  a␊b"]),
        (r#""\x41b""#, [r"gives  \x41b", "gives  Ab"]),
        (r#""\xe9""#, ["gives  <0xE9>", "gives  é"]),
        ("'it''s'", ["--from sh   gives  its", "--from sql  gives  it's"]),
        (r#""$=a""#, ["gives  $=a", "gives  \"a"]),
        (
            r#""$=C:\temp$=""#,
            ["--from json  gives  $=C:␉emp$=", r#"--from curv  gives  "C:\temp""#],
        ),
        (r#"'"a\\b"'"#, [r#"gives  "a\\b""#, r#"gives  "a\b""#]),
        (r#""'a\\nb'""#, ["--from json,sh ", "--from json,python "]),
    ] {
        let shows_both = contains(readings[0]).and(contains(readings[1]));
        run("unquote --from auto -n all", input).code(2).stdout("").stderr(shows_both);
    }
}

#[test]
fn long_readings_are_shown_where_they_part() {
    let padding = "é".repeat(500);
    run("unquote --from auto", format!(r"'{padding}\n{padding}'"))
        .code(2)
        .stderr(contains("é␊é").and(contains("gives  …é")).and(contains("<0x").not()));
}

#[test]
fn a_number_asks_for_exactly_that_many_layers() {
    let input = quoted("json,json,sh", "a");
    run("unquote --from auto -n 0", &input).success().stdout(input.clone());
    run("unquote --from AUTO", &input).success().stdout(r#""\"a\"""#);
    run("unquote --from auto -n 2", &input).success().stdout("\"a\"").stderr(contains("sh,json\n"));
    run("unquote --from auto -n 4", &input).code(2).stdout("").stderr(contains("layer 4 of 4"));
    run("unquote --from auto -n 1001", &input).code(2).stderr(contains("limit of 1000"));
}

#[test]
fn bodies_come_off_too() {
    for (input, chain, value) in [
        (r#"say \\\"it'\''s\\\"\\n"#, "sh,json,json", "say \"it's\"\n"),
        (r"it'\\''s caf\u00e9", "json,sh", "it's café"),
        (r"\\x1b[0m", "json,c", "\x1b[0m"),
        ("say $..=$...x$..=", "curv,curv,curv", "say \"$x\""),
        (r"C:\\dir", "json", r"C:\dir"),
        (r"a\nC:\\temp", "json", "a\nC:\\temp"),
        (r"x = ''\n", "json", "x = ''\n"),
        (r"\d+\n", "", r"\d+\n"),
        (r"\u{1b}", "cpp", "\x1b"),
        (r"\\s+", "json", r"\s+"),
        (r#"{"a":"b\n"}"#, "", r#"{"a":"b\n"}"#),
    ] {
        assert_peels("unescape", "auto", input, chain, value);
    }
    run("unescape --from auto -n all", r"\351").code(2).stderr(contains("gives  é"));
}

#[test]
fn a_named_chain_is_repeated_while_it_reads() {
    let twice = quoted("json,sh,json,sh", "it's");
    assert_peels("unquote", "sh,json", &twice, "sh,json,sh,json", "it's");
    assert_peels("unquote", "sh", &quoted("sh,sh", r"C:\dir"), "sh,sh", r"C:\dir");
    assert_peels("unquote", "sh", r"a\\\ b", "sh,sh", "a b");
    assert_peels("unquote", "sidef", "%(:word)", "sidef", ":word");
    assert_peels("unquote", "json", "word", "", "word");
    assert_peels("unescape", "c", r#"\\\\\\\""#, "c,c,c", "\"");
    assert_peels("unescape", "curv", "$..x", "curv,curv", "$x");
    assert_peels("unescape", "sidef:single", r"\\\'", "sidef:single,sidef:single", "'");
}

#[test]
fn a_broken_first_layer_of_a_named_language_is_an_error() {
    run("unquote --from json -n all", r#""a\q""#).code(2).stderr(contains("<stdin>:1:3: error"));
}

#[test]
fn options_that_make_no_sense_are_refused() {
    run("unquote --from sh,auto", "").code(2).stderr(contains("part of a chain"));
    run("unquote --from auto --delimiter /", "").code(2).stderr(contains("--delimiter"));
    run("unquote --from json -n most", "").code(2).stderr(contains("`all`"));
}

#[test]
fn peeling_ends_on_any_input() {
    let depth = |layers: usize| format!("${}=", ".".repeat(layers - 1));
    for source in ["curv", "auto"] {
        let arguments = format!("unescape --from {source} -n all");
        run(&arguments, depth(1000)).success().stdout("\"");
        run(&arguments, depth(1001)).code(2).stderr(contains("<stdin>:1:1: error: the text has"));
    }
    run("unescape --from sh:double -n all --var a=$a", "$a").success().stdout("$a");
    run("unescape --from sh:double -n all --var a=$b --var b=$a", "$a").code(2);
    let bomb = format!("unescape --from sh:double -n all --var a={}", "$a".repeat(5000));
    run(&bomb, "$a").code(2).stderr(contains("16 MiB"));
}

#[test]
fn each_record_has_its_own_chain() {
    run("unquote --from auto -n all --lines", "\"a\"\r\n\"b\"\nc\n'\"d\"'")
        .success()
        .stdout("a\nb\nc\nd\n")
        .stderr(
            "<stdin>:1: peeled with --from json\n<stdin>:3: no layer to peel\n\
             <stdin>:4: peeled with --from sh,json\n",
        );
    run("unescape --from json -n all -z", "a\\\\n\0b\0").success().stdout("a\n\0b\0");
    run("unquote --from auto --lines", "'a'\n'b''c'\n")
        .code(2)
        .stdout("a\n")
        .stderr(contains("<stdin>:2:1: error"));
}

#[test]
fn one_doubtful_file_spoils_only_a_shared_result() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("one", "\"a\""), ("doubtful", "'a''b'"), ("two", "'b'"), ("out", "old")] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let peel = |files: &str| {
        let arguments = "unquote --from auto -n all".split(' ').chain(files.split(' '));
        escgen().args(arguments).current_dir(&folder).assert()
    };
    let written = || fs::read_to_string(folder.path().join("out")).unwrap();
    peel("one doubtful two").code(2).stdout("ab").stderr(contains("two: peeled with --from sh"));
    peel("one doubtful -o out").code(2);
    assert_eq!(written(), "old");
    peel("one two -o out").success();
    assert_eq!(written(), "ab");
}

#[test]
fn the_other_options_apply_to_the_chain_that_is_found() {
    run("unquote --from auto -n all --trace --chomp --newline crlf", r#"'"a\nb\n"'"#)
        .success()
        .stdout("a\r\nb")
        .stderr(contains("layer 1 (sh), 8 bytes").and(contains("layer 2 (json), 4 bytes")));
    run("unescape --from auto -n all --chomp", "a\\\\t\n").success().stdout("a\t");
    run("unquote --from auto -n all --binary", b"'\xff'").success().stdout(&b"\xff"[..]);
    run("unquote --from auto -n all", r"$'\'\377\''").success().stdout(&b"\xff"[..]);
}

#[test]
fn an_awkward_log_string_gives_its_text() {
    // The letters keep a text from being a layer itself, and the line feed gives JSON an escape.
    let texts = awkward_texts(1, 300).into_iter().filter(|text| !text.contains('\0'));
    let texts: Vec<_> = texts.map(|text| format!("a{text}\nz")).collect();
    for chain in ["json,json,sh", "json,sh,json"] {
        let input: String = texts.iter().map(|text| quoted(chain, text) + "\0").collect();
        let expected: String = texts.iter().map(|text| format!("{text}\0")).collect();
        run("unquote --from auto -n all -z", input).success().stdout(expected);
    }
}
