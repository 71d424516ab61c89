//! `escgen.toml`: where it holds, what it says, and what wins over it.

use std::fs;

use predicates::str::contains;

use crate::common::{Folder, fixture, places};
use crate::sync::block;
use crate::{TIDY, UNTIDY, untidy};

const ASCII: &str = "[fmt]\nascii = true\n";

/// Every later version must read this file as the first one did.
#[test]
fn format_1_keeps_its_meaning() {
    let folder = untidy(&["vendor/a.c", "a.min.js", "a.glsl", "a.ino"])
        .with("escgen.toml", fs::read(fixture("config/format-1.toml")).unwrap())
        .with("a.py", r#"x = "\\d\\d""#)
        .with("a.c", r#""é\nb""#)
        .with("a.txt", "a\u{202e}b");
    folder.run("fmt").code(1).stdout(contains("a.txt:1:2: U+202E"));
    let texts =
        ["vendor/a.c", "a.min.js", "a.glsl", "a.ino", "a.py", "a.c"].map(|name| folder.text(name));
    assert_eq!(texts, [UNTIDY, UNTIDY, TIDY, TIDY, r#"x = r"\d\d""#, "\"é\\n\"\n\"b\""]);
}

#[test]
fn the_nearest_one_in_the_repository_holds() {
    let names =
        ["repo/a.c", "repo/ascii/deep/a.c", "repo/ascii/plain/a.c", "repo/ascii/module/a.c"];
    let folder = Folder::with_files(&names.map(|name| (name, "\"é\"")))
        .with("escgen.toml", "not even TOML")
        .with("repo/.git/HEAD", "")
        .with("repo/ascii/escgen.toml", ASCII)
        .with("repo/ascii/plain/escgen.toml", "")
        .with("repo/ascii/module/.git", "gitdir: elsewhere");
    for paths in [&["repo"][..], &names] {
        let listed = folder.escgen(&[&["fmt", "--check"], paths].concat()).code(1);
        assert_eq!(places(&listed), ["repo/ascii/deep/a.c:1:2"]);
    }
    let mut filter = folder.command(crate::common::ESCGEN);
    filter.args(["fmt", "--stdin-filename", "repo/ascii/unsaved/new.c"]);
    filter.write_stdin("\"é\"").assert().success().stdout(r#""\303\251""#);
}

#[test]
fn the_command_line_wins() {
    let config =
        "[fmt]\nlanguages = ['all']\nto = ['c:hex', 'sidef:single']\nencoding = 'utf-16le'";
    let run = |options: &str| {
        let folder = untidy(&["a.ino"]).with("a.c", "\"\x1b\"").with("a.sf", "say \"a\"");
        folder.write("escgen.toml", config);
        folder.run(&format!("fmt --encoding utf-8{options}")).success();
        ["a.c", "a.sf", "a.ino"].map(|name| folder.text(name))
    };
    assert_eq!(run(""), [r#""\x1b""#, "say 'a'", TIDY]);
    assert_eq!(run(" --to c"), [r#""\033""#, "say 'a'", TIDY]);
    assert_eq!(run(" --lang curv"), [r#""\x1b""#, "say 'a'", UNTIDY]);
    assert_eq!(run(" --no-config"), [r#""\033""#, "say \"a\"", UNTIDY]);
}

#[test]
fn exclusions_start_at_its_folder_and_hold_for_named_files() {
    let names = ["sub/top/a.c", "sub/x/top/a.c", "sub/x/vendor/lib/a.c"];
    let folder = untidy(&names)
        .with("sub/escgen.toml", "exclude = ['/top', 'vendor/']")
        .with("sub/x/vendor/lib/escgen.toml", "[theirs]")
        .with("sub/top/host.c", block("quote -t c a.c", ""));
    for paths in [&[][..], &names, &["sub/top", "sub/x"]] {
        let check = folder.escgen(&[&["fmt", "--check"], paths].concat());
        assert_eq!(places(&check.code(1)), ["sub/x/top/a.c:1:4"]);
    }
    folder.run("fmt sub/top/a.c").success().stderr(contains("escgen.toml excludes it"));
    folder.run("sync --check").success();
    folder.run("sync --check --no-config").code(1);
}

#[test]
fn a_mistake_is_shown_at_its_place_and_nothing_is_written() {
    for (config, message) in [
        ("editor = 'vi'", "1:1: error: unknown key `editor`"),
        ("[fmt]\nexclude = []", "2:1: error: unknown key `exclude`"),
        ("[fmt]\nstrict = 'yes'", "2:10: error: expected true or false"),
        ("[fmt]\nto = 'c'", "2:6: error: expected a list of strings"),
        ("[fmt]\nto = ['c', 'cpp:none']", "2:12: error: "),
        ("[fmt]\nlanguages = ['teco']", "2:14: error: fmt can't scan teco"),
        ("[fmt]\nencoding = 'x'", "2:12: error: unknown encoding"),
        ("[extensions]\nglsl = 'klingon'", "2:8: error: "),
        ("[extensions]\n'*.glsl' = 'c'", "2:1: error: this is not an extension"),
        ("exclude = ['a', 'b[']", "1:17: error: "),
        ("\u{feff}\r\n[fmt", "2:5: error: "),
    ] {
        let folder = untidy(&["a.c", "z/a.c"]).with("z/escgen.toml", config);
        folder.run("fmt").code(2).stderr(contains(format!("escgen.toml:{message}")));
        assert_eq!(folder.text("a.c"), UNTIDY);
    }
}
