//! YAML's plain and block scalars, judged by a reader of version 1.2 and one of version 1.1.

use std::process::Command;

use fastrand::Rng;

use crate::common::{
    Claims, from_hex, hex_records, judged_texts, mixture, quote, records, run_script, stream,
    unquote,
};

/// Prints each document's string in hex, or `!`. The failsafe schema makes a string of `no` and `1`.
const NPM_YAML: &str = r#"
    for (const source of JSON.parse(require("fs").readFileSync(0, "utf8"))) {
        const document = require("yaml").parseDocument(source, { schema: "failsafe" });
        const value = document.errors.length ? null : document.contents?.value;
        console.log(typeof value == "string" ? Buffer.from(value).toString("hex") : "!");
    }"#;

const PYYAML: &str = "import json, sys, yaml
for source in json.load(sys.stdin):
    values = {yaml.load(source, loader)['a']['b'] for loader in (yaml.SafeLoader, yaml.CSafeLoader)}
    print(*(value.encode().hex() for value in values))";

#[test]
#[ignore = "needs node with the npm package yaml"]
fn plain_and_block_scalars_are_read_as_yaml_reads_them() {
    let starts = [
        "a",
        "-a",
        "--- a",
        "&x !!str a",
        "|\n",
        ">\n",
        "|-\n ",
        ">+\n ",
        "|2+ # c\n  a",
        ">1\n a",
    ];
    let pieces =
        ["a", "b c", " ", "  ", "\n", "\n ", "\n  ", "\r\n ", "a\tb", "#", ":", "-", "'", "\\n"];
    let mut random = Rng::with_seed(8);
    let sources: Vec<_> = (0..6000)
        .map(|index| {
            format!("{}{}\n", starts[index % starts.len()], mixture(&mut random, &pieces, 7))
        })
        .collect();
    let input = serde_json::to_vec(&sources).unwrap();
    let verdicts = records(&run_script(Command::new("node").args(["-e", NPM_YAML]), &input), b'\n');
    assert_eq!(verdicts.len(), sources.len());
    let reader = unquote("yaml");
    let differences: Vec<_> = sources
        .iter()
        .zip(verdicts)
        .map(|(source, verdict)| (source, (verdict != b"!").then(|| from_hex(&verdict))))
        .filter(|(source, theirs)| stream(&reader, source.as_bytes()).ok() != *theirs)
        .map(|(source, theirs)| format!("{source:?} is {:?}", theirs.map(String::from_utf8)))
        .collect();
    assert!(differences.is_empty(), "{:.2000}", differences.join("\n"));
}

#[test]
#[ignore = "needs python3 with PyYAML"]
fn block_scalars_are_read_back() {
    let mut random = Rng::with_seed(9);
    let pieces = ["a", " ", "\t", "\n", "\n", "#", "---", "b: c", "é"];
    let mixtures = (0..600).map(|_| mixture(&mut random, &pieces, 6).into_bytes());
    let texts: Vec<_> = mixtures.chain(judged_texts(9, 200)).collect();
    // Either its key is at the indent that escgen was told, or all its lines are moved there.
    let (mut claims, mut moved) = (Claims::default(), Claims::default());
    claims.write(&quote("yaml:block").indent(2), &texts);
    moved.write(&quote("yaml:block"), &texts);
    for (literal, value) in moved.literals.into_iter().zip(moved.values) {
        claims.add(String::from_utf8(literal).unwrap().replace('\n', "\n  ").into(), value);
    }
    let in_document = |literal: &Vec<u8>| {
        let literal = str::from_utf8(literal).unwrap();
        let lines = literal.strip_suffix("\n  ").or(literal.strip_suffix('\n'));
        let is_stripped = literal.lines().next().unwrap().ends_with('-');
        format!("a:\n  b: {}\n  c: d\n", lines.filter(|_| !is_stripped).unwrap_or(literal))
    };
    let sources: Vec<_> = claims.literals.iter().map(in_document).collect();
    let input = serde_json::to_vec(&sources).unwrap();
    let found = run_script(Command::new("python3").args(["-c", PYYAML]), &input);
    claims.check("PyYAML and libyaml", &hex_records(&found));
}
