//! Each language's toolchain builds a hand-written file with several `embed` blocks in it.

use crate::common::Folder;

/// Two single files and a table, which hold `1`, `2` and `3`.
const EMBEDS: [&str; 3] = ["--name one 1", "--name two 2", "--name web folder"];

/// Syncs `source`, in which a line of indentation and `BLOCKS` stands for a block for each of the
/// `commands`. The `script` must then print `123` and nothing else.
#[track_caller]
fn judge_with(commands: &[String], name: &str, source: &str, script: &str) {
    let line = source.lines().find(|line| line.trim() == "BLOCKS").unwrap();
    let comment = line.replace("BLOCKS", if name.ends_with(".py") { "#" } else { "//" });
    let block = |command| format!("{comment} escgen:begin {command}\n{comment} escgen:end\n");
    let blocks = commands.iter().map(block).collect::<Vec<_>>().join("\n");
    let folder = Folder::new().with("1", "1").with("2", "2").with("folder/3", "3");
    folder.write(name, source.replace(&format!("{line}\n"), &blocks));
    folder.escgen(&["sync"]).success();
    folder.command("sh").args(["-ec", script]).assert().success().stdout("123").stderr("");
}

#[track_caller]
fn judge(target: &str, name: &str, source: &str, script: &str) {
    judge_with(&EMBEDS.map(|rest| format!("embed --to {target} {rest}")), name, source, script);
}

#[test]
#[ignore = "needs gcc"]
fn c_blocks() {
    let source = r#"#include <stdio.h>
BLOCKS
int main(void) { printf("%c%c%c", one[0], two[0], web_find("3")->data[0]); }
"#;
    judge("c", "a.c", source, "gcc -std=c11 -Wall -Wextra -pedantic -Werror a.c; ./a.out");
}

#[test]
#[ignore = "needs g++"]
fn cpp_blocks_in_a_namespace() {
    let source = r#"#include <cstddef>
#include <cstdio>
#include <cstring>
namespace app {
    BLOCKS
}
int main() { std::printf("%s%s%s", app::one, app::two, app::web_find("3")->data); }
"#;
    judge("cpp --text", "a.cpp", source, "g++ -Wall -Wextra -pedantic -Werror a.cpp; ./a.out");
}

#[test]
#[ignore = "needs rustc"]
fn rust_blocks_in_a_function() {
    let source = r#"fn main() {
    BLOCKS
    print!("{}", [one, two, web_find("3").unwrap()].concat().escape_ascii());
}
"#;
    judge("rust", "a.rs", source, "rustc --edition 2024 -D warnings a.rs; ./a");
}

#[test]
#[ignore = "needs go"]
fn go_blocks_that_gofmt_leaves_alone() {
    let source = "package main

import \"fmt\"

BLOCKS

func main() {
\tthree, _ := webFind(\"3\")
\tfmt.Printf(\"%s%s%s\", one, two, three)
}
";
    for target in ["go", "go --text"] {
        judge(target, "a.go", source, "gofmt -d a.go >&2; go vet a.go; go run a.go");
    }
}

#[test]
#[ignore = "needs javac"]
fn java_blocks_beside_and_in_a_class() {
    let commands = ["1 --class One", "2", "folder --class Web"];
    let commands = commands.map(|rest| format!("embed --to java {rest}"));
    let main = r#"public static void main(String[] arguments) {
        System.out.printf("%c%c%c", One.FILE_1[0], Assets.FILE_2[0], Web.FILES.get("3")[0]);
    }"#;
    for source in [
        format!("public class Main {{\n    {main}\n}}\nBLOCKS\n"),
        format!("public class Main {{\n    BLOCKS\n    {main}\n}}\n"),
    ] {
        judge_with(&commands, "Main.java", &source, "javac -Xlint:all -Werror *.java; java Main");
    }
}

#[test]
#[ignore = "needs python3"]
fn python_blocks_in_a_class() {
    let source = "class A:\n    BLOCKS\nprint((A.one + A.two + A.web['3']).decode(), end='')\n";
    judge("python", "a.py", source, "python3 -W error a.py");
}

#[test]
#[ignore = "needs node"]
fn javascript_blocks_in_any_kind_of_script() {
    let source = "BLOCKS\nprocess.stdout.write(Buffer.concat([one, two, web.get('3')]));\n";
    for name in ["a.mjs", "a.cjs", "a.js"] {
        judge("js", name, source, &format!("node {name}"));
    }
}
