//! Real compilers judge that `fmt` changes no program.

use std::fs;

use crate::common::{Folder, fixture};

const STYLES: [&[&str]; 5] =
    [&[], &["--ascii"], &["--to", "c"], &["--to", "c:hex"], &["--to", "c:multiline", "--ascii"]];

/// Strings of every width, with all that `fmt` respells next to all that could absorb it.
fn generated_strings() -> String {
    let pieces = [
        "\t",
        "\x01",
        "\x1b",
        "\x7f",
        "\u{85}",
        "\u{ad}",
        "\u{202e}",
        "\u{e0041}",
        "é",
        "日",
        "😀",
        "?",
        "??",
        "!",
        "/",
        "'",
        "0",
        "7",
        "a",
        "F",
        " ",
        r"\n",
        r"\n",
        r"\\",
        r#"\""#,
        r"\?",
        r"\0\t",
        r"\12",
        r"\x1f\r",
        r"\351",
        r"\u00e9",
        r"\e",
        "\\\n",
        "\" \"",
    ];
    let forms = [
        ("char", "", ""),
        ("char", "u8", ""),
        ("wchar_t", "L", ""),
        ("wchar_t", "WIDE(", ")"),
        ("wchar_t", "", " L\"\""),
        ("char16_t", "u", ""),
        ("char32_t", "U", ""),
    ];
    let mut random = fastrand::Rng::with_seed(6);
    let declare = |number| {
        let (kind, before, after) = random.choice(forms).unwrap();
        let body: String =
            (0..random.usize(..12)).map(|_| random.choice(pieces).unwrap()).collect();
        format!("{kind} s{number}[] = {before}\"{body}\"{after};\n")
    };
    let strings: String = (0..1000).map(declare).collect();
    format!("#include <uchar.h>\n#include <wchar.h>\n#define WIDE(x) L##x\n{strings}")
}

fn keeps_object_code(compiler: &str, standard: &str, name: &str) {
    let traps = fs::read_to_string(fixture("rewrite/traps.c")).unwrap();
    let source = traps + &generated_strings();
    let folder = Folder::new().with(name, &source);
    let compile = || folder.output_of(compiler, &[standard, "-w", "-S", "-o-", name]);
    let expected = compile();
    for style in STYLES {
        folder.write(name, &source);
        folder.escgen(&[&["fmt"], style].concat()).success();
        assert!(folder.text(name) != source, "{style:?} changed nothing");
        assert!(compile() == expected, "{style:?} changed the program");
        folder.escgen(&[&["fmt", "--check"], style].concat()).success();
    }
}

#[test]
#[ignore = "needs gcc"]
fn gcc_agrees() {
    keeps_object_code("gcc", "-std=gnu2x", "a.c");
}

#[test]
#[ignore = "needs g++"]
fn gxx_agrees() {
    keeps_object_code("g++", "-std=c++17", "a.cpp");
}

#[test]
#[ignore = "needs clang"]
fn clang_agrees() {
    keeps_object_code("clang", "-std=c++17", "a.cpp");
}
