//! `escgen targets`.

use serde_json::{Value, json};

use crate::common::*;

fn as_json(args: &[&str]) -> Vec<Value> {
    serde_json::from_slice(&output_of(args, "")).unwrap()
}

#[test]
fn each_paragraph_of_the_listing_is_a_target() {
    let listing = String::from_utf8(output_of(&["targets"], "")).unwrap();
    let names = listing.split("\n\n").map(|entry| entry.split(' ').next().unwrap());
    assert!(names.eq(escgen::targets().map(|target| target.name())));
}

#[test]
fn the_targets_of_a_group_are_together() {
    let mut groups: Vec<_> = escgen::targets().map(|target| target.group()).collect();
    groups.dedup();
    assert_eq!(groups.len(), std::collections::HashSet::<_>::from_iter(&groups).len());
}

#[test]
fn json_has_an_object_for_each_target() {
    let all = as_json(&["targets", "--json"]);
    assert_eq!(all.len(), escgen::targets().count());
    let [python] = &as_json(&["targets", "py", "--json"])[..] else { panic!("not one target") };
    assert!(all.contains(python));
    assert_eq!(python["aliases"], json!(["py", "python3"]));
    assert_eq!(python["styles"][0]["name"], "raw");
    assert_eq!([&python["cannot_hold"], &python["words"]], [&json!(null), &json!(true)]);
}
