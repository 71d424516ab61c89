//! Keeps syntax apart from the non-ASCII text before it.
//!
//! A shell or a database may read UTF-8 as GBK, Big5 or Shift-JIS. There the last byte of a
//! character can start a pair, whose second byte may be a backslash or a backquote: the escape is
//! then lost, and what it hid is run. In GB18030 it can start a sequence whose second byte is a
//! digit, and bash then overlooks even a quote in third place. No quote is ever a second byte, so
//! closing the literal and opening it again is safe.

use std::cell::OnceCell;

use super::Cursor;
use crate::kernel::{AnyOf, Entry, Expansion, OUTPUT_BATCH};

/// How much text is tested at once for being all ASCII, or searched if it is not.
const STRETCH: usize = 256;

pub(super) struct Seam {
    pub text: &'static str,
    /// Whether the last byte written is above 127.
    pub follows_non_ascii: bool,
    /// The digits, and the ASCII bytes that are not written as themselves.
    suspects: AnyOf,
    ascii_table: OnceCell<Expansion>,
}

impl Seam {
    /// None if `table` leaves no byte above 127 as it is.
    pub fn new(text: &'static str, table: &Expansion) -> Option<Self> {
        let is_suspect = |&byte: &u8| byte.is_ascii_digit() || *table.entry(byte) != Entry::Keep;
        let is_replaced = |byte| matches!(table.entry(byte), Entry::Replace(_));
        (!(0x80..=0xff).all(is_replaced)).then(|| Self {
            text,
            follows_non_ascii: false,
            suspects: AnyOf::new(&(0..0x80).filter(is_suspect).collect::<Vec<_>>()),
            ascii_table: OnceCell::new(),
        })
    }

    /// Whether a double-byte encoding could take the first byte of `syntax` for a second byte.
    pub fn would_swallow(syntax: &[u8]) -> bool {
        matches!(syntax, [b'@'..=b'~', ..])
    }

    /// How much of the input is known to need no seam.
    pub fn distance(&self, input: &Cursor) -> usize {
        let near = &input.rest()[..input.rest().len().min(OUTPUT_BATCH)];
        let follows_non_ascii = input.previous().is_some_and(|byte| !byte.is_ascii());
        if follows_non_ascii && near.first().is_some_and(u8::is_ascii) {
            return 0;
        }
        for start in (0..near.len()).step_by(STRETCH) {
            let stretch = &near[start..near.len().min(start + STRETCH + 1)];
            let mut first = None;
            if !stretch.is_ascii() {
                self.suspects.for_each(stretch, |at| {
                    if at > 0 && !stretch[at - 1].is_ascii() && stretch[at].is_ascii() {
                        first.get_or_insert(start + at);
                    }
                });
            }
            if let Some(first) = first {
                return first;
            }
        }
        near.len()
    }

    /// `table`, but stopping at every byte above 127, so that it needs no seams.
    pub fn ascii_table(&self, table: &Expansion) -> &Expansion {
        let entry =
            |byte: u8| if byte.is_ascii() { table.entry(byte).clone() } else { Entry::Stop };
        self.ascii_table.get_or_init(|| Expansion::new(entry))
    }
}
