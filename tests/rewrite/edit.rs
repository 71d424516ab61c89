//! `escgen edit`, on C. Each other language has its forms tested with its scanner.

use assert_cmd::assert::Assert;
use predicates::str::contains;

use crate::common::{ESCGEN, Folder};

#[track_caller]
fn becomes(source: &str, place: &str, value: &str, expected: &str) {
    let folder = Folder::with_files(&[("a.cc", source), ("new", value)]);
    folder.run(&format!("edit a.cc:{place} --with new")).success();
    assert_eq!(folder.text("a.cc"), expected);
    folder.run(&format!("extract a.cc:{place}")).success().stdout(value.to_owned());
}

fn edit_with(folder: &Folder, editor: &str) -> Assert {
    std::fs::create_dir_all(folder.path("tmp")).unwrap();
    let mut command = folder.command(ESCGEN);
    command.env_remove("VISUAL").env("EDITOR", editor).env("TMPDIR", folder.path("tmp"));
    command.args(["edit", "a.c:1"]).assert()
}

/// The content of the file that a failure's message says it has kept.
fn kept(assert: &Assert) -> String {
    let message = String::from_utf8_lossy(&assert.get_output().stderr);
    std::fs::read_to_string(message.split_once("is kept in ").unwrap().1.trim_end()).unwrap()
}

#[test]
fn the_form_stays_if_it_can_hold_the_value() {
    becomes("f(\"a\", \"b\");", "1:8", "\"\\??!", r#"f("a", "\"\\?\?!");"#);
    becomes("f(u8\"a\");", "1", "b", "f(u8\"b\");");
    becomes("f(R\"(a)\");", "1", "\\d\n\"", "f(R\"(\\d\n\")\");");
    becomes("f(R\"(a)\");", "1", ")\"", "f(R\"x()\")x\");");
    becomes("f(LR\"(a)\");", "1", "\r", "f(L\"\\r\");");
    becomes("#define A \"a\"\n", "1", "a\nb", "#define A \"a\\nb\"\n");
}

#[test]
fn lines_become_pieces_under_the_first() {
    becomes("\tf(\"a\");\r\n", "1", "a\nb\n", "\tf(\"a\\n\"\r\n\t  \"b\\n\");\r\n");
    becomes("f(\"a\\nb\");", "1", "a\nb\nc", "f(\"a\\nb\\nc\");");
}

#[test]
fn pieces_that_are_still_right_keep_their_spelling() {
    let source = "f(\"\\x41\\n\" // one\n  \"b\\n\"\n  \"\\x43\");";
    becomes(
        source,
        "1",
        "A\nx\ny\nC",
        "f(\"\\x41\\n\" // one\n  \"x\\n\"\n  \"y\\n\"\n  \"\\x43\");",
    );
    let folder = Folder::with_files(&[("a.c", source), ("new", "other")]);
    folder
        .run("edit a.c:1 --with new")
        .code(2)
        .stderr(contains("comment"))
        .stderr(contains("kept in new"));
    assert_eq!(folder.text("a.c"), source);
}

#[test]
#[cfg(unix)]
fn an_editor_changes_the_value_as_plain_text() {
    let folder = Folder::new().with("a.c", r#"f("\x41 \"b\"");"#);
    for untouched in ["true", "echo >>"] {
        edit_with(&folder, untouched).success().stderr(contains("unchanged"));
        assert_eq!(folder.text("a.c"), r#"f("\x41 \"b\"");"#);
    }
    edit_with(&folder, r#"sed -i 's/"b"/\\/'"#).success();
    assert_eq!(folder.text("a.c"), r#"f("A \\");"#);
    assert_eq!(folder.files().len(), 1, "the editor's file is gone");
}

#[test]
#[cfg(unix)]
fn a_failure_leaves_the_source_and_keeps_the_text() {
    let folder = Folder::new().with("a.c", "f(\"a\");");
    let failed = edit_with(&folder, "f() { printf new >\"$1\"; false; }; f").code(2);
    assert_eq!([kept(&failed), folder.text("a.c")], ["new", "f(\"a\");"]);

    let raced = edit_with(&folder, "f() { printf new >\"$1\"; printf x >>a.c; }; f").code(2);
    assert_eq!([kept(&raced), folder.text("a.c")], ["new", "f(\"a\");x"]);

    let mut piped = folder.command(ESCGEN);
    piped.env("TMPDIR", folder.path("tmp")).args(["edit", "a.c:2", "--with", "-"]);
    assert_eq!(kept(&piped.write_stdin("piped").assert().code(2)), "piped");
    edit_with(&folder, "").code(2).stderr(contains("--with"));
}

#[test]
#[cfg(windows)]
fn an_editor_is_a_command_line_of_cmd() {
    let folder = Folder::new().with("a.c", "f(\"a\");").with("new", "b");
    edit_with(&folder, "copy /y new").success();
    assert_eq!(folder.text("a.c"), "f(\"b\");");
    assert_eq!(kept(&edit_with(&folder, "nonesuch").code(2)), "b");
}

#[test]
fn a_generated_literal_is_refused() {
    let source = "// escgen:begin quote --to c new\n\"a\"\n// escgen:end\n";
    let folder = Folder::with_files(&[("a.c", source), ("new", "b")]);
    folder.run("edit a.c:2 --with new").code(2).stderr(contains("generates"));
}

#[test]
fn the_file_keeps_its_encoding() {
    let folder = Folder::new().with("a.c", b"/* \xe9 */ f(\"a\");").with("new", "\u{feff}è");
    folder.run("edit a.c:1 --with new").code(2).stderr(contains("--encoding"));
    folder.run("edit a.c:1 --with new --encoding latin1").success();
    assert_eq!(folder.bytes("a.c"), b"/* \xe9 */ f(\"\xe8\");");
}

#[test]
fn what_the_encoding_lacks_becomes_an_escape() {
    let folder = Folder::with_files(&[
        ("a.py", "# coding: latin-1\nx = r'a'\n"),
        ("a.c", "\"a\"\n"),
        ("new", "€"),
    ]);
    folder.run("edit a.py:2 --with new").success();
    assert_eq!(folder.text("a.py"), "# coding: latin-1\nx = '\\u20ac'\n");
    // The bytes of its UTF-8 would be other characters in this file.
    folder
        .run("edit a.c:1 --with new --encoding koi8-r")
        .code(2)
        .stderr(contains("help: save the file as UTF-8"));
    assert_eq!(folder.text("a.c"), "\"a\"\n");
}

#[test]
fn a_line_that_would_end_a_here_document_is_named() {
    let folder = Folder::with_files(&[("a.sh", "cat <<END\na\nEND\n"), ("new", "a\nEND\n")]);
    folder.run("edit a.sh:2 --with new").code(2).stderr(contains("another delimiter"));
}

#[test]
fn a_lone_carriage_return_ends_a_line_where_nothing_else_does() {
    let source = "f(\"a\");\rf(\"\t\");\r// \u{200b}\r";
    becomes(source, "2:3", "b", &source.replace('\t', "b"));
    let folder = Folder::with_files(&[("a.c", source)]);
    folder.run("extract a.c").success().stdout("a.c:1:3: \"a\"\na.c:2:3: \"\\t\"\n");
    folder.run("fmt --check a.c").code(1).stdout(contains("a.c:2:4:")).stderr(contains("a.c:3:4:"));
}
