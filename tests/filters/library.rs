//! What only a program sees of a converter.

use std::io;

use escgen::{ErrorKind, Newline};

use crate::common::*;

#[test]
fn a_converter_is_as_good_as_new_after_any_text() {
    let reader = unquote("json");
    let long = "é".repeat(600_000);
    for _ in 0..2 {
        assert_converts(&reader, &[(r#""a\n""#, "a\n"), (&format!("\"{long}\""), &long)]);
        assert_refuses(&reader, ErrorKind::Syntax, &["\"open", r#""\q""#]);
    }
    assert_converts(&reader, &[(r#""\"a\"""#, "\"a\"")]);
    assert_converts(&reader.depth(2), &[(r#""\"a\"""#, "a")]);
}

#[test]
fn threads_share_a_converter() {
    let writer = &quote("json");
    std::thread::scope(|scope| {
        for thread in 0..4 {
            scope.spawn(move || {
                for turn in 0..2000 {
                    let literal = writer.convert(&format!("{thread}\t{turn}")).unwrap();
                    assert_eq!(literal, format!("\"{thread}\\t{turn}\""));
                }
            });
        }
    });
}

#[test]
fn a_text_in_memory_has_the_options_of_a_stream() {
    assert_converts(&quote("c").lines(true), &[("\u{feff}\r\nb", "\"\\357\\273\\277\"\n\"b\"\n")]);
    assert_converts(&escape("c").chomp(true).newline(Newline::CrLf), &[("a\nb\n", r"a\r\nb")]);
    assert_converts(&quote("sidef").delimiter('/'), &[("a", "%/a/")]);
    assert_converts(&unquote("json").all_layers(true), &[(r#""\"a\"""#, "a")]);
    assert_converts(&quote("json").encoding("latin1").unwrap(), &[("é", "\"é\"")]);
    let error = quote("json").convert_bytes(b"ab\xff").unwrap_err();
    assert_eq!((error.kind(), error.range()), (ErrorKind::Encoding, Some(2..3)));
}

#[test]
fn options_for_the_other_direction_are_refused() {
    let misused = [unquote("c").source("c").unwrap(), quote("c").all_layers(true)];
    misused.iter().for_each(|converter| assert_refuses(converter, ErrorKind::Usage, &["\"\""]));
}

#[test]
fn an_error_has_its_byte_range() {
    let range = |converter, text: &str| stream(&converter, text.as_bytes()).unwrap_err().range();
    assert_eq!(range(unquote("json"), "\"é"), Some(3..3));
    assert_eq!(range(unquote("json"), ""), Some(0..0));
    assert_eq!(range(unescape("json").lines(true), "é\r\nb\\q\n"), Some(5..7));
    assert_eq!(range(quote("sh"), &("a".repeat(200_000) + "\0")), Some(200_000..200_001));
}

#[test]
fn an_error_reads_well_when_main_returns_it() {
    let error = unescape("curv").convert("$x").unwrap_err();
    assert_eq!(format!("{error:?}"), format!("{error}\nhelp: {}", error.help().unwrap()));
    let error = quote("c").stream(&b"a"[..], &mut [][..]).unwrap_err();
    let cause = std::error::Error::source(&error).unwrap().downcast_ref::<io::Error>().unwrap();
    assert_eq!(format!("{error:?}"), format!("can't write: {cause}"));
}
