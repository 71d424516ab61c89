//! A simple command.

use crate::syntax::{List, Request};

/// What bash, dash, ksh or zsh would take for syntax at the start of a command.
const RESERVED: &str = "case coproc do done elif else end esac fi for foreach function if in \
    namespace nocorrect repeat select then time until while";

pub(in crate::lang) fn command(_: &Request) -> List {
    List {
        gaps: &[" ", "\t", "\\\n"],
        comment: Some("#"),
        spell: |word, _| Ok(is_safe_bare(word).then(|| word.to_vec())),
        ..List::command()
    }
}

/// Whether `word` is just itself in every position, so that a list may also follow a command.
fn is_safe_bare(word: &[u8]) -> bool {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"%+,-./:=@_".contains(byte);
    // A leading `%` names a job, and in zsh a leading `=` looks a command up.
    !matches!(word.first(), None | Some(b'%' | b'='))
        && word.iter().all(is_plain)
        && !is_assignment(word)
        && !RESERVED.split(' ').any(|reserved| reserved.as_bytes() == word)
}

fn is_assignment(word: &[u8]) -> bool {
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    let after_name = &word[word.iter().take_while(is_in_name).count()..];
    after_name.starts_with(b"=") || after_name.starts_with(b"+=")
}
