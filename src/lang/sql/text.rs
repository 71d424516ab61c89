//! Writes text as `'…'`, or as pieces joined with `||` where one literal won't do.
//!
//! The engine's encoder breaks lines with fixed strings, while these joins need parentheses that
//! depend on their number; so this stage drives its table itself.

use std::iter::repeat_n;

use super::joins::Place;
use crate::engine::{Cursor, Fault, Stage, Stop, Unit, Wide, push_char};
use crate::kernel::{Entry, Expansion, OUTPUT_BATCH};
use crate::lang::{Extent, Request};

/// SQLite takes at most 127 arguments in a call.
const MAX_CODES: usize = 100;
const DOUBLED_QUOTE: &[u8] = b"''";

pub(super) struct Writer {
    table: Expansion,
    request: Request,
    progress: Progress,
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
    /// Kept up only under `--width`, which does without the table.
    column: usize,
    line_has_text: bool,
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
        let checks_characters = request.wide() == Wide::AllCharacters;
        let table = Expansion::new(|byte| match byte {
            b'\'' => Entry::Replace(DOUBLED_QUOTE.to_vec()),
            b'\0' | b'\r' => Entry::Stop,
            0x80.. if checks_characters => Entry::Stop,
            _ => Entry::Keep,
        });
        Self { table, request: request.clone(), progress: Progress::start(request.extent) }
    }

    fn write_unit(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
        let start = input.offset();
        match input.next_unit()? {
            Some(unit @ (Unit::Char('\0') | Unit::Byte(_))) => {
                let message = format!("can't write {unit}: SQL text can't hold it");
                let fault = Fault::unrepresentable(input.span_from(start), message);
                return Err(fault.with_help("sql:bytes writes a blob, which can").into());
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
        let Some(width) = self.request.width else { return };
        let mut lines = measure(&out[start..]);
        let ending = if character == '\n' { 0 } else { "' ||".len() + self.progress.place.depth() };
        if before.line_has_text && before.column + lines.0 + ending > width {
            self.progress = before;
            out.truncate(start);
            self.write(character, Gap::JoinOnNewLine, out);
            lines = measure(&out[start..]);
        }
        self.progress.column = lines.1.unwrap_or(before.column + lines.0);
        self.progress.line_has_text = character != '\n';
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

/// The number of characters on the first line of `text`, and on its last if that is another.
fn measure(text: &[u8]) -> (usize, Option<usize>) {
    let text = String::from_utf8_lossy(text);
    let mut lines = text.split('\n').map(|line| line.chars().count());
    (lines.next().unwrap_or(0), lines.next_back())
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
            if self.progress.piece == Some(Piece::Quoted) && self.request.width.is_none() {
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
        self.progress = Progress::start(self.request.extent);
        Ok(())
    }

    fn usual_spelling(&self, byte: u8) -> Option<&[u8]> {
        (byte == b'\'').then_some(DOUBLED_QUOTE)
    }
}
