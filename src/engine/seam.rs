//! Keeps syntax apart from the non-ASCII text before it.
//!
//! A shell or a database may read UTF-8 as GBK, Big5 or Shift-JIS. There the last byte of a
//! character can start a pair, whose second byte may be a backslash or a backquote: the escape is
//! then lost, and what it hid is run. In GB18030 it can start a sequence whose second byte is a
//! digit, and bash then overlooks even a quote in third place. No quote is ever a second byte, so
//! closing the literal and opening it again is safe.

use std::cell::OnceCell;

use super::Cursor;
use crate::kernel::{Adjacent, Entry, Expansion};

pub(super) struct Seam {
    pub text: &'static str,
    last_written: [u8; 4],
    /// Finds a digit or an escape after a byte above 127, in what the table has written.
    suspects: Adjacent,
    ascii_table: OnceCell<Expansion>,
}

impl Seam {
    /// None if `table` leaves no byte above 127 as it is.
    pub fn new(text: &'static str, table: &Expansion) -> Option<Self> {
        let is_suspect = |byte: u8| byte.is_ascii_digit() || starts_risky_escape(byte, table);
        let is_replaced = |byte| matches!(table.entry(byte), Entry::Replace(_));
        // Escapes are told by their first byte, so that must never be written as itself.
        debug_assert!((0..=u8::MAX).all(|byte| match table.entry(byte) {
            Entry::Replace(escape) => *table.entry(escape[0]) != Entry::Keep,
            _ => true,
        }));
        (!(0x80..=0xff).all(is_replaced)).then(|| Self {
            text,
            last_written: [0; 4],
            suspects: Adjacent::new(|byte| !byte.is_ascii(), is_suspect),
            ascii_table: OnceCell::new(),
        })
    }

    /// Whether a double-byte encoding could take the first byte of `syntax` for a second byte.
    pub fn would_swallow(syntax: &[u8]) -> bool {
        matches!(syntax, [b'@'..=b'~', ..])
    }

    pub fn note(&mut self, written: &[u8]) {
        let shift_in = |[_, first, second, third]: [u8; 4], &last| [first, second, third, last];
        self.last_written = match written.last_chunk() {
            Some(&last) => last,
            None => written.iter().fold(self.last_written, shift_in),
        };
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
        self.last_written = [0; 4];
    }

    /// Puts seams into `out[start..]`, which `table` has made of the text just before `input`.
    /// Doing so afterwards lets the table run on, though each line of Chinese text needs one.
    pub fn insert(&mut self, table: &Expansion, input: &Cursor, out: &mut Vec<u8>, start: usize) {
        let has_no_suspect = || input.is_all_ascii() || self.suspects.find(&out[start..]).is_none();
        if !self.is_open() && has_no_suspect() {
            return self.note(&out[start..]);
        }
        let mut rest = &out.split_off(start)[..];
        while let [first, after @ ..] = rest {
            let next = after.first().or(input.rest().first()).copied();
            let is_risky_digit = first.is_ascii_digit() && !is_harmless_after_digit(next, table);
            if self.is_open() && (is_risky_digit || starts_risky_escape(*first, table)) {
                self.push(self.text.as_bytes(), out);
            }
            let length = self.suspects.find(rest).map_or(rest.len(), |at| at + 1);
            self.push(&rest[..length], out);
            rest = &rest[length..];
        }
    }

    fn push(&mut self, bytes: &[u8], out: &mut Vec<u8>) {
        out.extend_from_slice(bytes);
        self.note(bytes);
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

/// Whether `byte`, in what `table` has written, starts an escape that could be swallowed.
fn starts_risky_escape(byte: u8, table: &Expansion) -> bool {
    Seam::would_swallow(&[byte]) && *table.entry(byte) != Entry::Keep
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
