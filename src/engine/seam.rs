//! Keeps syntax apart from the non-ASCII text before it.
//!
//! A shell or a database may read UTF-8 as GBK, Big5 or Shift-JIS. There the last byte of a
//! character can start a pair, whose second byte may be a backslash or a backquote: the escape is
//! then lost, and what it hid is run. In GB18030 it can start a sequence whose second byte is a
//! digit, and bash then overlooks even a quote in third place. No quote is ever a second byte, so
//! closing the literal and opening it again is safe.

use std::cell::OnceCell;
use std::collections::VecDeque;

use super::Cursor;
use super::position::split_at_character;
use crate::kernel::{AnyOf, Entry, Expansion, OUTPUT_BATCH};

/// How much text is tested at once for being all ASCII, or searched if it is not.
const STRETCH: usize = 4096;

pub(super) struct Seam {
    pub text: &'static str,
    last_written: [u8; 4],
    /// The digits, and the ASCII bytes that are not written as themselves.
    suspects: AnyOf,
    /// The offsets that may need a seam, as far as the text has been searched.
    found: VecDeque<usize>,
    searched_to: usize,
    ascii_table: OnceCell<Expansion>,
}

impl Seam {
    /// None if `table` leaves no byte above 127 as it is.
    pub fn new(text: &'static str, table: &Expansion) -> Option<Self> {
        let is_suspect = |&byte: &u8| byte.is_ascii_digit() || *table.entry(byte) != Entry::Keep;
        let is_replaced = |byte| matches!(table.entry(byte), Entry::Replace(_));
        (!(0x80..=0xff).all(is_replaced)).then(|| Self {
            text,
            last_written: [0; 4],
            suspects: AnyOf::new(&(0..0x80).filter(is_suspect).collect::<Vec<_>>()),
            found: VecDeque::new(),
            searched_to: 0,
            ascii_table: OnceCell::new(),
        })
    }

    /// Whether a double-byte encoding could take the first byte of `syntax` for a second byte.
    pub fn would_swallow(syntax: &[u8]) -> bool {
        matches!(syntax, [b'@'..=b'~', ..])
    }

    pub fn note(&mut self, written: &[u8]) {
        for &byte in &written[written.len().saturating_sub(self.last_written.len())..] {
            self.last_written.rotate_left(1);
            self.last_written[3] = byte;
        }
    }

    /// Whether some encoding could take the last byte written for the start of a character.
    pub fn is_open(&self) -> bool {
        match self.last_written {
            [0x80..=0xff, b'0'..=b'9', _, last] => !last.is_ascii(),
            [_, 0..0x80, lead, last] if is_whole_in_any_encoding(&[lead, last]) => false,
            [.., last] => !last.is_ascii(),
        }
    }

    /// Whether more ASCII can be written without a [`note`](Self::note) of it.
    pub fn is_at_rest(&self) -> bool {
        self.last_written[2..].is_ascii()
    }

    /// Gets ready for the next text.
    pub fn reset(&mut self) {
        (self.last_written, self.searched_to) = ([0; 4], 0);
        self.found.clear();
    }

    /// How much of the input is known to need no seam when `table` writes it.
    pub fn distance(&mut self, input: &Cursor, table: &Expansion) -> usize {
        let (offset, rest) = (input.offset(), input.rest());
        while self.found.pop_front_if(|at| *at < offset).is_some() {}
        let mut start = self.searched_to.saturating_sub(offset).min(rest.len());
        while self.found.is_empty() && start < rest.len().min(OUTPUT_BATCH) {
            let stretch = split_at_character(&rest[start..], STRETCH).0;
            let follows_non_ascii = |at: usize| {
                let previous =
                    at.checked_sub(1).map_or(input.previous(), |before| Some(rest[before]));
                previous.is_some_and(|byte| !byte.is_ascii())
            };
            if follows_non_ascii(start) || !stretch.is_ascii() {
                self.suspects.for_each(stretch, |index| {
                    let (at, byte) = (start + index, stretch[index]);
                    let is_harmless = || {
                        byte.is_ascii_digit()
                            && is_harmless_after_digit(rest.get(at + 1).copied(), table)
                    };
                    if follows_non_ascii(at) && byte.is_ascii() && !is_harmless() {
                        self.found.push_back(offset + at);
                    }
                });
            }
            start += stretch.len();
            self.searched_to = offset + start;
        }
        self.found.front().map_or(start, |at| start.min(at - offset))
    }

    /// `table`, but stopping at every byte above 127, so that it needs no seams.
    pub fn ascii_table(&self, table: &Expansion) -> &Expansion {
        let entry =
            |byte: u8| if byte.is_ascii() { table.entry(byte).clone() } else { Entry::Stop };
        self.ascii_table.get_or_init(|| Expansion::new(entry))
    }
}

/// Whether a `run` of bytes above 127 is a lone letter such as `é`, which each double-byte encoding
/// takes for a whole pair or for two single bytes.
pub(crate) fn is_whole_in_any_encoding(run: &[u8]) -> bool {
    matches!(run, [0xc2..=0xc5, 0xa1..=0xbf])
}

/// Whether nothing is lost if the way `table` writes the byte `next` is taken for plain text.
/// What is not ASCII is at most a numeric escape, which hides no syntax.
pub(super) fn is_harmless_after_digit(next: Option<u8>, table: &Expansion) -> bool {
    match next {
        // Bash marks quoted text with two of these controls.
        None | Some(0..=8 | 0x7f) => false,
        Some(next) => !next.is_ascii() || *table.entry(next) == Entry::Keep,
    }
}
