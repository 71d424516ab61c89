//! Runs the `console` examples of the README and the docs, and the examples in each `--help`.
#![cfg(unix)]

pub mod common;

use std::fs;
use std::path::Path;

use common::{Example, Folder, console_examples, parse_transcript};

/// Runs the examples in order in one empty folder. As on a terminal, standard error is shown too
/// and a last line is ended.
fn check(source: &str, examples: &[Example]) {
    let folder = Folder::new();
    for Example { command, output } in examples {
        let mut shell = folder.command("sh");
        shell.args(["-c", &format!("exec 2>&1\n{command}")]).env("NO_COLOR", "1");
        let printed = String::from_utf8(shell.output().unwrap().stdout).unwrap();
        assert_eq!(
            printed.trim_end_matches('\n'),
            output.trim_end_matches('\n'),
            "{source}: {command}"
        );
    }
}

#[test]
fn the_manual_is_right() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut count = 0;
    for page in pages.chain([root.join("README.md")]) {
        let text = fs::read_to_string(&page).unwrap();
        let examples = console_examples(&text);
        check(&page.display().to_string(), &examples);
        count += examples.len();
    }
    assert!(count > 0);
}

#[test]
fn the_help_is_right() {
    let help = |args: &[&str]| String::from_utf8(common::output_of(args, "")).unwrap();
    let overview = help(&["--help"]);
    let listing = overview.split_once("Commands:\n").unwrap().1.split("\n\n").next().unwrap();
    let commands = listing.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    for command in commands.filter(|&command| !command.is_empty() && command != "help") {
        let text = help(&[command, "--help"]);
        let (_, transcript) =
            text.split_once("Examples:\n").unwrap_or_else(|| panic!("{command} has no examples"));
        check(
            command,
            &parse_transcript(
                transcript.lines().map(|line| line.strip_prefix("  ").unwrap_or(line)),
            ),
        );
    }
}
