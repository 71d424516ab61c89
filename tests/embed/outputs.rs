//! `--check`, `--if-changed`, `--depfile` and the progress bar.

use std::fs;
use std::os::unix::fs::MetadataExt;

use predicates::str::contains;

use crate::common::{Folder, random_bytes};

#[test]
fn check_finds_a_stale_output_and_writes_nothing() {
    let folder = Folder::with_names(&["a"]);
    let command = "escgen embed --to c a -o a.c --header a.h --depfile a.d";
    let check = || folder.shell(&format!("{command} --check"));
    check().code(1).stderr("a.h is out of date\na.c is out of date\n");
    assert_eq!(folder.printed("ls -A"), "a\n");
    for (change, stale) in [("echo >> a.c", "a.c"), (": > a.h", "a.h"), ("echo >> a", "a.c")] {
        folder.printed(command);
        check().success().stderr("");
        folder.printed(change);
        let before = folder.text(stale);
        check().code(1).stderr(format!("{stale} is out of date\n"));
        assert_eq!(folder.text(stale), before);
    }
}

#[test]
fn if_changed_replaces_only_what_differs() {
    let folder = Folder::new();
    folder.write("data", random_bytes(40_000));
    let command = "--to c data -o out.c --header out.h --if-changed";
    let inode = |name| fs::metadata(folder.path(name)).unwrap().ino();
    folder.embed(command);
    let (source, inodes) = (folder.text("out.c"), ["out.c", "out.h"].map(inode));
    folder.embed(command);
    assert_eq!(["out.c", "out.h"].map(inode), inodes);

    let (start, end) = source.split_at(200_000);
    for old in [String::new(), start.to_owned(), format!("{start}!{end}"), format!("{source}!")] {
        folder.write("out.c", old);
        folder.embed(command);
        assert!(folder.text("out.c") == source);
    }
    assert_eq!(inode("out.h"), inodes[1]);
}

#[test]
fn a_failure_leaves_every_output_as_it_was() {
    let folder = Folder::with_names(&["out.c", "out.h", "out.d"]);
    folder.write("bad", b"\xff");
    folder.refuses("--to c --text bad -o out.c --header out.h --depfile out.d", "invalid UTF-8");
    assert_eq!(
        folder.printed("cat out.c out.h out.d; ls -A"),
        "out.cout.hout.dbad\nout.c\nout.d\nout.h\n"
    );
    folder.refuses("--to c bad -o nowhere/out.c", "nowhere/out.c: can't write");
}

#[test]
fn a_depfile_lists_files_and_folders() {
    let folder = Folder::with_names(&["in/a b#$.txt", "in/skip/c"]);
    folder.embed("--to c in --exclude skip -o 'o 1.c' --depfile out.d");
    let name = r"in/a\ b\#$$.txt";
    assert_eq!(
        folder.text("out.d"),
        format!("o\\ 1.c: \\\n  in/. \\\n  {name}\n\nin/.:\n\n{name}:\n")
    );
}

#[test]
fn a_depfile_holds_no_name_that_make_or_ninja_would_misread() {
    for name in ["a'b", "a\"b", "a&b", "a<b", "a>b", "a^b", "a`b", ".IGNORE"] {
        let folder = Folder::with_names(&[name]);
        let run = folder.escgen(&["embed", "-tc", name, "-oout.c", "--depfile=out.d"]);
        run.success().stderr(contains(format!("{name}: warning: a depfile can't hold")));
    }
    let folder = Folder::with_names(&["define"]);
    folder.embed("--to c define -o out.c --depfile out.d");
    assert_eq!(folder.text("out.d"), "out.c: \\\n  ./define\n\n./define:\n");
}

#[test]
fn a_name_that_would_be_read_as_a_rule_stays_out_of_the_depfile() {
    let folder = Folder::with_names(&["in/a;b\n\tc"]);
    folder
        .shell("escgen embed --to c in -o out.c --depfile out.d")
        .success()
        .stderr(contains("warning"));
    let rules = folder.text("out.d");
    assert!(rules.contains("escgen-always-out-of-date:") && !rules.contains(';'), "{rules}");
}

#[test]
#[ignore = "needs python3"]
fn only_a_long_job_that_writes_a_file_shows_a_bar() {
    let folder = Folder::with_names(&["a"]);
    folder.write("terminal.py", "import pty, sys\npty.spawn(['sh', '-c', sys.argv[1]])\n");
    let on_terminal =
        |job: &str| folder.printed(&format!("TERM=xterm python3 terminal.py '{job}'"));
    folder.write("big", "a".repeat(1 << 20));
    let slowly = "(cat big; sleep 1; printf a) | escgen";
    for job in ["embed --to c:xxd -o out", "quote --to c -o out", "quote --to c > out"] {
        assert!(on_terminal(&format!("{slowly} {job}")).contains("1 MiB"), "{job}");
    }
    assert_eq!(on_terminal(&format!("{slowly} escape --to c")).trim_start_matches('a'), "\r\n");
    assert_eq!(on_terminal("escgen embed --to c a -o out"), "");
    folder.shell(&format!("{slowly} quote --to c -o out")).success().stderr("");
}
