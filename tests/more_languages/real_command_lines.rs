//! Fish, and a Windows program under wine, get the words that were written.

use std::process::Command;
use std::{env, fs};

use crate::common::*;

fn assert_fish_agrees(name: &str, fish: &mut Command, claims: &Claims) {
    let print = |word: &Vec<u8>| [b"printf '%s\\0' ", &word[..], b"\n"].concat();
    let script: Vec<_> = claims.literals.iter().flat_map(print).collect();
    claims.check(name, &records(&run_script(fish.arg("--no-config"), &script), 0));
}

fn fish_in(locale: &str) -> Command {
    let mut fish = Command::new("fish");
    fish.env("LC_ALL", locale);
    fish
}

#[test]
#[ignore = "needs fish and localedef"]
fn fish_reads_what_is_written_in_every_locale() {
    let (mut claims, mut random) = (Claims::default(), fastrand::Rng::with_seed(1));
    let pieces = ["中", "表", "é", "\u{f641}", "\u{fdd0}", "1", "\\", "'", "\"", "$", "(echo RAN)"];
    let mut texts = judged_texts(2, 300);
    texts.extend((0..300).map(|_| mixture(&mut random, &pieces, 8).into_bytes()));
    for writer in [quote("fish"), quote("fish:double")] {
        claims.write(&writer, &texts);
        claims.write(&writer.clone().width(7).indent(2), &texts);
        claims.write(&writer.binary(true), &all_bytes());
    }
    let locales = DoubleByteLocales::build();
    for (name, mut fish) in locales.commands("fish").into_iter().chain([("C", fish_in("C"))]) {
        assert_fish_agrees(name, &mut fish, &claims);
    }
    for target in ["fish", "fish:double"] {
        claims.write(&quote(target), &all_characters());
    }
    assert_fish_agrees("UTF-8", &mut fish_in("C.UTF-8"), &claims);
}

#[test]
#[ignore = "needs fish"]
fn fish_agrees_with_what_is_read() {
    let pieces: Vec<_> =
        r#"' ' " " \ \ \\ a n c x X u 1 4 7 é $ {} ] ^ # % = , ! \n"#.split(' ').collect();
    let (mut claims, mut random) = (Claims::default(), fastrand::Rng::with_seed(3));
    for _ in 0..6000 {
        _ = claims.read(&unquote("fish"), &mixture(&mut random, &pieces, 7));
    }
    assert!(claims.literals.len() > 1000);
    assert_fish_agrees("fish", &mut fish_in("C.UTF-8"), &claims);
}

/// Without arguments, it starts itself with each NUL-ended command line of its input.
/// With them, it prints each, and its own name, with a NUL after it.
const PRINT_ARGUMENTS: &str = r#"
#include <windows.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
static char text[1 << 17];
static wchar_t line[1 << 15], self[MAX_PATH];
int wmain(int count, wchar_t **words) {
    _setmode(0, _O_BINARY);
    _setmode(1, _O_BINARY);
    for (int i = 0; count > 1 && i < count; i++)
        fwrite(text, 1, WideCharToMultiByte(CP_UTF8, 0, words[i], -1, text, sizeof text, 0, 0), stdout);
    GetModuleFileNameW(0, self, MAX_PATH);
    for (int length = 0, byte; count == 1 && (byte = getchar()) != EOF;) {
        if ((text[length++] = byte)) continue;
        length = 0;
        MultiByteToWideChar(CP_UTF8, 0, text, -1, line, 1 << 15);
        STARTUPINFOW start = {sizeof start};
        PROCESS_INFORMATION child;
        if (!CreateProcessW(self, line, 0, 0, TRUE, 0, 0, 0, &start, &child)) return 1;
        WaitForSingleObject(child.hProcess, INFINITE);
    }
    return 0;
}
"#;

#[test]
#[ignore = "needs wine and mingw"]
fn a_windows_program_gets_its_name_and_arguments() {
    let folder = tempfile::tempdir().unwrap();
    let (source, program) = (folder.path().join("main.c"), folder.path().join("main.exe"));
    fs::write(&source, PRINT_ARGUMENTS).unwrap();
    let mut compiler = Command::new("x86_64-w64-mingw32-gcc");
    run_script(compiler.arg("-municode").arg(source).arg("-o").arg(&program), b"");

    let mut random = fastrand::Rng::with_seed(4);
    let mut awkward = judged_texts(4, 600);
    awkward.extend((0..600).map(|_| mixture(&mut random, &["\\", "\"", " ", "*"], 6).into()));
    awkward.retain(|text| !text.contains(&0));
    // A command line has at most 32,767 UTF-16 units.
    let characters = all_characters();
    let (mut lines, mut expected) = (Vec::new(), Vec::new());
    for arguments in awkward.chunks(300).chain(characters.chunks(3)) {
        let words = [b"C:\\a b\\\\c.exe\0".to_vec(), arguments.join(&0), vec![0]].concat();
        let writer = quote("winargv").words(true).null_data(true).binary(true);
        lines.extend(writer.convert_bytes(&words).unwrap());
        lines.push(0);
        expected.extend(words);
    }

    let prefix = env::var_os("WINEPREFIX").unwrap_or(folder.path().join("wine").into());
    let mut wine = assert_cmd::Command::new("wine");
    wine.env("WINEPREFIX", prefix).env("WINEDEBUG", "-all").arg(program).write_stdin(lines);
    let found = records(&wine.assert().success().get_output().stdout, 0);
    let words = records(&expected, 0);
    Claims { literals: words.clone(), values: words }.check("wine", &found);
}
