use escgen::{Converter, ErrorKind};
use predicates::str::contains;

use crate::common::{
    Chunked, assert_converts, assert_refuses, escgen, json_lines, output_of, quote, stream,
};
use crate::reader;

const REACH: usize = 64 * 1024;

#[test]
fn what_sidef_read_back_is_still_written_and_read() {
    for case in json_lines("sidef/written.jsonl") {
        let options = case["options"].as_array().unwrap().iter().map(|word| word.as_str().unwrap());
        let [text, literal] = ["text", "literal"].map(|name| case[name].as_str().unwrap());
        let depth = case["depth"].to_string();
        let args: Vec<_> = ["quote", "-n", &depth].into_iter().chain(options).collect();
        assert_eq!(String::from_utf8(output_of(&args, text)).unwrap(), format!("{literal}\n"));
        assert_converts(&reader().depth(depth.parse().unwrap()), &[(literal, text)]);
    }
}

#[test]
fn only_unmatched_parentheses_are_escaped() {
    assert_converts(
        &quote("sidef"),
        &[
            ("hello (\"world\")", "%(hello (\"world\"))"),
            (")(a)(", r"%(\)(a)\()"),
            ("((a)", r"%(\((a))"),
            (r"\(a\)", r"%(\x5c(a\x5c))"),
            (r"\)", r"%(\\\))"),
            ("#{x} #x", r"%(\#{x} #x)"),
            ("a\n\tb\r\0\u{202e}", "%(a\n\tb\\r\\x{0}\\x{202e})"),
        ],
    );
}

#[test]
fn each_style_has_its_form() {
    let text = "a'\"\\b\n";
    for (style, literal) in [
        ("bracket", "%[a'\"\\\\b\n]"),
        ("brace", "%{a'\"\\\\b\n}"),
        ("angle", "%<a'\"\\\\b\n>"),
        ("double", "\"a'\\\"\\\\b\n\""),
        ("single", "'a\\'\"\\b\n'"),
        ("raw", "%q(a'\"\\b\n)"),
        ("raw:angle", "%q<a'\"\\b\n>"),
        ("oneline", "%(a'\"\\\\b\\n)"),
        ("heredoc", "<<\"EOT\"\na'\"\\\\b\nEOT"),
        ("heredoc:raw", "<<'EOT'\na'\"\\b\nEOT"),
    ] {
        assert_converts(&quote(&format!("sidef:{style}")), &[(text, literal)]);
    }
    assert_converts(&quote("sidef:word"), &[("żółć_9", ":żółć_9")]);
}

#[test]
fn a_brace_after_a_hash_starts_no_substitution() {
    assert_converts(&quote("sidef:brace"), &[("#{x}", r"%{\#{x}}"), ("#{", r"%{#\x7b}")]);
}

#[test]
fn auto_takes_the_fewest_escapes_and_hides_nothing() {
    assert_converts(
        &quote("sidef:auto"),
        &[
            ("plain", "%(plain)"),
            (":-)", "\":-)\""),
            (r"C:\dir", r"'C:\dir'"),
            ("\"')", "%[\"')]"),
            ("\\d\x1b", r"%(\\d\e)"),
            ("\\\\\n", "<<'EOT'\n\\\\\nEOT"),
        ],
    );
}

#[test]
fn a_here_document_does_not_end_early() {
    assert_converts(&quote("sidef:heredoc"), &[("EOT\n", "<<\"EOT\"\n\\x{45}OT\nEOT")]);
    let raw = quote("sidef:heredoc:raw");
    assert_converts(&raw, &[("EOT\rEOT1\n", "<<'EOT2'\nEOT\rEOT1\nEOT2")]);
    assert_converts(
        &raw.indent(2),
        &[("a\n\n b\n", "  <<-'EOT'\n  a\n\n   b\n  EOT"), ("", "  <<-'EOT'\nEOT")],
    );
}

#[test]
fn wrapped_pieces_are_joined_tightly_and_each_balanced() {
    assert_converts(
        &quote("sidef").width(10),
        &[("ab f(x) g(a long one)", "%(ab f)+\n%((x) g)+\n%(\\(a lo)+\n%(ng one)+\n%(\\))")],
    );
}

#[test]
fn a_form_refuses_what_it_cannot_hold() {
    let refuses = |converter, texts| assert_refuses(&converter, ErrorKind::Unrepresentable, texts);
    refuses(quote("sidef:word"), &["", "a-b"]);
    refuses(quote("sidef:heredoc"), &["no line feed"]);
    refuses(quote("sidef:single:oneline"), &["a\nb"]);
    refuses(quote("sidef:raw").ascii(true), &["é"]);
    refuses(Converter::escape("sidef:heredoc:raw").unwrap(), &["a\nEOT\n"]);
    let stray_byte = stream(&quote("sidef").binary(true), &b"a\xff"[..]).unwrap_err();
    assert_eq!((stray_byte.kind(), stray_byte.column()), (ErrorKind::Unrepresentable, Some(2)));
}

#[test]
fn a_delimiter_that_cannot_work_is_refused() {
    for (target, delimiter, message) in [
        ("sidef", "x", "can't delimit"),
        ("sidef", "_", "can't delimit"),
        ("sidef", " ", "can't delimit"),
        ("sidef", "\\", "can't delimit"),
        ("sidef", "\u{200b}", "can't delimit"),
        ("sidef:double", "|", "delimiters of its own"),
    ] {
        let args = ["quote", "--to", target, "--delimiter", delimiter, "-s", "a"];
        escgen().args(args).assert().code(2).stderr(contains(message));
    }
}

#[test]
fn an_opener_waits_64_kib_for_its_closer_wherever_chunks_end() {
    let mut random = fastrand::Rng::with_seed(1);
    for (gap, escape) in [(REACH - 1, ""), (REACH, "\\")] {
        let filling = "a".repeat(gap - 2);
        let expected = format!("%(x{escape}({filling}(){escape}))");
        let text = format!("x({filling}())");
        for most in [100, 5000, 4 * REACH] {
            let chunks = Chunked(text.as_bytes(), || random.usize(1..=most));
            assert!(stream(&quote("sidef"), chunks).unwrap() == expected.as_bytes());
        }
    }
}

#[test]
fn long_runs_of_special_characters_come_back() {
    let nest = "(".repeat(REACH) + &")".repeat(REACH);
    for text in ["(".repeat(3 * REACH), "\\(".repeat(REACH), "#{".repeat(REACH), nest] {
        let literal = quote("sidef").convert(&text).unwrap();
        assert!(reader().convert(&literal).unwrap() == text);
    }
}

#[test]
fn too_many_layers_of_backslashes_are_refused() {
    assert_refuses(&Converter::escape("sidef").unwrap().depth(64), ErrorKind::Limit, &["\\", ")"]);
}
