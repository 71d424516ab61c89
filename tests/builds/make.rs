use std::process::Command;

use escgen::ErrorKind;

use crate::common::*;
use crate::{add_read, assert_spells, lines, texts, written};

const PIECES: &[&str] = &["\\", "\\", "#", "$", "(", ")", " ", "\t", "\r", "@", ";", "=", "a"];

#[test]
fn a_recipe_doubles_dollars_and_guards_its_end() {
    let cases = [("awk '{print $2}' # -@", "awk '{print $$2}' # -@"), (r"a\", r"a\$()"), ("", "")];
    assert_spells("make", &cases);
    assert_refuses(&quote("make"), ErrorKind::Unrepresentable, &["a\nb", "@a", "-a", "+", " a"]);
    gives("quote --to sh,make --words -- awk {$2}", "", "awk '{$$2}'\n");
}

#[test]
fn a_variable_guards_comments_and_both_ends() {
    assert_spells("make:variable", &[(" -a#$", r"$() -a\#$$"), (r"\#\", r"\$()\#\$()")]);
}

#[test]
fn continuations_are_read_as_make_reads_them() {
    assert_converts(&unquote("make"), &[("a \\\n\t b \n", "a \\\n b ")]);
    assert_converts(&unquote("make:variable"), &[("a  \\\n\t b\\\\\\#", "a b\\#")]);
    assert_refuses(&unquote("make"), ErrorKind::Substitution, &["$(CC)", "${a}", "a $@"]);
    assert_refuses(&unquote("make:variable"), ErrorKind::Syntax, &["a # b", r"\\#", "a$"]);
    gives("unquote --from make --var CC=cc --var @=x", "$(CC) -o $@", "cc -o x");
}

#[test]
fn a_block_is_a_whole_assignment() {
    let marked = |block: &str| {
        format!("# escgen:begin quote --to make:variable --prefix 'A := ' a\n{block}# escgen:end\n")
    };
    let folder = Folder::new().with("Makefile", marked("")).with("a", " $#");
    folder.run("sync Makefile").success();
    assert_eq!(folder.text("Makefile"), marked("A := $() $$\\#\n"));
}

#[test]
fn a_block_in_a_recipe_keeps_the_tab() {
    let marked = |block: &str| {
        format!("all:\n\t# escgen:begin quote --to make --lines a\n{block}\t# escgen:end\n")
    };
    let folder = Folder::new().with("Makefile", marked("")).with("a", "echo $a\necho b\n");
    folder.run("sync Makefile").success();
    assert_eq!(folder.text("Makefile"), marked("\techo $$a\n\techo b\n"));
}

fn make(makefile: &[u8]) -> Vec<Vec<u8>> {
    records(&run_script(Command::new("make").args(["-srf", "-"]), makefile), b'\n')
}

#[test]
#[ignore = "needs make"]
fn the_shell_gets_the_recipe() {
    let mut texts = texts(PIECES);
    texts.retain(|text| !text.is_empty());
    let claims = written("make", &texts, |_| true);
    let start = b"SHELL := /usr/bin/printf\n.SHELLFLAGS := %s\\\\n\nall:\n";
    let recipe = lines(&claims, |_| ("\t".into(), String::new()));
    claims.check("make", &make(&[start, &recipe[..]].concat()));
}

#[test]
#[ignore = "needs make"]
fn make_gets_the_variable() {
    let mut claims = written("make:variable", &texts(PIECES), |_| true);
    let pieces = ["\\", "\\#", "$$", "$()", " ", "\t", "\\\n", "a"];
    add_read(&mut claims, "make:variable", ["a", "a"], &pieces);
    for operator in ["=", ":="] {
        let assignments = lines(&claims, |_| (format!("v {operator} "), "\n$(info $(v))".into()));
        claims.check("make", &make(&[&assignments[..], b"all:;\n"].concat()));
    }
}
