use crate::checks::Sources;

const GO: Sources = Sources("a.go");

#[test]
fn runes_and_comments_hold_no_strings() {
    GO.lists("f('\"', '\\'', '`', \"a\"+`\\\r\n\r`) /* \" */ // `", &["a", "\\\n"]);
}

#[test]
fn hidden_characters_are_escaped() {
    GO.formats("", "f(/* a */ \"¤\", `\\\r\n¤`)", r#"f(/* a */ "\u200b", "\\\n\u200b")"#);
    let code = "package p\nimport \"a\"\nfunc f() { switch \"¤\" { case \"¤\": return \"¤\" } }";
    GO.formats("", code, &code.replace('¤', r"\u200b"));
}

#[test]
fn imports_tags_and_the_cgo_preamble_stay() {
    GO.warns("package p; import \"a\"; import (\n. \"b\" // )\nc `¤`\n)", "an import path");
    GO.warns("package p\n// char *a = \"¤\";\nimport \"C\"", "a comment");
    for field in ["A int `¤`", "A func() \"¤\"", "A struct{} /* b */ `¤`", "B[int] `¤`"] {
        GO.warns(&format!("type T struct {{ {field} }}"), "a struct tag");
    }
    GO.leaves("go:auto", r#"type T struct { A int "json:\"a\"" }"#);
}

#[test]
fn styles_save_escapes() {
    GO.formats(
        "go:auto",
        r#"f("\\d", "\"`", "\\\r", "\\\xff")"#,
        r#"f(`\d`, "\"`", "\\\r", "\\\xff")"#,
    );
    GO.formats("go:multiline", r#"f("a\nb", "a\r\nb")"#, "f(`a\nb`, \"a\\r\\nb\")");
}

#[test]
fn an_edit_keeps_the_form_if_it_can() {
    GO.edits("f(`a`)\r\n", "a\n\\", "f(`a\r\n\\`)\r\n");
    GO.edits("f(`a`)", "`", "f(\"`\")");
    GO.edits("f(`a\n`)", "a\r\nb", "f(\"a\\r\\nb\")");
}
