//! Following, encodings, terminals and limits.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};

use escgen::Expander;
use predicates::str::contains;

use crate::common::{Chunked, ESCGEN, Folder, gives, run, utf16};
use crate::{assert_expands, everyday};

#[test]
fn each_line_is_written_before_the_next_is_read() {
    for (options, expected) in [(&[][..], "[\"[\"a\"]\"]\n"), (&["--json"], "[[\"a\"]]\n")] {
        let mut command = Command::new(ESCGEN);
        command.arg("expand").args(options).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap());
        for _ in 0..2 {
            child.stdin.as_ref().unwrap().write_all(b"[\"[\\\"a\\\"]\"]\n").unwrap();
            let mut line = String::new();
            lines.read_line(&mut line).unwrap();
            assert_eq!(line, expected);
        }
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn where_a_chunk_ends_changes_nothing() {
    let text = "a \"é\\t\"\r\n\nplain\n{\"k\":\n\"[1]\"} 'b\\n";
    let wide = utf16(text, u16::to_le_bytes);
    for expander in [everyday(), Expander::json(true)] {
        let whole = expander.expand(text.as_bytes()).unwrap();
        assert_ne!(whole, text.as_bytes());
        for (input, size) in [text.as_bytes(), &wide]
            .into_iter()
            .flat_map(|input| (1..9).map(move |size| (input, size)))
        {
            let mut output = Vec::new();
            expander.stream(Chunked(input, || size), &mut output, |_| ()).unwrap();
            assert_eq!(output, whole, "{size}");
        }
    }
}

#[test]
fn any_bytes_pass() {
    gives("expand", b"\xff\xfe \"\xe9\\t\\xff\" \x80\r\n", b"\xff\xfe \"\xe9\t\xff\" \x80\r\n");
    gives("expand", b"\xef\xbb\xbf\"a\\t\"\0\n", b"\xef\xbb\xbf\"a\t\"\0\n");
    gives("expand --json", b"\xef\xbb\xbf[\"\xe9\",\"[1]\"]", b"\xef\xbb\xbf[\"\xe9\",[1]]");
    gives("expand", "", "");
}

#[test]
fn wide_text_becomes_utf8() {
    let units = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_be_bytes));
    gives("expand", units("\u{feff}é \"a\\tb\"\r\n"), "é \"a\tb\"\r\n");
    gives("expand", units("x \"a\\tb\"\n"), "x \"a\tb\"\n");
    gives("expand", [&units("\u{feff}a")[..], b"\xd8\x3d", &units("b"), b"\0"].concat(), "a�b�");
    gives("expand", b"\xff\xfe\0\0a\0\0\0\xff\xff\xff\xffb\0\0\0c", "a�b�");
}

#[test]
fn a_terminal_is_shown_controls_and_depths() {
    let line = r#"x "\u001b[2J\r\n\t\u009b\u202e \"\\u0007\"" y"#;
    let shown = "x \"␛[2J␍\n\t<U+009B><U+202E> \"␇\"\" y";
    assert_expands(&everyday().for_terminal(false), &[(line, shown), (r"b'\x9b'", "b'<0x9B>'")]);
    let coloured = "\"\x1b[36ma \"\x1b[39m\x1b[33mb\t\x1b[39m\x1b[36m\"\x1b[39m\" c";
    assert_expands(&everyday().for_terminal(true), &[(r#""a \"b\\t\"" c"#, coloured)]);
    let json = (r#"["[x]","[\"\u009b\"]"]"#, "[\"[x]\",\x1b[36m[\"<U+009B>\"]\x1b[39m]");
    assert_expands(&Expander::json(false).for_terminal(true), &[json]);
}

#[test]
fn a_line_that_is_too_deep_passes_with_a_warning() {
    let wrap =
        |text: String| format!("\"{}\"", text.replace('\\', r"\u005c").replace('"', r"\u0022"));
    let nested = |depth| (1..depth).fold(r#""\u005b]""#.to_owned(), |text, _| wrap(text));
    run("expand --json", nested(256)).success().stdout("[]").stderr("");
    let brackets = format!("{}\"[]\"{}", "[".repeat(256), "]".repeat(256));
    for (command, line) in
        [("expand", nested(257)), ("expand --json", nested(257)), ("expand --json", brackets)]
    {
        run(command, format!("a\n{line}\nb\n"))
            .success()
            .stdout(format!("a\n{line}\nb\n"))
            .stderr(contains("<stdin>:2:1: warning: this line is nested more than 256 deep"));
    }
}

#[test]
fn a_line_that_is_too_long_passes_with_a_warning() {
    let (literal, size) = (&b"\"a\\tb\"\n"[..], 64 << 20);
    let input = literal.chain(io::repeat(b' ').take(size)).chain(literal).chain(literal);
    let (mut output, mut warnings) = (Vec::new(), Vec::new());
    everyday().stream(input, &mut output, |warning| warnings.push(warning.line())).unwrap();
    assert!(output.starts_with(b"\"a\tb\"\n ") && output.ends_with(b" \"a\\tb\"\n\"a\tb\"\n"));
    assert_eq!((output.len() as u64, warnings), (size + 19, vec![Some(2)]));
}

#[test]
fn a_missing_file_is_reported_and_the_rest_are_read() {
    let folder = Folder::with_files(&[("a", "'a\\tb'\n"), ("c", "c\n")]);
    folder.run("expand a b c").code(2).stdout("'a\tb'\nc\n").stderr(contains("b: error"));
}

#[test]
fn the_help_for_an_operand_names_only_options_that_expand_has() {
    let folder = Folder::with_files(&[("logs/a", "a\n")]);
    folder.run("expand text").code(2).stderr(contains("with -s TEXT"));
    folder.run("expand logs").code(2).stderr(contains("help: name the files in it\n"));
    folder.run("quote --to json logs").code(2).stderr(contains("--out-dir DIR"));
}
