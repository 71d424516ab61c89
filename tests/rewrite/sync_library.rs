//! `sync` through the library.

use escgen::{ErrorKind, SyncedFile};

use crate::common::Folder;
use crate::sync::block;

fn repository() -> Folder {
    Folder::with_files(&[(".git/config", ""), ("in.txt", "é"), ("web/a.txt", "a")])
}

#[test]
fn a_file_is_checked_and_then_written_as_the_command_does() {
    let source = block("quote -t c in.txt", "old\n") + &block("embed -t c web", "");
    let wide = format!("\u{feff}{source}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for content in [source.clone().into_bytes(), wide] {
        let folder = repository().with("ours.c", &content).with("theirs.c", &content);
        let file = SyncedFile::open(folder.path("ours.c")).unwrap();
        assert_eq!(Vec::from_iter(file.revision().findings().map(|found| found.line)), [1, 4]);
        assert_eq!(folder.bytes("ours.c"), content);

        file.write().unwrap();
        folder.run("sync theirs.c").success();
        assert_eq!(folder.bytes("ours.c"), folder.bytes("theirs.c"));
        assert_eq!(SyncedFile::open(folder.path("ours.c")).unwrap().revision().edits().count(), 0);
    }
}

#[test]
fn the_inputs_are_all_that_the_blocks_depend_on() {
    let source = block("quote -t c in.txt", "") + &block("embed -t c --gitignore web", "");
    let folder = repository().with("a.c", source).with(".gitignore", "*.o");
    let (file, root) = (SyncedFile::open(folder.path("a.c")), folder.root().canonicalize());
    let (file, root) = (file.unwrap(), root.unwrap());
    let expected = ["a.c", ".gitignore", "in.txt", "web", "web/a.txt"].map(|name| root.join(name));
    assert_eq!(Vec::from_iter(file.inputs()), expected);
}

#[test]
fn an_unsaved_text_is_edited_as_it_is_and_never_overwrites_another() {
    let folder = repository().with("a.c", "saved\n");
    let text = |content| format!("\u{feff}{}", block("quote -t json in.txt", content));
    for name in ["a.c", "new.c"] {
        let file = SyncedFile::with_text(folder.path(name), text("")).unwrap();
        assert_eq!(file.revision().text(), text("\"é\"\n").as_bytes());
        assert_eq!(file.write().unwrap_err().kind(), ErrorKind::Write);
    }
    assert!(folder.text("a.c") == "saved\n" && !folder.path("new.c").exists());
}

#[test]
fn a_file_that_the_command_passes_over_needs_no_edits() {
    for (name, text) in [("a.c", "f();\n".to_owned()), ("a.patch", block("quote -t c -s a", ""))] {
        let file = SyncedFile::with_text(name, text).unwrap();
        assert_eq!(file.revision().edits().count(), 0);
    }
}

#[test]
fn an_error_points_at_its_marker_and_speaks_its_words() {
    let folder = repository();
    for (command, message) in [
        ("quote -t c -t c in.txt", "'--to' is given twice"),
        ("quote -t c --width --ascii in.txt", "missing argument for option '--width'"),
        ("quote -t c -n all in.txt", "invalid value 'all' for '--depth'"),
        ("quote in.txt", "names no target"),
        ("embed -t c ''", "an empty word is no path"),
        ("embed -t c --chomp in.txt", "help: add --text"),
        ("embed -t c .git/config", "it belongs to the version control system"),
    ] {
        let text = format!("f();\n{}", block(command, ""));
        let error = SyncedFile::with_text(folder.path("a.c"), &text).unwrap_err();
        assert_eq!(text[error.range().unwrap()], format!("escgen:begin {command}"));
        assert_eq!(error.path(), Some(&*folder.path("a.c")));
        assert!(format!("{error:?}").contains(message), "{error:?}");
    }

    folder.write("a.c", [b"// \xe9\n", block("quote -t c in.txt", "").as_bytes()].concat());
    let error = SyncedFile::open(folder.path("a.c")).unwrap_err();
    assert_eq!(error.help(), Some("decode it, and give its text to `with_text`"));
}

#[test]
fn only_a_marker_for_xxd_has_its_long_options() {
    let folder = repository();
    for (command, declared) in
        [("embed -t c -names in.txt", "ames[]"), ("embed -t c:xxd -name s in.txt", " s[]")]
    {
        let file = SyncedFile::with_text(folder.path("a.c"), block(command, "")).unwrap();
        assert!(String::from_utf8(file.revision().text()).unwrap().contains(declared));
    }
}
