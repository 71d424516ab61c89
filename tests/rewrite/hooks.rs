//! The hooks, run by git and pre-commit themselves.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use assert_cmd::assert::Assert;
use predicates::str::contains;

use crate::common::Folder;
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

/// One test, since the hooks share an install that takes a while.
#[test]
#[ignore = "needs git and pre-commit"]
fn pre_commit_runs_the_four_hooks() {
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
    let configure = |ids: &str| {
        let config = format!("repos:\n- repo: {hooks_path}\n  rev: {revision}  hooks: [{ids}]\n");
        work.write(".pre-commit-config.yaml", config);
    };
    let commit = || commit_all(&work, &environment);
    let fresh = |value: &str| block("quote -t c in.txt", &format!("\"{value}\"\n"));
    work.command("pre-commit").arg("install").envs(environment).assert().success();

    configure("{id: escgen-fmt}, {id: escgen-sync}");
    work.write("-an odd name.c", UNTIDY);
    commit().failure().stderr(contains("files were modified by this hook"));
    assert_eq!(work.text("-an odd name.c"), TIDY);
    work.write("in.txt", "one");
    work.write("host.c", fresh("one"));
    commit().success();

    work.write("in.txt", "two");
    commit().failure().stderr(contains("rewrote host.c"));
    assert_eq!(work.text("host.c"), fresh("two"));
    commit().success();

    configure("{id: escgen-fmt-check}, {id: escgen-sync-check}");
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
#[ignore = "needs git"]
fn the_manuals_plain_hook_judges_what_is_staged() {
    let manual = fs::read_to_string(Path::new(PROJECT).join("docs/hooks.md")).unwrap();
    let script = manual.split("```").find_map(|block| block.strip_prefix("sh\n#!")).unwrap();
    let work = repository().with(".git/hooks/pre-commit", format!("#!{script}"));
    fs::set_permissions(work.path(".git/hooks/pre-commit"), Permissions::from_mode(0o755)).unwrap();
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
