//! Writes a text block, which must be kept from losing white space.

use super::ESCAPES;
use super::text_block::is_white_space;
use crate::engine::{Cursor, Encoder, NonAscii, Rules, Spelling, Stage, Stop, Unit};
use crate::error::Error;
use crate::syntax::{EscapedBody, Extent, Form, Request};

pub(super) fn writer(form: &Form, request: &Request) -> Result<Box<dyn Stage>, Error> {
    // Only a closing delimiter can mark indentation as such.
    let margin = if request.extent == Extent::Literal { request.margin() } else { String::new() };
    let open = format!("{}\n{margin}", form.quote);
    let frame = request.frame(&open, form.quote, Some(("\\", &margin)))?;
    let inner = EscapedBody::new(*form, &ESCAPES, request, None);
    Ok(Box::new(Encoder::new(TextBlock { inner, margin }, frame)))
}

struct TextBlock {
    inner: EscapedBody,
    margin: String,
}

impl TextBlock {
    /// Empty lines need no margin, but the closing delimiter's line does.
    fn start_line(&self, input: &Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
        out.push(b'\n');
        if input.peek()? != Some(b'\n') {
            out.extend_from_slice(self.margin.as_bytes());
        }
        Ok(())
    }

    /// javac's lint takes these for line breaks, and warns of the white space that it then finds
    /// at the ends of lines. So one must start a line, or stand outside a block that has a margin.
    fn write_separator(&self, unit: Unit, out: &mut Vec<u8>) {
        let margin = &self.margin;
        let (before, after) = match margin.is_empty() {
            true => ("\\\n".to_owned(), String::new()),
            false => (
                format!("\\\n{margin}\"\"\" +\n{margin}\""),
                format!("\" +\n{margin}\"\"\"\n{margin}"),
            ),
        };
        out.extend_from_slice(before.as_bytes());
        self.inner.escape(unit).write(unit, out);
        out.extend_from_slice(after.as_bytes());
    }

    fn write_plainly(
        &mut self,
        unit: Unit,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        if self.inner.spell(unit).write(unit, out) {
            return Ok(());
        }
        self.inner.spell_in_context(unit, input, out)
    }
}

impl Rules for TextBlock {
    fn spell(&self, unit: Unit) -> Spelling {
        match unit {
            Unit::Char(' ' | '\t' | '\n' | '\u{80}'..) => Spelling::Contextual,
            _ => self.inner.spell(unit),
        }
    }

    fn non_ascii(&self) -> NonAscii {
        NonAscii::AllCharacters
    }

    fn spell_last(&self, _character: char) -> Option<Spelling> {
        Some(Spelling::Contextual)
    }

    fn spell_in_context(
        &mut self,
        unit: Unit,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        let next = input.peek()?;
        match unit {
            Unit::Char('\n') => return self.start_line(input, out),
            Unit::Char(' ' | '\t') if next == Some(b'\n') => {
                self.inner.escape(unit).write(unit, out);
            }
            Unit::Char('\u{85}' | '\u{2028}' | '\u{2029}') => self.write_separator(unit, out),
            _ => self.write_plainly(unit, input, out)?,
        }
        // A `\uXXXX` is replaced before lines are trimmed, so a blank one must not end its line.
        if matches!(unit, Unit::Char(blank @ '\u{80}'..) if is_white_space(blank))
            && input.eat("\n")?
        {
            out.extend_from_slice(b"\\n\\");
            return self.start_line(input, out);
        }
        // On a line of its own, the closing delimiter shows where the margin ends.
        if next.is_none() {
            out.push(b'\\');
            self.start_line(input, out)?;
        }
        Ok(())
    }

    fn reset(&mut self) {
        self.inner.reset();
    }
}
