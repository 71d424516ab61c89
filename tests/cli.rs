//! The four filters as commands: their input, their output and their failures.

pub mod common;

use std::fs;

use common::{ESCGEN, Folder, escgen, gives, output_of, refuses, words};
use predicates::prelude::*;
use predicates::str::{contains, starts_with};

#[test]
fn only_quote_adds_a_newline() {
    gives("escape --to c", "a\r\n", "a\\r\\n");
    gives("quote --to c", "a\r\n", "\"a\\r\\n\"\n");
    gives("quote --to c", "", "\"\"\n");
    gives("unescape --from c", "a\\tb\n", "a\tb\n");
    gives("unquote --from c", " \"a\"\n", "a");
}

#[test]
fn depth_zero_copies() {
    for command in ["escape --to c", "quote --to c", "unescape --from c", "unquote --from c"] {
        gives(&format!("{command} -n 0"), "a\"\\\n", "a\"\\\n");
    }
}

#[test]
fn a_chain_is_repeated_whole_and_only_its_last_layer_is_laid_out() {
    gives("escape --to curv,c -n 2", "\"\t", "$.=\\\\t");
    gives("quote --to CURV:OneLine,curv --indent 2", "a\n", "  \"$=a$.{nl}$=\"\n");
    gives("quote --to c -n 2 --width 8", "abcdefgh", "\"\\\"abcd\"\n\"efgh\\\"\"\n");
}

#[test]
fn chomp_drops_one_line_ending() {
    gives("escape --to c --chomp", "a\n\n", "a\\n");
    gives("escape --to c --chomp", "a\r\n", "a");
    gives("escape --to c --chomp", "a\r", "a\\r");
    gives("unescape --from c --chomp", "a\\n\n", "a\n");
    gives("unquote --from c --chomp", "\"a\\n\"\n", "a");
}

#[test]
fn newline_converts_the_plain_text() {
    gives("escape --to c --newline lf", "a\r\nb\rc\n", "a\\nb\\rc\\n");
    gives("escape --to c --newline crlf", "a\r\nb\n", "a\\r\\nb\\r\\n");
    gives("unquote --from c --newline crlf", "\"a\\n\"", "a\r\n");
}

#[test]
fn records_are_texts_of_their_own() {
    gives("quote --to c --lines", "a\r\n\nb\rc\nd\r", "\"a\"\n\"\"\n\"b\\rc\"\n\"d\\r\"\n");
    gives("quote --to c --lines", "", "");
    gives("quote --to c -z", "a\0b\0", "\"a\"\0\"b\"\0");
    gives("unquote --from c --lines", "\"a\"\n \"b\"\n", "a\nb\n");
}

#[test]
fn a_crlf_is_one_ending_even_across_two_reads() {
    let line = "a".repeat(4095);
    gives("escape --to c --lines", format!("{line}\r\nb"), format!("{line}\nb\n"));
    gives("escape --to c --lines", format!("{line}\rb"), format!("{line}\\rb\n"));
    gives("escape --to c --newline lf", format!("{line}\r\n"), format!("{line}\\n"));
    gives("escape --to c --chomp", format!("{line}\r\n"), &line);
}

#[test]
fn a_bad_record_is_placed_in_the_file_and_the_earlier_ones_are_written() {
    refuses("unquote --from c --lines", "\"a\"\n\"b\\q\"\n\"c\"\n")
        .stdout("a\n")
        .stderr(starts_with("<stdin>:2:3:"));
    refuses("unquote --from c -z", "\"a\"\0\"b\\q\"")
        .stdout("a\0")
        .stderr(starts_with("<stdin>:1:7:"));
}

#[test]
fn a_line_is_answered_before_the_next_arrives() {
    use std::io::{BufRead, BufReader, Write};
    use std::process::{Command, Stdio};
    let mut command = Command::new(ESCGEN);
    let mut child = command
        .args(words("quote --to c --lines"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for line in ["one", "two"] {
        writeln!(child.stdin.as_mut().unwrap(), "{line}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), format!("\"{line}\""));
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn marked_encodings_read_as_their_utf8_twin() {
    let text = format!("\u{feff}{}", "é \"😀\"\r\n".repeat(2000));
    let expected = output_of(&words("quote --to c"), &text[3..]);
    let twins: [Vec<u8>; 5] = [
        text.bytes().collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
        text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
    ];
    for twin in twins {
        gives("quote --to c", twin, &expected);
    }
}

#[test]
fn what_lies_outside_the_computed_subset_is_not_called_a_variable_or_a_body() {
    for (command, source, reason) in [
        ("unescape --from curv", "${sqrt 4}", "`sqrt` is no function"),
        ("unescape --from curv", "${x[0]}", "--var x=TEXT"),
        ("unescape --from sidef --var null=a", "#{null}", "escgen computes only"),
        ("unquote --from sidef", "'a' + 1", "only string literals are joined"),
        ("unescape --from samizdat", r#"\["a".."c"]"#, "--keep-substitutions"),
    ] {
        refuses(command, source).stderr(contains(reason));
    }
}

#[test]
fn other_encodings_are_named_or_taken_as_bytes() {
    gives("escape --to c --encoding latin1", b"\xe9\x80", "é\\302\\200");
    gives("escape --to c --encoding windows-1252", b"\xe9\x80", "é€");
    gives("escape --to c --encoding shift_jis", b"\x93\xfa", "日");
    gives("escape --to c --encoding UTF-16BE", b"\0a\0b", "ab");
    gives("escape --to c --encoding utf-8", b"a\0b\0", "a\\000b\\000");
    gives("escape --to c --binary", b"\xef\xbb\xbf\xff", "\\357\\273\\277\\377");
    gives("escape --to c --encoding ascii", b"abc", "abc");
    refuses("escape --to c --encoding us-ascii", "aé")
        .stderr(contains("1:2: error: invalid ASCII"));
    refuses("escape --to c --encoding klingon", "").stderr(contains("unknown encoding"));
}

#[test]
fn what_is_not_text_is_refused_with_its_place() {
    let pointers = || contains("--encoding").and(contains("--binary"));
    refuses("escape --to c", b"ok\n\xc3\xa9\xff")
        .stdout("")
        .stderr(starts_with("<stdin>:2:2:").and(pointers()));
    refuses("escape --to c", b"cut \xe2\x82").stderr(starts_with("<stdin>:1:5:"));
    refuses("escape --to c", b"\xff\xfea\0\0\xd8b\0")
        .stderr(starts_with("<stdin>:1:2: error: invalid UTF-16LE"));
    refuses("escape --to c", b"\xff\xfea\0b").stderr(contains("invalid UTF-16LE"));
    for text in ["hi", "hello\n", "\nПривет, мир\n", "a\n日本語のテキスト\n", "“quoted” — text"]
    {
        let units = || text.encode_utf16();
        refuses("escape --to c", units().flat_map(u16::to_le_bytes).collect::<Vec<_>>())
            .stderr(pointers());
        refuses("escape --to c", units().flat_map(u16::to_be_bytes).collect::<Vec<_>>())
            .stderr(pointers());
    }
    gives("escape --to c", "one\0two\0", "one\\000two\\000");
}

#[test]
fn a_message_shows_the_place_and_hides_nothing() {
    let excerpt = " 2 | \"␛é<U+202E>\\q\"\n   |            ^^\n";
    refuses("unquote --from c", "\n\"\x1bé\u{202e}\\q\"")
        .stderr(starts_with("<stdin>:2:5: error:").and(contains(excerpt)));
    refuses("unescape --from c -n 2", "\\\\q").stderr(contains("layer 2 of 2 (c)"));
    refuses("unquote --from c", "\"open").stderr(starts_with("<stdin>:1:6:"));
    refuses("unquote --from curv", "\"a\" b").stderr(contains("text after the literal"));
    refuses("unescape --from curv", "a\"b").stderr(contains("unquote"));
}

#[test]
fn a_misspelt_name_gets_a_suggestion() {
    refuses("quote --to crv", "").stderr(contains("did you mean `curv`?"));
    refuses("quote --to c:multlinie", "").stderr(contains("did you mean `c:multiline`?"));
    refuses("quote --to sidef:single:double", "").stderr(contains("don't go together"));
}

#[test]
fn limits_are_refused_at_once() {
    refuses("escape --to c -n 64", "a\\")
        .stdout("")
        .stderr(starts_with("<stdin>:1:2:").and(contains("curv")));
    refuses("escape --to c -n 25", "\\").stderr(contains("16 MiB"));
    for target in ["c", "sidef", "sh", "sql", "python:auto", "json,curv"] {
        refuses(&format!("quote --to {target} -n 1000"), "'\\\"(\r").stderr(contains("16 MiB"));
    }
    refuses("escape --to curv -n 1001", "").stderr(contains("1000"));
    refuses("quote --to curv --indent 4097", "").stderr(contains("4096"));
    gives("escape --to curv -n 1000", "$", format!("${}", ".".repeat(1000)));
}

#[test]
fn trace_shows_each_layer() {
    let layers = "input, 1 byte: \"\nlayer 1 (curv), 2 bytes: $=\nlayer 2 (curv), 3 bytes: $.=\n";
    escgen()
        .args(words("escape --to curv -n 2 --trace -s \""))
        .assert()
        .success()
        .stdout("$.=")
        .stderr(layers);
}

#[test]
fn one_bad_file_does_not_stop_the_others() {
    let folder = Folder::with_files(&[("a", "1"), ("b", "2"), ("sub/c", "")]);
    folder.run("quote --to c a missing sub b").code(2).stdout("\"1\"\n\"2\"\n").stderr(
        contains("missing: error: can't read").and(contains("sub: error: this is a folder")),
    );
}

#[test]
fn an_output_file_is_replaced_only_by_a_complete_result() {
    let folder = Folder::with_files(&[
        ("bad", &format!("{}\\q", "a".repeat(300_000))),
        ("out", "old"),
        ("text", "a\""),
    ]);
    folder.run("unescape --from c bad -o out").code(2);
    folder.run("escape --to c text missing -o out").code(2);
    folder.run("unescape --from c bad -o new").code(2);
    assert_eq!(folder.text("out"), "old");
    assert_eq!(fs::read_dir(folder.root()).unwrap().count(), 3);
    folder.run("escape --to c text -o text").success();
    assert_eq!(folder.text("text"), "a\\\"");
}

#[test]
fn out_dir_mirrors_files_and_folders() {
    let folder =
        Folder::with_files(&[("in/a", "1"), ("in/sub/b", "2"), ("other/c", "3"), ("other/a", "4")]);
    for _ in 0..2 {
        folder.run("quote --to c in other/c --out-dir in/out").success();
    }
    let results = ["in/out/a", "in/out/sub/b", "in/out/c"].map(|name| folder.text(name));
    assert_eq!(results, ["\"1\"\n", "\"2\"\n", "\"3\"\n"]);
    assert!(!folder.path("in/out/out").exists());
    folder
        .run("quote --to c in/a other/a --out-dir clash")
        .code(2)
        .stderr(contains("in/a and other/a"));
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        escgen()
            .args(["completions", shell])
            .assert()
            .success()
            .stdout(contains("unquote").and(contains("chomp")));
    }
}

#[test]
fn a_kernel_can_be_forced_but_not_invented() {
    let quote_with =
        |kernel| escgen().env("ESCGEN_KERNEL", kernel).args(words("quote --to c -s a")).assert();
    quote_with("portable").success().stdout("\"a\"\n");
    quote_with("mmx").code(2).stderr(contains("portable"));
}

#[cfg(target_os = "linux")]
mod on_linux {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn a_link_stays_a_link_and_the_mode_stays() {
        let folder = Folder::with_files(&[("real", "old")]);
        let (real, link) = (folder.path("real"), folder.path("link"));
        fs::set_permissions(&real, fs::Permissions::from_mode(0o751)).unwrap();
        symlink("real", &link).unwrap();
        folder.run("escape --to c -s new -o link").success();
        assert!(link.is_symlink());
        assert_eq!(
            (folder.text("real"), real.metadata().unwrap().permissions().mode() & 0o777),
            ("new".into(), 0o751)
        );
    }

    #[test]
    fn a_named_pipe_is_written_to() {
        Folder::new().shell("mkfifo p; exec 3<>p; escgen escape --to c -s text -o p && test -p p && head -c 4 <&3",
        )
        .success()
        .stdout("text");
    }

    #[test]
    fn a_full_disk_is_an_error_and_a_closed_pipe_is_not() {
        let folder = Folder::new();
        folder
            .shell("escgen quote --to c -s a > /dev/full")
            .code(2)
            .stderr(contains("No space left"));
        folder
            .shell("yes | { escgen escape --to c; echo $? >&2; } | head -c 3")
            .stdout("y\\n")
            .stderr("0\n");
    }

    #[test]
    fn a_file_is_not_appended_to_itself() {
        let folder = Folder::with_files(&[("a", "text")]);
        folder.shell("escgen escape --to c a >> a").code(2).stderr(contains("-o"));
        assert_eq!(folder.text("a"), "text");
    }
}
