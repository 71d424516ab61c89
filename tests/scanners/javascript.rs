use crate::checks::Sources;

const JS: Sources = Sources("a.js");
const TS: Sources = Sources("a.ts");
const TSX: Sources = Sources("a.tsx");

#[test]
fn patterns_comments_and_jsx_text_hold_no_strings() {
    JS.lists(
        "if (a) /'/.test('b'); c = d / '/' / e; // '\nf = <p>it's {'g'}</p>",
        &["b", "/", "g"],
    );
    JS.lists(
        "x = `a${<b>it's</b>}\\t${`c${'d'}`}`",
        &["a${<b>it's</b>}\t${`c${'d'}`}", "c${'d'}", "d"],
    );
    JS.lists(r#"x = [String.raw`\d`, <a b="\d&amp;&#65;&c" />]"#, &[r"\d", r"\d&A&c"]);
    TS.lists(
        "let a = <T>'b'; type C = `d${E}` | 'f'; export const g: 'h'",
        &["b", "d${E}", "f", "h"],
    );
    Sources("script").lists("#!/usr/bin/env node\nreturn 'a'", &["a"]);
}

#[test]
fn hidden_characters_are_escaped_within_the_same_quotes() {
    let code =
        "import '¤'; enum A { '¤' }; type B = `¤${C}`; f({ \"¤\": `¤${'¤'}` }, <a b={'¤'} />)";
    TSX.formats("", code, &code.replace('¤', r"\u200b"));
    JS.formats("", r"f(String.raw`\d¤${a}`)", r"f(`\\d\u200b${a}`)");
    JS.formats("ascii", "f('é😀')", r"f('\u00e9\ud83d\ude00')");
}

#[test]
fn spelling_that_is_meaning_stays() {
    JS.warns("'use¤ strict'", "a directive");
    JS.warns("html`¤`", "a tagged template");
    JS.warns("function f(String) { return String.raw`¤` }", "a tagged template");
    JS.warns("a\nString.raw`¤`", "a literal");
    JS.warns("<a b='¤' />", "a JSX attribute");
    JS.warns("f(/¤/)", "the code");
    JS.warns("<a>¤</a>", "the code");
    JS.leaves("js", r"'use\x20strict'; f('\ud83d' + '\ude00')");
}

#[test]
fn a_template_is_used_only_where_it_can_stand() {
    JS.formats("js:auto", r#"f('it\'s', '"\'', '\\d')"#, r#"f("it's", `"'`, '\\d')"#);
    for code in
        ["import §", "a = { §: 1 }", "a\n§.b", "require(§)", "type A = §", "enum A { § = § }"]
    {
        TS.leaves("js:auto", &code.replace('§', r#"'"\''"#));
    }
    JS.formats("js:multiline", r"f('a\nb')", "f(`a\nb`)");
}

#[test]
fn string_raw_comes_only_on_request_and_where_it_is_safe() {
    JS.formats("js:raw", r"f('\\d')", r"f(String.raw`\d`)");
    JS.leaves("js:raw", r"function f() { return'\\d' }");
    JS.leaves("js:raw", r"String.raw = g; f('\\d')");
    TS.leaves("js:raw", r"f('\\d')");
}

#[test]
fn an_edit_keeps_the_form_and_what_a_tag_sees() {
    JS.edits("f('a')", "it's\n", r"f('it\'s\n')");
    JS.edits("sql`a\n${b}`", "${b}\n`c`", "sql`${b}\n\\`c\\``");
    JS.edits("f(String.raw`a`)", "\\", r"f(`\\`)");
    JS.edits(r#"<a b="c" />"#, "\"\\&lt;\n", r#"<a b="&quot;\&amp;lt;&#xa;" />"#);
    assert!(JS.edit(r"regex`\d`", 0, "d+").is_err());
}

#[test]
fn what_does_not_parse_or_nests_too_deeply_is_declined() {
    JS.declines("f(<%= 'a' %>)", "does not parse");
    JS.leaves("js:auto", r"f(<%= 'it\'s' %>)");
    for level in ["(", "[", "{a:", "!", "a=", "a=>", "if(a)b;else ", "<a>,", "a+", "(')',", "`${"] {
        JS.declines(&level.repeat(50_000), "nests too deeply");
    }
    for level in ["a<", "a<(b="] {
        TS.declines(&level.repeat(1000), "nests too deeply");
    }
    TS.lists(&format!("a = {}'b'{}", "[(".repeat(2000), ")]".repeat(2000)), &["b"]);
}
