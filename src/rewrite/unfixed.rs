//! Points to the hidden characters that no edit takes away.

use std::collections::BTreeSet;
use std::ops::Range;

use super::fences::{fenced, fenced_by_lines};
use crate::engine::Unit;
use crate::syntax::source::hidden::{TAGS, hidden_characters};
use crate::syntax::source::{Entry, EntryKind, Found, Freedom, Log, Source};

const HELP: &str = "delete it, write it as an escape, or fence it with `escgen:off` if it is meant";
const ENCODING_HELP: &str = "the file is not UTF-8 throughout: convert it, or name its encoding to the command with ⟪encoding⟫";
const BYTE_ORDER_MARK: (usize, char) = (0, '\u{feff}');

/// Adds a warning to the `log` for each, or a finding if `is_strict`. The `text` is a `source` if
/// its language is known.
pub(super) fn add_hidden_characters(
    log: &mut Log,
    text: &[u8],
    source: Option<Source>,
    is_strict: bool,
    is_encoding_in_doubt: bool,
) {
    if left_hidden(text, log).next().is_none() {
        return;
    }
    let fences =
        source.and_then(|source| fenced(source).ok()).unwrap_or_else(|| fenced_by_lines(text));
    let places = source.and_then(places);
    let elsewhere = if places.is_some() { "the code" } else { "this text" };
    let mut places = places.iter().flat_map(Log::entries).peekable();

    let kind = if is_strict { EntryKind::Unfixed } else { EntryKind::Warning };
    let (mut reports, mut previous) = (Log::default(), None);
    for (at, character) in left_hidden(text, log) {
        let span = at..at + character.len_utf8();
        // A run of one character, or of tags, is reported once.
        let class = if TAGS.contains(&character) { *TAGS.start() } else { character };
        if previous.replace((span.end, class)) == Some((at, class)) || fences.meet(&span) {
            continue;
        }
        while places.next_if(|place| place.span.end <= at).is_some() {}
        let place = places.peek().filter(|place| place.span.start <= at);
        let (name, place) = (Unit::Char(character), place.map_or(elsewhere, |place| place.reason));
        let reason = &match is_encoding_in_doubt && !character.is_ascii() {
            true => format!("read as UTF-8, these bytes are {name}, which hides\n{ENCODING_HELP}"),
            false => format!("{name} hides in {place}\n{HELP}"),
        };
        reports.add(Entry { kind, span, at, reason, replacement: b"" });
    }
    reports.entries().for_each(|report| log.add(report));
}

/// The hidden characters of `text` that are still there after the edits in the `log`.
fn left_hidden(text: &[u8], log: &Log) -> impl Iterator<Item = (usize, char)> {
    let kept_by = |edit: Entry| -> (Range<usize>, BTreeSet<char>) {
        (edit.span, hidden_characters(edit.replacement).map(|(_, character)| character).collect())
    };
    let mut edits = log.edits().map(kept_by).peekable();
    hidden_characters(text).filter(move |&(at, character)| {
        while edits.next_if(|(span, _)| span.end <= at).is_some() {}
        let edit = edits.peek().filter(|(span, _)| span.start <= at);
        (at, character) != BYTE_ORDER_MARK && edit.is_none_or(|(_, kept)| kept.contains(&character))
    })
}

/// The comments and literals in which something may hide, each with words for it as its reason.
fn places(source: Source) -> Option<Log> {
    let mut places = Log::default();
    let mut add = |span: Range<usize>, reason: &str| {
        if hidden_characters(&source.text[span.clone()]).next().is_some() {
            places.add(Entry {
                kind: EntryKind::Warning,
                at: span.start,
                span,
                reason,
                replacement: b"",
            });
        }
    };
    let outcome = source.scan(&mut |found| {
        match found {
            Found::Comment(span) => add(span, "a comment"),
            Found::Piece(piece) => {
                let reason = match piece.freedom {
                    Freedom::Frozen(place) => place,
                    _ => "a literal, where it can't be escaped",
                };
                piece.stretches().for_each(|stretch| add(stretch, reason));
            }
        }
        Ok(())
    });
    outcome.ok().map(|()| places)
}
