//! Literals in lines of any shape.

use escgen::Expander;
use predicates::str::contains;

use crate::common::{awkward_texts, gives, quote, random_bytes, refuses};
use crate::{assert_expands, assert_leaves, everyday};

#[test]
fn logs_of_any_shape_are_read() {
    let cases = [
        (r#"at=1 msg="say \"hi\"" n="" e="a\tb""#, "at=1 msg=\"say \"hi\"\" n=\"\" e=\"a\tb\""),
        (r#"{"log":"{\"m\":\"a\\nb\"}\n"}"#, "{\"log\":\"{\"m\":\"a\nb\"}\n\"}"),
        (r#"ERROR b'Trace\n  File "a"\n\xc3\xa9'"#, "ERROR b'Trace\n  File \"a\"\né'"),
        (r#"KeyError: "it's\xa0late""#, "KeyError: \"it's\u{a0}late\""),
        (r#"{'a': 'it\'s "x"', 'b': 'c'}"#, r#"{'a': 'it's "x"', 'b': 'c'}"#),
        (r#""GET /" 200 "{\x22a\x22:\x22\xC3\xA9e\x22}""#, r#""GET /" 200 "{"a":"ée"}""#),
        (r#"?? "caf\303\251 \"1\".txt""#, r#"?? "café "1".txt""#),
        (r#"read(3, "\177ELF\2\0"..., 832) = 832"#, "read(3, \"\x7fELF\x02\0\"..., 832) = 832"),
        (
            r#"$1 = 0x4006 L"a\tb"..., '\000' <repeats 9 times>"#,
            "$1 = 0x4006 L\"a\tb\"..., '\0' <repeats 9 times>",
        ),
        (r#"  left: "\u{1b}[1m\"a\"""#, "  left: \"\x1b[1m\"a\"\""),
        (r#"got "\x01a", want "\x41b""#, "got \"\x01a\", want \"Ab\""),
        (r#"+ echo 'it'\''s' $'a\tb' 'x'"'"'y'"#, "+ echo 'it's' $'a\tb' 'x'y'"),
        (r#"curl -d '{"a":"say \"x\""}'"#, r#"curl -d '{"a":"say "x""}'"#),
        (r#"can't read "a\tb": it's 5" wide"#, "can't read \"a\tb\": it's 5\" wide"),
        (r#"a stray " before msg="\"x\"""#, r#"a stray " before msg=""x"""#),
        ("\x1b[36mmsg=\x1b[0m\"a\\tb\"", "\x1b[36mmsg=\x1b[0m\"a\tb\""),
        (r#"错误"a\tb"です"#, "错误\"a\tb\"です"),
        (r#""half \ud83d\t\ud83d\ude00""#, "\"half \\ud83d\t😀\""),
        (r#"".\nRan 1 test" ".\n..\nbin" ".\u00e9""#, "\".\nRan 1 test\" \".\n..\nbin\" \".é\""),
        (r#"".\\new" "\\\\server\\temp" "\\item""#, r#"".\new" "\\server\temp" "\item""#),
        (r#""open \"C:\\temp\\new\"""#, r#""open "C:\temp\new"""#),
    ];
    assert_expands(&everyday(), &cases);
}

#[test]
fn what_only_looks_like_a_literal_is_left() {
    let lines = [
        r#"saved to "C:\Users\nina""#,
        r#"saved to "C:\temp\new" and 'D:\backup'"#,
        r#""open C:\temp\notes.txt" failed"#,
        r#"copy "C:\dir\" there"#,
        r#"ran ".\new\test.txt" in '..\..\bin'"#,
        r#"not in "%APPDATA%\npm" nor "\\server\temp""#,
        r#"matched "\d+\n", '\s*\t' and r"a\nb""#,
        r"it's \n that isn't allowed, nor the dogs' \t",
        r"in the '90s a\tb was the kids' joke",
        r#"a '\' here, and "dir\", there"#,
        r"sed 's/(a)/\1/'",
        r"'tis a\tb",
        r"café's a\tb",
        r#"a 12" by\t3" board"#,
        r#"he said "use \n here"#,
        r#"…the end (of it)." Then a\tb"#,
        r#"{"a":""}\n{"":1}"#,
        r#"name="" other='' "plain" 'plain'"#,
        r#""a\q" "\u12 b""#,
    ];
    assert_leaves(&everyday(), &lines);
}

#[test]
fn a_line_that_is_cut_off_is_decoded_as_far_as_it_goes() {
    let cases = [
        (r#"msg="a\tb"#, "msg=\"a\tb"),
        (r#"msg="a\tb\"#, "msg=\"a\tb\\"),
        (r#"msg="a\tb\u00"#, "msg=\"a\tb\\u00"),
        (r#"msg="a\tb\ud83d\ude"#, "msg=\"a\tb\\ud83d\\ude"),
        (r#"msg="a\tb\u00..."#, "msg=\"a\tb\\u00..."),
        (r#"e="x: \"y: \\\"z\\"#, r#"e="x: "y: "z\"#),
        (r"got b'a\tb\x0", "got b'a\tb\\x0"),
        ("m=\"a\\tb\r\nc\\td\" \"e\\tf\"\r\n", "m=\"a\tb\r\nc\\td\" \"e\tf\"\r\n"),
    ];
    assert_expands(&everyday(), &cases);
}

#[test]
fn a_number_limits_the_layers() {
    let line = r#"e="a \"b \\\"c\\\"\"""#;
    gives("expand -n 0", line, line);
    gives("expand -n 1", line, r#"e="a "b \"c\""""#);
    gives("expand -n all", line, r#"e="a "b "c""""#);
}

#[test]
fn a_named_language_is_the_only_one_read() {
    for (target, line, expected) in [
        ("sql", r"VALUES ('O''Brien', '', 'a\tb')", r"VALUES ('O'Brien', '', 'a\tb')"),
        ("curv", r#"x = "say $=$.=a$.=$= $y" ++ "\t""#, r#"x = "say ""a"" $y" ++ "\t""#),
        ("python", r#"'\d\t' "\xe9" r'\t'"#, "'\\d\t' \"é\" r'\\t'"),
        ("json", r#"'a\tb' "C:\temp" "\x41""#, "'a\\tb' \"C:\temp\" \"\\x41\""),
        ("sh", r#"echo 'it'\''s' "\$a $b""#, r#"echo 'it's' "$a $b""#),
        ("sidef", r"say %(a\tb)", "say %(a\tb)"),
    ] {
        assert_expands(&Expander::literals(target).unwrap(), &[(line, expected)]);
    }
    let long = "a".repeat(10_000);
    gives("expand --from c", format!(r#"x "{long}\101" y"#), format!(r#"x "{long}A" y"#));
    refuses("expand --from sh,json", "").stderr(contains("chain"));
    refuses("expand --from nonesuch", "").stderr(contains("unknown target"));
}

#[test]
fn a_literal_gives_the_value_that_was_quoted() {
    let texts = awkward_texts(14, 200).into_iter().map(|text| format!("x{text}\tz"));
    for text in texts {
        for target in ["json", "go", "rust"] {
            let line = format!("k={} n=1", quote(target).convert(&text).unwrap());
            let expected = format!("k=\"{text}\" n=1");
            assert_expands(&Expander::literals(target).unwrap().depth(1), &[(&line, &expected)]);
            if target == "json" {
                assert_expands(&everyday().depth(1), &[(&line, &expected)]);
            }
        }
    }
}

#[test]
fn no_line_is_an_error_in_any_language() {
    let mut noise = awkward_texts(15, 300).join("\n").into_bytes();
    noise.extend(
        random_bytes(4000).chunks(7).flat_map(|bytes| [bytes, b" \"", bytes, b" '"].concat()),
    );
    let targets = escgen::targets().map(|target| target.name());
    let expanders = targets.chain(["auto"]).filter_map(|name| Expander::literals(name).ok());
    let count = expanders.inspect(|expander| _ = expander.expand(&noise).unwrap()).count();
    assert!(count > 20);
}
