//! What `migrate` does about code that the new version lacks.

use std::fs;

use predicates::str::contains;

use crate::common::{Folder, fixture};

fn migrate(folder: &Folder, from: &str, to: &str) -> assert_cmd::assert::Assert {
    folder.escgen(&["migrate", "--from", from, "--to", to, "a.curv"])
}

#[test]
fn code_that_will_be_rejected_stays_and_earns_a_warning() {
    for (from, to, before, after, remedy) in [
        ("0.3", "0.4", r#"["$$"]'i'j"#, r#"["$."]'i'j"#, "write a[i]"),
        ("0.3", "0.5", r#"[a'0,"""",1'0]"#, r#"[a'0,""_",1'0]"#, "write a[i]"),
        ("0.5", "0.4", r##"[#""","$_",#a]"##, r##"[#""","$.",#a]"##, "write a string"),
        ("0.5", "0.4", r#"f '"$_' "$_""#, r#"f '"$_' "$.""#, "use a plain name"),
        ("0.5", "0.3", r#""${'"' "$_"}""#, r#""${'"' "$$"}""#, "use a plain name"),
        ("0.5", "0.3", r#"'dol'="$dol$_""#, r#"'dol'="$dol$$""#, "use a plain name"),
        ("0.4", "0.5", r#""$.${test}$test""#, r#""$_${test}$test""#, "rename it"),
        ("0.4", "0.5", r#"local "$.""#, r#"local "$_""#, "rename it"),
    ] {
        let folder = Folder::new().with("a.curv", before);
        migrate(&folder, from, to).success().stderr(contains("warning")).stderr(contains(remedy));
        assert_eq!(folder.text("a.curv"), after);
    }
}

#[test]
fn code_that_may_be_misread_is_refused() {
    for (from, to, source, misreading) in [
        ("0.3", "0.5", r#"["$$"]'i'j"#, "a quoted name"),
        ("0.5", "0.3", r#"f /**/ 'a' "$_""#, "indexing"),
        ("0.5", "0.4", r#"[a++b, "$_"]"#, "a sum"),
        ("0.4", "0.5", r#"[a++b, "$."]"#, "a concatenation"),
    ] {
        let folder = Folder::new().with("a.curv", source);
        migrate(&folder, from, to).code(2).stderr(contains(format!("take this for {misreading}")));
        assert_eq!(folder.text("a.curv"), source);
    }
}

#[test]
fn a_list_in_parentheses_earns_a_warning() {
    let folder = Folder::new().with("a.curv", r#""${(1+2)} ${(a,b)}""#);
    let warning = "a.curv:1:11: warning: this may print differently";
    migrate(&folder, "0.4", "0.5").success().stderr(predicates::str::starts_with(warning));
}

#[test]
fn the_samples_migrate_to_each_version() {
    for (from, to, line, rejections) in [
        ("0.3", "0.4", r#"mid = "q$=r"; close = pair'1;"#, 2),
        ("0.3", "0.5", r#"mid = "q"_r"; close = pair'1;"#, 2),
        ("0.4", "0.3", r#"{"k""ey": "cost: $$5"}"#, 0),
        ("0.4", "0.5", r#"{"k"_ey": "cost: $_5"}"#, 0),
        ("0.5", "0.3", r#"{'k"ey': "cost: $$5 $$x"}"#, 12),
        ("0.5", "0.4", r#"{'k"ey': "cost: $.5 $.x"}"#, 12),
    ] {
        let sample = fs::read(fixture(&format!("conformance/sample-{from}.curv"))).unwrap();
        let folder = Folder::new().with("a.curv", sample);
        migrate(&folder, from, to).success().stderr(contains("will reject this").count(rejections));
        assert!(folder.text("a.curv").contains(line), "{from} to {to}");
    }
}
