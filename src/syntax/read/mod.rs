//! The one reader: a state machine that is either inside a piece or between pieces.

mod body;
mod code;
mod escape;
mod expression;
mod lines;
mod numbers;
mod opening;
mod step;
mod table;

use std::cell::OnceCell;
use std::sync::Arc;

pub(crate) use step::Step;

use super::special::Scope;
use super::{Dialect, Extent, Form, Input, Request, Spacing, Value};
use crate::engine::{Cursor, Decoder, Fault, Grammar, Role, ShortReader, Stage, Stop};
use crate::error::Error;
use crate::expr::Substitutions;
use crate::kernel::Contraction;
use expression::Expression;
use step::Notes;

impl Dialect {
    pub fn decoder(mut self, request: &Request) -> Result<Box<dyn Stage>, Error> {
        if request.extent == Extent::Body {
            let given = request.opening.as_deref().map(|opening| self.form_opened_by(opening));
            self.read.splice(0..0, given.transpose()?.or(self.written.first().copied()));
        }
        if request.is_in_source {
            // There a piece is read alone, and what joins it to others is code.
            let joining = &mut self.joining;
            (joining.operators, joining.calls, joining.conversion) = (&[], &[], None);
        }
        let substitutions = Arc::clone(&request.substitutions);
        Ok(Box::new(Decoder(LiteralReader::new(self, request.extent, substitutions))))
    }
}

struct LiteralReader {
    /// For a body, its form is the first of those that are read.
    dialect: Dialect,
    extent: Extent,
    substitutions: Arc<Substitutions>,
    /// One for each form that is read.
    tables: Vec<OnceCell<Arc<Contraction>>>,
    /// For each form, the least number from which it takes every `\uXXXX` as its character.
    least_code_units: Vec<OnceCell<u32>>,
    piece: Option<OpenPiece>,
    /// What ends the piece that is open.
    closer: String,
    expression: Expression,
    notes: Notes,
    /// How many readers this one reads an argument for.
    nesting: usize,
}

#[derive(Clone, Copy)]
struct OpenPiece {
    /// The place of its form among those that are read.
    form: usize,
    value: Value,
    /// How many characters of white space each of its lines loses.
    margin: usize,
    /// Whether nothing of it has been read yet, and its start needs a closer look than a table's.
    is_at_start: bool,
}

impl OpenPiece {
    fn new(index: usize, form: &Form, value: Value, is_first: bool) -> Self {
        let is_at_start = form.is_here_document()
            || is_first && form.specials.iter().any(|special| special.scope == Scope::Start);
        Self { form: index, value, margin: 0, is_at_start }
    }
}

/// What one step has read.
enum Read {
    /// An escape, whose value is still to be appended.
    Code(code::Code),
    Done(Role),
}

impl LiteralReader {
    fn new(dialect: Dialect, extent: Extent, substitutions: Arc<Substitutions>) -> Self {
        let mut reader = Self {
            tables: dialect.read.iter().map(|_| OnceCell::new()).collect(),
            least_code_units: vec![OnceCell::new(); dialect.read.len()],
            dialect,
            extent,
            substitutions,
            piece: None,
            closer: String::new(),
            expression: Expression::default(),
            notes: Notes::default(),
            nesting: 0,
        };
        reader.restart();
        reader
    }

    fn form(&self, piece: OpenPiece) -> &Form {
        &self.dialect.read[piece.form]
    }

    /// Reads one thing. If that is an escape, it is left to the caller to append its value.
    fn advance(&mut self, input: &mut Input, out: &mut Vec<u8>) -> Result<Read, Stop> {
        let is_in_raw_piece = self.piece.is_some_and(|piece| self.form(piece).is_raw());
        input.early_pass = self.dialect.early_pass.filter(|_| !is_in_raw_piece);
        match self.piece {
            Some(_) if input.eat_removed()? => Ok(Read::Done(Role::Layout)),
            None if input.eat_removed()? => Ok(Read::Done(Role::Between)),
            Some(piece) => self.read_in_piece(piece, input, out),
            None => self.read_between_pieces(input, out),
        }
    }

    /// Runs `read`, and puts back what is known of the expression if it does not complete.
    fn undoing<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Stop>) -> Result<T, Stop> {
        let before = self.expression.clone();
        read(self).inspect_err(|_| self.expression = before)
    }

    fn check_complete(&self, end: usize, out: &mut Vec<u8>) -> Result<(), Fault> {
        let may_be_empty = self.dialect.joining.spacing == Spacing::Exact
            && self.dialect.read.iter().any(Form::is_bare);
        match (self.extent, self.piece) {
            (Extent::Literal, Some(_)) if !self.closer.is_empty() => {
                return Err(Fault::unterminated(end, &self.closer));
            }
            (Extent::Literal, Some(piece)) => {
                let nothing = Cursor::new(&[], end, None, true);
                (self.form(piece).layout.end)(&mut Step::new(self, nothing, out));
            }
            (Extent::Literal, None) if may_be_empty || !self.expression.awaits_piece() => {}
            (Extent::Body, Some(piece)) if self.closer_is_that_of_the_body(piece) => {}
            (Extent::Body, Some(_)) => return Err(Fault::unterminated(end, &self.closer)),
            (_, None) => return Err(self.no_literal(end)),
        }
        self.expression.check_closed(end)
    }

    /// A body may leave its quotes, but must end in a piece that the real closing quote can end.
    fn closer_is_that_of_the_body(&self, piece: OpenPiece) -> bool {
        let (form, body) = (self.form(piece), &self.dialect.read[0]);
        form.prefixes == body.prefixes && form.quote == body.quote
    }

    fn no_literal(&self, at: usize) -> Fault {
        let (open, close) = self.dialect.read[0].delimiters("");
        Fault::no_literal(at, &format!("{open}text{close}"))
    }
}

impl Grammar for LiteralReader {
    fn shortcuts(&self) -> Option<&Arc<Contraction>> {
        let piece = self.piece.filter(|piece| !piece.is_at_start)?;
        self.take_back(piece).is_none().then(|| self.table(piece))
    }

    fn read_in_bulk(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> bool {
        self.piece.filter(|piece| !piece.is_at_start).is_some_and(|piece| {
            self.read_code_units(piece, input, out)
                || self.read_numbers(piece, input, out)
                || self.run_table_and_take_back(piece, input, out)
        })
    }

    fn short_reader(&self) -> Option<ShortReader> {
        // A closing delimiter changes nothing that came before it, so nothing is taken back.
        let piece = self.piece.filter(|piece| !piece.is_at_start)?;
        let prefix = self.form(piece).escapes().map(|escapes| [escapes.character, b'u']);
        let code_units = prefix.and_then(|prefix| self.code_units(piece, &prefix));
        Some(ShortReader { table: Arc::clone(self.table(piece)), code_units })
    }

    fn step(&mut self, cursor: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        let (before, start) = (self.piece, cursor.offset());
        let mut input = Input::new(*cursor, None);
        // An escape may open a bare piece, and then have to wait for the other half of its pair.
        let expression = before.is_none().then(|| self.expression.clone());
        let outcome = match self.advance(&mut input, out) {
            Ok(Read::Code(code)) => {
                self.append(code, start, &mut input, out).map(|()| Role::Escape)
            }
            Ok(Read::Done(role)) => Ok(role),
            Err(stop) => Err(stop),
        };
        match outcome {
            Ok(_) => *cursor = input.cursor,
            Err(_) => {
                self.piece = before;
                if let Some(expression) = expression {
                    self.expression = expression;
                }
            }
        }
        outcome
    }

    fn finish(&mut self, end: usize, out: &mut Vec<u8>) -> Result<(), Fault> {
        let outcome = self.check_complete(end, out);
        self.restart();
        outcome
    }

    fn restart(&mut self) {
        (self.piece, self.expression) = (None, Expression::default());
        self.notes.clear();
        if self.extent == Extent::Body {
            let form = &self.dialect.read[0];
            self.expression.join(form);
            self.piece = Some(OpenPiece::new(0, form, form.value, true));
            self.set_closer(0, "");
        }
    }
}
