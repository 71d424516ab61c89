//! What a language tells the encoder.

use super::{Cursor, Fault, Spelling, Stop, Unit};

/// How one form of literal spells its body.
pub(crate) trait Rules: Send {
    /// How `unit` is written. The answer must never change, since tables remember it.
    fn spell(&self, unit: Unit) -> Spelling;

    /// Which non-ASCII units [`spell`](Self::spell) is asked about.
    fn non_ascii(&self) -> NonAscii;

    /// Whether the first unit of a text is [contextual](Spelling::Contextual), whatever it is.
    fn minds_first(&self) -> bool {
        false
    }

    /// Another spelling for an ASCII character when it ends the text, such as a final line feed.
    fn spell_last(&self, _character: char) -> Option<Spelling> {
        None
    }

    /// Another spelling for `unit` when it starts a wrapped line, whose blanks a language may skip.
    fn spell_line_start(&self, _unit: Unit) -> Option<Spelling> {
        None
    }

    /// Writes the [`Spelling::Contextual`] `unit` that `input` has just moved past. It may take
    /// more input, and no line is broken inside what it writes. After [`Stop::NeedMore`] the
    /// cursor and `out` are put back, but `self` is not.
    fn spell_in_context(
        &mut self,
        unit: Unit,
        _input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        unit.push_to(out);
        Ok(())
    }

    /// The usual spelling of a contextual `byte` that is escaped in every context.
    fn usual_spelling(&self, _byte: u8) -> Option<&'static str> {
        None
    }

    /// What keeps an escape apart from non-ASCII text before it, if that could be read in a
    /// double-byte encoding. It must start with a quote and add nothing to the value.
    fn seam(&self) -> Option<&'static str> {
        None
    }

    /// Writes whatever comes after the last unit and before the closing delimiter.
    fn write_end(&mut self, _end: &Cursor, _out: &mut Vec<u8>) -> Result<(), Fault> {
        Ok(())
    }

    /// Forgets whatever `spell_in_context` remembers, at the end of a text.
    fn reset(&mut self) {}
}

/// How much attention non-ASCII input needs. More attention is slower.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NonAscii {
    /// Each byte is spelt alone, as a [`Unit::Byte`].
    Bytes,
    /// The input is valid UTF-8, and every character that is not hidden stays raw.
    HiddenCharacters,
    /// Each character is spelt, and each byte that is part of none.
    AllCharacters,
}
