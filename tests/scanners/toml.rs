use crate::checks::Sources;

const TOML: Sources = Sources("a.toml");

#[test]
fn all_four_forms_are_read() {
    let source = "['k'.\"\\t\"] # '\na = ['''\n\\'''', \"\"\"a\\\n  b\"\"\"\"\", '']";
    TOML.lists(source, &["k", "\t", "\\'", "ab\"\"", ""]);
}

#[test]
fn hidden_characters_are_escaped() {
    TOML.formats("", r#"'\¤' = "¤""#, r#""\\\u200b" = "\u200b""#);
    TOML.formats("", "a = '''\r\n\\\r\n¤'''", "a = \"\"\"\r\n\\\\\r\n\\u200b\"\"\"");
}

#[test]
fn a_key_stays_on_its_line() {
    let keys = "[[\"a\\nb\"]]\n\"a\\nb\".c = { \"a\\nb\" = 1 }\n";
    TOML.leaves("toml:multiline", keys);
    TOML.formats("toml:multiline", r#"a = [["a\nb"]]"#, "a = [[\"\"\"\na\nb\"\"\"]]");
    TOML.formats("toml:auto", r#""\\" = ["\\d", "\\'"]"#, r#"'\' = ['\d', "\\'"]"#);
}

#[test]
fn an_edit_keeps_the_form_if_it_can() {
    TOML.edits("a = 'a'", "it's", "a = \"it's\"");
    TOML.edits("a = '''\na\n'''", "\n\\d\n", "a = '''\n\n\\d\n'''");
}
