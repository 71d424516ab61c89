//! What a marker may read and write, and files that embed each other.

use predicates::str::contains;

use crate::common::{Folder, output_of};
use crate::sync::block;

fn repository() -> Folder {
    let folder = Folder::new().with("outside.txt", "a").with("work/.git/config", "a");
    folder.with("work/data/in.txt", "a").with("work/src/other.txt", "a")
}

#[track_caller]
fn is_refused(folder: &Folder, command: &str, message: &str) {
    folder.write("work/src/a.c", block(command, ""));
    folder.escgen(&["sync", "work"]).code(2).stderr(contains(message));
    assert_eq!(folder.text("work/src/a.c"), block(command, ""));
}

#[test]
fn paths_start_at_the_file_with_the_marker() {
    let command = "quote -t c ../data/in.txt near.txt";
    let folder = repository().with("work/src/a.c", block(command, ""));
    folder.link("work/src/near.txt", "../data/in.txt");
    folder.escgen(&["sync"]).success();
    assert_eq!(folder.text("work/src/a.c"), block(command, "\"a\"\n\"a\"\n"));
}

#[test]
fn a_marker_reads_only_regular_files_of_the_repository() {
    let folder = repository();
    folder.link("work/src/out", "../../outside.txt");
    folder.link("work/src/git", "../.git");
    let absolute = folder.path("outside.txt");
    for verb in ["quote", "embed"] {
        for path in ["../../outside.txt", "out", absolute.to_str().unwrap(), "../.."] {
            is_refused(&folder, &format!("{verb} -t c {path}"), "it is outside the repository");
        }
        for path in ["../.git/config", "git/config", "git"] {
            is_refused(&folder, &format!("{verb} -t c {path}"), "the version control system");
        }
        is_refused(&folder, &format!("{verb} -t c -"), "a marker can't use standard input");
    }
    is_refused(&folder, "quote -t c", "a marker can't use standard input");
    is_refused(&folder, "quote -t c ../data", "it is not a regular file");
    folder.link("work/data/out", "../../outside.txt");
    is_refused(&folder, "embed -t c ../data", "it is outside the repository");
}

#[test]
fn without_a_repository_the_working_directory_is_the_limit() {
    let folder =
        Folder::new().with("in.txt", "a").with("src/a.c", block("quote -t c ../in.txt", ""));
    let mut from_src = crate::common::escgen();
    let assert = from_src.arg("sync").current_dir(folder.path("src")).assert();
    assert.code(2).stderr(contains("it is outside the working directory"));
    folder.escgen(&["sync"]).success();
}

#[test]
fn a_marker_writes_nothing_but_its_block() {
    let folder = repository();
    for option in
        ["quote -o", "quote --out-dir", "embed -o", "embed --header", "embed -o x --depfile"]
    {
        is_refused(&folder, &format!("{option} made -t c other.txt"), "a marker can't use --");
    }
    assert!(!folder.path("made").exists() && !folder.path("work/src/made").exists());
}

#[test]
fn a_chain_of_blocks_is_right_after_one_run() {
    let chain = |folder: Folder| {
        let folder =
            folder.with("a", block("quote -t c b", "")).with("b", block("quote -t sidef c", ""));
        folder.with("c", block("quote -t c -s new", "\"old\"\n"))
    };
    let folder = chain(Folder::new());
    folder.escgen(&["sync", "--diff"]).stdout(contains(r#"\"new\""#));
    folder.escgen(&["sync"]).success();
    let literal = String::from_utf8(output_of(&["quote", "-t", "c"], folder.bytes("b"))).unwrap();
    assert_eq!(folder.text("a"), block("quote -t c b", &literal));
    assert!(literal.contains("new"));
    folder.escgen(&["sync", "--check"]).success();

    // A file that the run does not cover is embedded as it is.
    let folder = chain(Folder::new());
    folder.escgen(&["sync", "b"]).success();
    assert!(folder.text("b").contains("old") && folder.text("c").contains("old"));
}

#[test]
fn a_cycle_is_an_error_in_each_of_its_files() {
    let embeds = [("a", "b"), ("b", "a"), ("self", "self"), ("user", "a")];
    let source = |input: &str| block(&format!("quote -t c {input}"), "");
    let folder =
        embeds.iter().fold(Folder::new(), |folder, (name, input)| folder.with(name, source(input)));
    for (name, input) in embeds {
        let message = format!("{name}:1:4: error: {input}: embedding it leads to a cycle");
        folder.escgen(&["sync"]).code(2).stderr(contains(message));
        assert_eq!(folder.text(name), source(input));
    }
}

#[test]
fn an_endless_chain_is_refused() {
    let folder = Folder::new().with("200", "");
    for number in 0..200 {
        folder.write(number.to_string(), block(&format!("quote -t c -n 0 {}", number + 1), ""));
    }
    folder.escgen(&["sync", "--check"]).code(2).stderr(contains("more than 64 files"));
}
