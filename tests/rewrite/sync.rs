//! Markers, and the blocks that `sync` writes between them.

use predicates::str::contains;

use crate::common::{Folder, utf16};

const TEXT: &str = "one\n  two\n";

/// A block with `//` markers.
pub fn block(command: &str, content: &str) -> String {
    format!("// escgen:begin {command}\n{content}// escgen:end\n")
}

/// What the file `name` becomes, next to an `in.txt` with `input`.
fn synced(name: &str, source: &str, input: &str) -> String {
    let folder = Folder::new().with(name, source).with("in.txt", input);
    folder.escgen(&["sync"]).success();
    folder.escgen(&["sync", "--check"]).success();
    folder.text(name)
}

/// The lines that `command` puts between markers with this indentation and line ending.
#[track_caller]
fn content(command: &str, indentation: &str, ending: &str) -> String {
    let begin = format!("{indentation}# escgen:begin {command}{ending}");
    let end = format!("{indentation}# escgen:end{ending}");
    let result = synced("host", &format!("{begin}stale{ending}{end}"), TEXT);
    result.strip_prefix(&begin).unwrap().strip_suffix(&end).unwrap().to_owned()
}

#[test]
fn a_block_takes_its_markers_margin_where_that_is_layout() {
    let quote = |target, indentation, ending| {
        content(&format!("quote --to {target} in.txt"), indentation, ending)
    };
    assert_eq!(quote("c:multiline", "  ", "\n"), "  \"one\\n\"\n  \"  two\\n\"\n");
    assert_eq!(quote("c:multiline", "\t ", "\r\n"), "\t \"one\\n\"\r\n\t \"  two\\n\"\r\n");
    assert_eq!(quote("curv", "\t", "\r\n"), "\t\"one\n\t|  two\n\t\"\r\n");
    assert_eq!(quote("sidef", "  ", "\r\n"), "  %(one\n  two\n)\r\n");
    assert_eq!(quote("c --lines", "\t", "\r\n"), "\t\"one\"\r\n\t\"  two\"\r\n");
    assert_eq!(quote("c -n 0", "\t", "\n"), TEXT);
}

#[test]
fn spaces_in_a_value_never_become_tabs() {
    let source = "\t# escgen:begin quote --to sidef in.txt\n\t# escgen:end\n";
    assert!(synced("host", source, "a\n        b").contains("\n\t%(a\n        b)\n"));
}

#[test]
fn words_are_split_as_by_a_shell_but_never_expanded() {
    let command = r#"quote -t c -s '$(a b) *' -s "\"" # a remark"#;
    assert_eq!(content(command, "", "\n"), "\"$(a b) *\"\n\"\\\"\"\n");
}

#[test]
fn markers_take_any_languages_comments() {
    for (open, close) in [("--", ""), (";;", ""), ("/*", "*/"), ("<!-- ", " -->"), ("(* ", " *) ")]
    {
        let begin = format!("{open}escgen:begin quote -t c -s a{close}\n");
        let end = format!("{open}escgen:end{close}");
        assert_eq!(synced("host", &format!("{begin}{end}"), ""), format!("{begin}\"a\"\n{end}"));
    }
}

#[test]
fn a_mention_is_no_marker() {
    let code = "f(); // escgen:end\n\"// escgen:end\"\n/// escgen:end\n// see escgen:end\n";
    assert_eq!(synced("a.rs", code, ""), code);
    let patch = " // escgen:end\n";
    assert_eq!(synced("a.patch", patch, ""), patch);
}

#[test]
fn markdown_can_show_markers() {
    let shown = "````\n```\n<!-- escgen:end -->\n````\n- ~~~c\n  // escgen:end\n  ~~~\n\n    // escgen:end\n";
    let page = |content| {
        format!(
            "{shown}<!-- escgen:begin quote -t c -n 0 in.txt -->\n{content}<!-- escgen:end -->\n{shown}"
        )
    };
    assert_eq!(synced("a.md", &page(""), "```\n"), page("```\n"));
}

#[test]
fn marker_like_content_is_guarded() {
    let command = "quote --to sidef in.txt";
    let input = "\n// escgen:end\n# escgen:guard 1\n// escgen:begin x\n";
    let guarded = format!("// escgen:guard 2\n%({input})\n// escgen:guard 2\n");
    assert_eq!(synced("host", &block(command, ""), input), block(command, &guarded));
    assert_eq!(synced("host", &block(command, &guarded), "a"), block(command, "%(a)\n"));
}

#[test]
fn check_and_diff_write_nothing() {
    let source = block("quote -t c -s a", "\"a\"\n") + &block("quote -t c -s b", "");
    let folder = Folder::new().with("a.c", &source);
    folder.escgen(&["sync", "--check"]).code(1).stdout("a.c:4:4: this block is out of date\n");
    folder.escgen(&["sync", "--diff"]).success().stdout(contains("\n+\"b\"\n"));
    assert_eq!(folder.text("a.c"), source);
}

#[test]
fn the_files_encoding_survives() {
    let [stale, fresh] = ["", "\"é\"\n"].map(|content| block("quote -t c -s é", content));
    let latin1 = |text: String| [b"// \xe9\n", text.as_bytes()].concat();
    let folder = Folder::new()
        .with("bom.c", format!("\u{feff}{stale}"))
        .with("wide.c", utf16(&stale, u16::to_be_bytes))
        .with("latin1.c", latin1(block("quote -t c -s a", "")))
        .with("mixed.c", latin1(stale));
    folder
        .escgen(&["sync"])
        .code(2)
        .stderr(contains("mixed.c:2:4: error: the block would have UTF-8"));
    assert_eq!(folder.text("bom.c"), format!("\u{feff}{fresh}"));
    assert_eq!(folder.bytes("wide.c"), utf16(&fresh, u16::to_be_bytes));
    assert_eq!(folder.bytes("latin1.c"), latin1(block("quote -t c -s a", "\"a\"\n")));
}

#[test]
fn assets_are_passed_over() {
    let archive = format!("\0\n{}", block("quote -t c -s a", ""));
    let folder =
        Folder::new().with("a.tar", &archive).with("b.bin", b"\xff\xfe\0\xd8").with("c.mp4", "");
    std::fs::File::create(folder.path("c.mp4")).unwrap().set_len(1 << 30).unwrap();
    folder.escgen(&["sync"]).success().stderr("0 files rewritten, 0 unchanged\n");
}

#[test]
fn a_bad_marker_leaves_the_file_whole() {
    let good = block("quote -t c -s a", "");
    for (bad, message) in [
        ("// escgen:end\n".to_owned(), "this marker is in no block"),
        ("// escgen:begin quote -t c -s a\n".to_owned(), "this block is never closed"),
        (format!("// escgen:begin quote -t c -s a\nf();\n{good}"), "this block is never closed"),
        (block("", ""), "a marker holds a `quote` or an `embed` command"),
        (block("fmt", ""), "a marker holds a `quote` or an `embed` command"),
        (block("quote --help", ""), "a marker holds a `quote` or an `embed` command"),
        (block("quote -t c 'a", ""), "this command ends inside quotes"),
        (block("quote -t c --bold", ""), "unexpected argument '--bold'"),
        (block("quote -t cobol -s a", ""), "unknown target `cobol`"),
        (block("quote -t c gone.txt", ""), "gone.txt: can't read"),
        (block("quote -t c latin1.txt", ""), "latin1.txt: line 1, column 2: invalid UTF-8"),
    ] {
        let source = format!("{good}{bad}");
        let folder = Folder::new().with("a.c", &source).with("latin1.txt", b"a\xe9");
        folder.escgen(&["sync"]).code(2).stderr(contains(format!("a.c:3:4: error: {message}")));
        assert_eq!(folder.text("a.c"), source);
    }
}

#[test]
fn embed_gives_declarations_without_a_banner() {
    let declaration = content("embed --to python --text --name TEXT in.txt", "\t", "\r\n");
    assert_eq!(declaration, "\tTEXT = (\r\n\t    \"one\\n\"\r\n\t    \"  two\\n\"\r\n\t)\r\n");
}

#[test]
fn a_file_that_embed_wrote_is_left_to_embed() {
    let folder = Folder::new().with("in.txt", "é\n// escgen:end\n");
    folder.escgen(&["embed", "--to=c", "--text", "in.txt", "-o", "a.c"]).success();
    folder.escgen(&["fmt", "--check", "--ascii"]).success();
    folder.escgen(&["sync", "--check", "a.c"]).success();
}
