//! Writes text as a literal, by tables derived from a language's readable rules.

use super::characters::KnownCharacters;
use super::frame::Line;
use super::pair::Pair;
use super::seam::{Seam, is_harmless_after_digit};
use super::{
    Cursor, Fault, Frame, NonAscii, Rules, ShortWriter, Spelling, Stage, Stop, Table, Unit,
};
use crate::kernel::{Entry, Expansion, OUTPUT_BATCH, find_hidden};

/// The [`Stage`] that applies [`Rules`] inside a [`Frame`].
pub(crate) struct Encoder<R> {
    rules: R,
    non_ascii: NonAscii,
    table: Expansion,
    /// For the non-ASCII characters, if they stop the table and none of them can need a seam.
    characters: Option<KnownCharacters>,
    is_context_free: bool,
    pair: Option<Pair>,
    seam: Option<Seam>,
    minds_first: bool,
    /// Whether the first unit needs the rules, and is still to come.
    awaits_first: bool,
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
        let seam = rules.seam().and_then(|text| Seam::new(text, &table));
        let characters =
            (non_ascii == NonAscii::AllCharacters && seam.is_none()).then(KnownCharacters::default);
        let minds_first = rules.minds_first();
        let awaits_first = minds_first;
        Self {
            rules,
            non_ascii,
            table,
            characters,
            is_context_free,
            pair,
            seam,
            minds_first,
            awaits_first,
            frame,
            line: None,
        }
    }

    /// How much of the input the table may have: up to a hidden character, or a last byte that
    /// could have a spelling of its own, or need a seam for what follows it.
    fn table_reach(&self, input: &Cursor) -> usize {
        if self.frame.wrap.is_some() || self.awaits_first {
            return 0;
        }
        let rest = &input.rest()[..input.rest().len().min(OUTPUT_BATCH)];
        let may_hide = self.non_ascii == NonAscii::HiddenCharacters && !input.is_all_ascii();
        let hidden = if may_hide { find_hidden(rest) } else { None };
        let waits = |&byte: &u8| {
            byte.is_ascii() && self.rules.spell_last(byte.into()).is_some()
                || byte.is_ascii_digit() && self.seam.is_some()
        };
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
        let mut spelling = match as_last {
            Some(spelling) if input.peek()?.is_none() => spelling,
            _ => self.rules.spell(unit),
        };
        if self.awaits_first && !matches!(spelling, Spelling::Refused { .. }) {
            spelling = Spelling::Contextual;
        }
        let (written, follows_open_byte) = (out.len(), self.follows_open_byte());
        let is_risky_digit = follows_open_byte
            && matches!(unit, Unit::Char('0'..='9'))
            && (self.frame.wrap.is_some() || !is_harmless_after_digit(input.peek()?, &self.table));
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
        let is_risky_escape = follows_open_byte
            && Seam::would_swallow(&out[written..])
            && out[written..] != *input.since(start);
        let needs_seam = is_risky_digit || is_risky_escape;
        if needs_seam || self.frame.wrap.is_some() {
            self.lay_out(unit, needs_seam, out, written);
        }
        self.awaits_first = false;
        if let Some(seam) = &mut self.seam {
            seam.note(&out[written..]);
        }
        Ok(())
    }

    fn follows_open_byte(&self) -> bool {
        self.seam.as_ref().is_some_and(Seam::is_open)
    }

    /// Puts a seam before the spelling of `unit`, at `out[start..]`, if it needs one. If the line is
    /// full, the spelling moves to a new one instead.
    fn lay_out(&mut self, unit: Unit, needs_seam: bool, out: &mut Vec<u8>, mut start: usize) {
        let (seam, follows_open_byte) =
            (self.seam.as_ref().map_or("", |seam| seam.text), self.follows_open_byte());
        let seam_length = if needs_seam { seam.len() } else { 0 };
        if needs_seam {
            out.splice(start..start, seam.bytes());
        }
        let (Some(wrap), Some(line)) = (&self.frame.wrap, &mut self.line) else { return };
        let seam_at_end = if Seam::would_swallow(wrap.line_end.as_bytes()) { seam } else { "" };
        let ending = match out.last() {
            Some(0x80..) if !seam_at_end.is_empty() => &[seam_at_end, &wrap.line_end].concat(),
            _ => &self.frame.close,
        };
        if line.is_too_full_for(&out[start..], wrap, ending) {
            let spelling = out.split_off(start);
            out.extend(seam_at_end.bytes().filter(|_| follows_open_byte));
            line.wrap(wrap, out);
            start = out.len();
            if !self.rules.spell_line_start(unit).is_some_and(|other| other.write(unit, out)) {
                out.extend_from_slice(&spelling[seam_length..]);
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
                table_end = input.offset() + self.table_reach(input);
            }
            if next_pair <= input.offset() {
                let distance = self.pair.as_ref().map(|pair| pair.distance(input));
                next_pair = input.offset() + distance.unwrap_or(input.rest().len());
            }
            let reach = table_end.min(next_pair) - input.offset();
            let (start, written) = (input.offset(), out.len());
            input.advance(self.table.run(&input.rest()[..reach], out));
            if let Some(characters) = &mut self.characters {
                characters.write(&self.rules, &self.table, input, start + reach, out);
            }
            if let Some(seam) = &mut self.seam {
                seam.insert(&self.table, input, out, written);
            }
            if input.rest().is_empty() || (input.offset() > start && out.len() >= OUTPUT_BATCH) {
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

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let outcome = self.rules.write_end(end, out);
        out.extend_from_slice(self.frame.close.as_bytes());
        (self.line, self.awaits_first) = (None, self.minds_first);
        if let Some(seam) = &mut self.seam {
            seam.reset();
        }
        if let Some(characters) = &mut self.characters {
            characters.reset();
        }
        self.rules.reset();
        outcome
    }

    fn table(&self) -> Option<Table<'_>> {
        let is_in_body = self.line.is_some()
            && !self.awaits_first
            && self.seam.as_ref().is_none_or(Seam::is_at_rest);
        let is_unaided = is_in_body && self.is_context_free && self.frame.wrap.is_none();
        is_unaided.then(|| {
            let ascii_table = self.seam.as_ref().map(|seam| seam.ascii_table(&self.table));
            Table::Writing(ascii_table.unwrap_or(&self.table), self.non_ascii)
        })
    }

    fn short_writer(&self) -> Option<ShortWriter> {
        (!self.minds_first && self.frame.wrap.is_none())
            .then(|| ShortWriter::new(&self.rules, self.seam.is_some()))
    }

    fn usual_spelling(&self, byte: u8) -> Option<&[u8]> {
        match self.table.entry(byte) {
            Entry::Keep => None,
            Entry::Replace(spelling) => Some(spelling),
            Entry::Stop => self.rules.usual_spelling(byte).map(str::as_bytes),
        }
    }
}
