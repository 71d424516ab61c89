//! The command of `ExecStart=`, or the assignments of `Environment=`.

use crate::engine::Fault;
use crate::syntax::{List, Request};

pub(super) fn command(request: &Request) -> List {
    let list = List { gaps: &[" ", "\t", "\\\n"], ..List::command() };
    if request.has("environment") {
        list
    } else {
        List { spell, check_first: |word, _| refuse_prefix(word), ..list }
    }
}

fn spell(word: &[u8], is_first: bool) -> Result<Option<Vec<u8>>, Fault> {
    if is_first {
        check_program(word)?;
    }
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"+,-./:=@_".contains(byte);
    Ok((!word.is_empty() && word.iter().all(is_plain)).then(|| word.to_vec()))
}

/// Quotes don't take the meaning from a prefix.
fn refuse_prefix(word: &[u8]) -> Result<(), Fault> {
    if matches!(word, [b'-' | b'@' | b':' | b'+' | b'!' | b'|', ..]) {
        let fault = Fault::unrepresentable(0..1, "systemd takes this for a prefix of the command");
        return Err(fault.with_help("start with the program, and keep any prefix apart"));
    }
    Ok(())
}

/// In a program's path `$$` stays double, and systemd rejects the other characters.
fn check_program(word: &[u8]) -> Result<(), Fault> {
    refuse_prefix(word)?;
    let is_unfit = |byte: &u8| byte.is_ascii_control() || b"\"'\\$".contains(byte);
    let span = match word.iter().position(is_unfit) {
        Some(at) => at..at + 1,
        None if matches!(word, b"" | b";") => 0..word.len(),
        None => return Ok(()),
    };
    let fault = Fault::unrepresentable(span, "systemd can't run a program of this name");
    Err(fault.with_help("start the command with /usr/bin/env"))
}
