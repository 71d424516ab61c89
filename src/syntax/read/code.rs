//! The number that an escape gives, and what it adds to a string.

use std::ops::{Range, RangeInclusive};

use super::{LiteralReader, Read, escape};
use crate::engine::{Fault, Stop, push_char};
use crate::syntax::{Input, Meaning, Value};

const SURROGATES: RangeInclusive<u32> = 0xd800..=0xdfff;

/// The value of an escape.
#[derive(Clone, Copy)]
pub(super) struct Code {
    pub number: u32,
    pub meaning: Meaning,
}

impl Code {
    /// Appends it to a string of `value`, if it is a whole byte or character there.
    #[inline]
    pub fn push_to(self, value: Value, out: &mut Vec<u8>) -> bool {
        match value {
            _ if self.is_byte(value) => {
                u8::try_from(self.number).map(|byte| out.push(byte)).is_ok()
            }
            Value::Utf16 if self.meaning == Meaning::Element && self.number > 0xffff => false,
            _ => char::from_u32(self.number).map(|character| push_char(character, out)).is_some(),
        }
    }

    /// The character that it is on its own in a string of `value`, if any.
    #[inline]
    pub fn character(self, value: Value) -> Option<char> {
        char::from_u32(self.number).filter(|_| !self.is_high_byte(value))
    }

    #[inline]
    pub fn is_high_byte(self, value: Value) -> bool {
        self.is_byte(value) && self.number > 0x7f
    }

    #[inline]
    fn is_byte(self, value: Value) -> bool {
        self.meaning == Meaning::Element && !matches!(value, Value::CodePoints | Value::Utf16)
    }
}

impl From<char> for Code {
    fn from(character: char) -> Self {
        Self { number: character.into(), meaning: Meaning::Character }
    }
}

impl LiteralReader {
    /// Appends the value of the escape that starts at `start` and was just read.
    pub(super) fn append(
        &mut self,
        code: Code,
        start: usize,
        input: &mut Input,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        let span = start..input.offset();
        let piece = self.piece.expect("escapes occur only in pieces");
        if let Some(character) = code.character(piece.value) {
            self.form(piece).check_holds(character, span.clone())?;
        }
        self.expression.has_high_bytes |= code.is_high_byte(piece.value);
        if code.push_to(piece.value, out) {
            return Ok(());
        }
        if code.is_high_byte(piece.value) || !SURROGATES.contains(&code.number) {
            return Err(escape::out_of_range(span));
        }
        let may_pair = piece.value == Value::Utf16 && code.meaning != Meaning::Character;
        let pair = match may_pair {
            true => self.undoing(|reader| reader.complete_pair(code.number, input, out))?,
            false => None,
        };
        push_char(pair.ok_or_else(|| lone_surrogate(span, may_pair))?, out);
        Ok(())
    }

    /// Reads on to the other half of a surrogate pair, which may be in the next line or piece.
    fn complete_pair(
        &mut self,
        first: u32,
        input: &mut Input,
        out: &mut Vec<u8>,
    ) -> Result<Option<char>, Stop> {
        let written = out.len();
        while out.len() == written && input.peek()?.is_some() {
            if let Read::Code(Code { number: second, meaning }) = self.advance(input, out)? {
                let pairs = SURROGATES.contains(&second) && meaning != Meaning::Character;
                let mut decoded = char::decode_utf16([first as u16, second as u16]);
                return Ok(decoded.next().and_then(Result::ok).filter(|_| pairs));
            }
        }
        Ok(None)
    }
}

fn lone_surrogate(span: Range<usize>, may_pair: bool) -> Fault {
    Fault::unrepresentable(span, "a lone surrogate is no character, so UTF-8 can't hold it")
        .with_help(if may_pair {
            "the other half of its pair is missing: the text may have been cut short"
        } else {
            "these escapes don't pair up: write the whole character's number in one"
        })
}
