//! Sources that are not UTF-8, read with `--encoding` and written back in it.

use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, Encoding, GB18030, GBK, ISO_2022_JP, SHIFT_JIS, WINDOWS_1251,
};
use predicates::str::contains;

use crate::common::{Folder, gives, refuses, utf16};
use crate::sync::block;
use crate::{TIDY, UNTIDY};

/// Texts with bytes that look like a backslash, a quote or a hidden character, by the label that
/// both escgen and gcc know.
const TEXTS: [(&str, &Encoding, &str); 8] = [
    ("cp932", SHIFT_JIS, "青い空 可能 表x41 ｶﾅ～表"),
    ("euc-jp", EUC_JP, "青い空 可能"),
    ("iso-2022-jp", ISO_2022_JP, "あ青い空 ぼく"),
    ("gbk", GBK, "颅骨 癨"),
    ("gb18030", GB18030, "颅骨\u{200b}😀癨"),
    ("big5", BIG5, "許功蓋"),
    ("euc-kr", EUC_KR, "짯 한글"),
    ("windows-1251", WINDOWS_1251, "пере\u{ad}нос"),
];

fn encoded(encoding: &'static Encoding, text: &str) -> Vec<u8> {
    let (bytes, _, is_lossy) = encoding.encode(text);
    assert!(!is_lossy, "{text}");
    bytes.into_owned()
}

#[test]
fn only_the_edited_bytes_change() {
    for (label, encoding, text) in TEXTS {
        let text = text.replace(['\u{ad}', '\u{200b}'], "");
        let source = |tab| encoded(encoding, &format!("// {text}\nf(\"{text}{tab}{text}\");\n"));
        gives(&format!("fmt --encoding {label} --stdin-filename a.c"), source("\t"), source("\\t"));
    }
    let unmarked = |text| utf16(text, u16::to_be_bytes).split_off(2);
    gives("fmt --encoding utf-16be --stdin-filename a.c", unmarked(UNTIDY), unmarked(TIDY));
    let marked = |text| utf16(text, u16::to_le_bytes);
    gives("fmt --encoding cp932 --stdin-filename a.c", marked(UNTIDY), marked(TIDY));
}

#[test]
fn each_spelling_of_a_character_stays() {
    // CP932 has `≒` as both 87 90 and 81 E0. The style replaces the whole literal.
    gives(
        "fmt --encoding cp932 --to c --stdin-filename a.c",
        b"/*\x87\x90*/ \"\x81\xe0\x87\x90\\x41\x87\x90\x81\xe0\" /*\x81\xe0*/",
        b"/*\x87\x90*/ \"\x81\xe0\x87\x90A\x87\x90\x81\xe0\" /*\x81\xe0*/",
    );
}

#[test]
fn shifts_stay_and_are_added_where_an_edit_needs_them() {
    let command = "fmt --encoding iso-2022-jp --stdin-filename a.c";
    // After `ESC ( J` the byte of a backslash is `¥`.
    gives(
        command,
        b"\"\x1b$@@D\x1b(Ja\tb\\\x1b(B\"",
        b"\"\x1b$@@D\x1b(Ja\x1b(B\\t\x1b(Jb\\\x1b(B\"",
    );
    gives(
        &format!("{command} --ascii"),
        b"\"\x1b$B@D\x1b(B\" /*\x1b$@@D\x1b(B*/",
        b"\"\\u9752\" /*\x1b$@@D\x1b(B*/",
    );
}

#[test]
fn a_character_that_readers_dispute_is_not_escaped() {
    let source = b"\"\x81\x60\"";
    refuses("fmt --encoding shift_jis --ascii --stdin-filename a.c", source)
        .stderr(contains("a.c:1:2: error: not every reader of Shift_JIS takes this for U+FF5E"));
    gives("fmt --encoding cp932 --ascii --stdin-filename a.c", source, r#""\uff5e""#);
}

#[test]
fn bytes_that_the_encoding_lacks_are_an_error() {
    refuses("fmt --encoding cp932 --stdin-filename a.c", b"f();\n\"\x81\"")
        .stderr(contains("a.c:2:2: error: invalid Shift_JIS"));
    refuses("fmt --encoding klingon --stdin-filename a.c", "").stderr(contains("unknown encoding"));
}

#[test]
fn a_diff_has_the_files_own_bytes() {
    gives(
        "fmt --encoding cp932 --diff --stdin-filename a.c",
        b"\"\x94\\\t\"\n",
        b"--- a/a.c\n+++ b/a.c\n@@ -1 +1 @@\n-\"\x94\\\t\"\n+\"\x94\\\\t\"\n",
    );
}

#[test]
fn sync_writes_a_block_in_its_files_encoding_or_refuses() {
    for (label, encoding) in [("cp932", SHIFT_JIS), ("iso-2022-jp", ISO_2022_JP)] {
        let host =
            |lines| encoded(encoding, &format!("/* 表 */\n{}", block("quote -t c 表.txt", lines)));
        let folder = Folder::new().with("a.c", host("")).with("表.txt", "可能");
        let sync = format!("sync --encoding {label}");
        folder.run(&sync).success();
        assert_eq!(folder.bytes("a.c"), host("\"可能\"\n"));
        folder.run(&format!("{sync} --check")).success();

        for lacking in ["한", "‾"].iter().take(if encoding == SHIFT_JIS { 2 } else { 1 }) {
            folder.write("表.txt", lacking);
            folder.run(&sync).code(2).stderr(contains("can't hold")).stderr(contains("--ascii"));
            assert_eq!(folder.bytes("a.c"), host("\"可能\"\n"));
        }
    }
}

#[test]
fn migrate_keeps_the_encoding() {
    let folder = Folder::new().with("a.curv", b"// \x83|\n\"$.5\"");
    folder.run("migrate -f 0.4 -t 0.5 --encoding cp932 a.curv").success();
    assert_eq!(folder.bytes("a.curv"), b"// \x83|\n\"$_5\"");
}

#[test]
#[ignore = "needs gcc"]
fn gcc_reads_the_same_values_afterwards() {
    for (label, encoding, text) in TEXTS {
        let program = format!(
            "const char a[] = \"{text}\t??!\\x41\\n{text}\";\nconst int b[] = L\"{text}\t\";\n"
        );
        let folder = Folder::new();
        let compiled = || {
            ["utf-8", if encoding == ISO_2022_JP { "euc-jp" } else { label }].map(|charset| {
                let charsets =
                    [format!("-finput-charset={label}"), format!("-fexec-charset={charset}")];
                folder.output_of("gcc", &["-w", "-S", "-o-", &charsets[0], &charsets[1], "a.c"])
            })
        };
        let original = encoded(encoding, &program);
        folder.write("a.c", &original);
        let expected = compiled();
        for style in ["", " --ascii", " --to c", " --to c:hex --ascii", " --to c:multiline"] {
            folder.write("a.c", &original);
            folder.run(&format!("fmt --encoding {label}{style}")).success();
            assert_ne!(folder.bytes("a.c"), original);
            assert!(compiled() == expected, "{label}{style}");
        }
    }
}
