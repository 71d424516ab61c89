//! Turns away a text that would cost the parser too much stack or time. JavaScript can't be cut into
//! tokens without parsing it, so this is an estimate that knows only words, signs and strings.

use crate::engine::Fault;
use crate::syntax::source::first_word;

/// The most tokens that may wait for the end of their expression or statement.
pub(super) const MAX_OPEN_TOKENS: usize = 20_000;
/// In TypeScript, what follows a `<` is tried as a type first. Each open one adds a pass over the
/// rest, and each bracket inside one can double the passes.
const MAX_OPEN_ANGLES: usize = 500;
const MAX_BRACKETS_IN_ANGLES: usize = 16;

/// What is unfinished inside one bracket.
#[derive(Clone, Copy, Default)]
struct Open {
    /// Each may have cost a level of recursion. Those of the outer brackets count too.
    tokens: usize,
    /// How many of them a comma or a semicolon does not finish.
    lasting_tokens: usize,
    angles: usize,
    brackets_in_angles: usize,
}

pub(super) fn check_nesting(text: &[u8], has_types: bool) -> Result<(), Fault> {
    let (mut outer, mut open, mut at) = (Vec::new(), Open::default(), 0);
    while at < text.len() {
        let token = first_token(&text[at..]);
        match token {
            b" " | b"\t" | b"\n" | b"\r" => {}
            b"(" | b"[" | b"{" => {
                open.tokens += 1;
                outer.push(open);
                open.brackets_in_angles += usize::from(open.angles > 0);
                (open.lasting_tokens, open.angles) = (open.tokens, 0);
            }
            b")" | b"]" | b"}" => open = outer.pop().unwrap_or(open),
            b"," => open.tokens = open.lasting_tokens,
            // Where semicolons are left out, these words show that a statement has ended.
            b";" | b"const" | b"export" | b"let" | b"var" => {
                (open.tokens, open.angles) = (open.lasting_tokens, 0);
            }
            b"<" | b"else" => {
                (open.tokens, open.lasting_tokens) = (open.tokens + 1, open.lasting_tokens + 1);
                open.angles += usize::from(has_types && token == b"<");
            }
            b">" => (open.tokens, open.angles) = (open.tokens + 1, open.angles.saturating_sub(1)),
            _ => open.tokens += 1,
        }
        if open.tokens > MAX_OPEN_TOKENS
            || open.angles > MAX_OPEN_ANGLES
            || open.brackets_in_angles > MAX_BRACKETS_IN_ANGLES
        {
            return Err(Fault::syntax(at..at, "the code nests too deeply here to be parsed"));
        }
        at += token.len();
    }
    Ok(())
}

fn first_token(text: &[u8]) -> &[u8] {
    let length = match text {
        [b'"' | b'\'', ..] => string_length(text),
        [b'\\', _, ..] => 2,
        _ => first_word(text).len().max(1),
    };
    &text[..length]
}

/// The length of the string that starts `text`, or 1 if it does not end on its line.
fn string_length(text: &[u8]) -> usize {
    let mut at = 1;
    while let Some(found) =
        text.get(at..).and_then(|rest| memchr::memchr3(text[0], b'\\', b'\n', rest))
    {
        match text[at + found] {
            b'\\' => at += found + 2,
            b'\n' => break,
            _ => return at + found + 1,
        }
    }
    1
}
