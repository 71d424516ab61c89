//! Writes text as a literal, by tables derived from a language's readable rules.

use super::frame::Line;
use super::pair::Pair;
use super::{Cursor, Fault, Frame, Spelling, Stage, Stop, Table, Unit};
use crate::kernel::{Entry, Expansion, OUTPUT_BATCH, find_hidden};

/// How one form of literal spells its body.
pub(crate) trait Rules: Send {
    /// How `unit` is written. For single bytes this is asked once, to fill a table.
    fn spell(&self, unit: Unit) -> Spelling;

    /// Which non-ASCII units [`spell`](Self::spell) is asked about.
    fn non_ascii(&self) -> NonAscii;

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

/// The [`Stage`] that applies [`Rules`] inside a [`Frame`].
pub(crate) struct Encoder<R> {
    rules: R,
    non_ascii: NonAscii,
    table: Expansion,
    is_context_free: bool,
    pair: Option<Pair>,
    frame: Frame,
    /// None until the opening delimiter is written.
    line: Option<Line>,
}

impl<R: Rules> Encoder<R> {
    pub fn new(rules: R, frame: Frame) -> Self {
        let non_ascii = rules.non_ascii();
        let (mut is_context_free, mut pair) = (true, None);
        let table = Expansion::new(|byte| match (Unit::from_byte(byte), non_ascii) {
            (Unit::Byte(_), NonAscii::HiddenCharacters) => Entry::Keep,
            (Unit::Byte(_), NonAscii::AllCharacters) => Entry::Stop,
            (unit, _) => {
                let spelling = rules.spell(unit);
                let its_pair = Pair::of(byte, &spelling);
                is_context_free &= its_pair.is_none() && !matches!(spelling, Spelling::Contextual);
                if its_pair.is_some() && pair.is_none() {
                    pair = its_pair;
                    return Entry::Keep;
                }
                table_entry(unit, &spelling)
            }
        });
        Self { rules, non_ascii, table, is_context_free, pair, frame, line: None }
    }

    /// How much of the input the table may have: up to a hidden character, or a last byte that
    /// could have a spelling of its own.
    fn table_reach(&self, rest: &[u8]) -> usize {
        if self.frame.wrap.is_some() {
            return 0;
        }
        let rest = &rest[..rest.len().min(OUTPUT_BATCH)];
        let hidden =
            if self.non_ascii == NonAscii::HiddenCharacters { find_hidden(rest) } else { None };
        let waits = |&byte: &u8| byte.is_ascii() && self.rules.spell_last(byte.into()).is_some();
        hidden.unwrap_or_else(|| rest.len() - usize::from(rest.last().is_some_and(waits)))
    }

    /// Writes the next unit without the table.
    fn write_unit(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
        let (start, previous) = (input.offset(), input.previous());
        let unit = match self.non_ascii {
            NonAscii::Bytes => input.next_byte()?.map(Unit::from_byte),
            NonAscii::HiddenCharacters | NonAscii::AllCharacters => input.next_unit()?,
        };
        let Some(unit) = unit else { return Ok(()) };
        let as_last = match unit {
            Unit::Char(character) if character.is_ascii() => self.rules.spell_last(character),
            _ => None,
        };
        let spelling = match as_last {
            Some(spelling) if input.peek()?.is_none() => spelling,
            _ => self.rules.spell(unit),
        };
        let written = out.len();
        match spelling {
            Spelling::Refused { reason, help } => {
                return Err(Fault::cannot_write(unit, start, reason, help).into());
            }
            Spelling::WhenRepeated(text) if previous == input.previous() => {
                out.extend_from_slice(text.as_bytes())
            }
            Spelling::WhenRepeated(_) => unit.push_to(out),
            Spelling::Contextual | Spelling::RawUnlessBefore(_) => {
                self.rules.spell_in_context(unit, input, out)?
            }
            fixed => _ = fixed.write(unit, out),
        }
        self.lay_out(unit, out, written);
        Ok(())
    }

    /// Moves the spelling of `unit`, at `out[start..]`, to a new line if this one is full.
    fn lay_out(&mut self, unit: Unit, out: &mut Vec<u8>, mut start: usize) {
        let (Some(wrap), Some(line)) = (&self.frame.wrap, &mut self.line) else { return };
        if line.is_too_full_for(&out[start..], wrap, &self.frame.close) {
            let spelling = out.split_off(start);
            line.wrap(wrap, out);
            start = out.len();
            if !self.rules.spell_line_start(unit).is_some_and(|other| other.write(unit, out)) {
                out.extend(spelling);
            }
        }
        line.add(&out[start..]);
    }
}

fn table_entry(unit: Unit, spelling: &Spelling) -> Entry {
    let mut bytes = Vec::new();
    match spelling {
        Spelling::Raw => Entry::Keep,
        _ if spelling.write(unit, &mut bytes) => Entry::Replace(bytes),
        _ => Entry::Stop,
    }
}

impl<R: Rules> Stage for Encoder<R> {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if self.line.is_none() {
            out.extend_from_slice(self.frame.open.as_bytes());
            let wraps = self.frame.wrap.is_some();
            self.line = Some(if wraps { Line::after(&self.frame.open) } else { Line::default() });
        }
        // Remembered across the table's stops, so that no input is searched twice.
        let (mut table_end, mut next_pair) = (0, 0);
        while !input.rest().is_empty() {
            if table_end <= input.offset() {
                table_end = input.offset() + self.table_reach(input.rest());
            }
            if next_pair <= input.offset() {
                let distance = self.pair.as_ref().map(|pair| pair.distance(input));
                next_pair = input.offset() + distance.unwrap_or(input.rest().len());
            }
            let used =
                self.table.run(&input.rest()[..table_end.min(next_pair) - input.offset()], out);
            input.advance(used);
            if input.rest().is_empty() || (used > 0 && out.len() >= OUTPUT_BATCH) {
                break;
            }
            if !input.attempt(out, |input, out| self.write_unit(input, out))?
                || out.len() >= OUTPUT_BATCH
            {
                break;
            }
        }
        Ok(())
    }

    fn finish(&mut self, _end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        out.extend_from_slice(self.frame.close.as_bytes());
        self.line = None;
        self.rules.reset();
        Ok(())
    }

    fn table(&self) -> Option<Table<'_>> {
        let is_unaided = self.is_context_free && self.frame.wrap.is_none() && self.line.is_some();
        is_unaided.then_some(Table::Writing(&self.table, self.non_ascii))
    }

    fn usual_spelling(&self, byte: u8) -> Option<&[u8]> {
        match self.table.entry(byte) {
            Entry::Keep => None,
            Entry::Replace(spelling) => Some(spelling),
            Entry::Stop => self.rules.usual_spelling(byte).map(str::as_bytes),
        }
    }
}
