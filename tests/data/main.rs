//! The targets for patterns and data: `regex`, `sed`, `csv`, `xml`, `html`, `url` and the databases.

#[path = "../common/mod.rs"]
pub mod common;
mod csv;
mod databases;
mod markup;
mod patterns;
#[cfg(unix)]
mod real_databases;
mod real_patterns;
mod real_python;

use common::{all_characters, assert_converts, judged_texts, quote, unquote};

/// Each text is written as its literal, which is read back.
#[track_caller]
fn assert_spells(target: &str, cases: &[(&str, &str)]) {
    assert_converts(&quote(target), cases);
    let inverses: Vec<_> = cases.iter().map(|&(text, literal)| (literal, text)).collect();
    assert_converts(&unquote(target), &inverses);
}

/// Awkward texts, and each ASCII character and each kind of white space first, last and alone.
fn short_texts(mixtures: usize) -> Vec<Vec<u8>> {
    let characters = ('\0'..='\u{3000}').filter(|it| it.is_ascii() || it.is_whitespace());
    let placed = characters.flat_map(|it| [format!("{it}"), format!("{it}a"), format!("a{it}")]);
    placed.map(String::into_bytes).chain(judged_texts(12, mixtures)).collect()
}

/// Those, and every character, in runs that are cut at what XML forbids.
fn all_texts() -> Vec<Vec<u8>> {
    let runs = all_characters().into_iter().flat_map(|run| {
        let run = String::from_utf8(run).unwrap();
        let parts = run.split(['\u{1f}', '\u{fffe}', '\u{ffff}']);
        parts.map(|part| part.as_bytes().to_vec()).collect::<Vec<_>>()
    });
    short_texts(400).into_iter().chain(runs).collect()
}

fn hex(bytes: &[u8]) -> String {
    let digit = |value: u8| char::from_digit(value.into(), 16).unwrap();
    bytes.iter().flat_map(|byte| [digit(byte >> 4), digit(byte & 15)]).collect()
}
