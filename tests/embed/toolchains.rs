//! Each language's own toolchain builds the output, and a program prints the files back.
//!
//! A program in `programs/` prints the four single files. It then goes through the table, and
//! prints each path and what the lookup finds for it.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use crate::common::{Folder, awkward_texts, random_bytes};

const LARGE: usize = 5_000_000;
/// Past every limit on one literal, for a test that would only repeat a slow one.
const MEDIUM: usize = 70_000;

const AWKWARD_NAMES: [&str; 20] = [
    "int",
    "main",
    "log",
    "class",
    "files",
    "files.find",
    "9",
    "+",
    "sub/in/deep.txt",
    "sub.txt",
    "*/a",
    "b/*",
    "new\nline\r",
    "\"quote' \\u000a",
    "${x} `y` ??/z",
    "é 日本 😀",
    "e\u{202e}\u{2028}\u{feff}",
    "__proto__",
    "coding: latin-1",
    "end\\",
];

/// Embeds the single files and the folder, each to a source of its own.
const EMBED: &str = r#"
    escgen embed --to $TARGET empty.bin -o Empty.$EXTENSION
    escgen embed --to $TARGET tiny.txt -o Tiny.$EXTENSION
    escgen embed --to $TARGET 3d* -o Awkward.$EXTENSION
    escgen embed --to $TARGET --name large large.dat -o Large.$EXTENSION
    escgen embed --to $TARGET folder -o Table.$EXTENSION
"#;

/// Writes the inputs, and returns what a program must print.
fn write_inputs(folder: &Folder, is_text: bool, large_size: usize) -> Vec<u8> {
    let mixture = awkward_texts(6, 300).concat();
    let large = if is_text {
        mixture.repeat(large_size.div_ceil(mixture.len())).into_bytes()
    } else {
        random_bytes(large_size)
    };
    let singles = [
        ("empty.bin", Vec::new()),
        ("tiny.txt", b" a".to_vec()),
        ("3d \"é\"\n\\u.*", mixture.clone().into_bytes()),
        ("large.dat", large),
    ];
    let mut table: BTreeMap<_, _> =
        AWKWARD_NAMES.iter().map(|name| (*name, format!(" {name}\n \n").into_bytes())).collect();
    table.insert("empty", Vec::new());
    table.insert("line feeds", vec![b'\n'; 70_000]);
    table.insert("one line", "a😀\0".repeat(20_000).into_bytes());

    let mut expected = Vec::new();
    for (name, contents) in singles {
        folder.write(name, &contents);
        expected.extend(contents);
    }
    for (name, contents) in table {
        folder.write(format!("folder/{name}"), &contents);
        expected.extend(name.bytes().chain(contents));
    }
    expected
}

/// `script` builds and runs `program` in silence, but for what that prints.
fn judge(target: &str, program: &str, large_size: usize, script: &str) {
    let folder = Folder::new();
    let expected = write_inputs(&folder, target.contains("--text"), large_size);
    let programs = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/embed/programs");
    folder.write(program, fs::read(programs.join(program)).unwrap());
    let extension = program.split_once('.').unwrap().1;
    let script = format!("TARGET='{target}' EXTENSION={extension}\n{EMBED}\n{script} > printed");
    folder.shell(&script).success().stderr("");
    assert!(fs::read(folder.path("printed")).unwrap() == expected, "{target}");
}

fn judge_both(target: &str, program: &str, script: &str) {
    judge(target, program, LARGE, script);
    judge(&format!("{target} --text"), program, LARGE, script);
}

fn judge_c(compiler: &str, target: &str, large_size: usize) {
    let script = format!(
        "escgen embed --to $TARGET folder --header Table.h > /dev/null
        escgen embed --to $TARGET tiny.txt --header Tiny.h > /dev/null
        escgen embed --to $TARGET empty.bin --header Empty.h > /dev/null
        escgen embed --to $TARGET 3d* --header Awkward.h > /dev/null
        escgen embed --to $TARGET --name large empty.bin --header Large.h > /dev/null
        {compiler} -Wall -Wextra -pedantic -Werror *.c -o print
        ./print"
    );
    judge(target, "print.c", large_size, &script);
}

#[test]
#[ignore = "needs gcc"]
fn gcc_builds_c() {
    judge_c("gcc -std=c11", "c", LARGE);
    judge_c("gcc -std=c11", "c:string --align 64", LARGE);
    judge_c("gcc -std=c11", "c --text", MEDIUM);
    judge_c("gcc -std=c89", "c:string", MEDIUM);
}

#[test]
#[ignore = "needs g++"]
fn gcc_builds_cpp() {
    judge_c("g++ -std=c++11", "cpp --align 16 --nul", MEDIUM);
    judge_c("g++ -std=c++17", "cpp --text", MEDIUM);
    judge_c("g++ -std=c++20", "cpp:string", LARGE);
}

#[test]
#[ignore = "needs clang"]
fn clang_builds_both() {
    judge_c("clang -std=c11", "c --text", MEDIUM);
    judge_c("clang -std=c11", "c:string --text", MEDIUM);
    judge_c("clang++ -x c++ -std=c++17", "cpp:string", MEDIUM);
}

#[test]
#[ignore = "needs gcc and g++"]
fn cpp_uses_c_through_its_header() {
    let folder = Folder::with_names(&["a", "b"]);
    folder.write(
        "main.cpp",
        r#"#include "out.h"
        #include "out.h"
        int main() { return size_t(b) % 256 || b[b_len] || files_find("b")->data != b; }"#,
    );
    folder.embed("--to c --nul --align 256 a b -o out.c --header out.h");
    folder.printed("gcc -c out.c; g++ -Wall -Werror main.cpp out.o; ./a.out");
}

#[test]
#[ignore = "needs rustc"]
fn rustc_builds_rust() {
    let script = "rustc --edition 2024 -D warnings --crate-type lib --emit metadata Table.rs
        rustc --edition 2024 -D warnings print.rs
        ./print";
    judge_both("rust", "print.rs", script);
}

#[test]
#[ignore = "needs go"]
fn go_builds_go() {
    let script = "gofmt -l *.go >&2; go vet *.go; go run *.go";
    judge_both("go --package main", "print.go", script);
}

#[test]
#[ignore = "needs javac"]
fn javac_builds_java() {
    judge_both(
        "java",
        "Print.java",
        "rm 3d*; javac -encoding ascii -Xlint:all -Werror *.java; java Print",
    );
}

#[test]
#[ignore = "needs javac"]
fn a_java_class_holds_thousands_of_files_or_is_refused() {
    let folder = Folder::new();
    (0..7200).for_each(|number| folder.write(format!("in/{number}"), number.to_string()));
    folder.write(
        "Print.java",
        r#"class Print {
            public static void main(String[] arguments) {
                System.out.print(new String(Many.FILES.get("7199")) + " of " + Many.FILES.size());
            }
        }"#,
    );
    folder.embed("--to java in -o Many.java");
    assert_eq!(folder.printed("javac -Xlint:all -Werror *.java; java Print"), "7199 of 7200");
    (7200..7300).for_each(|number| folder.write(format!("in/{number}"), ""));
    folder.refuses("--to java in -o Many.java", "too many for one Java class");
}

#[test]
#[ignore = "needs python3"]
fn python_runs_python() {
    judge_both("python", "print.py", "python3 -W error print.py");
}

#[test]
#[ignore = "needs node"]
fn node_runs_javascript() {
    judge_both("js", "print.mjs", "node print.mjs");
    let folder = Folder::with_names(&["a", "module"]);
    folder.embed("--to js a module -o out.cjs");
    let script = r#"process.stdout.write(require("./out.cjs").files.get("module"))"#;
    assert_eq!(folder.printed(&format!("node -e '{script}'")), "module");
}

#[test]
#[ignore = "needs gcc, g++, rustc, go, javac, python3 and node"]
fn an_empty_table_builds_with_the_defaults() {
    let folder = Folder::new();
    for (target, source, build) in [
        ("c", "out.c", "gcc -std=c11 -Wall -Wextra -pedantic -Werror -c"),
        ("cpp", "out.cpp", "g++ -Wall -Wextra -pedantic -Werror -c"),
        ("rust", "out.rs", "rustc -D warnings --crate-type lib"),
        ("go", "out.go", "test -z \"$(gofmt -l out.go)\"; go build"),
        ("java", "any-name.java", "javac -Xlint:all -Werror"),
        ("python", "out.py", "python3 -W error"),
        ("js", "out.mjs", "node"),
    ] {
        folder.printed(&format!(
            "mkdir -p in; escgen embed --to {target} in > {source}; {build} {source}"
        ));
    }
}
