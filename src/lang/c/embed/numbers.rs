//! Writes bytes as the items of a C array, laid out as `xxd -i` does.
//!
//! All items have one width, so lines of zeros are laid out once and only the digits are stored.

use crate::error::Error;
use crate::syntax::embed::{Contents, SourceWriter};

const COLUMNS: usize = 12;
/// The most bytes that are spelt at a time.
const BATCH: usize = 16 * 1024;

const NEXT_ITEM: &[u8] = b", ";
const NEXT_LINE: &[u8] = b",\n  ";

/// How a byte is written. It takes `WIDTH` characters, with the comma and space after it.
#[derive(Clone, Copy)]
pub(super) struct Item<const WIDTH: usize> {
    zero: &'static [u8],
    digits_at: usize,
}

/// For an array of `unsigned char`.
pub(super) const NUMBER: Item<6> = Item { zero: b"0x00", digits_at: 2 };
/// For an array of `char`, which may be signed and then can't hold the number `0x80`.
pub(super) const CHARACTER: Item<8> = Item { zero: br"'\x00'", digits_at: 3 };

static DIGIT_PAIRS: [[u8; 2]; 256] = {
    let (digits, mut pairs, mut byte) = (b"0123456789abcdef", [[0; 2]; 256], 0);
    while byte < 256 {
        pairs[byte] = [digits[byte / 16], digits[byte % 16]];
        byte += 1;
    }
    pairs
};

/// The lines between an array's braces.
pub(super) struct Array<const WIDTH: usize> {
    item: Item<WIDTH>,
    columns: usize,
    /// How many items have been written.
    size: u64,
    /// The lines of a batch. Only their digits change.
    lines: Vec<u8>,
}

impl<const WIDTH: usize> Array<WIDTH> {
    /// As for xxd, 0 columns stand for the default.
    pub fn new(item: Item<WIDTH>, columns: Option<usize>) -> Self {
        let columns = columns.filter(|&count| count > 0).unwrap_or(COLUMNS);
        Self { item, columns, size: 0, lines: Vec::new() }
    }

    /// Writes all of `contents`, and returns its size.
    pub fn write(&mut self, contents: &mut Contents, out: &mut SourceWriter) -> Result<u64, Error> {
        while let batch @ [_, ..] = contents.peek(self.batch_size())? {
            let length = batch.len();
            out.put(self.separator());
            out.put_large(self.spell(batch))?;
            contents.advance(length);
            self.size += length as u64;
        }
        Ok(self.size)
    }

    pub fn add_zero(&mut self, out: &mut SourceWriter) {
        out.put([self.separator(), self.item.zero].concat());
        self.size += 1;
    }

    pub fn finish(self, out: &mut SourceWriter) {
        out.put(if self.size > 0 { "\n" } else { "" });
    }

    fn column(&self) -> usize {
        (self.size % self.columns as u64) as usize
    }

    /// A batch is whole lines, or part of one that is longer than any batch.
    fn batch_size(&self) -> usize {
        match BATCH / self.columns {
            0 => BATCH.min(self.columns - self.column()),
            lines => lines * self.columns,
        }
    }

    /// What goes before the next item.
    fn separator(&self) -> &'static [u8] {
        match (self.size, self.column()) {
            (0, _) => b"  ",
            (_, 0) => NEXT_LINE,
            _ => NEXT_ITEM,
        }
    }

    /// From the first item of `batch` to its last.
    fn spell(&mut self, batch: &[u8]) -> &[u8] {
        let (Item { zero, digits_at }, columns) = (self.item, self.columns.min(BATCH));
        let line_length = columns * WIDTH - NEXT_ITEM.len() + NEXT_LINE.len();
        if self.lines.is_empty() {
            // No batch is larger than the first. A spare line lets each be cut from its digits on.
            let line = [&vec![zero; columns].join(NEXT_ITEM), NEXT_LINE].concat();
            self.lines = line.repeat(batch.len().div_ceil(columns) + 1);
        }
        let lines = self.lines[digits_at..].chunks_exact_mut(line_length);
        for (line, bytes) in lines.zip(batch.chunks(columns)) {
            for (item, &byte) in line.as_chunks_mut::<WIDTH>().0.iter_mut().zip(bytes) {
                item[..2].copy_from_slice(&DIGIT_PAIRS[usize::from(byte)]);
            }
        }
        let last = batch.len() - 1;
        &self.lines[..last / columns * line_length + last % columns * WIDTH + zero.len()]
    }
}
