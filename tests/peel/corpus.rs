//! `auto` and `expand` on what real writers make of ordinary texts. `--nocapture` shows the counts.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use escgen::{Error, Expander};
use serde_json::{Value, json};

use crate::common::{fixture, run_script, strings_field, unquote};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Right,
    /// It stopped, and one of the chains on offer is right.
    Offered,
    /// The text has bytes that JSON's writers give for another text, and was taken for theirs.
    SharedWithJson,
    /// It ended early at a shell word such as `C:\\temp`, which may as well be plain text.
    SharedWithPlainText,
    NotOffered,
    Wrong,
}

fn texts() -> Vec<String> {
    let file = fs::read_to_string(fixture("peel/texts.txt")).unwrap().replace("\r\n", "\n");
    file.split("\n%%\n").map(str::to_owned).collect()
}

fn offers_a_right_chain(doubt: &Error, layers: &[&str]) -> bool {
    let mut chains = doubt.help().unwrap().lines().filter_map(|line| line.split('`').nth(1));
    let outermost = layers[layers.len() - 1];
    chains
        .any(|chain| unquote(chain).convert(outermost).is_ok_and(|value| layers.contains(&&*value)))
}

/// Whether a CSV cell is a JSON string too, or a `repr` is a JSON string in a shell's quotes.
fn is_shared_with_json(writers: &[&str], layers: &[&str]) -> bool {
    writers.iter().zip(&layers[1..]).any(|(&writer, &literal)| {
        let string = match writer {
            "csv" => literal,
            "repr" => literal.trim_matches('\''),
            _ => return false,
        };
        serde_json::from_str::<String>(string).is_ok() && string.contains('\\')
    })
}

fn peel(writers: &[&str], layers: &[&str]) -> Outcome {
    let is_bare = |value: &[u8]| !value.starts_with(b"\"") && !value.ends_with(b"'");
    match unquote("auto").peel(layers[layers.len() - 1].as_bytes()) {
        Ok((value, _)) => match layers.iter().position(|layer| layer.as_bytes() == value) {
            Some(0) => Outcome::Right,
            Some(_) if is_bare(&value) => Outcome::SharedWithPlainText,
            _ if is_shared_with_json(writers, layers) => Outcome::SharedWithJson,
            _ => Outcome::Wrong,
        },
        Err(doubt) if offers_a_right_chain(&doubt, layers) => Outcome::Offered,
        Err(_) if is_shared_with_json(writers, layers) => Outcome::SharedWithJson,
        Err(_) => Outcome::NotOffered,
    }
}

/// Whether `expand` puts the text in the delimiters of all its layers; none if the case has no
/// line, if a writer doesn't escape by backslashes, or if the text has literals of its own.
fn expands(case: &Value, layers: &[&str]) -> Option<bool> {
    let expand = |text: &str| Expander::literals("auto").unwrap().expand(text.as_bytes()).unwrap();
    let uses_backslashes = |writer: &&str| {
        ["json", "repr", "logging", "Go %q", "Rust {:?}", "git", "strace"].contains(writer)
    };
    let line = case["line"].as_str()?;
    if !strings_field(case, "writers").iter().all(uses_backslashes)
        || expand(layers[0]) != layers[0].as_bytes()
    {
        return None;
    }
    let expanded = layers[1..].iter().fold(layers[0].to_owned(), |inside, literal| {
        let opening = &literal[..=literal.find(['"', '\'']).unwrap()];
        format!("{opening}{inside}{}", &literal[literal.len() - 1..])
    });
    Some(expand(line) == line.replacen(layers[layers.len() - 1], &expanded, 1).as_bytes())
}

#[test]
#[ignore = "needs python3 with PyYAML and libyaml, go, rustc, bash, git and strace"]
fn what_real_writers_write_is_peeled_or_offered() {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/peel/writers.py");
    let corpus =
        run_script(Command::new("python3").arg(script), json!(texts()).to_string().as_bytes());
    let mut counts: BTreeMap<String, BTreeMap<Outcome, usize>> = BTreeMap::new();
    let (mut failures, mut lines) = (Vec::new(), 0);
    for case in serde_json::Deserializer::from_slice(&corpus).into_iter::<Value>() {
        let case = case.unwrap();
        let (writers, layers) = (strings_field(&case, "writers"), strings_field(&case, "layers"));
        let outcome = peel(&writers, &layers);
        let row = if let [writer] = writers[..] {
            writer.to_owned()
        } else {
            format!("{} layers", writers.len())
        };
        for row in [row, "all".to_owned()] {
            *counts.entry(row).or_default().entry(outcome).or_default() += 1;
        }
        let is_expanded = expands(&case, &layers);
        lines += usize::from(is_expanded.is_some());
        if outcome > Outcome::SharedWithPlainText || is_expanded == Some(false) {
            failures.push(format!("{outcome:?}, expanded {is_expanded:?}: {case}"));
        }
    }
    counts.iter().for_each(|(row, counts)| println!("{row:16} {counts:?}"));
    println!("{lines} lines expanded");
    assert!(failures.is_empty(), "{} failures:\n{}", failures.len(), failures.join("\n"));
    assert!(4 * counts["all"][&Outcome::Right] >= 3 * counts["all"].values().sum::<usize>());
    assert!(lines > 100);
}

#[test]
fn ordinary_texts_are_no_layer() {
    for text in texts() {
        let (value, chain) = unquote("auto").peel(text.as_bytes()).unwrap();
        assert_eq!((value, &*chain), (text.into_bytes(), ""));
    }
}
