//! The targets for build and deployment files, and the page of recipes.

mod cmake;
#[path = "../common/mod.rs"]
pub mod common;
mod compose;
mod cron;
mod dotenv;
mod hcl;
mod make;
mod properties;
#[cfg(unix)]
mod recipes;
mod systemd;

use common::{Claims, assert_converts, judged_texts, mixture, quote, unquote};

/// Each case is a text and its literal.
#[track_caller]
fn assert_spells(target: &str, cases: &[(&str, &str)]) {
    assert_converts(&quote(target), cases);
    let inverse: Vec<_> = cases.iter().map(|&(text, literal)| (literal, text)).collect();
    assert_converts(&unquote(target), &inverse);
}

/// Awkward texts, mixtures of a target's own `pieces`, and each ASCII character in each position.
fn texts(pieces: &[&str]) -> Vec<Vec<u8>> {
    let in_positions =
        ('\u{1}'..='\x7f').flat_map(|it| [format!("{it}"), format!("{it}a"), format!("a{it}")]);
    let own = mixtures(pieces).into_iter().chain(in_positions).map(String::into_bytes);
    judged_texts(12, 300).into_iter().chain(own).collect()
}

fn mixtures(pieces: &[&str]) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(12);
    (0..600).map(|_| mixture(&mut random, pieces, 7)).collect()
}

/// The literals of `texts`, and of all characters above ASCII for which `holds` is true.
/// None of those may be refused.
fn written(target: &str, texts: &[Vec<u8>], holds: fn(&char) -> bool) -> Claims {
    let mut claims = Claims::default();
    claims.write(&quote(target), texts);
    let characters: Vec<_> = ('\u{80}'..=char::MAX).filter(holds).collect();
    for chunk in characters.chunks(4096) {
        // This suits a target that needs a name, and the bars keep characters from combining.
        let text = chunk.iter().fold("name=".to_owned(), |mut text, &character| {
            text.extend([character, '|']);
            text
        });
        let text = if target.ends_with("heredoc") { text + "\n" } else { text };
        claims.add(quote(target).convert(&text).unwrap().into_bytes(), text.into_bytes());
    }
    claims
}

/// Adds the mixtures of `pieces` that the reader takes, each between the two `delimiters`.
fn add_read(claims: &mut Claims, target: &str, [open, close]: [&str; 2], pieces: &[&str]) {
    let reader = unquote(target);
    let literals = mixtures(pieces).into_iter().map(|body| format!("{open}{body}{close}"));
    let taken = literals.filter(|literal| claims.read(&reader, literal).is_ok()).count();
    assert!(taken > 50, "{target} reads only {taken}");
}

/// Each literal on a line, between what `around` gives for its number.
fn lines(claims: &Claims, around: impl Fn(usize) -> (String, String)) -> Vec<u8> {
    let line = |(index, literal): (usize, &Vec<u8>)| {
        let (before, after) = around(index);
        [before.as_bytes(), literal, after.as_bytes(), b"\n"].concat()
    };
    claims.literals.iter().enumerate().flat_map(line).collect()
}

/// A file that gives the literals to `v0`, `v1` and so on.
fn assignments(claims: &Claims) -> Vec<u8> {
    lines(claims, |index| (format!("v{index}="), String::new()))
}
