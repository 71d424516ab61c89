//! Hidden characters that `fmt` can't escape, or must not.

use escgen::Formatter;

/// The result, and each warning without its help.
fn formatted(source: impl AsRef<[u8]>) -> (Vec<u8>, Vec<String>) {
    let revision = Formatter::new().format("a.cc", source.as_ref()).unwrap();
    (revision.text(), revision.warnings().map(|warning| warning.to_string()).collect())
}

#[test]
fn what_cannot_be_escaped_is_a_warning_or_a_strict_finding() {
    for (source, column, place) in [
        ("#define U \"a\u{202e}b\"", 13, "a directive"),
        ("assert(f(\"\u{202e}\"));", 11, "an argument whose spelling the program sees"),
        ("x; // \u{202e}", 7, "a comment"),
        ("int a\u{202e}b;", 6, "the code"),
        ("c = '\u{202e}';", 6, "the code"),
        ("s = \"\\\u{202e}\";", 7, "a literal, where it can't be escaped"),
    ] {
        let reason = format!("U+202E hides in {place}");
        assert_eq!(
            formatted(source),
            (source.into(), vec![format!("line 1, column {column}: {reason}")])
        );
        let strict = Formatter::new().strict(true).format("a.cc", source.as_bytes()).unwrap();
        let findings: Vec<_> =
            strict.findings().map(|one| (one.column, one.reason, one.is_fixed)).collect();
        assert_eq!((findings, strict.warnings().count()), (vec![(column, &*reason, false)], 0));
    }
}

#[test]
fn what_is_escaped_fenced_or_layout_draws_no_warning() {
    for source in
        ["\"\u{200b}\"", "// escgen:off\n// \u{200b}", "\u{feff}a;\r\n\x0c\n\tb;", "a;\rb;\r"]
    {
        assert_eq!(formatted(source).1, [""; 0], "{source:?}");
    }
    assert_eq!(formatted("// a\rb;\n// \x1b[2K").1.len(), 2);
}

#[test]
fn characters_at_work_stay_and_draw_no_warning() {
    for text in [
        "👨\u{200d}💻",
        "👩🏽\u{200d}❤\u{fe0f}\u{200d}👨",
        "🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}",
        "می\u{200c}خواهم",
        "क्\u{200d}ष",
        "葛\u{e0100}",
        "ᠠ\u{180b}",
        "שלום!\u{200f}ש",
        "ภาษา\u{200b}ไทย",
    ] {
        let source = format!("f(\"{text}\"); // {text}");
        assert_eq!(formatted(&source), (source.clone().into(), vec![]), "{text}");
    }
}

#[test]
fn the_same_characters_are_escaped_where_they_have_no_job() {
    for text in [
        "ad\u{200d}min",
        "a\u{200c}b",
        "👨\u{200d}",
        "👨\u{200d}\u{200d}💻",
        "a\u{200f}b",
        "😀\u{e0100}",
        "🏴\u{e0072}\u{e006d}\u{e0020}\u{e002d}\u{e007f}",
        "x\u{e0067}\u{e0062}\u{e0073}\u{e007f}",
        "ש\u{202e}ש",
    ] {
        let (result, warnings) = formatted(format!("f(\"{text}\");"));
        let result = String::from_utf8(result).unwrap();
        assert!(
            !result.contains([
                '\u{200c}',
                '\u{200d}',
                '\u{200f}',
                '\u{202e}',
                '\u{e0100}',
                '\u{e007f}'
            ]),
            "{text}"
        );
        assert_eq!(warnings, [""; 0]);
    }
}

#[test]
fn a_text_of_unknown_encoding_gets_only_edits_that_are_right_in_all() {
    assert_eq!(formatted(b"/* caf\xe9 */ f(\"\xe9\t\");").0, b"/* caf\xe9 */ f(\"\xe9\\t\");");
    assert_eq!(formatted(b"f(\"\xe9\\\\\", \"\t\");").0, b"f(\"\xe9\\\\\", \"\\t\");");
    // In Shift-JIS, C2 82 spans two characters here.
    let blue_sky = b"f(\"\x90\xc2\x82\xa2\x8b\xf3\");";
    let (result, warnings) = formatted(blue_sky);
    assert_eq!((&result[..], warnings.len()), (&blue_sky[..], 1));
    for (style, source) in [
        ("c", &b"f(\"\x95\x5cx41\");"[..]),
        ("c", b"f(\"\x89\xc2\x94\x5c\");"),
        ("c:multiline", b"f(\"\x95\x5cnb\");"),
        ("c:multiline", b"// \x95\x5c\nf(\"\t\");"),
        ("c:multiline", b"f(\"\x1b$B$$\x1b(B\");"),
    ] {
        let error = Formatter::new().style(style).unwrap().format("a.c", source).unwrap_err();
        assert!(error.help().unwrap().contains("encoding"), "{error:?}");
    }
}

#[test]
fn edits_that_take_two_rounds_still_give_the_result() {
    let source = b"/* \xe9 */\nf(\"\\033\\nb\");\nx;\n";
    let revision =
        Formatter::new().style("c:hex:multiline").unwrap().format("a.c", source).unwrap();
    let (mut edited, edits) = (source.to_vec(), revision.edits().collect::<Vec<_>>());
    for edit in edits.into_iter().rev() {
        edited.splice(edit.range, edit.replacement.iter().copied());
    }
    assert_eq!(edited, b"/* \xe9 */\nf(\"\\x1b\\n\"\n  \"b\");\nx;\n");
    assert_eq!(edited, revision.text());
}

#[test]
fn a_file_that_does_not_parse_says_why_that_matters() {
    let formatter = Formatter::new().language("yaml").unwrap();
    let error = formatter.format("a.yaml", "a: {{ b }}\u{200b}\n".as_bytes()).unwrap_err();
    assert!(error.help().unwrap().contains("something hides in this file"), "{error}");
}
