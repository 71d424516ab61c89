use escgen::Formatter;

use crate::checks::Sources;
use crate::common::Folder;

const PYTHON: Sources = Sources("a.py");
const AUTO: &str = "python:auto";

#[test]
fn pieces_are_one_literal_only_within_a_statement() {
    PYTHON.lists("a = ('a' # 'no'\n  \"b\")\n'c' \\\n 'd'\n'e'\n", &["ab", "cd", "e"]);
    PYTHON.lists("x = Rb'\\'' if'a'in\"b\"else u'\\N{DIGIT ONE}'", &["\\'", "a", "b", "1"]);
    PYTHON.lists("'''a\r\n'b'\\\n''' # c\r''", &["a\n'b'", ""]);
    PYTHON.declines("ur'a'", "Python 2");
}

#[test]
fn fields_are_code_but_for_their_formats() {
    PYTHON.lists(r#"f"{{{d['k']:'^{w['n']}}""#, &["{{d['k']:'^{w['n']}}", "k", "n"]);
    PYTHON.lists(r#"t"{f"{"a" "b"}"}""#, &[r#"{f"{"a" "b"}"}"#, r#"{"a" "b"}"#, "ab"]);
}

#[test]
fn hidden_characters_are_escaped() {
    PYTHON.formats(
        "",
        "'a¤', f'{x=}¤', T'¤', b'\x01'",
        r"'a\u200b', f'{x=}\u200b', T'\u200b', b'\x01'",
    );
    PYTHON.formats("", r"r'\d¤', '\¤', rf'\{x}¤'", r"'\\d\u200b', '\\\u200b', f'\\{x}\u200b'");
    PYTHON.formats("", "r'''\\d\r\n\t¤'''\r\n", "'''\\\\d\r\n\t\\u200b'''\r\n");
    PYTHON.formats("ascii", "r'é\\d' # é", "'\\u00e9\\\\d' # é");
}

#[test]
fn spelling_that_is_meaning_stays() {
    PYTHON.warns("f\"{'¤'=}\"", "the code of an f-string");
    PYTHON.warns("f'{x:¤>3}'", "the code");
    PYTHON.warns(r"rf'{x:\t>3}¤'", "can't be escaped");
    PYTHON.warns("r'''\n>>> len('\\d¤')\n'''", "can't be escaped");
    PYTHON.warns("#!/usr/bin/python2\n'¤'", "Python 2");
    PYTHON.warns("'' # ¤", "a comment");
}

#[test]
fn auto_saves_escapes() {
    PYTHON.formats(AUTO, r#""\\d+\\.\\d+", '\\d', b"\\d""#, r#"r"\d+\.\d+", r'\d', rb"\d""#);
    PYTHON.formats(AUTO, r#""a\"b", 'it\'s', "it\'s""#, r#"'a"b', "it's", "it's""#);
    PYTHON.formats(AUTO, r#"f"\\d{n}\"", """\\d""""#, r#"rf'\d{n}"', r"""\d""""#);
    PYTHON.leaves(AUTO, r#"'a', "\\d\n", "\\d\x41", "a\\", u"\\d", r"a", "\t\\d""#);
    PYTHON.leaves(AUTO, "\"\"\"\\\n\\\\d\\n\"\"\"");
}

#[test]
fn a_new_spelling_fits_its_neighbours() {
    PYTHON.leaves(AUTO, r#"x in"\\d""#);
    PYTHON.formats(AUTO, r#"f"a\"{d['k']}""#, r#"f"""a"{d['k']}""""#);
    PYTHON.formats(AUTO, r#"''"\"a\"""#, r#"''r'"a"'"#);
}

#[test]
fn the_other_styles_work() {
    PYTHON.formats("python:raw", r#""\\d", "\n""#, r#"r"\d", "\n""#);
    PYTHON.formats("python:multiline", r#"'a\nb', 'a\n'"#, "\"\"\"a\nb\"\"\", 'a\\n'");
    PYTHON.formats("python", r"'\x41\12\xe9', '''\x41\n'''", r"'A\n\xe9', '''A\n'''");
}

#[test]
fn the_coding_line_and_the_interpreter_count() {
    let latin1 = b"#!/usr/bin/env python3\n# -*- coding: latin-1-unix -*-\n'\xc2\xad'";
    let folder = Folder::new().with("tool", latin1).with("a.pyi", "x\n# coding: latin-1\n'\u{ad}'");
    folder.run("fmt --lang python").success();
    assert!(folder.bytes("tool").ends_with(b"'\xc2\\u00ad'"));
    assert!(folder.bytes("a.pyi").ends_with(b"'\\u00ad'"));
    assert!(Formatter::new().language("python").unwrap().format("a.py", latin1).is_err());
}

#[test]
fn an_edit_keeps_the_form_and_the_layout() {
    PYTHON.edits("r'a'", "\\d", "r'\\d'");
    PYTHON.edits("r'a'", "\\", "'\\\\'");
    PYTHON.edits("'a'", "👨\u{200d}💻\u{200d}", "'👨\u{200d}💻\\u200d'");
    PYTHON.edits("x = '''\\\r\na\r\n'''\r\n", "a\nb\n", "x = '''\\\r\na\r\nb\r\n'''\r\n");
    PYTHON.edits("f('a\\n'\n  'b')", "a\nx\ny", "f('a\\n'\n  'x\\n'\n  'y')");
    PYTHON.edits(r#"f"""{u}""""#, r#"<a href="{u}">"#, r#"f"""<a href="{u}">""""#);
}

#[test]
fn an_edit_keeps_substitutions_and_adds_none() {
    PYTHON.edits("'a' f'{x!r}'", "{x!r} b", "f'{x!r} b'");
    assert!(PYTHON.edit("f'{x}'", 0, "{y}").unwrap_err().to_string().contains("lacks"));
    let (source, warnings) = PYTHON.edit("f'{x}'", 0, "{x} {y}").unwrap();
    assert_eq!(source, "f'{x} {{y}}'");
    assert!(warnings[0].contains("`{y}` is written as text"), "{warnings:?}");
    assert_eq!(PYTHON.edit("f\"{d['a']}\"", 1, "b").unwrap().0, "f\"{d['b']}\"");
    assert!(PYTHON.edit("f\"{d['a']}\"", 1, "\n").is_err());
}

#[test]
fn black_would_keep_the_new_quotes() {
    PYTHON.formats("", r#"r"\"¤""#, r#"'\\"\u200b'"#);
    PYTHON.formats(AUTO, r#"'\\" ', "\"'a""#, r#"r"\" ", """"'a""""#);
}
