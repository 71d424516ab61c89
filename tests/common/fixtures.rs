//! Reading the files in `fixtures`.

use std::path::{Path, PathBuf};

use serde_json::Value;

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
    match case[format!("{name}_hex")].as_str() {
        Some(digits) => Some(from_hex(digits)),
        None => case[name].as_str().map(Vec::from),
    }
}

/// The items of the list `name` of a case, which has none if it lacks the field.
pub fn strings_field<'a>(case: &'a Value, name: &str) -> Vec<&'a str> {
    case[name].as_array().into_iter().flatten().map(|item| item.as_str().unwrap()).collect()
}

pub fn from_hex(digits: impl AsRef<[u8]>) -> Vec<u8> {
    let byte = |pair| u8::from_str_radix(str::from_utf8(pair).unwrap(), 16).unwrap();
    digits.as_ref().chunks(2).map(byte).collect()
}
