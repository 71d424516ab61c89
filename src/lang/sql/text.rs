//! Writes text as `'…'`, or as pieces joined with `||` where one literal won't do.
//!
//! The engine's encoder breaks lines with fixed strings, while these joins need parentheses that
//! depend on their number; so this stage drives its table itself.

use std::iter::repeat_n;

use super::joins::Place;
use crate::engine::{Cursor, Fault, Line, NonAscii, Stage, Stop, Unit, Wrap, push_char};
use crate::kernel::{Entry, Expansion, OUTPUT_BATCH};
use crate::syntax::{Extent, Request};

/// SQLite takes at most 127 arguments in a call.
const MAX_CODES: usize = 100;
const DOUBLED_QUOTE: &[u8] = b"''";

pub(super) struct Writer {
    table: Expansion,
    request: Request,
    progress: Progress,
    wrap: Option<Wrap>,
    /// Kept up only when there is a `wrap`, which does without the table.
    line: Line,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Piece {
    Quoted,
    /// `char(…)`, with this many codes so far.
    Codes(usize),
}

#[derive(Clone, Copy, Default)]
struct Progress {
    /// The open piece; none before the first.
    piece: Option<Piece>,
    place: Place,
}

/// What comes between a character and the one before it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gap {
    /// A join only if the open piece can't take the character.
    Least,
    Join,
    JoinOnNewLine,
}

impl Writer {
    pub fn new(request: &Request) -> Self {
        let checks_characters = request.non_ascii() == NonAscii::AllCharacters;
        let table = Expansion::new(|byte| match byte {
            b'\'' => Entry::Replace(DOUBLED_QUOTE.to_vec()),
            b'\0' | b'\r' => Entry::Stop,
            0x80.. if checks_characters => Entry::Stop,
            _ => Entry::Keep,
        });
        let wrap = request.width.map(|width| Wrap {
            width,
            line_end: "' ||".to_owned(),
            line_start: request.margin(),
        });
        let progress = Progress::start(request.extent);
        Self { table, request: request.clone(), progress, wrap, line: Line::default() }
    }

    fn write_unit(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
        let start = input.offset();
        match input.next_unit()? {
            Some(unit @ (Unit::Char('\0') | Unit::Byte(_))) => {
                let help = "sql:bytes writes a blob, which can";
                return Err(Fault::cannot_write(unit, start, "SQL text can't hold it", help).into());
            }
            // The sqlite3 client drops a CR that comes right before an LF, even in a literal.
            Some(Unit::Char('\r')) if input.eat("\n")? => {
                self.fit('\r', Gap::Least, out);
                self.fit('\n', Gap::Join, out);
            }
            Some(Unit::Char(character)) => self.fit(character, Gap::Least, out),
            None => {}
        }
        Ok(())
    }

    /// Writes `character`, on a new line if this one would have no room left to end.
    fn fit(&mut self, character: char, gap: Gap, out: &mut Vec<u8>) {
        let (before, start) = (self.progress, out.len());
        self.write(character, gap, out);
        let Some(wrap) = &self.wrap else { return };
        let ending = ")".repeat(self.progress.place.depth()) + &wrap.line_end;
        if self.line.is_too_full_for(&out[start..], wrap, &ending) {
            self.progress = before;
            out.truncate(start);
            self.write(character, Gap::JoinOnNewLine, out);
        }
        out[start..].split_inclusive(|&byte| byte == b'\n').for_each(|part| self.line.add(part));
    }

    fn write(&mut self, character: char, gap: Gap, out: &mut Vec<u8>) {
        let as_code = self.request.ascii && !character.is_ascii();
        match (self.progress.piece, as_code, gap) {
            (Some(Piece::Quoted), false, Gap::Least) => {}
            (Some(Piece::Codes(count @ ..MAX_CODES)), true, Gap::Least) => {
                out.extend_from_slice(b", ");
                self.progress.piece = Some(Piece::Codes(count + 1));
            }
            _ => self.open(if as_code { Piece::Codes(1) } else { Piece::Quoted }, gap, out),
        }
        match character {
            _ if as_code => out.extend_from_slice(u32::from(character).to_string().as_bytes()),
            '\'' => out.extend_from_slice(DOUBLED_QUOTE),
            _ => push_char(character, out),
        }
    }

    /// Ends the open piece, if any, and starts `piece`.
    fn open(&mut self, piece: Piece, gap: Gap, out: &mut Vec<u8>) {
        let margin = repeat_n(b' ', self.request.indent);
        if self.progress.piece.is_none() {
            out.extend(margin);
        } else {
            self.close(self.progress.place.groups_closed(), out);
            out.extend_from_slice(b" ||");
            if gap == Gap::JoinOnNewLine {
                out.push(b'\n');
                out.extend(margin);
            } else {
                out.push(b' ');
            }
            self.progress.place = self.progress.place.next();
            out.extend(repeat_n(b'(', self.progress.place.groups_opened()));
        }
        out.extend_from_slice(if piece == Piece::Quoted { b"'" } else { b"char(" });
        self.progress.piece = Some(piece);
    }

    /// Ends the open piece and this many `groups`.
    fn close(&self, groups: usize, out: &mut Vec<u8>) {
        out.push(if self.progress.piece == Some(Piece::Quoted) { b'\'' } else { b')' });
        out.extend(repeat_n(b')', groups));
    }
}

impl Progress {
    fn start(extent: Extent) -> Self {
        Self { piece: (extent == Extent::Body).then_some(Piece::Quoted), ..Self::default() }
    }
}

impl Stage for Writer {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let start = input.offset();
        while !input.rest().is_empty() && (input.offset() == start || out.len() < OUTPUT_BATCH) {
            if self.progress.piece == Some(Piece::Quoted) && self.wrap.is_none() {
                input.advance(self.table.run(input.rest(), out));
            }
            if !input.attempt(out, |input, out| self.write_unit(input, out))? {
                break;
            }
        }
        Ok(())
    }

    fn finish(&mut self, _end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if self.progress.piece.is_none() {
            self.open(Piece::Quoted, Gap::Least, out);
        }
        let groups = self.progress.place.depth();
        if self.request.extent == Extent::Literal {
            self.close(groups, out);
        } else if groups > 0 || self.progress.piece != Some(Piece::Quoted) {
            // The quote that will follow a body needs a piece to end.
            self.close(groups, out);
            out.extend_from_slice(b" || '");
        }
        (self.progress, self.line) = (Progress::start(self.request.extent), Line::default());
        Ok(())
    }

    fn usual_spelling(&self, byte: u8) -> Option<&[u8]> {
        (byte == b'\'').then_some(DOUBLED_QUOTE)
    }
}
