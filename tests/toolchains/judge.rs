//! Has a real toolchain work out the values of many literals at once.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::common::from_hex;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Judge {
    Gcc,
    Clang,
    Gxx,
    Rustc,
    Go,
    Javac,
    Python,
    Node,
    Json,
    Yaml,
    Toml,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Warnings {
    Fail,
    Ignore,
}

/// The value of a literal, or the toolchain's complaint.
pub type Verdict = Result<Vec<u8>, String>;

const C_SHOW: &str = r#"#include <stdio.h>
static void show(const char *text, size_t size) {
    for (size_t at = 0; at + 1 < size; at++) printf("%02x", (unsigned char)text[at]);
    puts("");
}
"#;

const RUST_SHOW: &str = r#"#![allow(dead_code)]
trait Bytes { fn bytes(&self) -> &[u8]; }
impl Bytes for str { fn bytes(&self) -> &[u8] { self.as_bytes() } }
impl Bytes for std::ffi::CStr { fn bytes(&self) -> &[u8] { self.to_bytes() } }
impl<const N: usize> Bytes for [u8; N] { fn bytes(&self) -> &[u8] { self } }
fn show(bytes: &[u8]) {
    let digits = |byte: &u8| [byte >> 4, byte & 15].map(|digit| b"0123456789abcdef"[digit as usize] as char);
    println!("{}", bytes.iter().flat_map(digits).collect::<String>());
}
"#;

const JAVA_SHOW: &str = r#"class Main {
static void show(String text) {
    System.out.println(java.util.HexFormat.of().formatHex(text.getBytes(java.nio.charset.StandardCharsets.UTF_8)));
}
"#;

impl Judge {
    pub fn language(self) -> &'static str {
        match self {
            Self::Gcc | Self::Clang => "c",
            Self::Gxx => "cpp",
            Self::Rustc => "rust",
            Self::Go => "go",
            Self::Javac => "java",
            Self::Python => "python",
            Self::Node => "js",
            Self::Json => "json",
            Self::Yaml => "yaml",
            Self::Toml => "toml",
        }
    }

    /// A compiler refuses a whole batch for one bad literal.
    pub fn is_compiler(self) -> bool {
        matches!(self, Self::Gcc | Self::Clang | Self::Gxx | Self::Rustc | Self::Go | Self::Javac)
    }

    /// What `x` is after `x = LITERAL`, for each of the `literals`.
    pub fn evaluate(self, literals: &[&str], warnings: Warnings) -> Vec<Verdict> {
        let folder = tempfile::tempdir().unwrap();
        let (file, source) = self.source(literals);
        fs::write(folder.path().join(file), source).unwrap();
        let commands = self.commands(warnings);
        let printed =
            commands.iter().try_fold(String::new(), |_, command| run(folder.path(), command));
        let verdicts: Vec<_> = match printed {
            Ok(printed) => printed.lines().map(verdict).collect(),
            Err(complaint) if self.is_compiler() => vec![Err(complaint); literals.len()],
            Err(complaint) => panic!("{complaint}"),
        };
        assert_eq!(verdicts.len(), literals.len());
        verdicts
    }

    fn source(self, literals: &[&str]) -> (&'static str, String) {
        let each = |literals: &[&str], before: &str, after: &str| -> String {
            literals.iter().map(|literal| format!("{before}{literal}\n{after}\n")).collect()
        };
        match self {
            Self::Gcc | Self::Clang | Self::Gxx => {
                let statements =
                    each(literals, "{ static const char x[] = ", "; show(x, sizeof x); }");
                ("main.c", format!("{C_SHOW}int main(void) {{\n{statements}}}\n"))
            }
            Self::Rustc => {
                let statements = each(literals, "{ let x = ", "; show(Bytes::bytes(x)); }");
                ("main.rs", format!("{RUST_SHOW}fn main() {{\n{statements}}}\n"))
            }
            Self::Go => {
                let statements = each(literals, "{ x := ", "show(string(x)) }");
                let show = r#"func show(text string) { fmt.Printf("%x\n", text) }"#;
                (
                    "main.go",
                    format!(
                        "package main\nimport \"fmt\"\n{show}\nfunc main() {{\n{statements}}}\n"
                    ),
                )
            }
            Self::Javac => {
                // A method holds only 64 KiB of code.
                let (mut methods, mut calls) = (String::new(), String::new());
                for (index, batch) in literals.chunks(1000).enumerate() {
                    let statements = each(batch, "{ String x = ", "; show(x); }");
                    methods += &format!("static void batch{index}() {{\n{statements}}}\n");
                    calls += &format!("batch{index}();");
                }
                let main = format!("public static void main(String[] arguments) {{ {calls} }}");
                ("Main.java", format!("{JAVA_SHOW}{methods}{main}\n}}\n"))
            }
            _ => ("literals.json", serde_json::to_string(literals).unwrap()),
        }
    }

    fn commands(self, warnings: Warnings) -> Vec<Vec<&'static str>> {
        let is_strict = warnings == Warnings::Fail;
        let words = |line: &'static str| line.split(' ').collect::<Vec<_>>();
        let command = |always, strict, lax| {
            [words(always), words(if is_strict { strict } else { lax })].concat()
        };
        let c_flags = "-std=c11 -Wall -Wextra -pedantic -Werror";
        let compile = match self {
            Self::Gcc => command("gcc main.c -o main", c_flags, "-std=gnu17 -w"),
            Self::Clang => command("clang main.c -o main", c_flags, "-std=gnu17 -w"),
            Self::Gxx => command(
                "g++ -x c++ main.c -o main",
                "-std=c++14 -Wall -Wextra -pedantic -Werror",
                "-std=c++17 -w",
            ),
            Self::Rustc => {
                command("rustc --edition=2021 main.rs", "-Dwarnings", "--cap-lints=allow")
            }
            Self::Go => words("go build -o main main.go"),
            Self::Javac => {
                let compile = command(
                    "javac Main.java",
                    "-encoding ascii -Xlint:all -Werror",
                    "-encoding utf8",
                );
                return vec![compile, words("java -cp . Main")];
            }
            Self::Node => {
                let mode = if is_strict { "strict" } else { "sloppy" };
                return vec![vec!["node", "-e", include_str!("evaluate.js"), mode]];
            }
            Self::Python | Self::Json | Self::Yaml | Self::Toml => {
                let action = if is_strict { "-Werror" } else { "-Wignore" };
                return vec![vec![
                    "python3",
                    action,
                    "-c",
                    include_str!("evaluate.py"),
                    self.language(),
                ]];
            }
        };
        vec![compile, vec!["./main"]]
    }
}

/// What a command prints, or the start of its complaint. A missing program fails the test.
pub fn run(folder: &Path, command: &[&str]) -> Result<String, String> {
    let program = command[0].strip_prefix("./").map_or(command[0].into(), |name| folder.join(name));
    let output = Command::new(program).args(&command[1..]).current_dir(folder).output();
    let output = output.unwrap_or_else(|error| panic!("can't run {}: {error}", command[0]));
    if output.status.success() {
        Ok(String::from_utf8(output.stdout).unwrap())
    } else {
        Err(String::from_utf8_lossy(&output.stderr).chars().take(2000).collect())
    }
}

fn verdict(line: &str) -> Verdict {
    if let Some(complaint) = line.strip_prefix('!') {
        return Err(complaint.to_owned());
    }
    Ok(from_hex(line))
}
