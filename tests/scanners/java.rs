use crate::checks::Sources;

const JAVA: Sources = Sources("A.java");

#[test]
fn unicode_escapes_come_before_all_else() {
    JAVA.lists(r#"f('"', '\'', '\u005c'', "a" + "b")"#, &["a", "b"]);
    JAVA.lists(r#"// \u000a "a" /\u002a "no" *\u002f \u0022b" // \\u000a "no""#, &["a", "b"]);
    JAVA.lists("\"\"\\u0022\n a\"\"\"", &["a"]);
    JAVA.declines(r"// C:\users", "4 hex digits");
    JAVA.warns(r#""\ud83d\\¤""#, "miscount");
    JAVA.warns(r#""\u005c\u005c¤""#, "miscount");
}

#[test]
fn the_halves_of_a_pair_may_be_two_literals() {
    let formatter = escgen::Formatter::new().language("java").unwrap();
    assert_eq!(formatter.literals("A.java", br#""\ud83d" + "\ude00""#).unwrap().len(), 2);
}

#[test]
fn hidden_characters_are_escaped() {
    JAVA.formats("", "f(\"é\\\\¤\x011\")", r#"f("é\\\u200b\0011")"#);
    JAVA.formats("", "\"\"\"\n\ta¤ \n\t¤\"\"\"", "\"\"\"\n\ta\\u200b \n\t\\u200b\"\"\"");
    JAVA.formats("ascii", "\"😀\"", r#""\ud83d\ude00""#);
}

#[test]
fn multiline_makes_a_text_block() {
    JAVA.formats("java:multiline", r#"  f("é\n\"b\"\n");"#, "  f(\"\"\"\n  é\n  \"b\"\n  \"\"\");");
    JAVA.leaves("java:auto", r#"f("a\"b", "a\nb");"#);
}

#[test]
fn an_edit_keeps_the_margin_and_an_ascii_file() {
    let block = "s = \"\"\"\r\n\t\ta\r\n\t\t\"\"\";\r\n";
    JAVA.edits(block, "a \n\n b\n", "s = \"\"\"\r\n\t\ta\\s\r\n\r\n\t\t b\r\n\t\t\"\"\";\r\n");
    JAVA.edits("\"a\"", "é", r#""\u00e9""#);
    JAVA.edits("\"è\"", "é", "\"é\"");
}
