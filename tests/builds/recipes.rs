//! Follows each recipe of docs/recipes.md, and gives what it has made to the real program.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use crate::common::*;
use crate::{compose, dotenv, systemd};

/// A folder in which the commands under `heading` have run.
fn follow(heading: &str) -> Folder {
    let page = include_str!("../../docs/recipes.md");
    let section = page.split("\n## ").find(|section| section.starts_with(heading)).unwrap();
    let folder = Folder::new();
    for example in console_examples(section) {
        folder.shell(&example.command).success();
    }
    folder
}

/// Runs `script` with stand-ins. Like the real one, this ssh hands its arguments to a shell as one text.
fn with_local_ssh(folder: &Folder, script: &str) -> String {
    for (name, body) in [("bin/ssh", "shift; exec sh -c \"$*\""), ("bin/sudo", "exec \"$@\"")] {
        folder.write(name, format!("#!/bin/sh\n{body}\n"));
        fs::set_permissions(folder.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    folder.printed(&format!("PATH=\"$PWD/bin:$PATH\" HOME=/home/a\n{script}"))
}

#[test]
fn a_command_passes_through_two_shells() {
    let folder = follow("A command through two shells");
    assert_eq!(with_local_ssh(&folder, ". ./deploy.sh"), "home is /home/a\n");
}

#[test]
#[ignore = "needs make, and python3 with PyYAML"]
fn a_command_passes_through_yaml_make_and_two_shells() {
    let folder = follow("The same in a Makefile in YAML");
    let script = r#"
        python3 -c 'import yaml; print("all:\n\t" + yaml.safe_load(open("job.yaml"))["recipe"])' |
        make -sf -"#;
    assert_eq!(with_local_ssh(&folder, script), "home is /home/a\n");
}

#[test]
#[ignore = "needs make and awk"]
fn awk_gets_its_field() {
    let folder = follow("A recipe with awk").with("sizes.txt", "a 1\nb 2\n");
    assert_eq!(folder.printed("make -s"), "1\n2\n");
}

#[test]
#[ignore = "needs systemd-analyze"]
fn systemd_gets_the_date_format() {
    let commands =
        systemd::described(&follow("ExecStart").bytes("stamp.service"), "Command Line: ");
    let words = ["/bin/sh", "-c", r#"date +%Y > "$HOME/year""#].map(str::as_bytes);
    assert_eq!(systemd::shown_words(&commands[0]), words);
}

#[test]
#[ignore = "needs docker-compose, and python3 with PyYAML"]
fn compose_gets_the_whole_password() {
    let file = follow("A password in Compose").bytes("compose.yaml");
    assert_eq!(compose::configured(&file, "service['environment'].values()"), [b"pa$word #1"]);
}

#[test]
fn sed_puts_in_the_variable_as_it_is() {
    let folder = follow("A sed replacement");
    assert_eq!(folder.text("app.conf"), "url = https://example.org/?a=1&b=\\2\n");
}

#[test]
#[ignore = "needs python-dotenv, and node with dotenv"]
fn both_readers_get_the_certificate() {
    let folder = follow("A certificate in");
    for read in [dotenv::read_by_python, dotenv::read_by_node] {
        assert_eq!(read(&folder.bytes(".env")), [folder.bytes("ca.pem")]);
    }
}

#[test]
#[ignore = "needs avr-g++"]
fn the_asset_is_in_flash() {
    let folder = follow("An asset in flash");
    folder.printed("avr-g++ -mmcu=atmega328p -Wall -Werror -c sketch.cpp");
    let flash = folder.printed("avr-objcopy -O binary -j .progmem.data sketch.o flash; cat flash");
    assert_eq!(flash, folder.text("page.html"));
}
