//! The targets `sh`, `bash` and `sql`, and chains that run through a shell.

#[path = "../common/mod.rs"]
mod common;
mod real_shells;
mod real_sqlite;
mod sql;
mod words;

use std::fs::{self, File};
use std::process::Command;

use common::{awkward_texts, stream};
use escgen::{Converter, Error, ErrorKind};

#[track_caller]
fn assert_converts(converter: &Converter, cases: &[(&str, &str)]) {
    for &(input, output) in cases {
        let result = converter.convert(input).map_err(|error| error.to_string());
        assert_eq!(result.as_deref(), Ok(output), "{input:?}");
    }
}

/// Each case is an input and the column at which it is refused.
#[track_caller]
fn assert_refuses(converter: &Converter, kind: ErrorKind, cases: &[(&str, u64)]) {
    for &(input, column) in cases {
        let error = converter.convert(input).expect_err(input);
        assert_eq!((error.kind(), error.column()), (kind, Some(column)), "{input:?}: {error}");
        assert!(error.help().is_some(), "{input:?}: {error}");
    }
}

/// What `program` prints when it is given `script` on standard input, in an empty folder.
/// It must succeed without a warning.
fn run(program: &mut Command, script: &[u8]) -> Vec<u8> {
    let scratch = tempfile::tempdir().unwrap();
    let (path, empty) = (scratch.path().join("script"), scratch.path().join("empty"));
    fs::write(&path, script).unwrap();
    fs::create_dir(&empty).unwrap();
    let output = program.stdin(File::open(path).unwrap()).current_dir(empty).output();
    let output = output.unwrap_or_else(|error| panic!("can't run {program:?}: {error}"));
    let complaint = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && complaint.is_empty(), "{program:?}: {complaint:.2000}");
    output.stdout
}

/// The records of `output`, each of which is ended by `terminator`.
fn records(output: &[u8], terminator: u8) -> Vec<Vec<u8>> {
    let records = output.split_inclusive(|&byte| byte == terminator);
    records.map(|record| record[..record.len() - 1].to_vec()).collect()
}

/// The bytes that each line of `output` gives in hexadecimal.
fn hex_records(output: &[u8]) -> Vec<Vec<u8>> {
    let byte = |pair: &[u8]| u8::from_str_radix(str::from_utf8(pair).unwrap(), 16).unwrap();
    records(output, b'\n').iter().map(|hex| hex.chunks(2).map(byte).collect()).collect()
}

/// Awkward texts, and each of the first 256 characters before a digit and a hex letter.
fn texts(seed: u64, count: usize) -> Vec<Vec<u8>> {
    let before_digits = ('\0'..='\u{ff}').map(|character| format!("{character}1{character}f"));
    awkward_texts(seed, count).into_iter().chain(before_digits).map(String::into_bytes).collect()
}

/// Every character but NUL, in texts of a few thousand.
fn all_characters() -> Vec<Vec<u8>> {
    let characters: Vec<_> = ('\u{1}'..=char::MAX).collect();
    characters.chunks(4096).map(|chunk| String::from_iter(chunk).into_bytes()).collect()
}

/// Each byte before a digit, a hex letter, a quote, a backslash and the end.
fn all_bytes() -> Vec<Vec<u8>> {
    (0..=u8::MAX).map(|b| vec![b, b'1', b, b'f', b, b'\'', b, b'\\', b]).collect()
}

/// Literals, and the value that each of them should have.
#[derive(Default)]
struct Claims {
    literals: Vec<Vec<u8>>,
    values: Vec<Vec<u8>>,
}

impl Claims {
    /// Adds what `writer` makes of each text, but for those that it says it can't hold.
    fn write(&mut self, writer: &Converter, texts: &[Vec<u8>]) {
        let held_before = self.literals.len();
        for text in texts {
            match stream(writer, &text[..]) {
                // A stream takes a first U+FEFF for a byte-order mark, and some texts for UTF-16.
                _ if text.starts_with("\u{feff}".as_bytes()) => {}
                Err(error) if error.kind() == ErrorKind::Encoding && text.contains(&0) => {}
                Err(error) => assert_eq!(error.kind(), ErrorKind::Unrepresentable, "{error}"),
                Ok(literal) => self.add(literal, text.clone()),
            }
        }
        assert!(self.literals.len() > held_before, "{writer:?} holds nothing");
    }

    /// Adds what `reader` makes of `literal`.
    fn read(&mut self, reader: &Converter, literal: &str) -> Result<(), Error> {
        let value = stream(&reader.clone().binary(true), literal.as_bytes())?;
        self.add(literal.into(), value);
        Ok(())
    }

    fn add(&mut self, literal: Vec<u8>, value: Vec<u8>) {
        self.literals.push(literal);
        self.values.push(value);
    }

    /// Compares the values with those that the real `judge` has found.
    fn check(&self, judge: &str, found: &[Vec<u8>]) {
        let show = |bytes: &[u8]| format!("{:.400}", bytes.escape_ascii().to_string());
        for ((literal, value), found) in self.literals.iter().zip(&self.values).zip(found) {
            assert!(value == found, "{judge}: {} is {}", show(literal), show(found));
        }
        assert_eq!(found.len(), self.values.len(), "{judge}");
    }
}

/// Up to `most` of the `pieces`, picked at random and joined.
fn mixture(random: &mut fastrand::Rng, pieces: &[&str], most: usize) -> String {
    (0..random.usize(..=most)).map(|_| *random.choice(pieces).unwrap()).collect()
}
