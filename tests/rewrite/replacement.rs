//! What a file keeps when it is replaced, and what an interrupted run leaves behind.
#![cfg(unix)]

use std::fs::{self, Permissions};
use std::io::Write;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, Stdio};

use crate::common::{ESCGEN, Folder};
use crate::{TIDY, UNTIDY};

/// Each replaces `a.c`.
const WRITERS: [&str; 2] = ["fmt a.c", "quote --to c -s text -o a.c"];

#[test]
fn mode_and_links_survive_and_a_clean_file_is_not_written() {
    let folder = Folder::new().with("real.c", UNTIDY).with("clean.c", TIDY);
    folder.link("link.c", "real.c");
    fs::set_permissions(folder.path("real.c"), Permissions::from_mode(0o4750)).unwrap();
    let metadata = |name| folder.path(name).symlink_metadata().unwrap();
    let clean = metadata("clean.c").ino();
    folder.run("fmt link.c clean.c").success();
    assert_eq!(folder.text("real.c"), TIDY);
    assert!(metadata("link.c").is_symlink());
    assert_eq!(metadata("real.c").mode() & 0o7777, 0o4750);
    assert_eq!(metadata("clean.c").ino(), clean);
    assert_eq!(folder.files().len(), 3);
}

#[test]
#[ignore = "needs setfacl and setfattr"]
fn a_file_keeps_its_acl_and_attributes_and_gains_none() {
    for setup in [
        "setfattr -n user.note -v kept a.c; setfacl -m user:1234:rw,group::--- a.c",
        "setfacl -m user:1234:r a.c; chmod 440 a.c; setfacl -d -m user:4321:rwx .",
        "chmod 640 a.c; setfacl -d -m user:4321:rwx .",
    ] {
        for writer in WRITERS {
            let folder = Folder::new().with("a.c", UNTIDY);
            let describe = || folder.printed("getfacl -n a.c; getfattr -d -m - a.c");
            folder.shell(setup).success();
            let before = describe();
            folder.run(writer).success();
            assert_ne!(folder.text("a.c"), UNTIDY);
            assert_eq!(describe(), before, "{setup}; {writer}");
        }
    }
}

#[test]
#[ignore = "needs root, or sudo"]
fn a_file_keeps_its_owner_or_is_left() {
    for writer in WRITERS {
        let folder = Folder::new().with("a.c", UNTIDY);
        let is_root = folder.root().metadata().unwrap().uid() == 0;
        let as_root = |script: &str| {
            folder.shell(&format!("{}{script}", if is_root { "" } else { "sudo -n " })).success()
        };
        // Another user can't reach the build folder, and so needs a copy.
        folder.shell(&format!("cp '{ESCGEN}' .; chmod 777 . a.c")).success();
        as_root("chown 1234:4321 a.c");

        let mut stranger = Command::new(folder.path("escgen"));
        if is_root {
            stranger.uid(999).gid(999);
        }
        let refusal = stranger.args(writer.split(' ')).current_dir(folder.root()).output().unwrap();
        assert_eq!(refusal.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&refusal.stderr).contains("would lose its owner"));
        assert_eq!((folder.text("a.c"), folder.files().len()), (UNTIDY.to_owned(), 2));

        as_root(&format!("./escgen {writer}"));
        let metadata = folder.path("a.c").metadata().unwrap();
        assert_ne!(folder.text("a.c"), UNTIDY);
        assert_eq!((metadata.uid(), metadata.gid()), (1234, 4321));
    }
}

/// Starts a conversion into `out`, and returns once its temporary file exists.
fn start_writing(folder: &Folder, prelude: &str) -> Child {
    let script = format!("{prelude}; exec \"$0\" quote --to json -o out");
    let mut command = Command::new("sh");
    command.args(["-c", &script, ESCGEN]).current_dir(folder.root()).stdin(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // This is more than a pipe holds, so the child has started to read when it is written.
    child.stdin.as_mut().unwrap().write_all(&vec![b'a'; 1 << 20]).unwrap();
    assert_eq!(folder.files().len(), 2);
    child
}

#[test]
fn a_signal_leaves_no_temporary_file() {
    for (name, number) in [("HUP", 1), ("INT", 2), ("TERM", 15)] {
        let folder = Folder::new().with("out", "old");
        // A test that runs in the background inherits some signals as ignored.
        if folder.command("sh").args(["-c", &format!("kill -{name} $$")]).ok().is_ok() {
            continue;
        }
        let mut child = start_writing(&folder, ":");
        let _input = child.stdin.take();
        folder.shell(&format!("kill -{name} {}", child.id())).success();
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!((folder.text("out"), folder.files().len()), ("old".to_owned(), 1));
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = Folder::new().with("out", "old");
    let mut child = start_writing(&folder, "trap '' HUP");
    folder.shell(&format!("kill -HUP {}", child.id())).success();
    assert!(child.wait().unwrap().success());
    assert_eq!(folder.bytes("out").len(), (1 << 20) + 3);
}

#[test]
fn no_input_is_appended_to() {
    for redirection in ["a.c >> a.c", "< a.c >> a.c"] {
        let folder = Folder::new().with("a.c", UNTIDY);
        folder.shell(&format!("escgen quote --to c {redirection}")).code(2);
        assert_eq!(folder.text("a.c"), UNTIDY);
    }
}
