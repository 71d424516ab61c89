//! Blocks that must suit the file around them.

use std::path::MAIN_SEPARATOR;

use predicates::str::contains;

use crate::common::Folder;
use crate::sync::block;

/// What `source` becomes, in a folder that also has `in.txt`.
fn synced(name: &str, source: &str, input: &str) -> Folder {
    let folder = Folder::new().with(name, source).with("in.txt", input);
    folder.run("sync").success();
    folder.run("sync --check").success();
    folder
}

#[test]
fn a_copy_is_indented_if_asked() {
    let begin = "b: |\n  # escgen:begin quote --to yaml -n 0 --indent 2 in.txt\n";
    let folder = synced("a.yaml", &format!("{begin}  # escgen:end\n"), "one\n\n  two\n");
    assert_eq!(folder.text("a.yaml"), format!("{begin}    one\n\n      two\n  # escgen:end\n"));
    let prefixed = block("quote -t c -n 0 --indent 2 --prefix '- ' in.txt", "");
    assert!(synced("host", &prefixed, "a\nb").text("host").contains("\n  - a\n  b\n"));
}

#[test]
fn a_curv_block_uses_no_name_that_its_file_may_bind() {
    for (before, command, literal) in [
        ("let nl = 3; a =\n", "quote -t curv:oneline", "\"$=$[10]${tab}\""),
        ("let nl = 3; a =\n", "embed -t curv", "\"$=$[10]${tab}\""),
        ("let nl = 3; a =\n", "quote -t curv-0.3:oneline", "\"\"\"$[10]$[9]\""),
        ("let f (quot, tab) =\n", "quote -t curv-0.5:oneline:named", "\"$[34]${nl}$[9]\""),
        ("let include file \"x.curv\"; a =\n", "embed -t curv", "\"$=$[10]$[9]\""),
        ("Not \\ Curv, with nl = 3\n", "quote -t curv:oneline", "\"$=$[10]${tab}\""),
        ("let b = nl; a =\n", "embed -t curv", "\"$=${nl}${tab}\""),
        ("let include\n", "embed -t curv", "\"$=${nl}${tab}\""),
        ("let nl = 3; a =\n", "quote -t curv:oneline,json", r#""\"$=${nl}${tab}\"""#),
    ] {
        let source = format!("{before}{}in a\n", block(&format!("{command} in.txt"), ""));
        let text = synced("a.curv", &source, "\"\n\t").text("a.curv");
        assert!(text.replace("\",\n        \"", "").contains(literal), "{text}");
    }
}

#[test]
fn a_curv_block_is_refused_if_its_file_defines_what_it_calls() {
    let embedded = block("embed -t curv in.txt", "");
    for definition in ["let strcat x = 1;", "let a = 1; strcat = 2;", "let strcat [x, y] = 1;"] {
        let source = format!("{definition} b =\n{embedded}in b\n");
        let folder = Folder::new().with("a.curv", source).with("in.txt", "line\n".repeat(999));
        folder.run("sync").code(2).stderr(contains("Curv's own `strcat`"));
    }
    synced("a.curv", &format!("let a = strcat []; b =\n{embedded}in b\n"), &"line\n".repeat(999));
}

#[test]
fn a_curv_block_sees_what_another_block_binds() {
    let blocks = ["quote -t c -n 0 -s 'let nl = 3 in'", "quote -t curv:oneline in.txt"];
    let source = blocks.map(|command| block(command, "")).concat();
    assert!(synced("a.curv", &source, "\n").text("a.curv").contains("\n\"$[10]\"\n"));
}

#[test]
fn a_marker_takes_the_options_of_embed_and_gives_its_warnings() {
    let source = block("embed -t cpp --static --attribute PROGMEM --name web in", "");
    let folder = Folder::with_names(&["in/a", "in/.env"]).with("a.h", source);
    let warning = format!("a.h:1:4: warning: in{MAIN_SEPARATOR}.env: this file is embedded");
    folder.run("sync").success().stderr(contains(warning));
    assert!(folder.text("a.h").contains("\nstatic const unsigned char web_a[] PROGMEM = {\n"));
}

const AWKWARD: &str = "it's \"$HOME\" # `x`\n\t\\ é";

#[test]
#[cfg(unix)]
fn a_block_can_be_an_assignment_in_a_shell_script() {
    let script = "f() {\n\t# escgen:begin quote -t sh --prefix TEXT= --suffix ';' in.txt\n\t# escgen:end\n}\n\
                  f; printf %s \"$TEXT\"\n";
    let folder = synced("a.sh", script, AWKWARD);
    assert!(folder.text("a.sh").contains("\n\tTEXT='it"));
    assert_eq!(folder.printed("sh a.sh"), AWKWARD);
}

#[test]
#[ignore = "needs python3 with yaml"]
fn a_block_can_be_an_entry_in_yaml() {
    let source = "a:\n  # escgen:begin quote -t yaml --prefix 'b: ' in.txt\n  # escgen:end\n";
    let read = "import sys, yaml; sys.stdout.buffer.write(yaml.safe_load(open('a.yaml', 'rb'))['a']['b'].encode())";
    assert_eq!(
        synced("a.yaml", source, AWKWARD).output_of("python3", &["-c", read]),
        AWKWARD.as_bytes()
    );
}

#[test]
#[ignore = "needs make"]
fn a_makefiles_comments_are_markers() {
    let source = "# escgen:begin quote -t sh --prefix 'ONE = ' in.txt\n# escgen:end\nall:\n\
                  \t# escgen:begin quote -t sh --prefix 'printf %s, $(ONE) ' in.txt\n\t# escgen:end\n";
    assert_eq!(synced("Makefile", source, "it's").output_of("make", &["-s"]), b"it's,it's,");
}

#[test]
fn an_old_block_can_show_that_its_file_is_not_utf8() {
    let source = b"// escgen:begin quote -t c in.txt\n\"\x90\xc2\"\n// escgen:end\n";
    let folder = Folder::new().with("a.c", source).with("in.txt", "青");
    folder.run("sync").code(2).stderr(contains("name the file's encoding with --encoding"));
    folder.run("sync --check --encoding shift_jis a.c").success();
}
