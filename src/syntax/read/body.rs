//! Whatever the table leaves of the inside of a piece.

use super::code::Code;
use super::escape;
use super::{LiteralReader, OpenPiece, Read, lines};
use crate::engine::{Cursor, Fault, Role, Stop, Unit};
use crate::syntax::form::is_shielded;
use crate::syntax::special::Scope;
use crate::syntax::{Escapes, Extent, Form, Input, Inside, Meaning, Outcome, Unknown};

impl LiteralReader {
    pub(super) fn read_in_piece(
        &mut self,
        piece: OpenPiece,
        input: &mut Input,
        out: &mut Vec<u8>,
    ) -> Result<Read, Stop> {
        self.piece = Some(OpenPiece { is_at_start: false, ..piece });
        if let Some(role) = self.read_edge(piece, input, out)? {
            return Ok(Read::Done(role));
        }
        let (form, start) = (self.form(piece), input.offset());
        if let Some(role) = read_replacement(form, &mut input.cursor, out)? {
            return Ok(Read::Done(role));
        }
        let mut after_escape_character = *input;
        let escapes = match form.escapes() {
            Some(escapes) if after_escape_character.eat_if(|byte| byte == escapes.character)? => {
                if let Some(code) = escape::read(form, escapes, &mut after_escape_character, start)?
                {
                    *input = after_escape_character;
                    return Ok(Read::Code(code));
                }
                Some(escapes)
            }
            _ => None,
        };
        if let Some(role) = self.read_special(piece, Scope::Everywhere, input, out)? {
            return Ok(Read::Done(role));
        }
        if let Some(escapes) = escapes {
            *input = after_escape_character;
            return self.read_unknown_escape(piece, escapes, input, start, out);
        }
        match self.read_closer(piece, input, out)? {
            Some(role) => Ok(Read::Done(role)),
            None => self.read_character(piece, input, out),
        }
    }

    /// Reads what comes before even the escapes: the end of a bare piece, layout, and whatever is
    /// special only at the start.
    fn read_edge(&mut self, piece: OpenPiece, input: &mut Input, out: &mut Vec<u8>) -> Outcome {
        let (form, is_literal) = (self.form(piece), self.extent == Extent::Literal);
        let (is_bare, seam, read_layout) = (form.is_bare(), form.seam, form.layout.read);
        if is_literal
            && is_bare
            && let Some(role) = self.leave_bare_piece(input, out)?
        {
            return Ok(Some(role));
        }
        if piece.is_at_start {
            if is_literal && self.eat_closing_line(piece, input)? {
                return Ok(Some(Role::Closing));
            }
            if let Some(role) = self.read_special(piece, Scope::Start, input, out)? {
                return Ok(Some(role));
            }
        }
        let follows_non_ascii = || input.cursor.previous().is_some_and(|byte| !byte.is_ascii());
        match (read_layout, seam) {
            (Some(hook), _) if is_literal => self.ask(input, out, hook),
            (_, Some(seam)) if !is_literal && follows_non_ascii() => {
                Ok(input.eat(seam)?.then_some(Role::Layout))
            }
            _ => Ok(None),
        }
    }

    #[inline]
    fn read_special(
        &mut self,
        piece: OpenPiece,
        scope: Scope,
        input: &mut Input,
        out: &mut Vec<u8>,
    ) -> Outcome {
        let also_for_bodies = scope == Scope::Everywhere && self.extent == Extent::Body;
        for special in self.form(piece).specials {
            if (special.scope == scope || also_for_bodies && special.scope == Scope::Bodies)
                && let Some(unit @ Unit::Char(character)) = input.cursor.peek_unit()?
                && special.characters.contains(character)
                && let Some(role) = self.ask(input, out, |step| special.read(unit, step))?
            {
                return Ok(Some(role));
            }
        }
        Ok(None)
    }

    /// Reads on from an escape character, at `start`, that gives no letter or number.
    fn read_unknown_escape(
        &self,
        piece: OpenPiece,
        escapes: &Escapes,
        input: &mut Input,
        start: usize,
        out: &mut Vec<u8>,
    ) -> Result<Read, Stop> {
        if lines::read_continuation(escapes, self.dialect.other_line_ends, &mut input.cursor)? {
            return Ok(Read::Done(Role::Layout));
        }
        match (escapes.unknown, input.cursor.peek_unit()?) {
            (Unknown::Kept, Some(_)) => {
                out.push(escapes.character);
                Ok(Read::Done(Role::Text))
            }
            (Unknown::Dropped, Some(unit)) => {
                self.check_character(piece, unit, input.offset())?;
                input.cursor.copy_to(unit.len(), out);
                Ok(Read::Done(Role::Escape))
            }
            (_, unit) => {
                let span = start..input.offset() + unit.map_or(0, Unit::len);
                Err(escape::unknown(escapes, span, unit))
            }
        }
    }

    /// Reads a line break or the closing delimiter, if either comes next.
    fn read_closer(&mut self, piece: OpenPiece, input: &mut Input, out: &mut Vec<u8>) -> Outcome {
        let start = input.offset();
        if self.extent == Extent::Literal
            && let Some(role) = self.read_break(piece, input, out)?
        {
            return Ok(Some(role));
        }
        if self.form(piece).is_here_document() || !input.eat(&self.closer)? {
            return Ok(None);
        }
        if self.extent == Extent::Body {
            return Err(Fault::bare_delimiter(start..input.offset()).into());
        }
        input.eat_any(self.dialect.joining.suffixes)?;
        self.piece = None;
        Ok(Some(Role::Closing))
    }

    /// Reads what stands for itself.
    fn read_character(
        &self,
        piece: OpenPiece,
        input: &mut Input,
        out: &mut Vec<u8>,
    ) -> Result<Read, Stop> {
        if let Some(number) = input.take_translated()? {
            return Ok(Read::Code(Code { number, meaning: Meaning::Element }));
        }
        let (form, start) = (self.form(piece), input.offset());
        let Some(unit) = input.cursor.peek_unit()? else { return Ok(Read::Done(Role::Text)) };
        if matches!(form.inside, Inside::Hex) && !self.is_line_break_in_body(unit) {
            return read_hex_pair(&mut input.cursor, out);
        }
        if form.terminator.map(Unit::Char) == Some(unit) {
            let fault =
                Fault::syntax(start..start + unit.len(), format!("{unit} would end the text"));
            let help = if form.is_raw() {
                form.remedy
            } else {
                "escape it, or name another ⟪delimiter⟫"
            };
            return Err(fault.with_help(help).into());
        }
        self.check_character(piece, unit, start)?;
        input.cursor.copy_to(unit.len(), out);
        if matches!((form.inside, unit), (Inside::Shielded, Unit::Char('\\'))) {
            read_shielded(input, start, out)?;
        }
        Ok(Read::Done(Role::Text))
    }

    /// A body keeps its line breaks in every form.
    fn is_line_break_in_body(&self, unit: Unit) -> bool {
        self.extent == Extent::Body && matches!(unit, Unit::Char('\n' | '\r'))
    }

    /// Refuses the `unit` at the offset `at` if it can't stand for itself.
    fn check_character(&self, piece: OpenPiece, unit: Unit, at: usize) -> Result<(), Fault> {
        let (form, span) = (self.form(piece), at..at + unit.len());
        match unit {
            Unit::Char(character) if form.bans(character) => {
                let message = format!("{unit} can't stand in this form of literal");
                Err(Fault::syntax(span, message).with_help("write it as an escape"))
            }
            Unit::Char(character) if !self.is_line_break_in_body(unit) => {
                form.check_holds(character, span)
            }
            _ => Ok(()),
        }
    }
}

/// Reads the longest of the form's fixed escapes that comes next, if any does.
fn read_replacement(form: &Form, input: &mut Cursor, out: &mut Vec<u8>) -> Outcome {
    let mut longest: Option<(&str, &str)> = None;
    for &(written, value) in form.replacements.iter().chain(form.also_read) {
        if input.starts_with(written)?
            && longest.is_none_or(|(other, _)| other.len() < written.len())
        {
            longest = Some((written, value));
        }
    }
    Ok(longest.map(|(written, value)| {
        input.advance(written.len());
        out.extend_from_slice(value.as_bytes());
        Role::of(written.as_bytes(), value.as_bytes())
    }))
}

fn read_hex_pair(input: &mut Cursor, out: &mut Vec<u8>) -> Result<Read, Stop> {
    let start = input.offset();
    let (byte, 2) = input.take_digits(16, 2)? else {
        let fault = Fault::syntax(start..start + 1, "expected two hexadecimal digits");
        return Err(fault.with_help("this form has two for each byte, and nothing else").into());
    };
    out.push(byte as u8);
    Ok(Read::Done(Role::Escape))
}

/// Reads what the backslash at `start` takes the meaning from.
fn read_shielded(input: &mut Input, start: usize, out: &mut Vec<u8>) -> Result<(), Stop> {
    match input.peek()? {
        None => return Err(Fault::final_backslash(start).into()),
        Some(next) if is_shielded(next) => input.cursor.copy_to(1, out),
        Some(_) if input.eat_line_end(&["\r"])? => out.push(b'\n'),
        Some(_) => {}
    }
    Ok(())
}
