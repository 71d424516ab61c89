use std::fs;

use assert_cmd::assert::Assert;
use predicates::prelude::*;
use predicates::str::contains;

use crate::common::{Folder, fixture, json_lines};

/// Runs `command` on a file that holds `source`, and returns what the file holds afterwards.
fn rewrite(command: &str, source: &str) -> (String, Assert) {
    let folder = Folder::new().with("a.curv", source);
    let run = folder.run(&format!("{command} a.curv"));
    (folder.text("a.curv"), run)
}

/// The same, for a command that must succeed.
fn rewritten(command: &str, source: &str) -> String {
    let (result, run) = rewrite(command, source);
    run.success();
    result
}

#[test]
fn rewrites_to_what_curv_prints_alike() {
    for case in json_lines("curv/rewritten.jsonl") {
        let [command, before, after] =
            ["command", "before", "after"].map(|field| case[field].as_str().unwrap());
        assert_eq!(rewritten(command, before), after, "{case}");
        if command.starts_with("fmt") {
            rewritten(&format!("{command} --check"), after);
        }
    }
}

#[test]
fn the_samples_are_tidy() {
    for (version, command) in [(3, "fmt --to curv-0.3"), (4, "fmt"), (5, "fmt")] {
        let sample = fixture(&format!("conformance/sample-0.{version}.curv"));
        rewritten(&format!("{command} --check"), &fs::read_to_string(sample).unwrap());
    }
}

#[test]
fn without_a_version_only_what_both_take_for_a_literal_changes() {
    // To 0.5 the first literal goes on to the comment's quote.
    let source = "[\"\x01\"_x // \x02\"\n]";
    assert_eq!(rewritten("fmt", source), "[\"$[1]\"_x // \x02\"\n]");
    assert_eq!(rewritten("fmt --to curv-0.5", source), "[\"$[1]\"_x // $[2]\"\n]");
}

#[test]
fn check_lists_each_place() {
    let (_, run) = rewrite("fmt --check", "f \"a\x1b\n|b\"");
    run.code(1).stdout(
        "a.curv:1:5: raw U+001B in a literal should be $[27]\n\
         a.curv:1:6: the next line's margin is not under the opening quote\n",
    );
    let (_, run) = rewrite("migrate --from 0.4 --to 0.5 --check", "\"$.\"");
    run.code(1).stdout("a.curv:1:2: $. should be $_\n");
}

#[test]
fn a_hidden_character_that_has_no_escape_earns_a_warning() {
    let source = "\"a\u{200b}b\"";
    let (result, run) = rewrite("fmt", source);
    run.success().stderr(contains("a.curv:1:3: warning: U+200B hides in a literal"));
    assert_eq!(result, source);
    rewrite("fmt --check --strict", source).1.code(1);
}

#[test]
fn a_file_that_would_break_is_left_and_named() {
    for (command, source, reason) in [
        ("fmt", "\"\x01\nb\"", "--to curv-0.3"),
        ("fmt", "\"\x01\" /* ", "comment is never closed"),
        ("fmt", "(\"\x01\"]", "bracket matches none"),
        ("migrate --from 0.4 --to 0.5", "\"$.$$\"", "starts no escape"),
        ("migrate --from 0.4 --to 0.3", "\"$.${a,b}\"", "as a list"),
        ("migrate --from 0.3 --to 0.4", "\"$$${ /**/ }\"", "as a list"),
    ] {
        let (result, run) = rewrite(command, source);
        run.code(2).stderr(contains("a.curv:").and(contains(reason)));
        assert_eq!(result, source);
    }
}

#[test]
fn migrate_warns_of_what_may_print_differently() {
    for (to, source, warning) in [
        ("0.5", "\"$(x)\"", "may print differently"),
        ("0.5", "\"${f x}\"", "may print differently"),
        ("0.5", "\"${if (true) (1,2) else (3,4)}\"", "may print differently"),
        ("0.5", "\"${{a:true}}\"", "may print differently"),
        ("0.5", "\"${[true,1.5]}\"", "will print differently"),
        ("0.5", "\"${[null]}\"", "will print differently"),
        ("0.5", "\"${1e4/1}\"", "will print differently"),
        ("0.3", "\"${let a=1; b=2 in if (a<b) [for (i in c) i] else (...d,)}\"", "may print"),
        ("0.3", "parametric a :: b = 1 in a", "has no such keyword"),
        ("0.5", "repr x", "may print differently"),
        ("0.5", "\"$(\"$.\")\"", "will print differently"),
        ("0.5", "\"${10000}\"", "will print differently"),
        ("0.3", "[tab]", "Curv 0.3 has no `tab`"),
        ("0.3", "let include x in \"$tab\"", "check that it is in scope"),
    ] {
        let (_, run) = rewrite(&format!("migrate --from 0.4 --to {to}"), source);
        run.success().stderr(contains("warning").and(contains(warning)));
    }
    let (_, run) = rewrite(
        "migrate --from 0.4 --to 0.5",
        "\"$(1+1) $(\"a\") ${ x } $x $[f x] ${\"$x\"} ${1/2}\"",
    );
    run.success().stderr(contains("warning").not());
}

#[test]
fn migrate_refuses_the_generators_that_curv_0_3_rejects() {
    for code in
        ["for (i in 1..3) i", "...[1,2]", "1;2", "if (a) 1", "let a=1 in ((a;a))", "print 1"]
    {
        let (_, run) = rewrite("migrate --from 0.4 --to 0.3", &format!("\"${{{code}}}\""));
        run.code(2).stderr(contains("Curv 0.3 rejects this"));
    }
}

#[test]
fn migrate_takes_the_curv_of_2019_and_2020() {
    for code in [
        "let s = #a in \"$s ${#a} $(#b)\"",
        "let 'a \"name' = 1 in 'a \"name'",
        "do local a = [1]; local (b, c) = (a ++ a, a); local include {d: 1} in b",
        "let test assert(true); a = 1 in a",
        "\"a\" ++ \"b\"",
    ] {
        let (result, run) = rewrite("migrate --from 0.4 --to 0.5", &format!("[{code}, \"$=\"]"));
        run.success().stderr(contains("warning").not());
        assert_eq!(result, format!("[{code}, \"\"_\"]"));
    }
    for code in ["let local x = x in local 1", "let test x = #a in [test x]", "[#a, r.local]"] {
        rewrite("migrate --from 0.4 --to 0.5", code).1.success().stderr(contains("rename it"));
    }
}

#[test]
fn migrate_takes_only_versions_of_curv() {
    for target in ["curv-0.6", "sidef", "curv:named"] {
        let (_, run) = rewrite(&format!("migrate --from curv --to {target}"), "\"$.\"");
        run.code(2).stderr(contains("version"));
    }
}
