use crate::checks::{Sources, with_hidden};
use crate::common::Folder;

const RUST: Sources = Sources("a.rs");

#[test]
fn lifetimes_characters_and_comments_hold_no_strings() {
    RUST.lists(r#"fn f<'a>(x: &'a str) { ('"', b'"', '\'', 'é', "a", 'b: loop {}) }"#, &["a"]);
    RUST.lists("/* /* \" */ \" */ /// \"\nr#fn(br##\"\"#\"##, c\"\\x41\")", &["\"#", "A"]);
    RUST.lists("\"a\\\r\n   b\r\n\"", &["ab\n"]);
}

#[test]
fn hidden_characters_are_escaped() {
    RUST.formats(
        "",
        r##"(r#"\"¤"#, cr"¤", "{¤}")"##,
        r#"("\\\"\u{200b}", c"\u{200b}", "{\u{200b}}")"#,
    );
    RUST.formats("", "r\"a\n¤\"", "\"a\n\\u{200b}\"");
    for code in [
        r#"println!("{}¤", vec!["¤"])"#,
        r#"std::format!("¤")"#,
        r#"assert!(f(a, b), "¤")"#,
        r#"if !(a == "¤") { m!(']'); f("¤") }"#,
        r#"#[a] const A: &str = "¤";"#,
    ] {
        RUST.formats("", code, &code.replace('¤', r"\u{200b}"));
    }
}

#[test]
fn tokens_that_a_macro_may_see_stay() {
    for code in [
        r#"stringify!("¤")"#,
        r#"println!("{}", stringify /* a */ ! /* b */ [vec!["¤"]])"#,
        r#"sql::format! { (a) "¤" }"#,
        r#"macro_rules! m { ("¤") => {} }"#,
        r#"macro_rules! vec { () => {} } vec!["¤"]"#,
    ] {
        RUST.warns(code, "the input of a macro");
    }
    RUST.warns(r#"assert!(f(a, "¤"))"#, "an assertion");
    RUST.warns(r#"#![doc = "¤"]"#, "an attribute");
    RUST.warns(r#"extern "¤" {}"#, "an ABI");
    RUST.warns(r#""¤"suffix"#, "a suffix");
    RUST.warns("/// \"¤\"", "a comment");
}

#[test]
fn styles_save_escapes() {
    RUST.formats("rust:auto", r#"("\\d", b"\"a\"", "\'")"#, r##"(r"\d", br#""a""#, "'")"##);
    RUST.leaves("rust:auto", r#"("\\\n", "\\\0", dbg!("\\"), return"\\")"#);
    RUST.formats("rust:multiline", r#""a\nb""#, "\"a\nb\"");
}

#[test]
fn an_edit_keeps_the_form() {
    RUST.edits("r\"a\"", "\"#", "r##\"\"#\"##");
    RUST.edits("br\"a\"", "é", "b\"\\xc3\\xa9\"");
    RUST.edits("\"a\r\n\"", "a\nb\n", "\"a\r\nb\r\n\"");
    assert!(RUST.edit("c\"a\"", 0, "\0").is_err());
}

#[test]
#[ignore = "needs rustc"]
fn a_formatted_program_prints_the_same() {
    let source = with_hidden(
        r#"macro_rules! show { ($text:expr) => { println!("{}", stringify!($text)) } }
        fn main() {
            let x = vec!["\\d¤", r"\¤"];
            println!("{{¤{x:?}\"{:¤>9}", concat!("\\¤", stringify!("\\¤")));
            show!("\\¤");
            std::panic::set_hook(Box::new(|panic| println!("{:?}", panic.payload_as_str())));
            _ = std::panic::catch_unwind(|| assert!(x[0] == "\\¤"));
            _ = std::panic::catch_unwind(|| assert!(x.is_empty(), "\\¤"));
            _ = std::panic::catch_unwind(|| assert_eq!(x[0], "\\¤"));
        }"#,
    );
    let folder = Folder::new().with("a.rs", &source);
    let run = || folder.printed("rustc --edition 2021 a.rs && ./a");
    let before = run();
    folder.run("fmt --to rust:auto").success();
    assert_eq!(folder.text("a.rs").matches('\u{200b}').count(), 3);
    assert_eq!(run(), before);
}
