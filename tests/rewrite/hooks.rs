//! The hooks, run by git and pre-commit themselves.
#![cfg(unix)]

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use assert_cmd::assert::Assert;
use predicates::boolean::PredicateBooleanExt;
use predicates::str::contains;

use crate::common::{Folder, words};
use crate::sync::block;
use crate::{TIDY, UNTIDY};

const PROJECT: &str = env!("CARGO_MANIFEST_DIR");

fn repository() -> Folder {
    let folder = Folder::new();
    folder.output_of("git", &["init", "--quiet"]);
    folder.output_of("git", &["config", "user.name", "test"]);
    folder.output_of("git", &["config", "user.email", "test@example.invalid"]);
    folder
}

fn commit_all(folder: &Folder, environment: &[(&str, &str)]) -> Assert {
    folder.output_of("git", &["add", "--all"]);
    folder
        .command("git")
        .args(["commit", "--message=Test"])
        .envs(environment.iter().copied())
        .assert()
}

/// The first block of the manual's page that starts with `opening`.
fn from_manual(opening: &str) -> String {
    let manual = fs::read_to_string(Path::new(PROJECT).join("docs/hooks.md")).unwrap();
    let block = manual.split("```").find(|block| block.starts_with(opening)).unwrap();
    block.split_once('\n').unwrap().1.to_owned()
}

/// The working tree's own files, committed, so that pre-commit can clone them.
fn hook_repository() -> Folder {
    let folder = repository();
    for name in ["Cargo.toml", "Cargo.lock", ".pre-commit-hooks.yaml", "README.md", "src"] {
        for entry in walkdir::WalkDir::new(Path::new(PROJECT).join(name)) {
            let path = entry.unwrap().into_path();
            if path.is_file() {
                folder.write(path.strip_prefix(PROJECT).unwrap(), fs::read(&path).unwrap());
            }
        }
    }
    commit_all(&folder, &[]).success();
    folder
}

#[test]
#[ignore = "needs git and pre-commit"]
fn pre_commit_builds_and_runs_the_four_hooks() {
    run_the_four_hooks("");
}

#[test]
#[ignore = "needs git and pre-commit"]
fn pre_commit_runs_their_system_twins() {
    run_the_four_hooks("-system");
}

/// One test takes all four, since they share an install that may take a while.
fn run_the_four_hooks(suffix: &str) {
    let (hooks, home, work) = (hook_repository(), Folder::new(), repository());
    let revision = String::from_utf8(hooks.output_of("git", &["rev-parse", "HEAD"])).unwrap();
    let [hooks_path, home_path] = [&hooks, &home].map(|folder| folder.root().to_str().unwrap());
    let environment = [
        ("PRE_COMMIT_HOME", home_path),
        ("CARGO_TARGET_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/pre-commit")),
        ("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0"),
        ("CARGO_PROFILE_RELEASE_LTO", "off"),
        ("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", "16"),
    ];
    let configure = |ids: [&str; 2]| {
        let ids = ids.map(|id| format!("{{id: {id}{suffix}}}")).join(", ");
        let config = format!("repos:\n- repo: {hooks_path}\n  rev: {revision}  hooks: [{ids}]\n");
        work.write(".pre-commit-config.yaml", config);
    };
    let commit = || commit_all(&work, &environment);
    let fresh = |value: &str| block("quote -t c in.txt", &format!("\"{value}\"\n"));
    let install = words("install --hook-type pre-commit --hook-type commit-msg");
    work.command("pre-commit").args(install).envs(environment).assert().success();

    configure(["escgen-fmt", "escgen-sync"]);
    work.write("-an odd name.c", UNTIDY);
    ["notes.txt", "--help", "--exclude=*"].iter().for_each(|name| work.write(name, UNTIDY));
    let modified = commit().failure().stderr(contains("files were modified by this hook"));
    modified.stderr(contains("notes.txt").not());
    assert_eq!(work.text("-an odd name.c"), TIDY);
    work.write("in.txt", "one");
    work.write("host.c", fresh("one"));
    // A hook that ran for the message too would be listed twice.
    commit().success().stderr(contains("escgen sync...").count(1));

    work.write("in.txt", "two");
    commit().failure().stderr(contains("rewrote host.c"));
    assert_eq!(work.text("host.c"), fresh("two"));
    commit().success();

    configure(["escgen-fmt-check", "escgen-sync-check"]);
    work.write("b.cpp", UNTIDY);
    work.write("in.txt", "three");
    commit()
        .failure()
        .stderr(contains("b.cpp:1:4: U+0009"))
        .stderr(contains("host.c:1:4: this block"));
    assert_eq!([work.text("b.cpp"), work.text("host.c")], [UNTIDY.to_owned(), fresh("two")]);
    work.write("b.cpp", TIDY);
    work.write("host.c", fresh("three"));
    commit().success();
}

#[test]
#[ignore = "needs git and pre-commit"]
fn the_manuals_configuration_works_as_pasted() {
    let (hooks, folder) = (hook_repository(), Folder::new().with("work/a.ino", UNTIDY));
    folder.write("work/.pre-commit-config.yaml", from_manual("yaml\nrepos:"));
    folder.link("escgen", hooks.root());
    let script = "export PRE_COMMIT_HOME=$PWD/home; cd work; git init -q; git add .
        pre-commit run || echo stopped; pre-commit autoupdate; git add .; pre-commit run";
    assert!(folder.printed(script).contains("stopped"));
    assert_eq!(folder.text("work/a.ino"), TIDY);
}

fn repository_with_plain_hook() -> Folder {
    let work = repository().with(".git/hooks/pre-commit", from_manual("sh\n#!"));
    fs::set_permissions(work.path(".git/hooks/pre-commit"), Permissions::from_mode(0o755)).unwrap();
    work
}

#[test]
#[ignore = "needs git"]
fn the_manuals_plain_hook_reads_a_submodule_but_does_not_judge_it() {
    let library = repository().with("in.txt", "one").with("untidy.c", UNTIDY);
    commit_all(&library, &[]).success();
    let (work, origin) = (repository_with_plain_hook(), library.root().to_str().unwrap());
    let add = words("-c protocol.file.allow=always submodule add --quiet");
    work.output_of("git", &[&add[..], &[origin, "lib/a b"]].concat());
    work.write("lib/a b/in.txt", "not committed");
    work.write("host.c", block("quote -t c 'lib/a b/in.txt'", "\"two\"\n"));
    commit_all(&work, &[]).failure().stderr(contains("this block is out of date"));
    work.write("host.c", block("quote -t c 'lib/a b/in.txt'", "\"one\"\n"));
    commit_all(&work, &[]).success();
    assert_eq!(work.text("lib/a b/in.txt"), "not committed");
}

#[test]
#[ignore = "needs git"]
fn the_manuals_plain_hook_judges_what_is_staged() {
    let work = repository_with_plain_hook();
    let commit = || commit_all(&work, &[]);

    work.write("-an odd name.c", UNTIDY);
    commit().failure().stderr(contains("-an odd name.c:1:4: U+0009"));
    work.write("-an odd name.c", TIDY);
    work.write("in.txt", "one");
    work.write("host.c", block("quote -t c in.txt", "\"one\"\n"));
    commit().success();
    work.write("in.txt", "two");
    commit().failure().stderr(contains("host.c:1:4: this block is out of date"));
}
