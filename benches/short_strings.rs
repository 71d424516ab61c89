//! Times a reused converter beside serde_json, on strings of 30 bytes.

use std::hint::black_box;
use std::time::Instant;

use escgen::{Converter, Error};

const TARGETS: [&str; 9] = ["json", "c", "python", "rust", "js", "sh", "sql", "curv", "sidef"];

const TEXTS: [(&str, &str); 6] = [
    ("plain", "the quick brown fox jumps over"),
    ("three escapes", "she said \"hello\" and was gone\n"),
    ("many escapes", "\"a\"\t\"b\"\\\n\"c\"\t\"d\"\\\n\"e\"\t\"f\"\\\n\"g\""),
    ("controls", "\x1b[1mbold\x1b[0m and \x01 more text\r\n"),
    ("non-ASCII", "déjà vu à Genève 日本語"),
    ("emoji", "“it’s” — fine 😀 ok"),
];

const ROUNDS: usize = 300;
const CALLS: u32 = 1000;

fn main() -> Result<(), Error> {
    println!("\nA 30-byte string: the time to quote and to unquote, in times that of serde_json");
    println!("  {:8}{}", "", TEXTS.map(|(name, _)| format!("{name:>15}")).concat());
    for target in TARGETS {
        let (quote, unquote) = (Converter::quote(target)?, Converter::unquote(target)?);
        print!("  {target:8}");
        for (_, text) in TEXTS {
            let (literal, json) = (quote.convert(text)?, serde_json::to_string(text).unwrap());
            assert_eq!(unquote.convert(&literal)?, text);
            let quoting = ratio(
                || quote.convert(black_box(text)).unwrap(),
                || serde_json::to_string(black_box(text)).unwrap(),
            );
            let unquoting = ratio(
                || unquote.convert(black_box(&literal)).unwrap(),
                || serde_json::from_str(black_box(&json)).unwrap(),
            );
            print!("{quoting:10.1}{unquoting:5.1}");
        }
        println!();
    }
    Ok(())
}

/// Runs the two in turns, and compares the best time of each.
fn ratio(ours: impl Fn() -> String, theirs: impl Fn() -> String) -> f64 {
    let rounds = (0..ROUNDS).map(|_| (nanoseconds(&ours), nanoseconds(&theirs)));
    let (ours, theirs) =
        rounds.fold((f64::MAX, f64::MAX), |best, round| (best.0.min(round.0), best.1.min(round.1)));
    ours / theirs
}

fn nanoseconds(call: impl Fn() -> String) -> f64 {
    let start = Instant::now();
    (0..CALLS).for_each(|_| drop(black_box(call())));
    start.elapsed().as_secs_f64() * 1e9 / f64::from(CALLS)
}
