//! The family's reader.

mod body;
mod escape;
mod expression;
mod interpolation;
mod lines;
mod numbers;
mod source;
mod table;

use std::cell::OnceCell;
use std::sync::Arc;

use super::dialect::{Dialect, EarlyPass};
use super::form::{Form, Value};
use crate::engine::{Cursor, Decoder, Fault, Grammar, Role, Stage, Stop};
use crate::error::Error;
use crate::expr::Substitutions;
use crate::kernel::Contraction;
use crate::syntax::{Extent, Request};
use expression::Expression;
use source::Source;

impl Dialect {
    pub fn decoder(mut self, request: &Request) -> Result<Box<dyn Stage>, Error> {
        if request.extent == Extent::Body {
            self.read = self.forms_for(request);
        }
        let mut reader = Reader {
            tables: self.read.iter().map(|_| OnceCell::new()).collect(),
            dialect: self,
            extent: request.extent,
            substitutions: Arc::clone(&request.substitutions),
            state: State::default(),
            closer: String::new(),
        };
        reader.restart();
        Ok(Box::new(Decoder(reader)))
    }
}

struct Reader {
    dialect: Dialect,
    extent: Extent,
    substitutions: Arc<Substitutions>,
    /// One for each form that is read.
    tables: Vec<OnceCell<Arc<Contraction>>>,
    state: State,
    /// What ends the piece that is open.
    closer: String,
}

#[derive(Clone, Copy, Default)]
struct State {
    piece: Option<Piece>,
    expression: Expression,
}

/// The literal that is open.
#[derive(Clone, Copy)]
struct Piece {
    /// The place of its form among those that are read.
    form: usize,
    value: Value,
    /// How many characters of white space each of its lines loses.
    margin: usize,
}

/// What one step has read.
enum Read {
    /// An escape, whose value is still to be appended.
    Code(escape::Code),
    Done(Role),
}

impl Reader {
    fn form(&self, piece: Piece) -> &Form {
        &self.dialect.read[piece.form]
    }

    fn table(&self, piece: Piece) -> &Arc<Contraction> {
        self.tables[piece.form]
            .get_or_init(|| Arc::new(table::build(self.form(piece), self.extent)))
    }

    fn early_pass(&self) -> EarlyPass {
        match self.state.piece {
            Some(piece) if self.form(piece).is_raw() => EarlyPass::None,
            _ => self.dialect.early_pass,
        }
    }

    /// Reads one thing. If that is an escape, it is left to the caller to append its value.
    fn advance(&mut self, source: &mut Source, out: &mut Vec<u8>) -> Result<Read, Stop> {
        source.early_pass = self.early_pass();
        match self.state.piece {
            Some(_) if source.eat_splice()? => Ok(Read::Done(Role::Layout)),
            None if source.eat_splice()? => Ok(Read::Done(Role::Between)),
            Some(piece) => self.read_in_body(piece, source, out),
            None => self.read_between_pieces(source).map(Read::Done),
        }
    }
}

impl Grammar for Reader {
    fn shortcuts(&self) -> Option<&Arc<Contraction>> {
        let piece = self.state.piece?;
        self.doubt(piece).is_none().then(|| self.table(piece))
    }

    fn read_in_bulk(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> bool {
        self.state.piece.is_some_and(|piece| {
            self.read_numbers(piece, input, out) || self.run_doubtful_table(piece, input, out)
        })
    }

    fn step(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        let (before, start) = (self.state, input.offset());
        let mut source = Source { input: *input, early_pass: EarlyPass::None };
        let outcome = match self.advance(&mut source, out) {
            Ok(Read::Code(code)) => {
                self.append(code, start, &mut source, out).map(|()| Role::Escape)
            }
            Ok(Read::Done(role)) => Ok(role),
            Err(stop) => Err(stop),
        };
        match outcome {
            Ok(_) => *input = source.input,
            Err(_) => self.state = before,
        }
        outcome
    }

    fn finish(&mut self, end: usize, _out: &mut Vec<u8>) -> Result<(), Fault> {
        let outcome = match (self.extent, self.state.piece) {
            (Extent::Body, _) => Ok(()),
            (Extent::Literal, Some(_)) => Err(Fault::unterminated(end, &self.closer)),
            (Extent::Literal, None) => self.state.expression.check_complete(end),
        };
        self.restart();
        outcome
    }

    fn restart(&mut self) {
        self.state = State::default();
        if self.extent == Extent::Body {
            let form = &self.dialect.read[0];
            self.state.piece = Some(Piece { form: 0, value: form.value, margin: 0 });
            if self.closer.is_empty() {
                self.closer = form.delimiters("").1;
            }
        }
    }
}
