//! Sidef's first pass over some part of a literal, forwards and backwards.

use std::ops::Range;

use crate::engine::{Cursor, push_char};
use crate::lang::sidef::lex::{Body, Enclosure, Nesting, Opening};
use crate::lang::sidef::syntax::{Delimiters, Quotes, is_blank};
use crate::lang::sidef::write::PairMatcher;
use crate::syntax::source::Piece;
use crate::syntax::source::hidden::character_at;

/// It drops the backslash before each delimiter, and the margin before each line.
pub(super) struct FirstPass<'a> {
    pub enclosure: Enclosure,
    pub margin: &'a str,
}

/// Some part of a body as the first pass leaves it.
pub(super) struct Unprotected {
    pub text: Vec<u8>,
    /// Offsets in that text with those in the source, wherever their distance changes.
    anchors: Vec<(usize, usize)>,
}

impl<'a> FirstPass<'a> {
    pub fn of(text: &'a [u8], piece: &Piece) -> Self {
        let closing = str::from_utf8(&text[piece.body.end..piece.span.end]).unwrap_or_default();
        let margin = &closing[..closing.len() - closing.trim_start_matches(is_blank).len()];
        Self::new(piece.opening(text), margin)
    }

    /// That for a literal with this `opening`. A word reads as the inside of any quotes does.
    pub fn new(opening: &str, margin: &'a str) -> Self {
        let enclosure = match Opening::of(opening.as_bytes()) {
            Some(Opening::Quotes(quotes)) => Enclosure::Quotes(quotes),
            Some(Opening::HereDocument(document)) => {
                Enclosure::Lines { document, margin: margin.chars().count() }
            }
            Some(Opening::Word) | None => Enclosure::Quotes(Quotes::SINGLE),
        };
        Self { enclosure, margin }
    }

    pub fn is_raw(&self) -> bool {
        self.enclosure.is_raw()
    }

    pub fn is_here_document(&self) -> bool {
        self.delimiters().is_none()
    }

    pub fn delimiters(&self) -> Option<Delimiters> {
        if let Enclosure::Quotes(quotes) = self.enclosure { Some(quotes.delimiters) } else { None }
    }

    /// The number of delimiters in a `body` that follow a backslash.
    pub fn escaped_delimiters(&self, body: &[u8]) -> usize {
        let escaped = memchr::memchr_iter(b'\\', body).filter_map(|at| character_at(body, at + 1));
        self.delimiters().map_or(0, |marks| escaped.filter(|&next| marks.contains(next)).count())
    }

    pub fn run(&self, source: &[u8], span: Range<usize>) -> Unprotected {
        let mut part = Unprotected { text: Vec::new(), anchors: vec![(0, span.start)] };
        // The part may close any number of delimiters that were opened before it.
        let nesting = Nesting { depth: span.len(), ..Nesting::default() };
        let input = Cursor::new(&source[span.clone()], span.start, None, true);
        let mut body = Body { input, enclosure: &self.enclosure, nesting };
        while let start = body.input.offset()
            && let Ok(Some(character)) = body.next()
        {
            match body.input.since(start) {
                &[byte] => part.text.push(byte),
                written => {
                    push_char(character, &mut part.text);
                    let anchor = (part.text.len(), body.input.offset());
                    part.anchors.extend((written.len() != character.len_utf8()).then_some(anchor));
                }
            }
        }
        part
    }

    /// What the pass turns into `part`. Nothing gives a lone backslash before a delimiter.
    pub fn undo(&self, part: &[u8]) -> Option<Vec<u8>> {
        /// No UTF-8 text has this byte.
        const NEEDS_BACKSLASH: u8 = 0xff;
        let part = str::from_utf8(part).ok()?;
        let Some(delimiters) =
            self.delimiters().filter(|marks| part.contains([marks.open, marks.close]))
        else {
            return Some(part.replace('\n', &format!("\n{}", self.margin)).into_bytes());
        };
        let mut marked = part.as_bytes().to_vec();
        for (at, _) in part.match_indices([delimiters.open, delimiters.close]) {
            let backslashes = at - part[..at].trim_end_matches('\\').len();
            if backslashes % 2 == 1 {
                return None;
            } else if backslashes > 0 || !delimiters.nest() {
                marked[at] = NEEDS_BACKSLASH;
            }
        }
        for at in PairMatcher::unmatched_in(&marked, delimiters) {
            marked[at] = NEEDS_BACKSLASH;
        }
        let protected = part.bytes().zip(marked).flat_map(|(byte, mark)| {
            (mark == NEEDS_BACKSLASH).then_some(b'\\').into_iter().chain([byte])
        });
        Some(protected.collect())
    }
}

impl Unprotected {
    /// The offset in the source for one in its text.
    pub fn place(&self, at: usize) -> usize {
        let (here, there) = self.anchors[self.anchors.partition_point(|&(here, _)| here <= at) - 1];
        there + at - here
    }
}
