//! `escgen extract`, on C. Each other language has its literals tested with its scanner.

use predicates::str::contains;

use crate::common::{Folder, utf16};

fn listed(options: &str, source: impl AsRef<[u8]>) -> String {
    let assert = Folder::new().with("a.c", source).run(&format!("extract{options}")).success();
    String::from_utf8(assert.get_output().stdout.clone()).unwrap()
}

#[test]
fn each_literal_is_listed_with_its_place_and_value() {
    let source =
        "#include \"a.h\"\n#define A \"\\x41\"\né(\"a\" /* \"no\" */\n  \"\\t\", 'x', R\"(\\)\");";
    assert_eq!(listed("", source), "a.c:2:11: \"A\"\na.c:3:3: \"a\\t\"\na.c:4:14: \"\\\\\"\n");
}

#[test]
fn the_branches_of_a_conditional_are_not_joined() {
    let source = "#if A\n\"a\"\n#else\n\"b\"\n#endif\n#if 0\n\"c\"\n#endif\n";
    assert_eq!(listed("", source), "a.c:2:1: \"a\"\na.c:4:1: \"b\"\n");
}

#[test]
fn json_has_offsets_in_the_file_as_it_is_stored() {
    let line = |start, end| {
        format!(
            r#"{{"path":"a.c","line":1,"column":3,"start":{start},"end":{end},"language":"c","value":"é"}}"#
        ) + "\n"
    };
    assert_eq!(listed(" --json", "é(\"é\");"), line(3, 7));
    assert_eq!(listed(" --json", "\u{feff}é(\"é\");"), line(6, 10));
    assert_eq!(listed(" --json", utf16("é(\"é\");", u16::to_le_bytes)), line(6, 12));
    assert_eq!(listed(" --json --encoding latin1", b"\xe9(\"\xe9\");"), line(2, 5));
}

#[test]
fn a_value_that_is_not_utf8_loses_nothing() {
    assert_eq!(listed("", r#""a\xff""#), "a.c:1:1: \"a\\udcff\"\n");
    assert!(listed(" --json", r#""a\xff""#).contains(r#""value_hex":"61ff"}"#));
    Folder::new().with("a.c", r#""a\xff""#).run("extract a.c:1").success().stdout(&b"a\xff"[..]);
}

#[test]
fn a_place_picks_one_literal() {
    let folder = Folder::new().with("a.c", "f(\"a\", \"b\"\n  \"c\",\n\"d\"\n\"e\", \"f\");\nx;\n");
    for (place, value) in
        [("1", "a"), ("1:8", "bc"), ("1:10:", "bc"), ("2", "bc"), ("4", "f"), ("4:2", "de")]
    {
        folder.run(&format!("extract a.c:{place}")).success().stdout(value);
    }
    for place in ["0", "5", "9", "1:1", "1:6", "1:99"] {
        folder
            .run(&format!("extract a.c:{place}"))
            .code(2)
            .stdout("")
            .stderr(contains("there is no"));
    }
}

#[test]
fn no_value_is_guessed() {
    let folder = Folder::new().with("a.c", r#"f("\q", "a");"#);
    folder.run("extract").success().stdout("a.c:1:9: \"a\"\n").stderr(contains("a.c:1:3: warning"));
    folder.run("extract a.c:1").code(2).stdout("");

    let shift_jis = Folder::new().with("a.c", b"f(\"\x95\x5cn\");");
    shift_jis.run("extract").code(2).stdout("").stderr(contains("--encoding"));
    shift_jis.run("extract --encoding cp932").success().stdout("a.c:1:3: \"表n\"\n");
}

#[test]
fn a_file_that_is_not_listed_is_named() {
    let folder = Folder::with_files(&[("a.c", "\"a\" \"b"), ("b.c", "\"b\""), ("c.txt", "\"c\"")]);
    let assert = folder.run("extract a.c b.c c.txt").code(2).stdout("b.c:1:1: \"b\"\n");
    assert.stderr(contains("a.c:1:5: error")).stderr(contains("c.txt: passed over"));
}
