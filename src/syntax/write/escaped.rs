//! The body of a form that has escapes.

use super::LineBreak;
use crate::engine::{Cursor, NonAscii, Rules, Spelling, Stop, Unit};
use crate::kernel::is_hidden;
use crate::syntax::{Escapes, Form, Request, Value};

const NOT_TEXT: Spelling = Spelling::Refused {
    reason: "it is not UTF-8, and this form holds only text",
    help: "name the input's encoding with ⟪encoding⟫, or use a target that holds bytes",
};

pub(crate) struct EscapedBody {
    form: Form,
    escapes: &'static Escapes,
    /// The character that the closing delimiter is, or is three of.
    quote: Option<char>,
    non_ascii: NonAscii,
    ascii: bool,
    /// An escaped line feed with a line break after it, if each line is to be a piece.
    piece_end: Option<String>,
    drops_blanks: bool,
    /// The offsets just after the last two quotes that were left bare.
    bare_quotes: [Option<usize>; 2],
}

impl EscapedBody {
    pub fn new(
        form: Form,
        escapes: &'static Escapes,
        request: &Request,
        line_break: Option<LineBreak>,
    ) -> Self {
        let in_pieces = super::given_form::is_in_pieces(&form, request);
        let line_feed = format!("{}n", char::from(escapes.character));
        Self {
            form,
            escapes,
            quote: form.closing_quote().chars().next().filter(|_| form.fence.is_none()),
            non_ascii: super::non_ascii(&form, request),
            ascii: request.ascii,
            drops_blanks: line_break.as_ref().is_some_and(|line_break| line_break.drops_blanks),
            piece_end: line_break
                .filter(|_| in_pieces)
                .map(|LineBreak { end, start, .. }| format!("{line_feed}{end}\n{start}")),
            bare_quotes: [None; 2],
        }
    }

    /// The escape of `unit`, whether or not it needs one. If there is none, it stays or is refused.
    #[inline]
    pub fn escape(&self, unit: Unit) -> Spelling {
        self.escapes.spell(unit).unwrap_or_else(|| self.spell_without_escape(unit))
    }

    fn spell_without_escape(&self, unit: Unit) -> Spelling {
        let refused =
            Spelling::Refused { reason: "this form has no escape for it", help: self.form.remedy };
        match unit {
            Unit::Byte(_) if self.form.value != Value::Opaque => NOT_TEXT,
            Unit::Byte(_) | Unit::Char('\u{80}'..) if self.ascii => super::raw::NOT_ASCII,
            Unit::Char('\n') if !self.form.keeps_lines() => refused,
            Unit::Char(character) if self.form.shuns(character) => refused,
            _ => Spelling::Raw,
        }
    }

    /// How `character` is written, unless that is by its ordinary escape.
    #[inline]
    fn spell_character(&self, character: char) -> Option<Spelling> {
        let is_quote = Some(character) == self.quote;
        match character {
            _ if is_quote && self.form.closing_quote().len() == 3 => Some(Spelling::Contextual),
            _ if is_quote || character == self.escapes.character.into() => {
                Some(self.escapes.spell_syntax(character))
            }
            '\n' => match &self.piece_end {
                Some(_) if self.drops_blanks => Some(Spelling::Contextual),
                Some(piece_end) => Some(Spelling::text(piece_end.clone())),
                None => self.form.keeps_lines().then_some(Spelling::Raw),
            },
            '\t' => self.form.keeps_lines().then_some(Spelling::Raw),
            '\u{80}'.. if self.ascii => None,
            _ => (!self.form.shuns(character) && !is_hidden(character)).then_some(Spelling::Raw),
        }
    }

    /// Ends a piece after a line feed, where a space at the start of the next would be dropped.
    fn end_piece(
        &self,
        piece_end: &str,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        out.extend_from_slice(piece_end.as_bytes());
        if input.eat(" ")? {
            self.escape(Unit::Char(' ')).write(Unit::Char(' '), out);
        }
        Ok(())
    }

    /// Between triple quotes, a quote is escaped only if it would be a third or touch the end.
    fn write_quote(&mut self, quote: Unit, input: &Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
        let end = input.offset();
        if input.peek()?.is_none() || self.bare_quotes == [end.checked_sub(2), Some(end - 1)] {
            out.push(self.escapes.character);
        } else {
            self.bare_quotes = [self.bare_quotes[1], Some(end)];
        }
        quote.push_to(out);
        Ok(())
    }

    fn write_number(&self, unit: Unit, input: &Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
        let is_before_digit = input.peek()?.is_some_and(|next| next.is_ascii_hexdigit());
        let safer = self.escapes.notations.before_hex_digit.filter(|_| is_before_digit);
        safer.map_or_else(|| self.escape(unit), Spelling::Number).write(unit, out);
        Ok(())
    }
}

impl Rules for EscapedBody {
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
        (character == '\n' && self.piece_end.is_some()).then(|| self.escape(Unit::Char('\n')))
    }

    fn spell_line_start(&self, unit: Unit) -> Option<Spelling> {
        // A compiler may skip only ASCII blanks, but then it warns of the others.
        let is_blank = matches!(unit, Unit::Char(character) if character.is_whitespace());
        (self.drops_blanks && is_blank && unit != Unit::Char('\n')).then(|| self.escape(unit))
    }

    fn spell_in_context(
        &mut self,
        unit: Unit,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        match (unit, &self.piece_end) {
            (Unit::Char('\n'), Some(piece_end)) => self.end_piece(piece_end, input, out),
            (Unit::Char(quote), _) if Some(quote) == self.quote => {
                self.write_quote(unit, input, out)
            }
            _ => self.write_number(unit, input, out),
        }
    }

    fn reset(&mut self) {
        self.bare_quotes = [None; 2];
    }
}
