//! Putting literals before a real interpreter, many in one run.

use std::fs::{self, File};
use std::process::Command;

use escgen::{Converter, Error, ErrorKind};

use super::{from_hex, stream};

/// What `program` prints when it is given `script` on standard input, in an empty folder.
/// It must succeed without a warning.
pub fn run_script(program: &mut Command, script: &[u8]) -> Vec<u8> {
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
pub fn records(output: &[u8], terminator: u8) -> Vec<Vec<u8>> {
    let records = output.split_inclusive(|&byte| byte == terminator);
    records.map(|record| record[..record.len() - 1].to_vec()).collect()
}

/// The bytes that each line of `output` gives in hexadecimal.
pub fn hex_records(output: &[u8]) -> Vec<Vec<u8>> {
    records(output, b'\n').iter().map(from_hex).collect()
}

/// Literals, and the value that each of them should have.
#[derive(Default)]
pub struct Claims {
    pub literals: Vec<Vec<u8>>,
    pub values: Vec<Vec<u8>>,
}

impl Claims {
    /// Adds what `writer` makes of each text, but for those that it says it can't hold.
    pub fn write(&mut self, writer: &Converter, texts: &[Vec<u8>]) {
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
    pub fn read(&mut self, reader: &Converter, literal: &str) -> Result<(), Error> {
        let value = stream(&reader.clone().binary(true), literal.as_bytes())?;
        self.add(literal.into(), value);
        Ok(())
    }

    pub fn add(&mut self, literal: Vec<u8>, value: Vec<u8>) {
        self.literals.push(literal);
        self.values.push(value);
    }

    /// Compares the values with those that the real `judge` has found.
    pub fn check(&self, judge: &str, found: &[Vec<u8>]) {
        let show = |bytes: &[u8]| format!("{:.400}", bytes.escape_ascii().to_string());
        for ((literal, value), found) in self.literals.iter().zip(&self.values).zip(found) {
            assert!(value == found, "{judge}: {} is {}", show(literal), show(found));
        }
        assert_eq!(found.len(), self.values.len(), "{judge}");
    }
}
