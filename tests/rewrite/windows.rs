//! Paths as they are typed on Windows.
#![cfg(windows)]

use std::fs::File;

use predicates::str::contains;

use crate::common::{ESCGEN, Folder};
use crate::{TIDY, UNTIDY, findings, untidy};

#[test]
fn exclusions_take_drives_and_backslashes() {
    let (folder, elsewhere) = (untidy(&["a.c", "src/vendor/b.c"]), untidy(&["c.c"]));
    let absolute = |folder: &Folder, name| folder.path(name).display().to_string();
    let (inside, outside) = (absolute(&folder, r"src\vendor\b.c"), absolute(&elsewhere, "c.c"));
    for exclude in [r"src\vendor", r".\src\vendor\", "/src/vendor"] {
        let check = folder.escgen(&["fmt", "--check", "--exclude", exclude, &inside, &outside]);
        check.code(1).stdout(findings(&[&outside]));
    }
    folder.run(r"fmt --exclude src\vendor").success();
    assert_eq!([folder.text("a.c"), folder.text("src/vendor/b.c")], [TIDY, UNTIDY]);
    assert_eq!(folder.files().len(), 2);
}

#[test]
fn a_diff_names_files_with_slashes() {
    untidy(&["src/a.c"]).run(r"fmt --diff src\a.c").stdout(contains("--- a/src/a.c\n"));
}

#[test]
fn wildcards_are_expanded_in_the_names_of_files_alone() {
    let folder = untidy(&["src/a.c", "src/b.C", "src/c.h"]).with("x.txt", "x").with("y.txt", "y");
    folder.run(r"fmt --check s?c\*.c").stdout(findings(&[r"src\a.c", r"src\b.C"]));
    folder.run("fmt *.cpp").code(2).stderr(contains("*.cpp: error"));
    folder.run("quote --to json *.txt").stdout("\"x\"\n\"y\"\n");
    folder.run("quote --to json -s *.txt").stdout("\"*.txt\"\n");
    folder.run("quote --to sh --words -- *.txt").stdout("'*.txt'\n");
    folder.run("embed --to c *.txt").stdout(contains("y_txt"));
}

#[test]
fn a_device_is_written_to_and_an_input_is_not() {
    let folder = Folder::new().with("a.txt", "a");
    folder.run("quote --to json a.txt -o NUL").success();
    let output = File::options().append(true).open(folder.path("a.txt")).unwrap();
    let mut command = std::process::Command::new(ESCGEN);
    command.args(["quote", "--to", "json", "A.TXT"]).current_dir(folder.root()).stdout(output);
    assert_eq!(command.output().unwrap().status.code(), Some(2));
    assert_eq!((folder.text("a.txt"), folder.files().len()), ("a".to_owned(), 1));
}
