//! A command, and those of its words that have no quotes.

use super::{LINES, VARIABLE};
use crate::engine::Fault;
use crate::syntax::{Characters, Form, List, Outcome, Request, Special, Step};

/// What is syntax at the start of a statement, in any case.
const KEYWORDS: &str = "assembly base begin break catch class clean command configuration \
    continue data default define do dynamicparam else elseif end enum exit filter finally for \
    foreach from function hidden if in inlinescript interface module namespace parallel param \
    private process public return sequence static switch throw trap try type until using var \
    while workflow";

const QUOTE_IT: &str = "give one word alone, with this in quotes";
const ENDS_WORD: Special = Special::refuse("&(),;{}|<>\0", "would end the word", QUOTE_IT);

pub(super) const BARE: Form = Form {
    specials: &[
        Special::refuse("#", "starts a comment", QUOTE_IT).at_start(),
        Special::refuse("@", "spreads a variable, or starts a collection", QUOTE_IT).at_start(),
        Special::hook("-–—―`", refuse_odd_start).at_start(),
        VARIABLE,
        ENDS_WORD,
        ENDS_WORD.among(Characters::Listed(
            "\x0b\u{85}\u{a0}\u{1680}\u{2028}\u{2029}\u{202f}\u{205f}\u{3000}",
        )),
        ENDS_WORD.among(Characters::Ranges(&['\u{2000}'..='\u{200a}'])),
    ],
    ..LINES
};

pub(super) fn list(_: &Request) -> List {
    List {
        gaps: &[" ", "\t", "`\n", "`\r\n"],
        comment: Some("#"),
        call: "& ",
        spell: |word, _| Ok(is_safe_bare(word).then(|| word.to_vec())),
        ..List::command()
    }
}

/// Whether `word` is just a string in every position, and so no number, parameter or keyword.
fn is_safe_bare(word: &[u8]) -> bool {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-./:=\\_".contains(byte);
    matches!(word, [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'/', ..] | [b'.', b'/' | b'\\', ..])
        && word.iter().all(is_plain)
        && !KEYWORDS.split(' ').any(|keyword| keyword.as_bytes().eq_ignore_ascii_case(word))
}

/// Refuses the starts after which the tokenizer does not read one ordinary word.
fn refuse_odd_start(step: &mut Step) -> Outcome {
    let input = &mut step.input;
    let message = if input.eat("--%")? {
        "`--%` changes how the rest of the line is read"
    } else if input.eat("`")? {
        match input.peek()? {
            Some(next) if next.is_ascii_whitespace() => "this backtick is only a gap between words",
            _ => return Ok(None),
        }
    } else {
        input.next_unit()?;
        let name = input.take_while(|byte| !b".[`$'\"".contains(&byte) && byte > b' ')?;
        let is_parameter = name.first().is_some_and(|it| it.is_ascii_alphabetic() || *it == b'_');
        if !is_parameter || !input.peek()?.is_some_and(|next| b".[`$".contains(&next)) {
            return Ok(None);
        }
        "this starts a parameter, whose name has rules of its own"
    };
    Err(Fault::syntax(input.span_from(step.start), message).with_help(QUOTE_IT).into())
}
