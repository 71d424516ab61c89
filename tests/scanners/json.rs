use crate::checks::Sources;

const JSON: Sources = Sources("a.json");

#[test]
fn keys_are_literals_and_comments_are_not() {
    JSON.lists(
        "{\"a\": /* \" */ \"it's\"} // \"\n[\"\", \"\\ud83d\\ude00\"]",
        &["a", "it's", "", "😀"],
    );
    JSON.declines("{'a': '\"'}", "single quotes");
}

#[test]
fn only_what_is_asked_for_changes() {
    JSON.formats("", "{\"¤\": \"é\\/\u{e0041}\"}", r#"{"\u200b": "é\/\udb40\udc41"}"#);
    JSON.formats("ascii", "\"é\"", r#""\u00e9""#);
    JSON.formats("json", r#""\/\u000a\u00e9""#, r#""/\n\u00e9""#);
    JSON.leaves("", "{'a template':\t\"");
}

#[test]
fn an_edit_stays_on_its_line() {
    JSON.edits(r#"["a", "b"]"#, "\"\n", r#"["\"\n", "b"]"#);
}
