//! Text that must be held, and memory that runs out.

use std::io;

use escgen::ErrorKind;

use crate::common::*;

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_memory_is_an_error_that_leaves_no_file() {
    let folder = Folder::with_files(&[("out", "old")]);
    for command in ["quote --to python:auto", "unquote --from auto"] {
        folder
            .shell(&format!("ulimit -v 150000; escgen {command} --binary -o out </dev/zero"))
            .code(2)
            .stderr(predicates::str::contains("out of memory"));
        assert_eq!((folder.files().len(), folder.text("out")), (1, "old".to_owned()));
    }
}

#[test]
#[ignore = "needs 2 GiB of memory"]
fn held_text_stops_at_the_limit() {
    let holders = [
        quote("python:auto"),
        quote("sh").words(true),
        unquote("auto"),
        unquote("json").lenient(true),
    ];
    for converter in holders {
        let error = converter.binary(true).stream(io::repeat(b'y'), io::sink()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
        assert!(error.to_string().contains("1 GiB"), "{error}");
    }
}
