//! Bytes in Base64, for languages that have no literal for them.

use crate::engine::{Cursor, Fault, Stage};

/// The bytes on a line. They are whole groups of three, so lines can be joined before decoding.
pub(super) const LINE: usize = 60;

const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// Writes Base64 between double quotes.
#[derive(Default)]
pub(super) struct Quoted {
    is_open: bool,
}

impl Stage for Quoted {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if !self.is_open {
            out.push(b'"');
            self.is_open = true;
        }
        let (groups, rest) = input.rest().as_chunks();
        out.extend(groups.iter().flat_map(|&group| spell(group)));
        input.advance(3 * groups.len());
        if input.is_last() && !rest.is_empty() {
            let mut digits = spell([rest[0], rest.get(1).copied().unwrap_or(0), 0]);
            digits[rest.len() + 1..].fill(b'=');
            out.extend(digits);
            input.advance(rest.len());
        }
        Ok(())
    }

    fn finish(&mut self, _end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        out.push(b'"');
        self.is_open = false;
        Ok(())
    }
}

fn spell([first, second, third]: [u8; 3]) -> [u8; 4] {
    let bits = u32::from_be_bytes([0, first, second, third]);
    [18, 12, 6, 0].map(|shift| DIGITS[(bits >> shift) as usize % 64])
}
