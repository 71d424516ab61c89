//! Writes one literal, however long.

use super::format::HEX_ESCAPE;
use crate::engine::{
    Cursor, Encoder, Fault, NonAscii, Rules, Spelling, Stage, Stop, Unit, is_continuation,
};
use crate::error::Error;
use crate::lang::samizdat::text::Alphabet;
use crate::syntax::Request;

/// The escape that stands for nothing. After a line break, it keeps the spaces that follow it.
const NOTHING: &str = r"\/";

/// The interpreter needs memory in the square of a run of unescaped text, and fails well before
/// the longest file it takes. So no run is left longer than this many bytes.
const MAX_RUN: usize = 16 * 1024;

pub(crate) fn encoder(request: &Request) -> Result<Box<dyn Stage>, Error> {
    let margin = request.margin();
    let frame = request.frame("\"", "\"", Some((r"\", &margin)))?;
    let encoder = Encoder::new(Escapes { alphabet: Alphabet::new(request), margin }, frame);
    Ok(match request.width {
        Some(width) if width <= MAX_RUN => Box::new(encoder),
        _ => Box::new(ShortRuns { encoder, run_start: 0 }),
    })
}

struct Escapes {
    alphabet: Alphabet,
    margin: String,
}

impl Rules for Escapes {
    fn spell(&self, unit: Unit) -> Spelling {
        if self.alphabet.multiline && unit == Unit::Char('\n') {
            return Spelling::Contextual;
        }
        self.alphabet.spell(unit, |_| Spelling::Number(HEX_ESCAPE))
    }

    fn non_ascii(&self) -> NonAscii {
        self.alphabet.non_ascii
    }

    fn spell_line_start(&self, unit: Unit) -> Option<Spelling> {
        (unit == Unit::Char(' ')).then(|| Spelling::text(format!("{NOTHING} ")))
    }

    fn spell_in_context(
        &mut self,
        line_feed: Unit,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        let next = input.peek()?;
        line_feed.push_to(out);
        if next != Some(b'\n') {
            out.extend_from_slice(self.margin.as_bytes());
        }
        if next == Some(b' ') {
            out.extend_from_slice(NOTHING.as_bytes());
        }
        Ok(())
    }
}

/// Cuts long runs of unescaped text with [`NOTHING`].
struct ShortRuns {
    encoder: Encoder<Escapes>,
    /// The offset just after the last cut, quote, backslash or line feed seen.
    run_start: usize,
}

impl ShortRuns {
    /// How much of the chunk can be written without a cut.
    fn reach(&mut self, input: &Cursor) -> usize {
        let (offset, rest) = (input.offset(), input.rest());
        loop {
            let end = (self.run_start + MAX_RUN).saturating_sub(offset).min(rest.len());
            let start = self.run_start.saturating_sub(offset).min(end);
            let Some(at) = memchr::memrchr3(b'"', b'\\', b'\n', &rest[start..end]) else {
                let ends_character = rest[end..].iter().take(3);
                return end + ends_character.take_while(|&&byte| is_continuation(byte)).count();
            };
            self.run_start = offset + start + at + 1;
        }
    }
}

impl Stage for ShortRuns {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let rest = input.rest();
        if !rest.is_empty() && self.reach(input) == 0 {
            out.extend_from_slice(NOTHING.as_bytes());
            self.run_start = input.offset();
        }
        let reach = self.reach(input);
        let is_whole = input.is_last() || reach < rest.len();
        let mut part = Cursor::new(&rest[..reach], input.offset(), input.previous(), is_whole);
        self.encoder.run(&mut part, out)?;
        input.advance(reach - part.rest().len());
        Ok(())
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        self.run_start = 0;
        self.encoder.finish(end, out)
    }

    fn usual_spelling(&self, byte: u8) -> Option<&[u8]> {
        self.encoder.usual_spelling(byte)
    }
}
