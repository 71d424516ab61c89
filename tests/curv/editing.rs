//! `extract` and `edit`.

use predicates::str::contains;

use crate::common::{Folder, json_lines};

#[test]
fn extract_lists_values_with_substitutions_as_written() {
    for (source, listing) in [
        (r#""$=a$=${nl}$[65,66]$x""#, &[r#"1:1: "\"a\"\nAB$x""#][..]),
        (r#"let nl = 1 in "${nl}""#, &[r#"1:15: "${nl}""#]),
        (r#"/*"*/ "${f "$."}""#, &[r#"1:7: "${f \"$.\"}""#, r#"1:12: "$""#]),
        (r#""say "_hi"_ for $_5""#, &[r#"1:1: "say \"hi\" for $5""#]),
        (r#""say ""hi"" for $$5""#, &[r#"1:1: "say \"hi\" for $5""#]),
        ("\"a\n  |b\n  \"", &[r#"1:1: "a\nb\n""#]),
        ("\"a\n  b\"", &[r#"1:1: "a\n  b""#]),
    ] {
        let expected: String = listing.iter().map(|line| format!("a.curv:{line}\n")).collect();
        Folder::new().with("a.curv", source).run("extract a.curv").success().stdout(expected);
    }
}

#[test]
fn edit_writes_what_each_possible_version_reads_back() {
    for case in json_lines("curv/edited.jsonl") {
        let [before, place, value, after] =
            ["before", "place", "value", "after"].map(|field| case[field].as_str().unwrap());
        let folder = Folder::new().with("a.curv", before).with("value", value);
        folder.run(&format!("edit a.curv:{place} --with value")).success();
        assert_eq!(folder.text("a.curv"), after, "{case}");
    }
}

#[test]
fn edit_refuses_to_lose_a_substitution_or_to_write_nul() {
    for (value, reason) in [("Dear all", "lacks this substitution"), ("$name\0", "can't hold")] {
        let folder = Folder::new().with("a.curv", r#""Dear $name""#).with("value", value);
        folder.run("edit a.curv:1 --with value").code(2).stderr(contains(reason));
        assert_eq!(folder.text("a.curv"), r#""Dear $name""#);
    }
}
