//! escgen reads a literal as the toolchain does.

use std::fs;

use escgen::Converter;
use fastrand::Rng;

use crate::common::{awkward_texts, stream};
use crate::judge::{Judge, Warnings, run};
use crate::literals::{INVALID, VALID};

/// What the insides of literals are made of, separated by `|`. Each language refuses some.
const ESCAPES: &str = concat!(
    r#"\|\\|\"|\'|\`|\/|\?|\ |\$|\a|\b|\e|\f|\n|\r|\s|\t|\v|\q|\N|\_|\L|\0|\1|\8|\18|\101|\377|"#,
    r"\x|\x4|\x41|\xe9|\u|\u0022|\u005c|\u0020|\u000a|\u00e9|\u3000|\uuu0041|\ud83d|\ude00|\ud83d\ude00|",
    r"\u{41}|\u{1_0}|\u{1F600}|\U0001F600|\N{BULLET}",
);
const TEXTS: &str = "\"|\"\"|'|''|`|#|$|{{|}}|)|)x|?|a|f|n|u|0|7|---| |  |\t|\n|\n\n|\n  |\r|\r\n|\\\n|\\\r\n|\\ \n|\\\r|\x0c|\x1b|\x7f|é|😀|\u{85}|\u{2028}|\u{3000}|\u{feff}";

/// Delimiters, with `…` for the inside.
fn shapes(judge: Judge) -> &'static [&'static str] {
    match judge {
        Judge::Gcc | Judge::Clang => &["\"…\"", "u8\"…\"", "\"…\" /**/\n\"…\""],
        Judge::Gxx => &["\"…\"", "R\"(…)\"", "u8R\"x(…)x\" \"…\""],
        Judge::Rustc => &["\"…\"", "b\"…\"", "c\"…\"", "r\"…\"", "r#\"…\"#", "br##\"…\"##"],
        Judge::Go => &["\"…\"", "`…`", "\"…\" +\n`…`"],
        Judge::Javac => {
            &["\"…\"", "\"…\" + \"…\"", "\"\"\"\n…\"\"\"", "\"\"\"\n  …\n   …\n  \"\"\""]
        }
        Judge::Python => &[
            "\"…\"",
            "'''…'''",
            "b'…'",
            "r'…'",
            "Rb\"\"\"…\"\"\"",
            "f'…'",
            "rf'…'",
            "('…'\nu\"…\")",
        ],
        Judge::Node => &["\"…\"", "'…' + '…'", "`…`", "String.raw`…`"],
        Judge::Json => &["\"…\""],
        Judge::Yaml => &["\"…\"", "'…'", "\"…\n …\""],
        Judge::Toml => &["\"…\"", "'…'", "\"\"\"…\"\"\"", "'''…'''"],
    }
}

fn generate(judge: Judge, count: usize) -> Vec<String> {
    let mut random = Rng::with_seed(2);
    let pieces: [Vec<_>; 2] = [ESCAPES.split('|').collect(), TEXTS.split('|').collect()];
    let mut literal = || {
        let mut parts = random.choice(shapes(judge)).unwrap().split('…');
        let mut literal = parts.next().unwrap().to_owned();
        for part in parts {
            for _ in 0..random.usize(..5) {
                let kind = &pieces[usize::from(random.u8(..3) > 0)];
                literal += *random.choice(kind).unwrap();
            }
            literal += part;
        }
        literal
    };
    let is_unfair = |literal: &String| {
        let unfair_pieces: &[&str] = match judge {
            // The braced escapes of C++23 are newer than some g++ in use.
            Judge::Gxx => &["u{", "N{"],
            // A raw f-string has code there.
            Judge::Python if literal.starts_with("rf") => &["u{", "N{"],
            // These two judges know YAML 1.1 and TOML 1.0. fixtures/readers has what came later.
            Judge::Yaml => &[r"\ud83d", "\"#", "'#"],
            Judge::Toml => &[r"\e", r"\x"],
            _ => &[],
        };
        unfair_pieces.iter().any(|piece| literal.contains(piece))
    };
    (0..count).map(|_| literal()).filter(|literal| !is_unfair(literal)).collect()
}

fn our_value(judge: Judge, literal: &str) -> Option<Vec<u8>> {
    stream(&Converter::unquote(judge.language()).unwrap().binary(true), literal.as_bytes()).ok()
}

/// A compiler is given only what escgen takes. Any other judge must also refuse what escgen does.
fn check_generated(judge: Judge) {
    let literals = generate(judge, 6000);
    let (literals, values): (Vec<_>, Vec<_>) = literals
        .iter()
        .map(|literal| (literal.as_str(), our_value(judge, literal)))
        .filter(|(_, value)| value.is_some() || !judge.is_compiler())
        .unzip();
    let taken = values.iter().flatten().count();
    assert!(taken > 1000, "only {taken} are taken");
    let verdicts = literals.iter().zip(values).zip(judge.evaluate(&literals, Warnings::Ignore));
    let differences: Vec<_> = verdicts
        .filter(|((_, ours), theirs)| ours.as_ref() != theirs.as_ref().ok())
        .map(|((literal, ours), theirs)| format!("{literal:?}: {ours:?}, not {theirs:?}"))
        .take(if judge.is_compiler() { 1 } else { 10 })
        .collect();
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    println!("{judge:?} agreed on {} literals, {taken} of them valid", literals.len());
}

fn check_tables(judge: Judge) {
    // Raw strings in C are an extension that clang has only since version 19.
    let (literals, values): (Vec<_>, Vec<_>) = VALID
        .iter()
        .filter(|case| {
            case.0 == judge.language() && !(judge == Judge::Clang && case.1.starts_with('R'))
        })
        .map(|&(_, literal, value)| (literal, Ok(value.to_vec())))
        .unzip();
    assert_eq!(judge.evaluate(&literals, Warnings::Ignore), values);
    for (_, literal, _) in INVALID.iter().filter(|case| case.0 == judge.language()) {
        assert!(judge.evaluate(&[literal], Warnings::Fail)[0].is_err(), "{literal}");
    }
}

pub fn check(judge: Judge) {
    check_tables(judge);
    check_generated(judge);
}

/// Runs `command`, which prints a literal a line for each of the texts in texts.json.
fn check_printer(language: &str, command: &[&str], program: (&str, &str)) {
    let (folder, texts) = (tempfile::tempdir().unwrap(), awkward_texts(3, 500));
    fs::write(folder.path().join("texts.json"), serde_json::to_string(&texts).unwrap()).unwrap();
    fs::write(folder.path().join(program.0), program.1).unwrap();
    let (printed, reader) =
        (run(folder.path(), command).unwrap(), Converter::unquote(language).unwrap());
    assert_eq!(
        printed.lines().map(|line| reader.convert(line).unwrap()).collect::<Vec<_>>(),
        texts
    );
}

#[test]
#[ignore = "needs jq"]
fn what_jq_writes_is_read() {
    for flags in ["-f", "-af"] {
        check_printer("json", &["jq", flags, "each.jq", "texts.json"], ("each.jq", ".[]"));
    }
}

#[test]
#[ignore = "needs python3"]
fn what_repr_writes_is_read() {
    for shown in ["repr(text)", "ascii(text)", "repr(text.encode())"] {
        let program =
            format!("import json\nfor text in json.load(open('texts.json')): print({shown})");
        check_printer("python", &["python3", "-Xutf8", "show.py"], ("show.py", &program));
    }
}

#[test]
#[ignore = "needs go"]
fn what_strconv_quote_writes_is_read() {
    let program = r#"package main
        import ("encoding/json"; "fmt"; "os"; "strconv")
        func main() {
            var texts []string
            file, _ := os.ReadFile("texts.json")
            json.Unmarshal(file, &texts)
            for _, text := range texts { fmt.Println(strconv.Quote(text)) }
        }"#;
    check_printer("go", &["go", "run", "main.go"], ("main.go", program));
}

#[test]
fn what_rust_debug_writes_is_read() {
    let reader = Converter::unquote("rust").unwrap();
    for text in awkward_texts(3, 500) {
        assert_eq!(reader.convert(&format!("{text:?}")).unwrap(), text);
        assert_eq!(
            reader.convert(&format!("b\"{}\"", text.as_bytes().escape_ascii())).unwrap(),
            text
        );
    }
}
