//! Writes text as `'…'`, or as pieces joined with `||` where one literal won't do: between a CR and
//! an LF, at the end of a full line, and for `char(…)`.
//!
//! SQLite refuses an expression more than 1,000 deep, and each `||` of a flat run adds a level.
//! So the first hundred pieces stand alone, the next ones go in a hundred groups of a hundred,
//! the next in a hundred groups of such groups, and so on. A join thus depends on how many came
//! before it, which the kit's fixed ones can't.

use std::iter::repeat_n;

use crate::engine::{
    Cursor, Encoder, Fault, Frame, Line, NonAscii, Rules, Spelling, Stage, Stop, Unit, Wrap,
};
use crate::error::Error;
use crate::syntax::{Extent, Form, Request};

const GROUP: u64 = 100;
/// SQLite takes at most 127 arguments in a call.
const MAX_CODES: usize = 100;

pub(super) fn writer(_: &Form, request: &Request) -> Result<Box<dyn Stage>, Error> {
    let wrap = request.frame("", "", Some(("' ||", "")))?.wrap;
    let mut pieces = Pieces { request: request.clone(), wrap, ..Pieces::default() };
    pieces.reset();
    let has_fixed_quote = request.extent == Extent::Literal && !pieces.minds_first();
    let open = if has_fixed_quote { request.margin() + "'" } else { String::new() };
    Ok(Box::new(Encoder::new(pieces, Frame { open, ..Frame::default() })))
}

#[derive(Default)]
struct Pieces {
    request: Request,
    wrap: Option<Wrap>,
    piece: Piece,
    /// Kept up only when there is a `wrap`.
    line: Line,
}

/// The piece that is open.
#[derive(Clone, Copy, Default)]
struct Piece {
    /// None before the first.
    kind: Option<Kind>,
    /// How many groups it is in, and how many pieces of that depth come before it.
    depth: u32,
    index: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Quoted,
    /// `char(…)`, with this many codes so far.
    Codes(usize),
}

impl Piece {
    /// Ends it, and this many `groups`.
    fn close(self, groups: usize, out: &mut Vec<u8>) {
        out.push(if self.kind == Some(Kind::Quoted) { b'\'' } else { b')' });
        out.extend(repeat_n(b')', groups));
    }

    /// How many of its groups have a boundary before the piece at `index`.
    fn boundaries_at(self, index: u64) -> usize {
        (1..=self.depth).take_while(|&level| index.is_multiple_of(GROUP.pow(level))).count()
    }
}

impl Pieces {
    /// Writes `unit`, on a new line if this one would have no room left to end.
    fn fit(&mut self, unit: Unit, join: Option<&str>, out: &mut Vec<u8>) {
        let (before, start) = (self.piece, out.len());
        self.write(unit, join, out);
        let Some(wrap) = &self.wrap else { return };
        let ending = ")".repeat(self.piece.depth as usize) + &wrap.line_end;
        if self.line.is_too_full_for(&out[start..], wrap, &ending) {
            self.piece = before;
            out.truncate(start);
            self.write(unit, Some(&format!("\n{}", self.request.margin())), out);
        }
        out[start..].split_inclusive(|&byte| byte == b'\n').for_each(|part| self.line.add(part));
    }

    /// A `join` is the white space before a new piece that must start here.
    fn write(&mut self, unit: Unit, join: Option<&str>, out: &mut Vec<u8>) {
        let as_code = self.request.ascii && matches!(unit, Unit::Char('\u{80}'..));
        match (self.piece.kind, as_code, join) {
            (Some(Kind::Quoted), false, None) => {}
            (Some(Kind::Codes(count @ ..MAX_CODES)), true, None) => {
                out.extend_from_slice(b", ");
                self.piece.kind = Some(Kind::Codes(count + 1));
            }
            (_, true, _) => self.open(Kind::Codes(1), join.unwrap_or(" "), out),
            (_, false, _) => self.open(Kind::Quoted, join.unwrap_or(" "), out),
        }
        match unit {
            Unit::Char(code) if as_code => out.extend(u32::from(code).to_string().bytes()),
            Unit::Char('\'') => out.extend_from_slice(b"''"),
            _ => unit.push_to(out),
        }
    }

    /// Ends the open piece, if any, and starts one of this `kind` after the operator and `space`.
    fn open(&mut self, kind: Kind, space: &str, out: &mut Vec<u8>) {
        let piece = &mut self.piece;
        if piece.kind.is_none() {
            out.extend(self.request.margin().bytes());
        } else {
            piece.index += 1;
            piece.close(piece.boundaries_at(piece.index), out);
            if piece.index == GROUP.pow(piece.depth + 1) {
                (piece.depth, piece.index) = (piece.depth + 1, 0);
            }
            out.extend(" ||".bytes().chain(space.bytes()));
            out.extend(repeat_n(b'(', piece.boundaries_at(piece.index)));
        }
        out.extend_from_slice(if kind == Kind::Quoted { b"'" } else { b"char(" });
        piece.kind = Some(kind);
    }
}

impl Rules for Pieces {
    fn spell(&self, unit: Unit) -> Spelling {
        match unit {
            Unit::Byte(_) if self.non_ascii() == NonAscii::Bytes => Spelling::Raw,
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

    /// Hidden characters have no escape, so text that is known to be UTF-8 needs no look.
    fn non_ascii(&self) -> NonAscii {
        match self.request.non_ascii() {
            NonAscii::HiddenCharacters if self.wrap.is_none() => NonAscii::Bytes,
            _ => NonAscii::AllCharacters,
        }
    }

    fn minds_first(&self) -> bool {
        self.request.ascii || self.wrap.is_some()
    }

    fn spell_in_context(
        &mut self,
        unit: Unit,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        let next = input.peek()?;
        self.fit(unit, None, out);
        let is_in_codes = self.piece.kind != Some(Kind::Quoted);
        if unit == Unit::Char('\r') && input.eat("\n")? {
            // The sqlite3 client drops a CR that comes right before an LF, even in a literal.
            self.fit(Unit::Char('\n'), Some(" "), out);
        } else if is_in_codes && self.wrap.is_none() && next.is_some_and(|next| next.is_ascii()) {
            // The table writes what comes next, and knows of no pieces.
            self.open(Kind::Quoted, " ", out);
        }
        Ok(())
    }

    fn write_end(&mut self, _end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if self.piece.kind.is_none() {
            self.open(Kind::Quoted, "", out);
        }
        let groups = self.piece.depth as usize;
        if self.request.extent == Extent::Literal {
            self.piece.close(groups, out);
        } else if groups > 0 || self.piece.kind != Some(Kind::Quoted) {
            // The quote that will follow a body needs a piece to end.
            self.piece.close(groups, out);
            out.extend_from_slice(b" || '");
        }
        Ok(())
    }

    fn reset(&mut self) {
        let is_open = self.request.extent == Extent::Body || !self.minds_first();
        let kind = is_open.then_some(Kind::Quoted);
        (self.piece, self.line) = (Piece { kind, ..Piece::default() }, Line::default());
    }
}
