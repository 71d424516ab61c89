//! What the test programs share.

// Each test program uses its own part of this.
#![allow(dead_code)]

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use escgen::{Converter, Error};
use serde_json::Value;

pub fn escgen() -> Command {
    assert_cmd::cargo::cargo_bin_cmd!("escgen")
}

/// The output of a command that must succeed.
pub fn output_of(args: &[&str], input: impl AsRef<[u8]>) -> Vec<u8> {
    escgen().args(args).write_stdin(input.as_ref()).assert().success().get_output().stdout.clone()
}

pub fn escape(target: &str) -> Converter {
    Converter::escape(target).unwrap()
}

pub fn quote(target: &str) -> Converter {
    Converter::quote(target).unwrap()
}

pub fn unescape(target: &str) -> Converter {
    Converter::unescape(target).unwrap()
}

pub fn unquote(target: &str) -> Converter {
    Converter::unquote(target).unwrap()
}

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures").join(name)
}

/// The objects of a fixture that has one on each line.
pub fn json_lines(name: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(fixture(name)).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The bytes in the field `name` or `name_hex` of a case.
pub fn bytes_field(case: &Value, name: &str) -> Option<Vec<u8>> {
    let Some(hex) = case[format!("{name}_hex")].as_str() else {
        return case[name].as_str().map(|text| text.as_bytes().to_vec());
    };
    Some(
        (0..hex.len())
            .step_by(2)
            .map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap())
            .collect(),
    )
}

/// Gives its bytes in reads of the size that the closure picks.
pub struct Chunked<'a, F>(pub &'a [u8], pub F);

impl<F: FnMut() -> usize> Read for Chunked<'_, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = (self.1)().clamp(1, buffer.len());
        self.0.read(&mut buffer[..size])
    }
}

pub fn stream(converter: &Converter, input: impl Read) -> Result<Vec<u8>, Error> {
    let mut output = Vec::new();
    converter.stream(input, &mut output).map(|()| output)
}

/// Pieces that have a meaning in some language's literals, or to some compiler.
pub const AWKWARD_PIECES: &[&str] = &[
    "\"",
    "'",
    "`",
    "\\",
    "\\\\",
    "$",
    "${",
    "$(",
    "$[",
    "$.",
    "$=",
    "$_",
    "#",
    "#{",
    "%",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "|",
    "/",
    "^",
    "?",
    "??",
    "??/",
    "??!",
    "\"\"\"",
    "'''",
    "\"#",
    ")\"",
    ")x\"",
    "\\u",
    "\\u0022",
    "\\x",
    "\\N{",
    "</script>",
    "<!--",
    "/*",
    "*/",
    "//",
    "\n",
    "\n\n",
    "\r",
    "\r\n",
    "\n ",
    " \n",
    "\n|",
    "\nEOT\n",
    " ",
    "  ",
    "\t",
    "\0",
    "\x01",
    "\x07",
    "\x0b",
    "\x0c",
    "\x1a",
    "\x1b",
    "\x7f",
    "0",
    "1",
    "7",
    "8",
    "a",
    "f",
    "n",
    "x",
    "E",
    "_",
    ".",
    "=",
    ";",
    "!",
    "~",
    "&",
    "-",
    ":",
    "word",
    "é",
    "ß",
    "«",
    "»",
    "„",
    "”",
    "日本",
    "😀",
    "\u{80}",
    "\u{85}",
    "\u{a0}",
    "\u{ad}",
    "\u{301}",
    "\u{200b}",
    "\u{2028}",
    "\u{2029}",
    "\u{202e}",
    "\u{2066}",
    "\u{feff}",
    "\u{fffd}",
    "\u{fffe}",
    "\u{ffff}",
    "\u{e0041}",
    "\u{10ffff}",
];

/// The empty text, each awkward piece alone, and `count` seeded mixtures of them.
pub fn awkward_texts(seed: u64, count: usize) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut mixture = move || {
        // A few pieces to a text, so that they meet each other often and forms that refuse some still get texts.
        let palette: Vec<_> =
            (0..random.usize(2..8)).map(|_| random.choice(AWKWARD_PIECES).unwrap()).collect();
        (0..random.usize(1..16)).map(|_| **random.choice(&palette).unwrap()).collect()
    };
    let alone = AWKWARD_PIECES.iter().map(|piece| piece.to_string());
    [String::new()].into_iter().chain(alone).chain((0..count).map(|_| mixture())).collect()
}
