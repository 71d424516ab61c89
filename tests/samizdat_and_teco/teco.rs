use escgen::Converter;
use escgen::ErrorKind::{Limit, Substitution, Syntax, Unrepresentable, Usage};

use crate::common::{
    assert_converts, assert_refuses, escape, output_of, quote, round_trip, stream, unescape,
    unquote,
};

const TARGET: &str = "teco";
const SEARCH: &str = "teco:search";

fn every_printable() -> String {
    (' '..='~').collect()
}

#[test]
fn a_delimiter_is_picked_that_the_text_lacks() {
    let cases = [("", "@I//"), ("a\\n\r\n\u{1b}", "@I/a\\n\r\n\u{1b}/"), ("/|", "@I!/|!")];
    assert_converts(&quote(TARGET), &cases);
    let printable = every_printable();
    assert_eq!(round_trip(TARGET, &printable), format!("@I~{}~@I/~/", &printable[..94]));
}

#[test]
fn a_text_may_have_any_length() {
    let plain = "a".repeat(200_000);
    assert!(round_trip(TARGET, &plain) == format!("@I/{plain}/"));
    assert!(round_trip(TARGET, &format!("{plain}/")) == format!("@I/{plain}/@I|/|"));
    round_trip(TARGET, &every_printable().repeat(2000));
}

#[test]
fn every_byte_but_nul_is_held() {
    let bytes: Vec<u8> = (1..=255).collect();
    let convert =
        |converter: Converter, input: &[u8]| stream(&converter.binary(true), input).unwrap();
    assert_eq!(convert(unquote(TARGET), &convert(quote(TARGET), &bytes)), bytes);
    assert_eq!(convert(unescape(TARGET), &convert(escape(TARGET), &bytes)), bytes);
    for writer in [quote(TARGET), escape(TARGET), quote(SEARCH)] {
        assert_refuses(&writer, Unrepresentable, &["a\0"]);
    }
    assert_refuses(&unquote(TARGET), Unrepresentable, &["@I/\0/", "0@I//", "256@I//", "@S/^@/"]);
}

#[test]
fn line_breaks_are_literal() {
    assert_converts(&quote(SEARCH), &[("foo\nbar", "@S/foo\nbar/")]);
    assert_converts(&unquote(TARGET), &[("@S/foo\nbar/", "foo\nbar"), (r"@I/\n\101/", r"\n\101")]);
    assert_eq!(output_of(&["quote", "--to", TARGET, "--newline", "crlf"], "a\nb"), b"@I/a\r\nb/\n");
}

#[test]
fn a_body_leaves_its_insert_for_a_slash() {
    assert_converts(&escape(TARGET), &[("a//", "a/47@I//47@I//@I/")]);
    assert_converts(&unescape(TARGET), &[("a/47@I//@I/b\n", "a/b\n")]);
    assert_refuses(&unescape(TARGET), Syntax, &["a/b", "1/2", "a/", "@I/a/", "a/47@I//"]);
}

#[test]
fn an_integer_reads_as_its_decimal_form() {
    let cases = [("-007", "-7"), (" +12\n", "12"), ("-0", "0"), ("2147483647", "2147483647")];
    assert_converts(&unquote(TARGET), &cases);
    assert_refuses(&unquote(TARGET), Limit, &["2147483648"]);
    assert_refuses(&unquote(TARGET), Syntax, &["", "-", "1 2", "@I/a/1"]);
}

#[test]
fn what_tecos_disagree_on_is_refused() {
    let doubtful =
        ["@I{a}", "@I{a{", "@I a ", "65I", "3,65I\u{1b}", "16#41", "~1", "@I/a/\u{1b}\u{1b}@I/b/"];
    assert_refuses(&unquote(TARGET), Syntax, &doubtful);
}

#[test]
fn a_search_finds_its_text_and_no_other() {
    assert_converts(&quote(SEARCH), &[("/^\u{11}\u{16}", "@S|/\u{11}^\u{11}\u{11}\u{11}\u{16}|")]);
    round_trip(SEARCH, &"^".repeat(999));
    let (too_long, printable) = ("a".repeat(1000), every_printable());
    let texts = ["", "\u{5}", "\u{e}", "\u{13}", "\u{18}", &too_long, &printable];
    assert_refuses(&quote(SEARCH), Unrepresentable, &texts);
    assert_refuses(&quote(SEARCH).ascii(true), Unrepresentable, &["é"]);
    assert_refuses(&escape(SEARCH), Unrepresentable, &["a/b"]);
    assert_refuses(&quote(SEARCH).width(40), Usage, &["a"]);
}

#[test]
fn a_search_is_read_unless_it_is_a_pattern() {
    assert_converts(
        &unquote(TARGET),
        &[("@s/^Q^^i\u{12}\u{17}/", "^\t\u{17}"), ("Sa\u{1b}\u{1b}", "a")],
    );
    assert_refuses(
        &unquote(TARGET),
        Substitution,
        &["@S/^X/", "@S/^Q\u{18}/", "@S/^EQa/", "@S/^Va/"],
    );
    assert_refuses(&unquote(TARGET), Syntax, &["@S/a^/", "@S/^1/", "@S/a^Q/", "@S/a", "2@S/a/"]);
    assert_converts(&unescape(SEARCH).keep_substitutions(true), &[("^Q^^EQa", "^^EQa")]);
    assert_refuses(&unescape(SEARCH), Syntax, &["a/b"]);
}
