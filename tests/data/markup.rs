//! `xml`, `html` and `url`.

use escgen::ErrorKind::{Syntax, Unrepresentable};

use crate::assert_spells;
use crate::common::*;

#[test]
fn xml_is_right_as_content_and_in_either_quotes() {
    let written = "\"&lt;&amp;&gt;&quot;&apos;&#x9;&#xD;&#xA;é&#x202E;\"";
    assert_spells("xml", &[("<&>\"'\t\r\né\u{202e}", written)]);
    for target in ["xml", "xml:cdata"] {
        assert_refuses(&quote(target), Unrepresentable, &["\0", "a\x1b", "a\u{fffe}", "é\u{ffff}"]);
    }
}

#[test]
fn cdata_is_closed_around_what_it_cannot_hold() {
    let cases = [
        ("<a>]]", "<![CDATA[<a>]]]]>"),
        ("]]]>", "<![CDATA[]]]]]><![CDATA[>]]>"),
        ("\r\n", "<![CDATA[]]>&#xD;<![CDATA[\n]]>"),
    ];
    assert_spells("xml:cdata", &cases);
}

#[test]
fn xml_is_read_as_a_parser_reads_it() {
    assert_converts(
        &unquote("xml"),
        &[("'\"a\r\n\tb&#10;'", "\"a  b\n"), ("<![CDATA[a\r\n]]>", "a\n")],
    );
    assert_converts(&unescape("xml"), &[("\"a\"\n&#65;", "\"a\"\nA")]);
    assert_refuses(&unescape("xml"), Syntax, &["&nbsp;", "a & b", "&", "<a>", "&#65", "&#X41;"]);
    assert_refuses(&unescape("xml"), Unrepresentable, &["&#0;", "&#xFFFF;", "&#xD800;", "\x01"]);
}

#[test]
fn html_has_no_references_for_controls() {
    let written = "\"&lt;&amp;&gt;&quot;&#39;&#xD;\n\x1b\u{80}&#x202E;\"";
    assert_spells("html", &[("<&>\"'\r\n\x1b\u{80}\u{202e}", written)]);
    assert_converts(&escape("html").ascii(true), &[("é😀", "&#xE9;&#x1F600;")]);
    assert_refuses(&escape("html").ascii(true), Unrepresentable, &["\0", "\u{80}", "\u{1ffff}"]);
}

#[test]
fn html_is_read_as_a_browser_reads_it() {
    let cases = [
        ("&eacute;&notit; &notin; &NotEqualTilde;", "é¬it; ∉ ≂\u{338}"),
        ("&#X41&#128;&#x81;&#0;&#xD800;&#99999999999;", "A€\u{81}\u{fffd}\u{fffd}\u{fffd}"),
        ("&; &#; &#x &bogus; <a> &", "&; &#; &#x &bogus; <a> &"),
        ("?a&copy=1", "?a©=1"),
    ];
    assert_converts(&unescape("html"), &cases);
    assert_converts(&unquote("html"), &[("'?a&copy=1&copyx&copy \r\n'", "?a&copy=1&copyx© \n")]);
}

#[test]
fn a_url_keeps_only_unreserved_characters() {
    assert_spells("url", &[("a b+/é-._~%\n", "a%20b%2B%2F%C3%A9-._~%25%0A"), ("", "")]);
    assert_spells("url:form", &[("a b+", "a+b%2B")]);
    assert_spells("url:path", &[("/a b/../c:d?", "/a%20b/../c%3Ad%3F")]);
    assert_converts(&unquote("url"), &[("a+b/%c3%a9?é\n", "a+b/é?é")]);
    assert_refuses_at(&unquote("url"), Syntax, &[("a%2", 2), ("%zz", 1), ("100%", 4)]);
}
