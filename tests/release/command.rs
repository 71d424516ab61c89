//! Replays the runs in `fixtures/release`, whose README describes their fields.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde_json::Value;

use crate::common::{ESCGEN, Folder, bytes_field, json_lines, places, strings_field};

/// The content of each file, by its path within a folder.
type Tree = BTreeMap<PathBuf, Vec<u8>>;

fn tree_field(case: &Value, name: &str) -> Tree {
    let files = case[name].as_array().into_iter().flatten();
    files
        .map(|file| (file["path"].as_str().unwrap().into(), bytes_field(file, "content").unwrap()))
        .collect()
}

/// How a run differs from the recorded one.
fn differences(case: &Value) -> Vec<String> {
    let folder = Folder::new();
    let mut expected_tree = tree_field(case, "files");
    for (path, content) in &expected_tree {
        folder.write(path, content);
    }
    expected_tree.extend(tree_field(case, "written"));

    let variables = case["env"].as_object().into_iter().flatten();
    let run = folder
        .command(ESCGEN)
        .args(strings_field(case, "args"))
        .envs(variables.map(|(name, value)| (name, value.as_str().unwrap())))
        .write_stdin(bytes_field(case, "input").unwrap_or_default())
        .assert();
    let (places, run) = (places(&run), run.get_output());
    let stdout = String::from_utf8_lossy(&run.stdout);
    let stderr = String::from_utf8_lossy(&run.stderr);

    let mut found = Vec::new();
    if run.status.code().map(i64::from) != case["status"].as_i64() {
        found.push(format!("{}, with the message {stderr:?}", run.status));
    }
    if case["status"] == 2 && stderr.is_empty() {
        found.push("an error without a message".to_owned());
    }
    if bytes_field(case, "output").is_some_and(|output| output != run.stdout) {
        found.push(format!("the output is {stdout:?}"));
    }
    for (name, text) in [("output_has", &stdout), ("stderr_has", &stderr)] {
        let missing = strings_field(case, name).into_iter().filter(|part| !text.contains(part));
        found.extend(missing.map(|part| format!("{part:?} is not in {text:?}")));
    }
    if case["places"].is_array() && places != strings_field(case, "places") {
        found.push(format!("the findings are {stdout:?}"));
    }
    let mut tree = folder.files();
    for (path, expected) in expected_tree {
        match tree.remove(&path) {
            Some(content) if content == expected => {}
            Some(content) => found.push(format!("{path:?} is \"{}\"", content.escape_ascii())),
            None => found.push(format!("{path:?} is missing")),
        }
    }
    found.extend(tree.keys().map(|path| format!("{path:?} was written")));
    found
}

fn replay(name: &str) {
    let cases = json_lines(&format!("release/{name}.jsonl"));
    assert!(!cases.is_empty());
    let mut report = String::new();
    for (case, line) in cases.iter().zip(1..) {
        for difference in differences(case) {
            report += &format!("{name}.jsonl:{line}: {}: {difference}\n", case["args"]);
        }
    }
    assert!(report.is_empty(), "these runs differ from the release's:\n{report}");
}

#[test]
fn every_target_writes_and_reads_as_released() {
    replay("targets");
}

#[test]
fn the_filters_options_work_as_released() {
    replay("filters");
}

#[test]
fn embed_works_as_released() {
    replay("embed");
}

#[test]
fn fmt_and_migrate_work_as_released() {
    replay("rewrite");
}

#[test]
fn stored_sync_blocks_stay_up_to_date() {
    replay("sync");
}

#[test]
fn the_help_still_offers_all_that_was_released() {
    replay("help");
}
