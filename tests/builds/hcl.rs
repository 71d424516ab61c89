use escgen::ErrorKind;

use crate::common::*;
use crate::{add_read, assert_spells, assignments, texts, written};

const PIECES: &[&str] =
    &["$", "$", "%", "%", "{", "{", "}", "~", "\\", "\"", "\n", "\r\n", " ", "EOT", "a", "é"];

#[test]
fn a_template_holds_only_text() {
    assert_spells("hcl", &[("${a} %{b} $5 5%\"\n", r#""$${a} %%{b} $5 5%\"\n""#)]);
    assert_spells("terraform:heredoc", &[("\\ ${\nEOT\n", "<<EOT_\n\\ $${\nEOT\nEOT_")]);
    assert_refuses(&quote("hcl:heredoc"), ErrorKind::Unrepresentable, &["a", "a\rb\n"]);
    assert_refuses(&unquote("hcl"), ErrorKind::Substitution, &["\"${a}\"", "\"%{ if a }\""]);
}

#[test]
fn an_indented_heredoc_loses_its_margin() {
    assert_converts(&unquote("hcl"), &[("<<-A\n   a\n \n  b\n A\n", " a\n \nb\n")]);
}

#[test]
fn a_text_that_hcl_would_normalise_is_refused() {
    let marks = format!("\"x{}\"", "\u{301}".repeat(31));
    assert_refuses(&unquote("hcl"), ErrorKind::Unrepresentable, &[&marks]);
    let marks = format!("x{}", "\u{301}".repeat(31));
    let cases = [("ae\u{301}", 3), ("\u{212b}", 1), ("\u{1100}\u{1161}", 2), (&marks, 29)];
    assert_refuses_at(&quote("hcl"), ErrorKind::Unrepresentable, &cases);
    assert_converts(&unquote("hcl"), &[(r#""e\u0301""#, "é")]);
    assert_eq!(round_trip("hcl", "é x\u{301}"), "\"é x\u{301}\"");
}

const JUDGE: &str = r#"package main

import (
	"fmt"
	"io"
	"os"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

func main() {
	source, _ := io.ReadAll(os.Stdin)
	file, faults := hclsyntax.ParseConfig(source, "a.tf", hcl.InitialPos)
	if faults.HasErrors() {
		panic(fmt.Sprintf("%s at %.200q", faults, source[faults[0].Subject.Start.Byte:]))
	}
	attributes := file.Body.(*hclsyntax.Body).Attributes
	for index := 0; index < len(attributes); index++ {
		value, _ := attributes[fmt.Sprint("v", index)].Expr.Value(nil)
		fmt.Printf("%x\n", value.AsString())
	}
}
"#;

#[test]
#[ignore = "needs go and golang-github-hashicorp-hcl-v2-dev"]
fn hcl_gets_the_template() {
    let folder = Folder::new().with("judge.go", JUDGE);
    let mut go = folder.command("go");
    go.env("GO111MODULE", "off").env("GOPATH", "/usr/share/gocode");
    go.args(["build", "judge.go"]).assert().success();
    let judge = |claims: &Claims| {
        let mut judge = std::process::Command::new(folder.path("judge"));
        claims.check("hcl", &hex_records(&run_script(&mut judge, &assignments(claims))));
    };

    let is_normal = |&it: &char| unicode_normalization::is_nfc(it.encode_utf8(&mut [0; 4]));
    let mut texts = texts(PIECES);
    texts.extend(["\u{301}", "ㅠ", "\u{ff9e}"].map(|mark| format!("ǖ{}", mark.repeat(27)).into()));
    judge(&written("hcl", &texts, is_normal));
    texts.iter_mut().for_each(|text| text.push(b'\n'));
    judge(&written("hcl:heredoc", &texts, is_normal));

    let mut claims = Claims::default();
    for delimiters in [["\"", "\""], ["<<A\n", "\n A"], ["<<-A\n  ", "\n A"]] {
        let pieces = ["$", "$${", "%%{", "%", "\\n", "e\\u0301", "\n", "\n ", "\n   ", " ", "a"];
        add_read(&mut claims, "hcl", delimiters, &pieces);
    }
    judge(&claims);
}
