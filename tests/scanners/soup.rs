//! Whatever scans can be formatted, and is then settled.

use escgen::Formatter;

use crate::common::mixture;

const TOKENS: &[&str] = &[
    "\"", "\"", "\"", "'", "'", "`", "\"\"\"", "'''", "\"\"\"\n", "\\", "\\\\", "\\\"", "\\n",
    "\\u0022", "\\x41", "r", "b", "f", "#", "!", "{", "}", "{x}", "(", ")", "[", "]", ":", "=",
    "/", "*", " ", "\t", "\n", "\r\n", "\r", "\x0c", "é", "\u{200b}", "\u{200b}", "\u{2028}",
];

#[test]
fn any_soup_of_tokens_is_settled_in_one_run_or_does_not_scan() {
    let mut random = fastrand::Rng::with_seed(1);
    let targets = [
        ("a.py", &["python", "python:auto", "python:raw:multiline"][..]),
        ("a.rs", &["rust", "rust:auto", "rust:multiline"]),
        ("a.go", &["go", "go:auto"]),
        ("a.java", &["java", "java:auto", "java:multiline"]),
        ("a.json", &["json"]),
        ("a.toml", &["toml", "toml:auto", "toml:multiline"]),
    ];
    for (name, targets) in targets {
        for target in targets {
            let formatter = Formatter::new().style(target).unwrap();
            for _ in 0..400 {
                let quotes = random.choice(&TOKENS[..8]).unwrap();
                let [before, body] = [2, 7].map(|most| mixture(&mut random, TOKENS, most));
                let source = format!("{before}{quotes}{body}{quotes}");
                let Ok(literals) = formatter.literals(name, source.as_bytes()) else { continue };
                // Only Python lets literals touch. Elsewhere the proof may refuse such a program.
                let touch = literals
                    .array_windows()
                    .any(|[one, next]| next.range.start <= one.range.end + 1);
                let result = match formatter.format(name, source.as_bytes()) {
                    Err(_) if touch && name != "a.py" => continue,
                    outcome => outcome
                        .unwrap_or_else(|error| panic!("{target}, {source:?}: {error}"))
                        .text(),
                };
                assert_eq!(formatter.format(name, &result).unwrap().edits().next(), None);
            }
        }
    }
}
