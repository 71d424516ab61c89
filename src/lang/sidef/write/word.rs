//! `:word`.

use super::rules::{NOT_ASCII, NOT_TEXT};
use crate::engine::{Cursor, Encoder, Fault, NonAscii, Rules, Spelling, Stage, Unit};
use crate::lang::sidef::syntax::is_word;
use crate::lang::sidef::unicode::is_settled;
use crate::syntax::Request;

const HELP: &str = "use sidef, which holds any text";

struct WordRules {
    ascii: bool,
}

impl Rules for WordRules {
    fn spell(&self, unit: Unit) -> Spelling {
        match unit {
            Unit::Byte(_) => NOT_TEXT,
            Unit::Char(character) if !is_word(character) => Spelling::Refused {
                reason: "a word holds only letters, digits and underscores",
                help: HELP,
            },
            Unit::Char(character) if !is_settled(character) => Spelling::Refused {
                reason: "whether a word can hold it depends on the Unicode version of Sidef's Perl",
                help: HELP,
            },
            Unit::Char(character) if self.ascii && !character.is_ascii() => NOT_ASCII,
            Unit::Char(_) => Spelling::Raw,
        }
    }

    fn non_ascii(&self) -> NonAscii {
        NonAscii::AllCharacters
    }
}

pub(super) struct WordWriter(Encoder<WordRules>);

impl WordWriter {
    pub fn new(request: &Request) -> Self {
        let frame = request.frame(":", "", None).unwrap_or_default();
        Self(Encoder::new(WordRules { ascii: request.ascii }, frame))
    }
}

impl Stage for WordWriter {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        self.0.run(input, out)
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if end.offset() == 0 {
            return Err(Fault::unrepresentable(0..0, "a word can't be empty").with_help(HELP));
        }
        self.0.finish(end, out)
    }
}
