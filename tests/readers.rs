//! Literals that are easy to misread, with the answers of real compilers and interpreters.
//!
//! Each line of a file in `fixtures/readers` has the `args` of a command, its `input`, the `judge`
//! who gave the answer, and either the right `output` or `"error": true`.

pub mod common;

use std::fs;

use common::{bytes_field, escgen, fixture, json_lines, strings_field};

#[test]
fn readers_agree_with_their_judges() {
    let (mut count, mut report) = (0, String::new());
    for entry in fs::read_dir(fixture("readers")).unwrap() {
        let name = format!("readers/{}", entry.unwrap().file_name().display());
        for (case, line) in json_lines(&name).iter().zip(1..) {
            let input = bytes_field(case, "input").unwrap();
            let run = escgen().args(strings_field(case, "args")).write_stdin(input).output();
            let run = run.unwrap();
            let is_right = match bytes_field(case, "output") {
                Some(output) => run.status.success() && run.stdout == output,
                None => case["error"] == true && run.status.code() == Some(2),
            };
            if !is_right {
                report += &format!("{name}:{line}: {case}\n  {run:?}\n");
            }
            count += 1;
        }
    }
    assert!(count > 0 && report.is_empty(), "{report}");
}
