//! The walk, the three modes, and what survives a rewrite.
#![cfg(unix)]

use std::ffi::OsStr;
use std::fs::File;
use std::os::unix::ffi::OsStrExt;
use std::process::Command;

use predicates::str::contains;

use crate::common::{Folder, escgen, utf16};
use crate::{TIDY, UNTIDY, findings, untidy};

/// One text in each form that a file can take.
fn encodings(text: &str) -> Vec<Vec<u8>> {
    let text = format!("// é😀\n{text}");
    vec![
        text.trim_end().into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        format!("\u{feff}{text}").into(),
        [b"/* caf\xe9 */", text.as_bytes()].concat(),
        utf16(&text, u16::to_le_bytes),
        utf16(&text.replace('\n', "\r\n"), u16::to_be_bytes),
        format!("\u{feff}{text}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
    ]
}

#[test]
fn check_lists_places_in_order_and_writes_nothing() {
    let folder = untidy(&["b.h", "a/z.cpp", "a b.C", ".hidden/c.c", "d.txt"]).with("clean.c", TIDY);
    let assert = folder.escgen(&["fmt", "--check"]).code(1);
    let assert = assert.stdout(findings(&[".hidden/c.c", "a/z.cpp", "a b.C", "b.h"]));
    assert.stderr("4 files to rewrite, 1 unchanged\n");
    assert_eq!(folder.text("b.h"), UNTIDY);
    folder.escgen(&["fmt", "--check", "clean.c", "d.txt"]).success().stdout("");
}

#[test]
fn columns_count_characters_after_the_mark() {
    let folder = Folder::new().with("a.c", utf16("/* é */ \"??!\"", u16::to_le_bytes));
    folder.escgen(&["fmt", "--check"]).stdout("a.c:1:10: the trigraph ??! in a literal\n");
}

#[test]
fn ignored_files_are_passed_over_unless_named() {
    let folder = untidy(&["a.c", "built/b.c", "c.gen.c", "sub/.git/d.c"]);
    let folder = folder.with(".gitignore", "built/\n").with(".ignore", "*.gen.c\n");
    folder.escgen(&["fmt", "--check"]).stdout(findings(&["a.c"]));
    folder.escgen(&["fmt", "--check", "built/b.c"]).stdout(findings(&["built/b.c"]));
}

#[test]
fn an_ignore_file_above_the_repository_does_not_count() {
    let folder = untidy(&["work/a.c"]).with("work/.git/HEAD", "").with(".gitignore", "*.c\n");
    folder.escgen(&["fmt", "--check", "work"]).stdout(findings(&["work/a.c"]));
}

#[test]
fn exclusions_hold_for_named_files_too() {
    let names = ["a.c", "src/vendor/b.c", "src/c.h", "top/d.c", "src/top/e.c"];
    let folder = untidy(&names);
    let check = ["fmt", "--check", "--exclude=vendor", "--exclude=*.h", "--exclude=./top/"];
    let absolute = folder.path("top/d.c").canonicalize().unwrap();
    for paths in [&[][..], &names, &["./src", "a.c", "./top", absolute.to_str().unwrap()]] {
        folder.escgen(&[&check, paths].concat()).stdout(findings(&["a.c", "src/top/e.c"]));
    }
    folder.escgen(&["fmt", "--exclude=a["]).code(2).stderr(contains("--exclude"));
}

#[test]
fn exclusions_hold_through_links_and_parents() {
    let folder = untidy(&["real/a.c", "real/vendor/v.c", "other/b.c"]);
    folder.link("vendor", "real");
    folder.link("real/alias", "vendor");
    folder.link("real/outside", "../other");
    let through_link = folder.path("vendor").into_os_string().into_string().unwrap();
    let check = |within: &str, exclude: &str, path: &str| {
        let mut command = escgen();
        command.current_dir(folder.path(within)).args([
            "fmt",
            "--check",
            "--exclude",
            exclude,
            path,
        ]);
        String::from_utf8(command.output().unwrap().stdout).unwrap()
    };
    for exclude in ["/vendor/", "vendor/*.c"] {
        for path in [through_link.as_str(), "../real", "../vendor", "vendor/.."] {
            assert_eq!(check("vendor", exclude, path), findings(&[&format!("{path}/a.c")]));
            assert_eq!(check("vendor", exclude, &format!("{path}/vendor/v.c")), "");
        }
        assert_eq!(check("real", exclude, "alias"), "");
        assert_eq!(check("real", exclude, ".."), findings(&["../other/b.c", "../real/a.c"]));
        assert_eq!(check("other", exclude, "../real"), findings(&["../real/a.c"]));
    }
    assert_eq!(check("vendor", "/outside", &format!("{through_link}/outside/b.c")), "");
}

#[test]
fn encodings_and_line_endings_survive() {
    for (before, after) in encodings(UNTIDY).into_iter().zip(encodings(TIDY)) {
        let folder = Folder::new().with("a.c", &before);
        folder.escgen(&["fmt"]).success();
        assert_eq!(folder.bytes("a.c"), after);
        escgen().args(["fmt", "--stdin-filename=a.c"]).write_stdin(before).assert().stdout(after);
    }
}

#[test]
fn text_that_cannot_be_read_exactly_is_left() {
    let marked = utf16(UNTIDY, u16::to_le_bytes);
    let folder =
        Folder::new().with("a.c", &marked[2..]).with("b.c", [&marked[..], b"\0\xd8"].concat());
    let assert =
        folder.escgen(&["fmt"]).code(2).stderr(contains("a.c: error: this looks like UTF-16LE"));
    assert.stderr(contains("b.c:2:1: error: invalid UTF-16LE"));
}

#[test]
fn a_file_counts_once_however_it_is_reached() {
    let folder = untidy(&["a.c"]);
    folder.link("link.c", "a.c");
    folder.link("loop", ".");
    folder.escgen(&["fmt", "--check", "a.c", "./a.c", "link.c", "."]).stdout(findings(&["a.c"]));
}

#[test]
fn a_leading_dash_needs_no_separator() {
    let folder = untidy(&["-odd.c", "--exclude=*.c", "-d/a.c"]).with("--check", "");
    let assert = folder.escgen(&["fmt", "--check", "-odd.c", "--exclude=*.c", "-d/a.c"]);
    assert.code(1).stdout(findings(&["--exclude=*.c", "-d/a.c", "-odd.c"]));
}

#[test]
fn a_bad_path_does_not_stop_the_others() {
    let folder = untidy(&["a.c"]);
    File::create(folder.path("huge.c")).unwrap().set_len((256 << 20) + 1).unwrap();
    folder.link("device.c", "/dev/null");
    folder
        .escgen(&["fmt", "missing", "huge.c", "device.c", "a.c"])
        .code(2)
        .stderr(contains("missing: error: can't read"))
        .stderr(contains("huge.c: error: the limit for a source file is 256 MiB"))
        .stderr(contains("device.c: error: can't read: it is not a regular file"))
        .stderr(contains("1 file rewritten, 0 unchanged, 3 left because of errors"));
}

#[test]
fn a_closed_pipe_hides_no_finding() {
    let (folder, (reader, writer)) = (untidy(&["a.c"]), std::io::pipe().unwrap());
    drop(reader);
    let mut check = Command::new(env!("CARGO_BIN_EXE_escgen"));
    let output =
        check.args(["fmt", "--check"]).current_dir(folder.path("")).stdout(writer).output();
    assert_eq!(output.unwrap().status.code(), Some(1));
}

#[test]
fn standard_input_is_filtered_checked_or_passed_through() {
    let run = |args: &[&str]| escgen().arg("fmt").args(args).write_stdin(UNTIDY).assert();
    run(&["--stdin-filename=a.c", "-"]).success().stdout(TIDY).stderr("");
    run(&["--stdin-filename=a.c", "--check"]).code(1).stdout(findings(&["a.c"]));
    run(&["--stdin-filename=a.txt"]).success().stdout(UNTIDY);
    run(&["--stdin-filename=old/a.c", "--exclude=old"]).success().stdout(UNTIDY);
    run(&["-"]).code(2).stderr(contains("--stdin-filename"));
}

#[test]
fn a_diff_is_a_finding_only_with_check() {
    let folder = untidy(&["a.c"]);
    let diff = format!("--- a/a.c\n+++ b/a.c\n@@ -1 +1 @@\n-{UNTIDY}+{TIDY}");
    folder.escgen(&["fmt", "--diff"]).success().stdout(diff.clone());
    folder.escgen(&["fmt", "--diff", "--check"]).code(1).stdout(diff);
    assert_eq!(folder.text("a.c"), UNTIDY);
}

#[test]
#[ignore = "needs git"]
fn git_applies_the_diff() {
    let names: [&[u8]; 8] =
        [b"a b.c", b"-a.c", b"\"\\.c", b"\t\n.c", b"\xe9.c", "é.c".as_bytes(), b" d /a.c", b"a.c"];
    let names = names.map(OsStr::from_bytes);
    let spread = |line: &str| format!("{line}{}{line}", "g();\n".repeat(9));
    let folder = Folder::new();
    names.iter().zip(encodings(&spread(UNTIDY))).for_each(|(name, text)| folder.write(name, text));
    folder.write("patch", &folder.escgen(&["fmt", "--diff"]).success().get_output().stdout);
    folder.output_of("git", &["apply", "patch"]);
    for (name, expected) in names.iter().zip(encodings(&spread(TIDY))) {
        assert_eq!(folder.bytes(name), expected, "{name:?}");
    }
}
