//! A program that uses the whole public interface of the first release.

use std::error::Error as _;
use std::fmt::{Debug, Display};
use std::io::{self, Read};
use std::panic::{RefUnwindSafe, UnwindSafe};

use escgen::{Converter, Error, ErrorKind};

#[test]
fn the_types_keep_their_traits() {
    fn converter<T: Clone + Debug + Send + Sync + Unpin + 'static>() {}
    fn error<T: std::error::Error + Display + Send + Sync + Unpin + 'static>() {}
    fn kind<T: Copy + Debug + Eq + Send + Sync + UnwindSafe + RefUnwindSafe>() {}
    converter::<Converter>();
    error::<Error>();
    kind::<ErrorKind>();
}

#[test]
fn the_four_filters_convert() -> Result<(), Error> {
    type Constructor = fn(&str) -> Result<Converter, Error>;
    let constructors: [Constructor; 4] =
        [Converter::escape, Converter::quote, Converter::unescape, Converter::unquote];
    let cases = [("a\n", r"a\n"), ("a\n", r#""a\n""#), (r"a\n", "a\n"), (r#""a\n""#, "a\n")];
    for (constructor, (input, expected)) in constructors.into_iter().zip(cases) {
        let output: String = constructor("json")?.convert(input)?;
        assert_eq!(output, expected);
    }
    assert_eq!(Converter::quote("json,sh")?.convert("it's")?, r#"'"it'\''s"'"#);
    assert_eq!(Converter::escape("json")?.convert("\u{feff}")?, r"\ufeff");
    Ok(())
}

#[test]
fn each_option_has_its_effect() -> Result<(), Error> {
    let curv = Converter::unquote("curv")?;
    let cases = [
        (Converter::escape("curv")?.depth(3_usize), "$", "$..."),
        (Converter::quote("json")?.depth(0), "\"", "\""),
        (Converter::quote("rust")?.binary(true), "é", r#"b"\xc3\xa9""#),
        (Converter::quote("json")?.ascii(true), "é", r#""\u00e9""#),
        (Converter::quote("c:multiline")?.indent(2_usize), "a\nb", "  \"a\\n\"\n  \"b\""),
        (Converter::quote("c")?.width(6_usize), "abcdefgh", "\"abcd\"\n\"efgh\""),
        (curv.clone().var("x", String::from("1")).var(String::from("y"), "2"), "\"$x$y\"", "12"),
        (curv.keep_substitutions(true), "\"$x$.\"", "$x$"),
    ];
    for (converter, input, expected) in cases {
        assert_eq!(converter.convert(input)?, expected);
    }
    Ok(())
}

#[test]
fn streams_take_byte_order_marks_and_give_any_bytes() -> Result<(), Error> {
    let mut output = Vec::new();
    Converter::quote("json")?.stream(&b"\xff\xfea\0"[..], &mut output)?;
    Converter::unquote("c")?.stream(io::Cursor::new(r#""\xff""#), &mut output)?;
    assert_eq!(output, b"\"a\"\xff");
    Ok(())
}

#[test]
fn an_error_has_its_place_and_remedy() -> Result<(), Error> {
    let error = Converter::unescape("json")?.convert(r"ab\q").unwrap_err();
    let place: (Option<u64>, Option<u64>, Option<usize>) =
        (error.line(), error.column(), error.layer());
    assert_eq!(place, (Some(1), Some(3), None));
    assert!(error.to_string().starts_with("line 1, column 3: "), "{error}");

    let inner = Converter::unescape("json")?.depth(2).convert(r"\\q").unwrap_err();
    assert_eq!(inner.layer(), Some(2));

    let misspelt = Converter::quote("pyhton").unwrap_err();
    let help: Option<&str> = misspelt.help();
    assert!(help.is_some_and(|help| help.contains("python")), "{help:?}");
    Ok(())
}

struct Unreadable;

impl Read for Unreadable {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("unreadable"))
    }
}

#[test]
fn each_failure_keeps_its_kind() -> Result<(), Error> {
    let json = Converter::quote("json")?;
    let unread = json.stream(Unreadable, io::sink()).unwrap_err();
    assert!(unread.source().is_some_and(|cause| cause.is::<io::Error>()));
    let huge = Converter::escape("json")?.depth(100).convert("\\");
    let failures = [
        (Converter::quote("nonesuch").unwrap_err(), ErrorKind::Usage),
        (json.stream(&b"\xff"[..], io::sink()).unwrap_err(), ErrorKind::Encoding),
        (Converter::unescape("c")?.convert(r"\xff").unwrap_err(), ErrorKind::Encoding),
        (Converter::quote("sh")?.convert("\0").unwrap_err(), ErrorKind::Unrepresentable),
        (Converter::unquote("json")?.convert("\"").unwrap_err(), ErrorKind::Syntax),
        (Converter::unescape("curv")?.convert("$x").unwrap_err(), ErrorKind::Substitution),
        (huge.unwrap_err(), ErrorKind::Limit),
        (unread, ErrorKind::Read),
        (json.stream(&b"a"[..], &mut [0; 0][..]).unwrap_err(), ErrorKind::Write),
    ];
    for (error, kind) in failures {
        assert_eq!(error.kind(), kind, "{error}");
    }
    Ok(())
}
