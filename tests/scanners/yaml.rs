use crate::checks::Sources;

const YAML: Sources = Sources("a.yml");

#[test]
fn the_literals_are_the_scalars_that_are_text() {
    YAML.lists(
        "a: no\nb: 1.10\nc: 1.2.3 # 'd'\n'é': [é f, ~, !!str 1]\n",
        &["1.2.3", "é", "é f", "1"],
    );
    YAML.lists("- &a !b 'c''d' # e\n- *a\n--- \"f\n  \\tg\"\n", &["c'd", "f \tg"]);
    YAML.lists(
        "a:\n  b: |2\n     é\n  c: >+ # d\n    e\n    f\n\ng: |\n h",
        &[" é\n", "e f\n\n", "h"],
    );
}

#[test]
fn lines_in_brackets_and_quotes_need_no_indentation() {
    YAML.lists("a:\n  b: [\n    'c', # d\n  e\n  # f\n]\n  g: \"h\ni\"\n", &["c", "e", "h i"]);
    YAML.lists("a: [\n\"b\"\n]\nc: {\nd: e\n}\n", &["b", "e"]);
    YAML.formats("", "a: {b¤: c¤\n}\n", "a: {\"b\\u200b\": \"c\\u200b\"\n}\n");
}

#[test]
fn hidden_characters_move_a_scalar_to_double_quotes() {
    YAML.formats("", "a¤: &b !c d¤ # e\n", "\"a\\u200b\": &b !c \"d\\u200b\" # e\n");
    YAML.formats("", "['\\¤', \"¤\", ¤]", r#"["\\\u200b", "\u200b", "\u200b"]"#);
    YAML.formats(
        "",
        "- a: |\n    b¤\n     c\n\n  d: no\n",
        "- a: \"b\\u200b\\n\\\n    \\ c\\n\"\n\n  d: no\n",
    );
    YAML.formats("ascii", "a: é\n", "a: \"\\u00e9\"\n");
}

#[test]
fn what_could_change_is_left() {
    YAML.warns("a: b # ¤\n", "a comment");
    YAML.warns("a: {{ b | default \"¤\" }}\n", "a template");
    YAML.warns("a: | # b\n  ¤\n", "a comment in its header");
    YAML.warns("a: \"b \u{2028}c\"\n", "1.1 and 1.2");
    YAML.leaves("", "# escgen:off\na: ¤\n");
    YAML.leaves("yaml:auto", "{{- if .a }}\nb: \"\\\\\"\n{{- end }}\n");
    YAML.declines(&"[".repeat(100_000), "does not parse");
    YAML.lists(&("- ".repeat(10_000) + "a"), &["a"]);
}

#[test]
fn styles_save_escapes_and_keep_the_quotes() {
    YAML.formats("yaml:auto", r#"["\\d", 'it''s', "no"]"#, r#"['\d', "it's", "no"]"#);
    YAML.formats("yaml:block", "- a: \"b\\n c\\n\"\n  d: e\n", "- a: |\n    b\n     c\n  d: e\n");
    for text in ["a: § # b\n", "a: §\n    # b\n", "[§]\n", "§: a\n", "a: §"] {
        YAML.leaves("yaml:block", &text.replace('§', r#""b\nc\n""#));
    }
}

#[test]
fn an_edit_keeps_a_block_and_its_indentation() {
    let steps = "- run: | # a\n     b\n\n  c: 1\n";
    YAML.edits(steps, "d\n\n  e\n", "- run: | # a\n     d\n\n       e\n\n  c: 1\n");
    YAML.edits(steps, " d", "- run: |3- # a\n      d\n\n  c: 1\n");
    YAML.edits(steps, "\x1b", "- run: \"\\u001b\" # a\n\n  c: 1\n");
    YAML.edits("a: >\r\n  b\r\n", "c\nd\n\n", "a: >+\r\n  c\r\n\r\n  d\r\n\r\n");
}

#[test]
fn an_edited_plain_scalar_stays_text() {
    YAML.edits("a: b\n", "c d", "a: c d\n");
    YAML.edits("a: b\n", "c\nd\n", "a: |\n  c\n  d\n");
    for value in ["no", "1.10", "", "c: d", "c #d", "*c", "[c]"] {
        YAML.edits("a: b\n", value, &format!("a: \"{value}\"\n"));
    }
}
