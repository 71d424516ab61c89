//! Blocks that `sync` must refresh or speak of, and never pass over in silence.

use predicates::prelude::*;
use predicates::str::contains;

use crate::common::Folder;

const COMMAND: &str = "quote -t c -s a";

#[test]
fn a_misspelt_marker_is_an_error() {
    let spellings = "escgen: begin,escgen :begin,escgen::begin,ESCGEN:BEGIN,Escgen:Begin,escgen-begin,\
                     escgen begin,escgen:begin:,escgen:beign,escgen:start,escgen:begin\u{a0}";
    for begin in spellings.split(',') {
        let source = format!("f();\n// {begin} {COMMAND}\nstale\n// escgen: end\n");
        let folder = Folder::new().with("a.c", source);
        folder
            .run("sync --check")
            .code(2)
            .stderr(contains("a.c:2:4: error: this marker is misspelt"));
    }
}

#[test]
fn lines_that_end_in_a_lone_cr_are_an_error() {
    for (start, open, close) in [("", "//", ""), ("f();\r", "#", ""), ("", "/*", "*/")] {
        let source =
            format!("{start}{open} escgen:begin {COMMAND} {close}\r{open} escgen:end {close}\r");
        Folder::new().with("a.c", source).run("sync --check").code(2).stderr(contains("lone CR"));
    }
}

#[test]
fn a_marker_in_the_wrong_kind_of_comment_draws_a_warning() {
    for lead in ["f(); //", "///", "###", "%%", " *", "@REM", "--[[", "\u{a0}//", "\"", ""] {
        let source = format!("{lead} escgen:begin {COMMAND}\nstale\n{lead} escgen:end\n");
        let folder = Folder::new().with("a.c", &source);
        folder.run("sync").success().stderr(contains("warning: this is not a marker"));
        assert_eq!(folder.text("a.c"), source);
    }
}

#[test]
fn talk_of_markers_draws_nothing() {
    let source = format!(
        "// escgen: begin by reading this\n// see escgen:begin {COMMAND}\n# escgen: {COMMAND}\n\
         puts(\"// escgen:begin {COMMAND}\");\n// escgen:off\n// `escgen:begin {COMMAND}`\n"
    );
    Folder::new()
        .with("a.c", source)
        .run("sync")
        .success()
        .stderr("0 files rewritten, 0 unchanged\n");
}

#[test]
fn a_near_miss_in_a_block_is_content() {
    let folder = Folder::new()
        .with("in.txt", format!("# escgen: begin {COMMAND}\n"))
        .with("host", "# escgen:begin quote -t c -n 0 in.txt\n# escgen:end\n");
    folder.run("sync").success().stderr(contains("taken as text"));
    folder.run("sync --check host").success().stderr(contains("warning").not());
    assert!(!folder.text("host").contains("guard"));
}

/// A page with `before`, and then a block that has `indentation` and `content`.
fn page(before: &str, indentation: &str, content: &str) -> String {
    let content: String = content.lines().map(|line| format!("{indentation}{line}\n")).collect();
    format!(
        "{before}{indentation}<!-- escgen:begin {COMMAND} -->\n{content}{indentation}<!-- escgen:end -->\n"
    )
}

#[test]
fn a_block_can_stand_under_a_list_item() {
    for (list, indentation) in [
        ("- item\n\n", "    "),
        ("1. item\nlazy\n", "    "),
        ("-\titem\n\n", "\t"),
        ("* one\n    * two\n\n      ```\n      ```\n\n", "        "),
    ] {
        let folder = Folder::new().with("a.md", page(list, indentation, "stale"));
        folder.run("sync").success();
        assert_eq!(folder.text("a.md"), page(list, indentation, "\"a\""), "{list}");
    }
}

#[test]
fn indented_code_is_only_shown() {
    for (before, indentation) in
        [("Text\n\n", "    "), ("- item\n\n", "      "), ("- item\n\nText\n\n", "    ")]
    {
        let folder = Folder::new().with("a.md", page(before, indentation, "stale"));
        folder.run("sync --check").success().stderr("0 files to rewrite, 0 unchanged\n");
    }
    let folder = Folder::new().with("a.md", page("<div>\n", "    ", "stale"));
    folder
        .run("sync --check")
        .success()
        .stderr(contains("a.md:2:10: warning: this is not a marker"));
}
