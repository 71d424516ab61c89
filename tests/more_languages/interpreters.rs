//! The real languages read what is written, and agree with what is read.

use std::fs;
use std::process::Command;

use escgen::Converter;

use crate::common::*;

/// Runs `statement` with each literal in place of its `LITERAL`. It prints the length of the value
/// in bytes, a colon, and the value.
fn judge(claims: &Claims, command: &str, start: &str, statement: &str) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("program");
    fs::write(&path, [start.as_bytes(), &statements(claims, statement)].concat()).unwrap();
    let command = words(command);
    let output = run_script(Command::new(command[0]).args(&command[1..]).arg(path), b"");
    claims.check(command[0], &counted_records(&output));
}

fn statements(claims: &Claims, statement: &str) -> Vec<u8> {
    let (before, after) = statement.split_once("LITERAL").unwrap();
    let each = claims.literals.iter().map(|it| [before.as_bytes(), it, after.as_bytes()].concat());
    each.collect::<Vec<_>>().join(&b'\n')
}

fn counted_records(mut output: &[u8]) -> Vec<Vec<u8>> {
    let mut records = Vec::new();
    while let Some(colon) = output.iter().position(|&byte| byte == b':') {
        let end = colon + 1 + str::from_utf8(&output[..colon]).unwrap().parse::<usize>().unwrap();
        records.push(output[colon + 1..end].to_vec());
        output = &output[end..];
    }
    records
}

fn writers(language: &str) -> [Converter; 4] {
    ["", ":multiline", ":raw", ":auto"].map(|style| quote(&format!("{language}{style}")))
}

/// Every character and awkward texts, in every style and layout, and a text of very many pieces.
fn written(language: &str) -> Claims {
    let (mut claims, texts, characters) =
        (Claims::default(), judged_texts(1, 300), all_characters());
    for (index, writer) in writers(language).into_iter().enumerate() {
        claims.write(&writer, &texts);
        claims.write(&writer.clone().ascii(true).indent(2), &texts);
        // Perl's raw form holds only ASCII, so it gets one text that it can hold.
        claims.write(&writer, &[&characters[..], &texts[..1]].concat());
        if index != 2 {
            claims.write(&writer.clone().width(9).indent(2), &texts);
        }
        if index == 1 {
            claims.write(&writer.width(20), &[b"a\n".repeat(100_000)]);
        }
    }
    claims
}

fn with_bytes(mut claims: Claims, language: &str) -> Claims {
    for writer in writers(language) {
        claims.write(&writer.binary(true), &all_bytes());
    }
    claims
}

/// What `reader` makes of mixtures of the `pieces` in each of the `frames`, where it accepts them.
fn read(reader: &Converter, frames: &[(&str, &str)], pieces: &str) -> Claims {
    let common =
        ["\\", "\\", "\\\\", "\"", "'", " ", "  ", "\t", "\n", "\n ", "\r\n", "\r", "a", "1"];
    let pieces: Vec<_> = pieces.split(' ').chain(common).collect();
    let (mut claims, mut random) = (Claims::default(), fastrand::Rng::with_seed(2));
    for (open, close) in frames {
        let before = claims.literals.len();
        for _ in 0..600 {
            let literal = format!("{open}{}{close}", mixture(&mut random, &pieces, 7));
            if let Ok(value) = reader.convert_bytes(literal.as_bytes()) {
                claims.add(literal.into(), value);
            }
        }
        assert!(claims.literals.len() > before + 100, "{open}");
    }
    claims
}

const QUOTES: [(&str, &str); 2] = [("\"", "\""), ("'", "'")];

#[test]
#[ignore = "needs lua5.4"]
fn lua() {
    let statement = "x = LITERAL\nio.write(#x, ':', x)";
    judge(&with_bytes(written("lua"), "lua"), "lua5.4 -W", "", statement);
    let frames = [QUOTES[0], QUOTES[1], ("[[", "]]"), ("[=[", "]=]")];
    let pieces = r"\z \x4 \u{e9} \25 5 é ] [ = \n \v .. --";
    judge(&read(&unquote("lua").binary(true), &frames, pieces), "lua5.4", "", statement);
}

#[test]
#[ignore = "needs php"]
fn php() {
    let statement = "$x = LITERAL\n; echo strlen($x), ':', $x;";
    let command = "php -d memory_limit=-1 -d error_reporting";
    judge(&with_bytes(written("php"), "php"), &format!("{command}=-1"), "<?php ", statement);
    let frames =
        [QUOTES[0], QUOTES[1], ("<<<A\n", "\nA"), ("<<<'A'\n ", "\n A"), ("<<< \"A\"\n ", "\n A")];
    let pieces = r"\x \u \u{e9} \47 \e $ \$ { } é Ab";
    let claims = read(&unquote("php").binary(true), &frames, pieces);
    judge(&claims, &format!("{command}=0"), "<?php ", statement);
}

#[test]
#[ignore = "needs ruby"]
fn ruby() {
    let statement = "x = LITERAL\nprint x.bytesize, ':', x";
    judge(&with_bytes(written("ruby"), "ruby"), "ruby -w", "", statement);
    let documents =
        [("<<A\n", "\nA"), ("<<-'A'\n", "\n A"), ("<<~A\n ", "\n A"), ("<<~'A'\n", "\nA")];
    let frames = [&QUOTES[..], &[("%q(", ")"), ("%Q{", "}"), ("%|", "|")], &documents].concat();
    let pieces = r"\x4 \u00e9 \u{e9} \47 \s \c \C- \M- ? # # @ $ - ( ) { } | é";
    judge(&read(&unquote("ruby").binary(true), &frames, pieces), "ruby -W0", "", statement);
}

#[test]
#[ignore = "needs perl"]
fn perl() {
    let bytes = "$x = LITERAL\n; print length($x), ':', $x;";
    let text = bytes.replace("print", "utf8::encode($x); print");
    let (claims, binary) = (written("perl"), with_bytes(Claims::default(), "perl"));
    for start in ["use utf8;", "no utf8;"] {
        judge(&claims, "perl -w", start, &text);
        judge(&binary, "perl -w", start, bytes);
    }
    let documents = [("<<A\n", "\nA"), ("<<'A'\n", "\nA"), ("<<~\"A\"\n ", "\n A")];
    let frames = [&QUOTES[..], &[("q(", ")"), ("qq {", "}"), ("qq|", "|")], &documents].concat();
    let pieces = r"\x \xe9 \x{263a} \N{U+e9} \o{7} \47 \8 \c \v ? @ \$ ( ) { } | é";
    judge(&read(&unquote("perl"), &frames, pieces), "perl", "use utf8;", &text);
}

#[test]
#[ignore = "needs mcs and mono"]
fn csharp() {
    // Mono has no raw strings, so no literal may start with three quotes.
    let frames = [("\"a", "\""), ("@\"", "\""), ("$\"a", "\"")];
    let pieces = r#"\x4 \u00e9 \U0001f600 \ud83d\ude00 \0 \v "" {{ }} b é"#;
    for claims in [written("csharp"), read(&unquote("csharp"), &frames, pieces)] {
        let start =
            "class P { static System.IO.Stream output = System.Console.OpenStandardOutput();
            static void Print(string x) {
                var utf8 = System.Text.Encoding.UTF8;
                var bytes = utf8.GetBytes(utf8.GetByteCount(x) + \":\" + x);
                output.Write(bytes, 0, bytes.Length);
            }
            static void Main() { foreach (var x in new string[] {";
        let program = [start.as_bytes(), &statements(&claims, "LITERAL,"), b"}) Print(x); } }"];
        let folder = tempfile::tempdir().unwrap();
        let source = folder.path().join("P.cs");
        fs::write(&source, program.concat()).unwrap();
        run_script(Command::new("mcs").args(["-codepage:utf8", "-warnaserror"]).arg(&source), b"");
        let output = run_script(Command::new("mono").arg(source.with_extension("exe")), b"");
        claims.check("mono", &counted_records(&output));
    }
}
