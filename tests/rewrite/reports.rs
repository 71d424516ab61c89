//! What is said about each file, and in which form.

use predicates::boolean::PredicateBooleanExt;
use predicates::str::contains;
use serde_json::{Value, json};

use crate::common::{Folder, run, utf16};
use crate::{TIDY, UNTIDY, findings, untidy};

const OVERRIDE: &str = "// a\u{202e}b\n";

#[test]
fn a_named_path_that_is_passed_over_gets_its_reason() {
    let folder = untidy(&["a.txt", "a.ino", "a.c", "a.patch", "docs/a.txt"]);
    folder.run("embed --to c a.txt -o made.h").success();
    for (command, name, reason) in [
        ("fmt --check", "a.txt", "--strict"),
        ("fmt --check", "a.ino", "--lang cpp"),
        ("fmt --check", "docs", "no file for this command"),
        ("fmt --check", "made.h", "`escgen embed` generated it"),
        ("fmt --exclude *.c", "a.c", "--exclude covers it"),
        ("migrate -f 0.4 -t 0.5", "a.txt", "extension"),
        ("sync", "a.patch", "a patch"),
        ("sync", "a.txt", "no `escgen:begin` marker"),
    ] {
        let line = contains(format!("{name}: passed over: "));
        folder.run(&format!("{command} {name}")).success().stderr(line.and(contains(reason)));
        folder.run(&format!("{command} {name} -q")).success().stderr("");
        folder.run(&format!("{command} {name} --ignore-unknown")).stderr(contains(name).not());
    }
    folder.run("fmt --check").stderr("1 file to rewrite, 1 unchanged\n");
}

#[test]
fn quiet_leaves_findings_warnings_and_errors() {
    let folder = untidy(&["a.c"]);
    folder.run("fmt -q --check").code(1).stdout(findings(&["a.c"])).stderr("");
    folder.run("fmt -q").success().stdout("").stderr("");
    folder.run("fmt -q missing.c").code(2).stderr(contains("missing.c: error"));
    folder.with("b.c", OVERRIDE).run("fmt -q").success().stderr(contains("b.c:1:5: warning"));
}

#[test]
fn strict_searches_every_text_file() {
    let folder = untidy(&["a.c"])
        .with("b.c", OVERRIDE)
        .with("notes", OVERRIDE)
        .with("wide.txt", utf16(OVERRIDE, u16::to_le_bytes))
        .with("picture.png", format!("\0{OVERRIDE}"));
    let listed = folder.run("fmt --strict").code(1);
    let listed = listed.stderr(contains("1 file rewritten, 3 unchanged, 3 to mend by hand"));
    let listed = String::from_utf8_lossy(&listed.get_output().stdout);
    let places: Vec<_> =
        listed.lines().map(|line| line.split_once(": U+202E").unwrap().0).collect();
    assert_eq!(places, ["b.c:1:5", "notes:1:5", "wide.txt:1:5"]);
    assert_eq!(folder.text("a.c"), TIDY);

    folder.run("fmt --check").success();
    folder.run("fmt --check --strict notes").code(1);
    folder.run("fmt --strict picture.png").success().stderr(contains("it is not text"));
}

#[test]
fn a_finding_stays_out_of_a_filtered_text_and_a_diff() {
    let source = format!("{OVERRIDE}{UNTIDY}");
    let filtered = run("fmt --strict --stdin-filename a.c", &source).success();
    filtered.stdout(format!("{OVERRIDE}{TIDY}")).stderr(contains("a.c:1:5: U+202E"));
    let diffed = run("fmt --strict --diff --stdin-filename a.c", OVERRIDE).success();
    diffed.stdout("").stderr(contains("a.c:1:5: U+202E"));
}

#[test]
fn a_files_name_stays_text_in_each_format() {
    let name = "::a,b%0A\n\"c.c";
    let check = |format: &str| {
        let options = ["fmt", "--check", "--stdin-filename", name, "--output-format", format];
        let output = crate::common::escgen().args(options).write_stdin(UNTIDY).assert().code(1);
        String::from_utf8(output.get_output().stdout.clone()).unwrap()
    };
    let message = "U+0009 is raw in a literal";
    assert_eq!(check("text"), format!("./::a,b%0A␊\"c.c:1:4: {message}\n"));
    assert_eq!(
        check("github"),
        format!("::error file=%3A%3Aa%2Cb%250A%0A\"c.c,line=1,col=4,title=escgen::{message}\n")
    );
    assert_eq!(
        serde_json::from_str::<Value>(&check("json")).unwrap(),
        json!({"path": name, "line": 1, "column": 4, "message": message, "fixable": true})
    );
}

#[test]
fn many_files_are_reported_in_order() {
    let names: Vec<_> = (100..300).map(|number| format!("{number}.c")).collect();
    let names: Vec<_> = names.iter().map(String::as_str).collect();
    let folder = untidy(&names).with("100.c", format!("{UNTIDY}{}", "g();\n".repeat(20_000)));
    folder.run("fmt --check").stdout(findings(&names));
}

#[test]
#[ignore = "needs git"]
fn git_applies_the_diff_of_a_file_with_very_many_lines() {
    let mut random = fastrand::Rng::with_seed(1);
    let lines = ["\"a\\nb\";\n", "\"\t\";\n", "\n", "g();\n", "g();\n", "h();\n"];
    let source: String = (0..35_000).map(|_| lines[random.usize(..lines.len())]).collect();
    let folder = Folder::new().with("a.c", &source).with("b.c", &source);
    folder.write("patch", &folder.run("fmt --to c:multiline --diff a.c").get_output().stdout);
    folder.output_of("git", &["apply", "patch"]);
    folder.run("fmt --to c:multiline b.c").success();
    assert!(folder.text("a.c") == folder.text("b.c") && folder.text("a.c") != source);
}
