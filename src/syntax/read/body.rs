//! Whatever the table leaves of the inside of a literal.

use std::ops::{Range, RangeInclusive};

use super::escape::{self, Code};
use super::source::Source;
use super::{Piece, Read, Reader, interpolation, lines};
use crate::engine::{Fault, Role, Stop, Unit, push_char};
use crate::syntax::Extent;
use crate::syntax::escapes::{Escapes, Meaning, Unknown};
use crate::syntax::form::{Form, Inside, Lines, Value, is_shielded};

const SURROGATES: RangeInclusive<u32> = 0xd800..=0xdfff;

impl Reader {
    pub(super) fn read_in_body(
        &mut self,
        piece: Piece,
        source: &mut Source,
        out: &mut Vec<u8>,
    ) -> Result<Read, Stop> {
        let (form, start) = (&self.dialect.read[piece.form], source.offset());
        let written = out.len();
        let is_laid_out = self.extent == Extent::Literal;
        if is_laid_out
            && form.lines == Lines::TextBlock
            && lines::trim_block(source, piece.margin, out)?
        {
            return Ok(laid_out(source.input.since(start), &out[written..]));
        }
        if let Some(escapes) = form.escapes()
            && source.eat("\\")?
        {
            return self.read_escape(piece, escapes, source, start, out);
        }
        if is_laid_out && lines::read_break(form, source, out)? {
            return Ok(laid_out(source.input.since(start), &out[written..]));
        }
        if let Some(role) = interpolation::read(form, &self.substitutions, source, out)? {
            return Ok(Read::Done(role));
        }
        if !eat_closer(form, &self.closer, source, out)? {
            return read_character(form, source, out);
        }
        if self.extent == Extent::Body {
            return Err(Fault::bare_delimiter(start..source.offset()).into());
        }
        self.state.piece = None;
        source.eat_any(self.dialect.joining.suffixes)?;
        Ok(Read::Done(Role::Closing))
    }

    /// Reads what follows the backslash at `start`.
    fn read_escape(
        &self,
        piece: Piece,
        escapes: &Escapes,
        source: &mut Source,
        start: usize,
        out: &mut Vec<u8>,
    ) -> Result<Read, Stop> {
        if let Some(code) = escape::read(escapes, source, start)? {
            return Ok(Read::Code(code));
        }
        let form = self.form(piece);
        if lines::read_continuation(form, self.dialect.other_line_ends, piece.margin, source, out)?
        {
            return Ok(Read::Done(Role::Layout));
        }
        match (escapes.unknown, source.input.peek_unit()?) {
            (Unknown::Kept, Some(_)) => out.push(b'\\'),
            (Unknown::Dropped, Some(_)) => {
                return Ok(match read_character(form, source, out)? {
                    Read::Done(_) => Read::Done(Role::Escape),
                    code => code,
                });
            }
            (_, unit) => {
                return Err(escape::unknown(
                    start..source.offset() + unit.map_or(0, Unit::len),
                    unit,
                ));
            }
        }
        Ok(Read::Done(Role::Text))
    }

    /// Appends the value of the escape that starts at `start` and was just read.
    pub(super) fn append(
        &mut self,
        code: Code,
        start: usize,
        source: &mut Source,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        let span = start..source.offset();
        let value = self.state.piece.expect("escapes occur only in pieces").value;
        self.state.expression.has_high_bytes |= code.is_high_byte(value);
        if code.push_to(value, out) {
            return Ok(());
        }
        if code.is_high_byte(value) || !SURROGATES.contains(&code.number) {
            return Err(escape::out_of_range(span));
        }
        let may_pair = value == Value::Utf16 && code.meaning != Meaning::Character;
        let pair = if may_pair { self.complete_pair(code.number, source, out)? } else { None };
        push_char(pair.ok_or_else(|| lone_surrogate(span, may_pair))?, out);
        Ok(())
    }

    /// Reads on to the other half of a surrogate pair, which may be in the next line or piece.
    fn complete_pair(
        &mut self,
        first: u32,
        source: &mut Source,
        out: &mut Vec<u8>,
    ) -> Result<Option<char>, Stop> {
        let written = out.len();
        while out.len() == written && source.peek()?.is_some() {
            if let Read::Code(Code { number: second, meaning }) = self.advance(source, out)? {
                let pairs = SURROGATES.contains(&second) && meaning != Meaning::Character;
                let mut decoded = char::decode_utf16([first as u16, second as u16]);
                return Ok(decoded.next().and_then(Result::ok).filter(|_| pairs));
            }
        }
        Ok(None)
    }
}

/// White space that is kept as written is text like any other.
fn laid_out(written: &[u8], value: &[u8]) -> Read {
    Read::Done(if written == value { Role::Text } else { Role::Layout })
}

fn lone_surrogate(span: Range<usize>, may_pair: bool) -> Fault {
    Fault::unrepresentable(span, "a lone surrogate is no character, so UTF-8 can't hold it")
        .with_help(if may_pair {
            "the other half of its pair is missing: the text may have been cut short"
        } else {
            "these escapes don't pair up: write the whole character's number in one"
        })
}

fn eat_closer(
    form: &Form,
    closer: &str,
    source: &mut Source,
    out: &mut Vec<u8>,
) -> Result<bool, Stop> {
    let quote = &form.quote[..1];
    if matches!(form.inside, Inside::Doubled) && source.input.peek_at(1)? == quote.bytes().next()
        || !source.eat(closer)?
    {
        return Ok(false);
    }
    for _ in 0..2 {
        if form.lines == Lines::Toml && source.eat(quote)? {
            out.extend_from_slice(quote.as_bytes());
        }
    }
    Ok(true)
}

/// Reads what stands for itself.
fn read_character(form: &Form, source: &mut Source, out: &mut Vec<u8>) -> Result<Read, Stop> {
    if let Some(number) = source.take_unicode_escape()? {
        return Ok(Read::Code(Code { number, meaning: Meaning::Element }));
    }
    let start = source.offset();
    let Some(unit) = source.input.next_unit()? else { return Ok(Read::Done(Role::Text)) };
    if matches!(unit, Unit::Char(character) if form.bans(character)) {
        let fault = Fault::syntax(
            start..source.offset(),
            format!("{unit} can't stand in this form of literal"),
        );
        return Err(fault.with_help("write it as an escape").into());
    }
    unit.push_to(out);
    match (form.inside, unit) {
        (Inside::Shielded, Unit::Char('\\')) => read_shielded(source, start, out)?,
        (Inside::Doubled, Unit::Char(quote)) if quote == form.quote_character() => {
            source.input.advance(1);
            return Ok(Read::Done(Role::Escape));
        }
        _ => {}
    }
    Ok(Read::Done(Role::Text))
}

fn read_shielded(source: &mut Source, start: usize, out: &mut Vec<u8>) -> Result<(), Stop> {
    match source.peek()? {
        None => return Err(escape::unknown(start..source.offset(), None)),
        Some(next) if is_shielded(next) => source.input.copy_to(1, out),
        Some(_) if source.eat_line_break(true)? => out.push(b'\n'),
        Some(_) => {}
    }
    Ok(())
}
