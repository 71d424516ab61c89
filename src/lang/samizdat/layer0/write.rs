//! Writes text as short literals and `charFromInt` calls, joined by `stringAdd`.

use std::mem;

use super::MAX_CHARACTERS;
use crate::engine::{
    Cursor, Encoder, Fault, Line, NonAscii, Notation, Numbered, Rules, Spelling, Stage, Stop, Unit,
    Wrap, count_characters, is_continuation,
};
use crate::error::Error;
use crate::kernel::{Entry, Expansion, OUTPUT_BATCH, find_hidden};
use crate::lang::samizdat::text::{Alphabet, FATAL};
use crate::syntax::{Extent, Request};

const CALL: Notation = Notation {
    prefix: "charFromInt(",
    radix: 10,
    digits: 1,
    suffix: ")",
    upper_case: false,
    numbered: Numbered::CodePoints,
};

/// What a wrapped `stringAdd` adds to the margin of its arguments.
const HANG: &str = "  ";

const USE_QUOTE: &str = "⟪escgen quote⟫ joins literals and charFromInt calls with stringAdd";

pub(crate) fn encoder(request: &Request) -> Result<Box<dyn Stage>, Error> {
    Ok(match request.extent {
        Extent::Literal => Box::new(ExpressionWriter::new(request)),
        Extent::Body => {
            let rules = BodyRules(Alphabet::new(request));
            Box::new(BodyWriter(Encoder::new(rules, request.frame("", "", None)?)))
        }
    })
}

/// The inside of one literal, which has no way to call a function.
struct BodyRules(Alphabet);

impl Rules for BodyRules {
    fn spell(&self, unit: Unit) -> Spelling {
        self.0.spell(unit, |character| {
            if FATAL.contains(&character) || (self.0.ascii && !character.is_ascii()) {
                Spelling::Refused { reason: "Layer 0 has no escape for it", help: USE_QUOTE }
            } else {
                Spelling::Raw
            }
        })
    }

    fn non_ascii(&self) -> NonAscii {
        self.0.non_ascii
    }
}

/// Holds a text until it is known to fit one literal.
struct BodyWriter(Encoder<BodyRules>);

impl Stage for BodyWriter {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let length = piece_length(input.rest());
        if length < input.rest().len() {
            let at = input.offset() + length;
            let message = format!("a Layer 0 literal holds at most {MAX_CHARACTERS} characters");
            return Err(Fault::unrepresentable(at..at + 1, message).with_help(USE_QUOTE));
        }
        if input.is_last() { self.0.run(input, out) } else { Ok(()) }
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        self.0.finish(end, out)
    }
}

/// The length of as much of `text` as one literal holds.
fn piece_length(text: &[u8]) -> usize {
    // A character takes at most four bytes, however many stray ones follow it.
    let text = &text[..text.len().min(4 * MAX_CHARACTERS)];
    let (mut length, mut missing) = (0, MAX_CHARACTERS);
    while missing > 0 && length < text.len() {
        let more = &text[length..text.len().min(length + missing)];
        missing -= if more.is_ascii() { more.len() } else { count_characters(more) };
        length += more.len();
    }
    length + text[length..].iter().take_while(|&&byte| is_continuation(byte)).count()
}

/// A whole expression: one piece alone, or a `stringAdd` of several.
struct ExpressionWriter {
    alphabet: Alphabet,
    table: Expansion,
    margin: String,
    wrap: Option<Wrap>,
    /// None until `stringAdd(` is written.
    line: Option<Line>,
}

impl ExpressionWriter {
    fn new(request: &Request) -> Self {
        let (alphabet, margin) = (Alphabet::new(request), request.margin());
        let table = Expansion::new(|byte| match spell(alphabet, Unit::from_byte(byte)) {
            Spelling::Raw => Entry::Keep,
            Spelling::Text(escape) => Entry::Replace(escape.as_bytes().to_vec()),
            _ if !byte.is_ascii() && alphabet.non_ascii == NonAscii::HiddenCharacters => {
                Entry::Keep
            }
            _ => Entry::Stop,
        });
        let wrap = |width| Wrap { width, line_end: ",".into(), line_start: margin.clone() + HANG };
        Self { alphabet, table, wrap: request.width.map(wrap), margin, line: None }
    }

    /// Writes the whole text if it is one piece, or else opens a `stringAdd`.
    fn begin(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
        out.extend_from_slice(self.margin.as_bytes());
        let (mut ahead, start) = (*input, out.len());
        self.write_piece(&mut ahead, &self.margin, "\"", out)?;
        if ahead.peek()?.is_none() {
            *input = ahead;
            return Ok(());
        }
        out.truncate(start);
        out.extend_from_slice(b"stringAdd(");
        if self.wrap.is_some() {
            out.push(b'\n');
            out.extend_from_slice(self.argument_margin().as_bytes());
        }
        self.line = Some(Line::after(self.argument_margin()));
        Ok(())
    }

    fn write_argument(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
        let separator = if input.offset() == 0 { "" } else { ", " };
        let mut start = out.len();
        out.extend_from_slice(separator.as_bytes());
        self.write_piece(input, self.argument_margin(), "\",", out)?;
        let (Some(wrap), Some(line)) = (&self.wrap, &mut self.line) else { return Ok(()) };
        if line.is_too_full_for(&out[start..], wrap, ")") {
            let argument = out.split_off(start);
            line.wrap(wrap, out);
            start = out.len();
            out.extend_from_slice(&argument[separator.len()..]);
        }
        // Line by line, so that the end of a multi-line literal counts as text on its line.
        out[start..].split_inclusive(|&byte| byte == b'\n').for_each(|part| line.add(part));
        Ok(())
    }

    fn argument_margin(&self) -> &str {
        self.wrap.as_ref().map_or("", |wrap| &wrap.line_start)
    }

    /// Writes a call, or the longest literal that fits a line between `margin` and `closer`.
    fn write_piece(
        &self,
        input: &mut Cursor,
        margin: &str,
        closer: &str,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        if let Some((unit, Spelling::Number(call))) = self.spell_next(input)? {
            call.write(unit, out);
            input.advance(unit.len());
            return Ok(());
        }
        out.push(b'"');
        if let Some(wrap) = &self.wrap {
            let (mut line, mut is_first) = (Line::after(margin), true);
            line.add(b"\"");
            self.write_singly(input, MAX_CHARACTERS, out, |spelling| {
                let fits =
                    mem::take(&mut is_first) || !line.is_too_full_for(spelling, wrap, closer);
                line.add(spelling);
                fits
            })?;
        } else {
            let room = MAX_CHARACTERS - self.write_in_bulk(input, out);
            self.write_singly(input, room, out, |_| true)?;
        }
        out.push(b'"');
        Ok(())
    }

    /// Adds up to `room` characters to a literal, for as long as it can hold them and each `fits`.
    fn write_singly(
        &self,
        input: &mut Cursor,
        room: usize,
        out: &mut Vec<u8>,
        mut fits: impl FnMut(&[u8]) -> bool,
    ) -> Result<(), Stop> {
        for _ in 0..room {
            let Some((unit, spelling @ (Spelling::Raw | Spelling::Text(_)))) =
                self.spell_next(input)?
            else {
                break;
            };
            let start = out.len();
            spelling.write(unit, out);
            if !fits(&out[start..]) {
                out.truncate(start);
                break;
            }
            input.advance(unit.len());
        }
        Ok(())
    }

    fn spell_next(&self, input: &Cursor) -> Result<Option<(Unit, Spelling)>, Stop> {
        let Some(unit) = input.peek_unit()? else { return Ok(None) };
        match spell(self.alphabet, unit) {
            Spelling::Refused { reason, help } => {
                Err(Fault::cannot_write(unit, input.offset(), reason, help).into())
            }
            spelling => Ok(Some((unit, spelling))),
        }
    }

    /// Writes as much of a literal as the table can, and returns the number of characters.
    fn write_in_bulk(&self, input: &mut Cursor, out: &mut Vec<u8>) -> usize {
        let mut text = &input.rest()[..piece_length(input.rest())];
        let is_ascii = text.is_ascii();
        if !is_ascii && self.alphabet.non_ascii == NonAscii::HiddenCharacters {
            text = &text[..find_hidden(text).unwrap_or(text.len())];
        }
        let mut used = 0;
        // The table pauses when the output is large, which may be in the middle of a character.
        while used < text.len()
            && let more @ 1.. = self.table.run(&text[used..], out)
        {
            used += more;
        }
        input.advance(used);
        if is_ascii { used } else { count_characters(&text[..used]) }
    }
}

fn spell(alphabet: Alphabet, unit: Unit) -> Spelling {
    alphabet.spell(unit, |_| Spelling::Number(CALL))
}

impl Stage for ExpressionWriter {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if self.line.is_none() && !input.attempt(out, |input, out| self.begin(input, out))? {
            return Ok(());
        }
        while !input.rest().is_empty()
            && input.attempt(out, |input, out| self.write_argument(input, out))?
            && out.len() < OUTPUT_BATCH
        {}
        Ok(())
    }

    fn finish(&mut self, _end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        out.extend(self.line.take().map(|_| b')'));
        Ok(())
    }

    fn usual_spelling(&self, byte: u8) -> Option<&[u8]> {
        match self.table.entry(byte) {
            Entry::Replace(spelling) => Some(spelling),
            Entry::Keep | Entry::Stop => None,
        }
    }
}
