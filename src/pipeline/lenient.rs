//! Readers that pass through what they can't read. Only a limit stops them.

use crate::engine::{Cursor, Fault, Stage, convert};
use crate::error::ErrorKind;
use crate::kernel::{OUTPUT_BATCH, check_utf8};
use crate::syntax::Extent;

/// Makes `decoder` lenient. If it `needs_utf8`, it is given nothing else.
pub(super) fn stage(decoder: Box<dyn Stage>, extent: Extent, needs_utf8: bool) -> Box<dyn Stage> {
    match extent {
        Extent::Body => Box::new(LenientBody { decoder, needs_utf8 }),
        Extent::Literal => Box::new(LenientLiteral { decoder, needs_utf8 }),
    }
}

/// Decodes the valid escapes, and copies all else.
struct LenientBody {
    decoder: Box<dyn Stage>,
    needs_utf8: bool,
}

impl LenientBody {
    fn decode(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        while let Err(fault) = self.decoder.run(input, out) {
            let rest = input.rest();
            if fault.kind == ErrorKind::Limit || rest.is_empty() {
                return Err(fault);
            }
            // The decoder has gone back to the start of what it could not read.
            let is_culprit = fault.span.start == input.offset();
            let culprit = if is_culprit { fault.span.len().min(rest.len()) } else { 0 };
            let first_unit = input.peek_unit().ok().flatten().map_or(1, |unit| unit.len());
            input.copy_to(culprit.max(first_unit), out);
        }
        Ok(())
    }
}

impl Stage for LenientBody {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        while self.needs_utf8
            && let Err(error) = check_utf8(input.rest())
        {
            let is_stray = input.is_last() || !error.is_cut_short;
            let valid = &input.rest()[..error.valid_length];
            let mut part = Cursor::new(valid, input.offset(), input.previous(), is_stray);
            self.decode(&mut part, out)?;
            input.advance(valid.len() - part.rest().len());
            if !is_stray || !part.rest().is_empty() {
                return Ok(());
            }
            input.copy_to(1, out);
            if out.len() >= OUTPUT_BATCH {
                return Ok(());
            }
        }
        self.decode(input, out)
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        // All of the text has been passed on, whatever it left open.
        let _ = self.decoder.finish(end, out);
        Ok(())
    }
}

/// Gives the value of a text that is a literal, and any other text as it is.
struct LenientLiteral {
    decoder: Box<dyn Stage>,
    needs_utf8: bool,
}

impl Stage for LenientLiteral {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if !input.is_last() {
            return Ok(());
        }
        let text = input.rest();
        let may_be_literal = !self.needs_utf8 || check_utf8(text).is_ok();
        match may_be_literal.then(|| convert(&mut *self.decoder, text)) {
            Some(Ok(value)) => out.extend(value),
            Some(Err(fault)) if fault.kind == ErrorKind::Limit => return Err(fault),
            _ => out.extend_from_slice(text),
        }
        input.advance(text.len());
        Ok(())
    }
}
