use escgen::ErrorKind;

use crate::common::*;
use crate::{assert_spells, texts, written};

#[test]
fn a_percent_sign_is_escaped() {
    assert_spells("cron", &[(r"date +%F \; $a #\", r"date +\%F \; $a #\")]);
    assert_refuses(&quote("cron"), ErrorKind::Unrepresentable, &["a\n", " a", r"a\%", r"a\\b"]);
    assert_refuses(&unquote("cron"), ErrorKind::Syntax, &["a%b", r"a\\%", r"\\"]);
}

/// A stand-in for cron, which has no way to show a command but to run it on the minute.
/// A backslash is dropped before any of the `escapable` bytes.
fn command_of(entry: &[u8], escapable: &[u8]) -> Vec<u8> {
    let mut bytes = entry.iter().skip_while(|byte| b" \t".contains(byte));
    let mut command = Vec::new();
    while let Some(&byte) = bytes.next().filter(|byte| !b"%\n".contains(byte)) {
        let next = if byte == b'\\' { bytes.next() } else { None };
        if !next.is_some_and(|next| escapable.contains(next)) {
            command.push(byte);
        }
        command.extend(next);
    }
    command
}

#[test]
fn both_kinds_of_cron_get_the_command() {
    let claims = written("cron", &texts(&["\\", "%", " ", "a", "a"]), |&it| it < '\u{3000}');
    for (kind, escapable) in [("cronie", "%"), ("Debian's cron", "%\\")] {
        let commands = claims.literals.iter().map(|entry| command_of(entry, escapable.as_bytes()));
        claims.check(kind, &commands.collect::<Vec<_>>());
    }
}
