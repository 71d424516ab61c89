//! Reads text that is dense with escapes such as `\u65e5`, which are too many for a table.

use std::ops::ControlFlow::{Break, Continue};

use super::backend::Backend;
use super::output::Output;
use super::{Block, ByteSet, Contraction, Window, portable};

/// After this many blocks without such an escape, the table is faster on its own.
const PATIENCE: usize = 16;
/// The length of one escape.
pub(super) const LENGTH: usize = 6;

/// What a hex digit is worth in each of four places. Any other byte makes the sum too large.
static DIGITS: [[u32; 256]; 4] = {
    let (mut tables, mut index) = ([[u32::MAX; 256]; 4], 0);
    while index < 4 * 256 {
        let (place, byte) = (index / 256, index as u8);
        if let Some(digit) = (byte as char).to_digit(16) {
            tables[place][byte as usize] = digit << (12 - 4 * place);
        }
        index += 1;
    }
    tables
};

/// Escapes that give a UTF-16 code unit in four hex digits.
#[derive(Clone, Copy)]
pub(crate) struct CodeUnits {
    /// What comes before the digits. Its first byte must be special to the table.
    pub prefix: [u8; 2],
    /// Smaller numbers are left to the caller.
    pub least: u32,
    /// Whether two surrogates make a character. If not, they are left to the caller.
    pub joins_surrogates: bool,
}

impl CodeUnits {
    /// Reads these escapes and all that `table` reads, and returns the number of bytes used.
    /// It may stop sooner: near the end, or where these escapes have become rare.
    pub fn run(self, table: &Contraction, input: &[u8], out: &mut Vec<u8>) -> usize {
        self.run_on(Backend::chosen(), table, input, out)
    }

    pub(super) fn run_on(
        self,
        backend: Backend,
        table: &Contraction,
        input: &[u8],
        out: &mut Vec<u8>,
    ) -> usize {
        match backend {
            Backend::Portable => self.contract(table, input, out, portable::members, |_, _| None),
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            Backend::Shuffles(shuffles) => shuffles.read_code_units(self, table, input, out),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512(avx512) => avx512.read_code_units(self, table, input, out),
        }
    }

    /// Reads as many of these escapes as start `input`, however short, and returns their length.
    pub fn read_adjacent(self, input: &[u8], out: &mut Vec<u8>) -> usize {
        let (out, mut used) = (&mut Output::new(out), 0);
        while let Some(length) = self.read(&input[used..], out) {
            used += length;
        }
        used
    }

    /// `read_at_once` may have a faster way with the start of a window, and gives the length of that.
    #[inline(always)]
    pub(super) fn contract(
        self,
        table: &Contraction,
        input: &[u8],
        out: &mut Vec<u8>,
        members: impl Fn(&ByteSet, &Block) -> u64,
        read_at_once: impl Fn(Window, &mut Output) -> Option<usize>,
    ) -> usize {
        let out = &mut Output::new(out);
        let (mut used, mut patience) = (0, PATIENCE);
        while let Some(window) = Window::at(input, used).filter(|_| patience > 0) {
            if let Some(taken) = read_at_once(window, out) {
                used += taken;
                continue;
            }
            patience -= 1;
            let step = table.contract_block(
                window,
                &input[used..],
                out,
                &members,
                #[inline(always)]
                |text, out| self.read(text, out).inspect(|_| patience = PATIENCE),
            );
            match step {
                Continue(taken) => used += taken,
                Break(taken) => return used + taken,
            }
        }
        used
    }

    /// Appends the character whose escape starts `text`, and returns the length of that.
    #[inline(always)]
    fn read(self, text: &[u8], out: &mut Output) -> Option<usize> {
        let number = self.number(text).filter(|&number| number >= self.least)?;
        let six_bits = |shift: u32| number >> shift & 0x3f;
        // Each length has its own store, which takes a third of the work of `encode_utf8`.
        match number {
            ..0x80 => out.put(&[number as u8], 1),
            0x80..0x800 => out.put(&(0x80c0 | number >> 6 | six_bits(0) << 8).to_le_bytes(), 2),
            0x800..0xd800 | 0xe000..=0xffff => {
                let bytes = 0x0080_80e0 | number >> 12 | six_bits(6) << 8 | six_bits(0) << 16;
                out.put(&bytes.to_le_bytes(), 3);
            }
            _ => {
                out.put(&self.join(number, &text[LENGTH..])?, 4);
                return Some(2 * LENGTH);
            }
        }
        Some(LENGTH)
    }

    /// The character of the surrogate `first` and the one whose escape starts `text`, in UTF-8.
    #[cold]
    fn join(self, first: u32, text: &[u8]) -> Option<[u8; 4]> {
        let second = self.number(text).filter(|_| self.joins_surrogates)?;
        let units = [u16::try_from(first).ok()?, u16::try_from(second).ok()?];
        let mut bytes = [0; 4];
        char::decode_utf16(units).next()?.ok()?.encode_utf8(&mut bytes);
        Some(bytes)
    }

    /// It is above 0xFFFF if a digit is wrong.
    #[inline(always)]
    fn number(self, text: &[u8]) -> Option<u32> {
        let text: &[u8; LENGTH] = text.first_chunk()?;
        let digit = |place: usize| DIGITS[place][usize::from(text[2 + place])];
        (text[..2] == self.prefix).then(|| digit(0) | digit(1) | digit(2) | digit(3))
    }
}
