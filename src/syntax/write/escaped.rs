//! The body of a form that has escapes.

use super::LineBreak;
use super::hazards::Hazards;
use crate::engine::{Cursor, NonAscii, Rules, Spelling, Stop, Unit};
use crate::kernel::is_hidden;
use crate::syntax::escapes::{Escapes, backslash_before};
use crate::syntax::form::{Company, Form, Hazard, Lines};
use crate::syntax::{Extent, Request};

pub(super) struct Escaped {
    form: Form,
    escapes: &'static Escapes,
    non_ascii: NonAscii,
    ascii: bool,
    /// An escaped line feed with a line break after it, if each line is to be a piece.
    piece_end: Option<String>,
    drops_blanks: bool,
    /// Whether a line feed at the very start would be lost.
    drops_first_line_feed: bool,
    hazards: Hazards,
    /// The offsets just after the last two quotes that were left bare.
    bare_quotes: [Option<usize>; 2],
}

impl Escaped {
    pub fn new(
        form: Form,
        escapes: &'static Escapes,
        request: &Request,
        line_break: Option<LineBreak>,
    ) -> Self {
        let in_pieces = request.has("multiline") && !form.keeps_lines();
        Self {
            form,
            escapes,
            non_ascii: super::non_ascii(&form, request),
            ascii: request.ascii,
            drops_blanks: line_break.as_ref().is_some_and(|line_break| line_break.drops_blanks),
            piece_end: line_break
                .filter(|_| in_pieces)
                .map(|LineBreak { end, start, .. }| format!("\\n{end}\n{start}")),
            drops_first_line_feed: form.lines == Lines::Toml && request.extent == Extent::Body,
            hazards: Hazards::new(form.hazards),
            bare_quotes: [None; 2],
        }
    }

    /// The escape of `unit`, whether or not it needs one.
    pub fn escape(&self, unit: Unit) -> Spelling {
        self.escapes.spell(unit)
    }

    /// How `character` is written, unless that is by its ordinary escape.
    fn spell_character(&self, character: char) -> Option<Spelling> {
        let is_quote = character == self.form.quote_character();
        match self.hazards.get(character) {
            Some(Hazard { company: Company::Any, escape, .. }) => Some(Spelling::text(*escape)),
            Some(Hazard { company: Company::AfterItself, escape, .. }) => {
                Some(Spelling::WhenRepeated(escape))
            }
            Some(_) => Some(Spelling::Contextual),
            None if is_quote && self.form.quote.len() > 1 => Some(Spelling::Contextual),
            None if is_quote || character == '\\' => Some(backslash_before(character)),
            None if character == '\n' => self.spell_line_feed(),
            None => self.is_plain(character).then_some(Spelling::Raw),
        }
    }

    fn is_plain(&self, character: char) -> bool {
        match character {
            '\t' => self.form.keeps_lines(),
            '\u{80}'.. if self.ascii => false,
            _ => !self.form.shuns(character) && !is_hidden(character),
        }
    }

    fn spell_line_feed(&self) -> Option<Spelling> {
        match &self.piece_end {
            Some(_) if self.drops_blanks => Some(Spelling::Contextual),
            Some(piece_end) => Some(Spelling::text(piece_end.clone())),
            None if self.drops_first_line_feed => Some(Spelling::Contextual),
            None => self.form.keeps_lines().then_some(Spelling::Raw),
        }
    }

    fn write_line_feed(&self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
        let Some(piece_end) = &self.piece_end else {
            out.extend_from_slice(if input.offset() == 1 { b"\\n" } else { b"\n" });
            return Ok(());
        };
        out.extend_from_slice(piece_end.as_bytes());
        if input.eat(" ")? {
            self.escape(Unit::Char(' ')).write(Unit::Char(' '), out);
        }
        Ok(())
    }

    /// Between triple quotes, a quote is escaped only if it would be a third or touch the end.
    fn write_quote(&mut self, quote: char, input: &Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
        let end = input.offset();
        if input.peek()?.is_none() || self.bare_quotes == [end.checked_sub(2), Some(end - 1)] {
            out.push(b'\\');
        } else {
            self.bare_quotes = [self.bare_quotes[1], Some(end)];
        }
        Unit::Char(quote).push_to(out);
        Ok(())
    }

    fn write_number(&self, unit: Unit, input: &Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
        let is_before_digit = input.peek()?.is_some_and(|next| next.is_ascii_hexdigit());
        let safer = self.escapes.notations.before_hex_digit.filter(|_| is_before_digit);
        safer.map_or_else(|| self.escape(unit), Spelling::Number).write(unit, out);
        Ok(())
    }
}

impl Rules for Escaped {
    fn spell(&self, unit: Unit) -> Spelling {
        if let Unit::Char(character) = unit
            && let Some(spelling) = self.spell_character(character)
        {
            return spelling;
        }
        match self.escape(unit) {
            Spelling::Number(_) if self.escapes.notations.before_hex_digit.is_some() => {
                Spelling::Contextual
            }
            escape => escape,
        }
    }

    fn non_ascii(&self) -> NonAscii {
        self.non_ascii
    }

    fn spell_last(&self, character: char) -> Option<Spelling> {
        (character == '\n' && self.piece_end.is_some()).then(|| Spelling::text("\\n"))
    }

    fn spell_line_start(&self, unit: Unit) -> Option<Spelling> {
        // rustc skips ASCII blanks, and warns that it does not skip the others.
        let is_blank = matches!(unit, Unit::Char(character) if character.is_whitespace());
        (self.drops_blanks && is_blank && unit != Unit::Char('\n')).then(|| self.escape(unit))
    }

    fn spell_in_context(
        &mut self,
        unit: Unit,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        let Unit::Char(character) = unit else { return self.write_number(unit, input, out) };
        match self.hazards.get(character) {
            Some(hazard) if self.hazards.is_harmful(hazard, input)? => {
                out.extend_from_slice(hazard.escape.as_bytes());
            }
            Some(_) => unit.push_to(out),
            None if character == '\n' => self.write_line_feed(input, out)?,
            None if character == self.form.quote_character() => {
                self.write_quote(character, input, out)?;
            }
            None => self.write_number(unit, input, out)?,
        }
        Ok(())
    }

    fn reset(&mut self) {
        self.bare_quotes = [None; 2];
    }
}
