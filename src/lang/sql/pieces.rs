//! Writes text as `'…'`, or as pieces joined with `||` where one literal won't do: between a CR and
//! an LF, at the end of a full line, and for `char(…)`. The parentheses that these joins need depend
//! on how many came before, so the kit's fixed ones don't serve.

use std::iter::repeat_n;

use super::groups::PieceNumber;
use crate::engine::{
    Cursor, Encoder, Fault, Frame, Line, NonAscii, Rules, Spelling, Stage, Stop, Unit, Wrap,
    push_char,
};
use crate::error::Error;
use crate::syntax::{Extent, Form, Request};

/// SQLite takes at most 127 arguments in a call.
const MAX_CODES: usize = 100;

pub(super) fn writer(_: &Form, request: &Request) -> Result<Box<dyn Stage>, Error> {
    let wrap = request.frame("", "", Some(("' ||", "")))?.wrap;
    let mut pieces = Pieces {
        request: request.clone(),
        wrap,
        progress: Progress::default(),
        line: Line::default(),
    };
    pieces.reset();
    Ok(Box::new(Encoder::new(pieces, Frame::default())))
}

struct Pieces {
    request: Request,
    wrap: Option<Wrap>,
    progress: Progress,
    /// Kept up only when there is a `wrap`.
    line: Line,
}

#[derive(Clone, Copy, Default)]
struct Progress {
    /// The open piece; none before the first.
    operand: Option<Operand>,
    number: PieceNumber,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operand {
    Quoted,
    /// `char(…)`, with this many codes so far.
    Codes(usize),
}

impl Pieces {
    /// Writes `character`, on a new line if this one would have no room left to end.
    fn fit(&mut self, character: char, join: Option<&str>, out: &mut Vec<u8>) {
        let (before, start) = (self.progress, out.len());
        self.write(character, join, out);
        let Some(wrap) = &self.wrap else { return };
        let ending = ")".repeat(self.progress.number.depth()) + &wrap.line_end;
        if self.line.is_too_full_for(&out[start..], wrap, &ending) {
            self.progress = before;
            out.truncate(start);
            self.write(character, Some(&format!("\n{}", self.request.margin())), out);
        }
        out[start..].split_inclusive(|&byte| byte == b'\n').for_each(|part| self.line.add(part));
    }

    /// A `join` is the white space before a new piece that must start here.
    fn write(&mut self, character: char, join: Option<&str>, out: &mut Vec<u8>) {
        let as_code = self.request.ascii && !character.is_ascii();
        match (self.progress.operand, as_code, join) {
            (Some(Operand::Quoted), false, None) => {}
            (Some(Operand::Codes(count @ ..MAX_CODES)), true, None) => {
                out.extend_from_slice(b", ");
                self.progress.operand = Some(Operand::Codes(count + 1));
            }
            (_, true, _) => self.open(Operand::Codes(1), join.unwrap_or(" "), out),
            (_, false, _) => self.open(Operand::Quoted, join.unwrap_or(" "), out),
        }
        match character {
            _ if as_code => out.extend_from_slice(u32::from(character).to_string().as_bytes()),
            '\'' => out.extend_from_slice(b"''"),
            _ => push_char(character, out),
        }
    }

    /// Ends the open piece, if any, and starts `operand` after the operator and `space`.
    fn open(&mut self, operand: Operand, space: &str, out: &mut Vec<u8>) {
        if self.progress.operand.is_none() {
            out.extend(repeat_n(b' ', self.request.indent));
        } else {
            self.close(self.progress.number.groups_closed(), out);
            self.progress.number = self.progress.number.next();
            out.extend(" ||".bytes().chain(space.bytes()));
            out.extend(repeat_n(b'(', self.progress.number.groups_opened()));
        }
        out.extend_from_slice(if operand == Operand::Quoted { b"'" } else { b"char(" });
        self.progress.operand = Some(operand);
    }

    /// Ends the open piece and this many `groups`.
    fn close(&self, groups: usize, out: &mut Vec<u8>) {
        out.push(if self.progress.operand == Some(Operand::Quoted) { b'\'' } else { b')' });
        out.extend(repeat_n(b')', groups));
    }
}

impl Rules for Pieces {
    fn spell(&self, unit: Unit) -> Spelling {
        match unit {
            Unit::Char('\0') | Unit::Byte(_) => Spelling::Refused {
                reason: "SQL text can't hold it",
                help: "sql:bytes writes a blob, which can",
            },
            _ if self.wrap.is_some() => Spelling::Contextual,
            Unit::Char('\u{80}'..) if self.request.ascii => Spelling::Contextual,
            Unit::Char('\r') => Spelling::Contextual,
            Unit::Char('\'') => Spelling::text("''"),
            Unit::Char(_) => Spelling::Raw,
        }
    }

    fn non_ascii(&self) -> NonAscii {
        if self.wrap.is_some() { NonAscii::AllCharacters } else { self.request.non_ascii() }
    }

    fn minds_first(&self) -> bool {
        true
    }

    fn spell_in_context(
        &mut self,
        unit: Unit,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        let (Unit::Char(character), next) = (unit, input.peek()?) else { return Ok(()) };
        self.fit(character, None, out);
        let is_in_codes = self.progress.operand != Some(Operand::Quoted);
        if character == '\r' && next == Some(b'\n') {
            // The sqlite3 client drops a CR that comes right before an LF, even in a literal.
            input.advance(1);
            self.fit('\n', Some(" "), out);
        } else if is_in_codes && self.wrap.is_none() && next.is_some_and(|next| next.is_ascii()) {
            // The table writes what comes next, and knows of no pieces.
            self.open(Operand::Quoted, " ", out);
        }
        Ok(())
    }

    fn write_end(&mut self, _end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if self.progress.operand.is_none() {
            self.open(Operand::Quoted, "", out);
        }
        let groups = self.progress.number.depth();
        if self.request.extent == Extent::Literal {
            self.close(groups, out);
        } else if groups > 0 || self.progress.operand != Some(Operand::Quoted) {
            // The quote that will follow a body needs a piece to end.
            self.close(groups, out);
            out.extend_from_slice(b" || '");
        }
        Ok(())
    }

    fn reset(&mut self) {
        let operand = (self.request.extent == Extent::Body).then_some(Operand::Quoted);
        (self.progress, self.line) = (Progress { operand, ..Progress::default() }, Line::default());
    }
}
