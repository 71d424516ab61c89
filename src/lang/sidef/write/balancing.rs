//! Leaves balanced delimiters bare: finds the unmatched ones, and lets the tables take the rest.

use std::collections::VecDeque;

use super::rules::BodyRules;
use super::run_on_part;
use crate::engine::{Cursor, Encoder, Fault, ShortWriter, Stage};
use crate::kernel::{AnyOf, OUTPUT_BATCH};
use crate::lang::sidef::syntax::{Delimiters, Quotes};

/// An opener that is not closed within this many bytes counts as unmatched.
const REACH: usize = 64 * 1024;

/// Pairs the delimiters of a text as it goes by. Each is known by the offset of its last byte.
pub(crate) struct PairMatcher {
    last_bytes: AnyOf,
    scanned: usize,
    pairing: Pairing,
}

struct Pairing {
    open: String,
    close: String,
    /// The openers that may yet be closed.
    waiting: VecDeque<usize>,
    /// The offsets at which unmatched delimiters start, in order.
    unmatched: VecDeque<usize>,
}

impl PairMatcher {
    fn new(delimiters: Delimiters) -> Self {
        let (open, close) = (delimiters.open.to_string(), delimiters.close.to_string());
        let last_bytes = AnyOf::new(&[last_byte(&open), last_byte(&close)]);
        let pairing = Pairing { open, close, waiting: VecDeque::new(), unmatched: VecDeque::new() };
        Self { last_bytes, scanned: 0, pairing }
    }

    /// The offsets of the delimiters in `text` that need an escape.
    pub fn unmatched_in(text: &[u8], delimiters: Delimiters) -> VecDeque<usize> {
        let mut matcher = Self::new(delimiters);
        matcher.scan(&Cursor::whole(text));
        matcher.pairing.unmatched
    }

    /// Takes in whatever of `input` is new.
    fn scan(&mut self, input: &Cursor) {
        let (text, seen) = (input.rest(), self.scanned - input.offset());
        let (pairing, start) = (&mut self.pairing, self.scanned);
        let (open, close) = (last_byte(&pairing.open), last_byte(&pairing.close));
        self.last_bytes.for_each(text.get(seen..).unwrap_or_default(), |at| {
            let is = |delimiter: &str| {
                delimiter.len() == 1 || text[..=seen + at].ends_with(delimiter.as_ref())
            };
            if text[seen + at] == close && is(&pairing.close) {
                pairing.close_at(start + at);
            } else if text[seen + at] == open && is(&pairing.open) {
                pairing.waiting.push_back(start + at);
            }
        });
        self.scanned = self.scanned.max(input.offset() + text.len());
        let limit = if input.is_last() { usize::MAX } else { self.scanned.saturating_sub(REACH) };
        self.pairing.give_up_before(limit);
    }

    /// The offset of the first delimiter that is not known to stay bare.
    fn bare_until(&self) -> usize {
        let Pairing { open, waiting, unmatched, .. } = &self.pairing;
        let undecided = waiting.front().map(|opener| opener + 1 - open.len());
        unmatched.front().copied().or(undecided).unwrap_or(self.scanned)
    }
}

impl Pairing {
    #[inline]
    fn close_at(&mut self, end: usize) {
        if self.waiting.pop_back_if(|opener| end - *opener <= REACH).is_none() {
            self.give_up_before(end);
            self.unmatched.push_back(end + 1 - self.close.len());
        }
    }

    fn give_up_before(&mut self, limit: usize) {
        while let Some(opener) = self.waiting.pop_front_if(|opener| *opener < limit) {
            self.unmatched.push_back(opener + 1 - self.open.len());
        }
    }
}

fn last_byte(delimiter: &str) -> u8 {
    delimiter.as_bytes()[delimiter.len() - 1]
}

pub(super) struct BalancingWriter {
    encoder: Encoder<BodyRules>,
    matcher: PairMatcher,
    raw: bool,
}

impl BalancingWriter {
    pub fn new(encoder: Encoder<BodyRules>, quotes: Quotes) -> Self {
        Self { encoder, matcher: PairMatcher::new(quotes.delimiters), raw: quotes.raw }
    }

    /// Writes the escape for the unmatched delimiter at `input`.
    fn escape(&mut self, input: &mut Cursor, out: &mut Vec<u8>) {
        self.matcher.pairing.unmatched.pop_front();
        if !self.raw && input.previous() == Some(b'#') && input.rest()[0] == b'{' {
            // `#\{` would lose its backslash and start a substitution.
            out.extend_from_slice(br"\x7b");
            input.advance(1);
        } else {
            out.push(b'\\');
            input.copy_to(input.rest()[0].leading_ones().max(1) as usize, out);
        }
    }
}

impl Stage for BalancingWriter {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        self.matcher.scan(input);
        let longest = self.matcher.pairing.open.len().max(self.matcher.pairing.close.len());
        loop {
            let bare = self.matcher.bare_until() - input.offset();
            let meets_unmatched = !self.matcher.pairing.unmatched.is_empty()
                && (input.is_last() || bare + longest <= input.rest().len());
            let (start, length) = (input.offset(), bare.min(input.rest().len()));
            run_on_part(&mut self.encoder, input, length, meets_unmatched, out)?;
            if !meets_unmatched || input.offset() < start + length {
                return Ok(());
            }
            self.escape(input, out);
            if out.len() >= OUTPUT_BATCH {
                return Ok(());
            }
        }
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        self.matcher.scanned = 0;
        self.encoder.finish(end, out)
    }

    fn short_writer(&self) -> Option<ShortWriter> {
        let Pairing { open, close, .. } = &self.matcher.pairing;
        Some(self.encoder.short_writer()?.without(open).without(close))
    }

    fn usual_spelling(&self, byte: u8) -> Option<&[u8]> {
        self.encoder.usual_spelling(byte)
    }
}
