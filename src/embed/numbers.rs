//! Writes bytes as the items of a C array, laid out as `xxd -i` does.

use super::Failure;
use super::contents::Contents;
use super::writer::Writer;

const COLUMNS: usize = 12;
/// How many bytes are spelt at a time.
const BATCH: usize = 16 * 1024;

/// Each byte's item, with the comma and space before it. All have one width, so a line is written
/// by plain stores.
pub(super) type Items<const WIDTH: usize> = [[u8; WIDTH]; 256];

/// For an array of `unsigned char`.
pub(super) static NUMBERS: Items<6> = items(*b", 0x00", 4);
/// For an array of `char`, which may be signed and then can't hold the number `0x80`.
pub(super) static CHARACTERS: Items<8> = items(*br", '\x00'", 5);

const fn items<const WIDTH: usize>(zero: [u8; WIDTH], digits_at: usize) -> Items<WIDTH> {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut items = [zero; 256];
    let mut byte = 0;
    while byte < 256 {
        items[byte][digits_at] = DIGITS[byte / 16];
        items[byte][digits_at + 1] = DIGITS[byte % 16];
        byte += 1;
    }
    items
}

/// The lines between an array's braces.
pub(super) struct Array<const WIDTH: usize> {
    items: &'static Items<WIDTH>,
    columns: usize,
    /// How many items the last line has; 0 only before the first.
    column: usize,
}

impl<const WIDTH: usize> Array<WIDTH> {
    /// As for xxd, 0 columns stand for the default.
    pub fn new(items: &'static Items<WIDTH>, columns: Option<usize>) -> Self {
        Self { items, columns: columns.filter(|&count| count > 0).unwrap_or(COLUMNS), column: 0 }
    }

    /// Writes all of `contents`, and returns its size.
    pub fn write(&mut self, contents: &mut Contents, out: &mut Writer) -> Result<u64, Failure> {
        let mut size = 0;
        while let batch @ [_, ..] = contents.peek(BATCH)? {
            let length = batch.len();
            self.push(batch, out);
            contents.advance(length);
            size += length as u64;
            out.flush_if_full()?;
        }
        Ok(size)
    }

    pub fn push(&mut self, mut bytes: &[u8], out: &mut Writer) {
        let out = &mut out.buffer;
        while !bytes.is_empty() {
            if self.column == self.columns {
                out.extend_from_slice(b",\n");
                self.column = 0;
            }
            let (line, rest) = bytes.split_at(bytes.len().min(self.columns - self.column));
            let start = out.len();
            out.extend(line.iter().flat_map(|&byte| self.items[usize::from(byte)]));
            if self.column == 0 {
                // The first item has no comma before it, which leaves the indentation.
                out[start] = b' ';
            }
            self.column += line.len();
            bytes = rest;
        }
    }

    pub fn finish(self, out: &mut Writer) {
        if self.column > 0 {
            out.put("\n");
        }
    }
}
