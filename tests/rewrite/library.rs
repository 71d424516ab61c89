//! A `Formatter` that is given the bytes of a file as they are stored.

use escgen::{ErrorKind, Formatter};

const MARK: &str = "\u{feff}";

#[test]
fn offsets_count_a_byte_order_mark_and_columns_do_not() {
    let (formatter, source) = (Formatter::new(), format!("{MARK}\"\t\" // \u{202e}"));
    let (name, source) = ("a.curv", source.as_bytes());
    let revision = formatter.format(name, source).unwrap();
    assert_eq!(revision.text(), format!("{MARK}\"$[9]\" // \u{202e}").as_bytes());
    assert_eq!(revision.edits().next().unwrap().range, 4..5);
    let (finding, warning) = (revision.findings().next(), revision.warnings().next());
    assert_eq!(finding.map(|finding| (finding.offset, finding.column)), Some((4, 2)));
    assert_eq!(warning.unwrap().range(), Some(10..13));

    let literal = &formatter.literals(name, source).unwrap()[0];
    assert_eq!((literal.range.clone(), literal.column), (3..6, 1));
    let revision = formatter.set_value(name, source, literal, b"a").unwrap();
    assert_eq!(revision.text(), format!("{MARK}\"a\" // \u{202e}").as_bytes());

    let error = formatter.format("a.c", format!("{MARK}\"\t").as_bytes()).unwrap_err();
    assert_eq!((error.range(), error.column()), (Some(3..5), Some(1)));
}

#[test]
fn a_source_in_a_wide_encoding_is_refused() {
    for mark in [MARK, ""] {
        let text = format!("{mark}puts(\"a\");");
        let source: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(
            Formatter::new().format("a.c", &source).unwrap_err().kind(),
            ErrorKind::Encoding
        );
        assert_eq!(
            Formatter::new().literals("a.c", &source).unwrap_err().kind(),
            ErrorKind::Encoding
        );
        assert_eq!(Formatter::new().format("a.txt", &source).unwrap().text(), source);
    }
}
