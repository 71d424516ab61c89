//! Times a reused converter beside serde_json, on strings of 30 bytes.

use std::hint::black_box;
use std::time::Instant;

use escgen::{Converter, Error};

const TEXTS: [(&str, &str); 3] = [
    ("plain", "the quick brown fox jumps over"),
    ("three escapes", "she said \"hello\" and was gone\n"),
    ("non-ASCII", "déjà vu à Genève 日本語"),
];

const ROUNDS: usize = 200;
const CALLS: u32 = 5000;

fn main() -> Result<(), Error> {
    let (quote, unquote) = (Converter::quote("json")?, Converter::unquote("json")?);
    println!("\nA 30-byte string: escgen, serde_json, and the ratio of their times");
    for (name, text) in TEXTS {
        let literal = &quote.convert(text)?;
        compare(
            &format!("quote {name}"),
            || quote.convert(black_box(text)).unwrap(),
            || serde_json::to_string(black_box(text)).unwrap(),
        );
        compare(
            &format!("unquote {name}"),
            || unquote.convert(black_box(literal)).unwrap(),
            || serde_json::from_str(black_box(literal)).unwrap(),
        );
    }
    Ok(())
}

/// Runs the two in turns, and prints the best time of each.
fn compare(label: &str, ours: impl Fn() -> String, theirs: impl Fn() -> String) {
    assert_eq!(ours(), theirs());
    let rounds = (0..ROUNDS).map(|_| (nanoseconds(&ours), nanoseconds(&theirs)));
    let (ours, theirs) =
        rounds.fold((f64::MAX, f64::MAX), |best, round| (best.0.min(round.0), best.1.min(round.1)));
    println!("  {label:<40}{ours:7.0} ns{theirs:7.0} ns{:7.2}", ours / theirs);
}

fn nanoseconds(call: impl Fn() -> String) -> f64 {
    let start = Instant::now();
    (0..CALLS).for_each(|_| drop(black_box(call())));
    start.elapsed().as_secs_f64() * 1e9 / f64::from(CALLS)
}
