//! How a shell's word is recognised. The shell reads almost any text without white space as a
//! word, so being one says little: it must look like the work of a program that quotes.

use crate::syntax::marks::{Habit, Looks, Mark, Marks, Standing, contains};

pub(super) const SH: Marks = Marks {
    own: &[Mark::Text(r"'\''"), Mark::Text(r#"'"'"'"#)],
    habits: &[SINGLE_QUOTED, DOUBLE_QUOTED, Habit::PLAIN_LINES],
    looks,
    ..Marks::quoted(Standing::Everyday(0))
};

pub(super) const BASH: Marks =
    Marks { habits: &[Habit::new("$'", r"\*")], looks, ..Marks::quoted(Standing::Everyday(8)) };

const SINGLE_QUOTED: Habit = Habit { bare: b"\\\n", ..Habit::new("'", r#"'\'' '"'"'"#) };

const DOUBLE_QUOTED: Habit =
    Habit { bare: b"\n", when: |word| contains(word, "\\"), ..Habit::new("\"", r#"\\ \" \$ \`"#) };

/// What `printf %q` puts a backslash before.
const NEEDS_BACKSLASH: &[u8] = b" !\"#$&'()*,;<>?[\\]^`{|}~";

fn looks(word: &[u8]) -> Looks {
    let word = word.trim_ascii();
    if is_all_quoted(word) {
        Looks::Quoted
    } else if !word.contains(&b'\\') || !has_only_needed_backslashes(word) {
        Looks::Plain
    } else if was_worth_escaping(word) {
        Looks::Quoted
    } else {
        Looks::Doubtful
    }
}

/// Whether a word of backslashes is likely the work of `printf %q`, as `a\ b` and `it\'s` are.
/// `a\\b` and `\$5` are likelier to be plain text.
fn was_worth_escaping(word: &[u8]) -> bool {
    let is_within =
        |quote: &[u8]| word.len() > 2 && word.starts_with(quote) && word.ends_with(quote);
    [r"\ ", r"\'", r#"\{\""#, r#"\[\""#, r#"\(\""#].iter().any(|part| contains(word, part))
        || is_within(br#"\""#)
        || is_within(br"\`")
}

/// Whether all of `word` is in quotes, but for a `\'` or `\!` between them.
fn is_all_quoted(mut word: &[u8]) -> bool {
    let mut has_quotes = false;
    loop {
        let (rest, closer, has_escapes) = match word {
            [] => return has_quotes,
            [b'\'', rest @ ..] => (rest, b'\'', false),
            [b'"', rest @ ..] => (rest, b'"', true),
            [b'$', b'\'', rest @ ..] => (rest, b'\'', true),
            [b'\\', b'\'' | b'!' | b'\n', rest @ ..] => {
                word = rest;
                continue;
            }
            _ => return false,
        };
        let Some(length) = find_closer(rest, closer, has_escapes) else { return false };
        (word, has_quotes) = (&rest[length + 1..], true);
    }
}

fn find_closer(text: &[u8], closer: u8, has_escapes: bool) -> Option<usize> {
    let mut is_escaped = false;
    text.iter().position(|&byte| {
        let is_found = !is_escaped && byte == closer;
        is_escaped = has_escapes && !is_escaped && byte == b'\\';
        is_found
    })
}

fn has_only_needed_backslashes(word: &[u8]) -> bool {
    let mut bytes = word.iter();
    while let Some(byte) = bytes.next() {
        let is_needless = |escaped| !NEEDS_BACKSLASH.contains(escaped);
        if b"'\"".contains(byte) || (*byte == b'\\' && bytes.next().is_some_and(is_needless)) {
            return false;
        }
    }
    true
}
