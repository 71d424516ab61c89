//! Pairs the markers of a source into blocks.

use std::ops::Range;

use super::markdown::{LineKind, Markup, Page};
use super::markers::{Marker, mentions};
use crate::engine::Fault;

pub(crate) struct Block<'a> {
    #[cfg_attr(not(feature = "sync"), expect(dead_code, reason = "only sync reads it"))]
    pub begin: Marker<'a>,
    /// The whole lines between the two markers.
    pub content: Range<usize>,
}

/// The blocks of `source`, in order.
pub(crate) fn find_blocks(source: &[u8], markup: Markup) -> Result<Vec<Block<'_>>, Fault> {
    scan(source, markup, |_, _| Ok(()))
}

/// `on_mention` is given each line outside the blocks that only looks like a marker.
pub(super) fn scan(
    source: &[u8],
    markup: Markup,
    mut on_mention: impl FnMut(Range<usize>, LineKind) -> Result<(), Fault>,
) -> Result<Vec<Block<'_>>, Fault> {
    // The library's callers may leave a byte-order mark in the text.
    let start = source.len() - source.strip_prefix("\u{feff}".as_bytes()).unwrap_or(source).len();
    let mut lines = mentions(source).map(|line| line.start.max(start)..line.end);
    let (mut blocks, mut page, mut page_read) = (Vec::new(), Page::default(), start);
    while let Some(line) = lines.next() {
        let kind = match markup {
            Markup::Markdown => page.read(&source[page_read..line.end]),
            Markup::Code => LineKind::Ordinary,
        };
        page_read = line.end;
        let marker = match (kind, Marker::parse(source, line.clone())) {
            (LineKind::Shown, _) => continue,
            (LineKind::Ordinary, Some(marker)) => marker,
            (LineKind::InListItem, Some(marker)) if marker.is_hidden_in_markdown() => marker,
            _ => {
                on_mention(line, kind)?;
                continue;
            }
        };
        if marker.keyword != b"begin" {
            let help = "put `escgen:begin COMMAND` before it, or delete it";
            return Err(marker.fault("this marker is in no block", help));
        }
        let end = find_end(&marker, lines.by_ref().filter_map(|line| Marker::parse(source, line)))?;
        page_read = end.line.end;
        blocks.push(Block { content: marker.line.end..end.line.start, begin: marker });
    }
    Ok(blocks)
}

fn find_end<'a>(
    begin: &Marker,
    mut markers: impl Iterator<Item = Marker<'a>>,
) -> Result<Marker<'a>, Fault> {
    let mut next = markers.next();
    if let Some(guard) = next.take_if(|marker| marker.keyword == b"guard") {
        let is_twin = |twin: &Marker| twin.keyword == b"guard" && twin.argument == guard.argument;
        let help = "delete the lines between `escgen:begin` and `escgen:end`, and sync again";
        markers.find(is_twin).ok_or_else(|| guard.fault("this guard is never closed", help))?;
        next = markers.next();
    }
    next.filter(|marker| marker.keyword == b"end").ok_or_else(|| {
        let help = "end it with an `escgen:end` comment on a line of its own; blocks don't nest";
        begin.fault("this block is never closed", help)
    })
}
