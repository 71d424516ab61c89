//! The warning for files that are seldom meant to ship, and `--gitignore`.

use crate::common::Folder;

/// The paths that the warnings are about, with spaces between them.
fn warned_of(folder: &Folder, arguments: &str) -> String {
    let run = folder.run(&format!("embed --to python {arguments}")).success();
    let warnings = String::from_utf8_lossy(&run.get_output().stderr).into_owned();
    let paths = warnings.lines().filter_map(|line| Some(line.split_once(": warning:")?.0));
    paths.collect::<Vec<_>>().join(" ")
}

#[test]
fn private_files_are_named_in_warnings() {
    let private = "in/.a.txt.swp in/.env in/.git/config in/b~ in/sub/.DS_Store in/sub/id_rsa";
    let harmless = "in/.env.example in/.git/HEAD in/.gitignore in/.well-known/a in/environment";
    let names: Vec<_> = private.split(' ').chain(harmless.split(' ')).collect();
    let folder = Folder::with_names(&names);
    assert_eq!(warned_of(&folder, "in"), private);
    assert_eq!(warned_of(&folder, "in --include env*"), "");
}

#[test]
fn a_file_that_is_named_draws_no_warning() {
    let folder = Folder::with_names(&["in/.env", ".git/a"]);
    for paths in ["in/.env", "in in/.env", "in/.env in", ".git"] {
        assert_eq!(warned_of(&folder, paths), "", "{paths}");
    }
}

/// A folder inside a repository, with rules above it, in it and in git's own folder.
fn repository() -> Folder {
    let files = "a.txt a.log keep.log top local build/x sub/top sub/b.log sub/c.txt sub/build";
    let names: Vec<_> = files.split(' ').map(|name| format!("repo/in/{name}")).collect();
    let folder = Folder::with_names(&names.iter().map(String::as_str).collect::<Vec<_>>())
        .with(".gitignore", "*.txt\n")
        .with("repo/.git/info/exclude", "local\n")
        .with("repo/.gitignore", "*.log\r\n!keep.log\n/in/top\nbuild/\n.#*\n")
        .with("repo/in/sub/.gitignore", "!b.log\nc.*\n");
    folder.link("repo/in/.#a.txt", "nowhere");
    folder
}

const KEPT: &str = "a.txt keep.log sub/.gitignore sub/b.log sub/build sub/top";

#[test]
fn gitignore_leaves_out_what_git_would() {
    let folder = repository();
    assert_eq!(crate::selection::keys(&folder, "repo/in --gitignore"), KEPT);
    assert!(!folder.embed("--to python repo --gitignore").contains(".git/"));
    assert_eq!(crate::selection::keys(&folder, "repo/in/build repo/in/top --gitignore"), "top x");
}

#[test]
#[ignore = "needs git"]
fn git_agrees() {
    let script = "cd repo; git init -q; cd in; git ls-files --others --exclude-standard";
    assert_eq!(repository().printed(script).trim().replace('\n', " "), KEPT);
}

#[test]
fn a_depfile_follows_the_ignore_files() {
    let folder = repository();
    folder.embed("--to c repo/in --gitignore -o out.c --depfile out.d");
    assert!(folder.text("out.d").contains("/repo/.gitignore:\n"));
}
