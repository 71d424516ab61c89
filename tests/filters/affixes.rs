//! `--prefix` and `--suffix`.

use predicates::str::contains;

use crate::common::*;

#[test]
fn they_stand_around_each_result() {
    gives("quote --to js --prefix s= --suffix ;", "a", "s=\"a\";\n");
    gives("quote --to json --lines --prefix - --suffix ,", "a\n\n", "-\"a\",\n-\"\",\n");
    gives("quote --to sh --words --suffix & a b", "", "a b&\n");
    gives("escape --to json --prefix < --suffix > --indent 2", "  \"", "<  \\\">");
    refuses("quote --to sh --prefix s= --suffix ;", "\0").stdout("");
}

#[test]
fn the_prefix_follows_the_indentation() {
    let command = "quote --to c:multiline --indent 2 --prefix s= --suffix ;";
    gives(command, " a\nb", "  s=\" a\\n\"\n  \"b\";\n");
}

#[test]
fn a_suffix_may_not_spoil_the_end_of_a_here_document() {
    refuses("quote --to sidef:heredoc --suffix ;", "a\n").stderr(contains("line break"));
    run("quote --to sidef:heredoc --suffix \n;", "a\n").success();
    gives("quote --to toml:multiline --suffix ,", "a\n", "\"\"\"\na\n\"\"\",\n");
}

#[test]
fn a_block_can_be_a_whole_assignment() {
    let markers = |block: &str| {
        let begin = "// escgen:begin quote --to c:multiline --prefix 's = ' --suffix ';' a.txt";
        format!("\t{begin}\r\n{block}\t// escgen:end\r\n")
    };
    let command =
        |block| format!("# escgen:begin quote --to sh --words -- a 'b c'\n{block}# escgen:end\n");
    let files = [("a.txt", "x\ny"), ("a.c", &markers("")), ("a.sh", &command(""))];
    let folder = Folder::with_files(&files);
    folder.run("sync a.c a.sh").success();
    assert_eq!(folder.text("a.c"), markers("\ts = \"x\\n\"\r\n\t\"y\";\r\n"));
    assert_eq!(folder.text("a.sh"), command("a 'b c'\n"));
    folder.run("sync --check a.c a.sh").success();
}
