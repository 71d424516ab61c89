//! Bytes in Base64, for languages that have no literal for them.

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;

use crate::engine::{Cursor, Fault, Stage};

/// The bytes on a line. They are whole groups of three, so lines can be joined before decoding.
pub(super) const LINE: usize = 60;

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
        let rest = input.rest();
        let length = if input.is_last() { rest.len() } else { rest.len() / 3 * 3 };
        let start = out.len();
        out.resize(start + length.div_ceil(3) * 4, 0);
        STANDARD.encode_slice(&rest[..length], &mut out[start..]).expect("there is room");
        input.advance(length);
        Ok(())
    }

    fn finish(&mut self, _end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        out.push(b'"');
        self.is_open = false;
        Ok(())
    }
}
