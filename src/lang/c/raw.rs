//! Raw strings, which are standard in C++ and an extension of GNU C.

use std::collections::HashSet;

use super::splices::is_splice_blank;
use crate::engine::{Cursor, Stage, Stop, is_continuation};
use crate::error::Error;
use crate::syntax::{
    CarriageReturn, DIRECTION_ISOLATES, DIRECTION_OVERRIDES, Dialect, Fence, Form, Inside, Lines,
    NUL, Parts, RAW_HELP, Request, Rule, Split, Value, When,
};

pub(super) const FENCE: Fence = Fence {
    opener: ["\"", "("],
    closer: [")", "\""],
    is_mark_byte: |byte| byte.is_ascii_graphic() && !b"()\\".contains(&byte),
    longest_mark: 16,
    mark_for: |fence, text| Ok(free_word(fence, text)),
    is_here_document: false,
};

const BROKEN_SPLICE: &str = "gcc warns of blanks between a backslash and a line break";

pub(super) const RAW: Form = Form {
    prefixes: &["R"],
    fence: Some(&FENCE),
    lines: Lines::Kept,
    carriage_return: CarriageReturn::Refused,
    avoided: &[NUL, DIRECTION_OVERRIDES, DIRECTION_ISOLATES],
    rules: &[
        Rule::of("\\").when(When::If(blanks_end_line)).refuse(BROKEN_SPLICE, RAW_HELP),
        Rule::of("?")
            .when(When::If(|mut input| Ok(input.eat("?/")? && blanks_end_line(input)?)))
            .refuse(BROKEN_SPLICE, RAW_HELP),
    ],
    ..Form::new(Inside::Raw, Value::Utf8)
};

fn blanks_end_line(mut input: Cursor) -> Result<bool, Stop> {
    Ok(!input.take_while(is_splice_blank)?.is_empty() && input.eat("\n")?)
}

/// The first of no word, `x`, `x1`, `x2` and so on that does not stand between `)` and `"`.
fn free_word(fence: &Fence, text: &[u8]) -> String {
    let word_before = |quote: usize| {
        let near = &text[quote.saturating_sub(fence.longest_mark + 1)..quote];
        memchr::memrchr(b')', near).map(|parenthesis| &near[parenthesis + 1..])
    };
    let taken: HashSet<_> = memchr::memchr_iter(b'"', text).filter_map(word_before).collect();
    let numbered = (1_u64..).map(|number| format!("x{number}"));
    let mut words = [String::new(), "x".to_owned()].into_iter().chain(numbered);
    words.find(|word| !taken.contains(word.as_bytes())).expect("the words never run out")
}

/// Older MSVC takes at most 16,380 bytes in one piece.
const SPLIT: Split =
    Split { limit: 16_000, spares_lone_literals: false, open: "", between: "", close: "" };

/// Writes adjacent pieces. Each starts a line, and has at most `width` characters with its margin
/// and delimiters.
pub(super) fn piece_writer(
    dialect: Dialect,
    request: &Request,
    width: usize,
) -> Result<Box<dyn Stage>, Error> {
    let whole = Request { width: None, ..request.clone() };
    let room = width.saturating_sub(request.indent + r#"R"()""#.len()).max(1);
    let (writer, piece_writer) = (dialect.clone().encoder(&whole)?, dialect.encoder(&whole)?);
    let cut = move |text: &[u8]| piece_length(text, room);
    Ok(Box::new(Parts::new(writer, piece_writer, SPLIT, request.margin(), cut)))
}

/// How much of `text` goes in a piece with `room` for so many characters: whole lines if it can.
fn piece_length(text: &[u8], room: usize) -> usize {
    let is_boundary = |&at: &usize| text.get(at).is_none_or(|&byte| !is_continuation(byte));
    let boundaries = (1..=text.len().min(SPLIT.limit)).filter(is_boundary);
    let length = boundaries.take(room).last().unwrap_or(text.len().min(1));
    let fitting = &text[..length];
    // Cutting through each `)"` spares every piece a mark, so all have the same room.
    match memchr::memmem::find(fitting, b")\"") {
        Some(closer) => closer + 1,
        None if length == text.len() => length,
        None => memchr::memrchr(b'\n', fitting).map_or(length, |line_end| line_end + 1),
    }
}
