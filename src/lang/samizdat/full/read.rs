//! Reads a literal or its inside.

use std::mem;
use std::sync::Arc;

use super::compute::interpolate;
use super::format::Format;
use super::lexer::{self, COMMENTS, Part, SHORTCUTS};
use crate::engine::{Cursor, Decoder, Fault, Grammar, Role, Stage, Stop};
use crate::expr::{Budget, Substitutions};
use crate::kernel::Contraction;
use crate::lang::samizdat::text;
use crate::syntax::{Extent, Request};

pub(crate) fn decoder(request: &Request) -> Box<dyn Stage> {
    let (extent, substitutions) = (request.extent, Arc::clone(&request.substitutions));
    let state = State::first(extent);
    Box::new(Decoder(StringReader { extent, substitutions, state, parentheses: 0 }))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Before,
    Inside,
    /// Inside, where spaces are dropped.
    AfterLineBreak,
    After,
}

impl State {
    fn first(extent: Extent) -> Self {
        match extent {
            Extent::Body => Self::Inside,
            Extent::Literal => Self::Before,
        }
    }
}

struct StringReader {
    extent: Extent,
    substitutions: Arc<Substitutions>,
    state: State,
    /// The number of parentheses that are open around the literal.
    parentheses: usize,
}

impl StringReader {
    fn outside(&mut self, input: &mut Cursor) -> Result<(State, Role), Stop> {
        match self.state {
            _ if text::skip_some_space(&COMMENTS, input)? => {}
            State::Before if input.eat("\"")? => return Ok((State::Inside, Role::Opening)),
            State::Before if input.eat("(")? => self.parentheses += 1,
            State::Before => {
                return Err(text::unexpected(input, text::no_literal(input.offset())).into());
            }
            _ if self.parentheses > 0 && input.eat(")")? => self.parentheses -= 1,
            _ if self.parentheses == 0 && input.eat(";")? => {}
            _ => return Err(text::after_literal(input).into()),
        }
        Ok((self.state, Role::Between))
    }

    fn inside(&self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(State, Role), Stop> {
        let start = input.offset();
        Ok(match lexer::read_part(input, out)? {
            Part::Text => (State::Inside, text::role(input.since(start))),
            Part::LineBreak => (State::AfterLineBreak, Role::Layout),
            Part::ClosingQuote if self.extent == Extent::Literal => (State::After, Role::Closing),
            Part::ClosingQuote => return Err(Fault::bare_delimiter(input.span_from(start)).into()),
            Part::Interpolation(format) => {
                self.substitute(input, start, format, out)?;
                (State::Inside, Role::Substitution)
            }
        })
    }

    fn substitute(
        &self,
        input: &mut Cursor,
        start: usize,
        format: Format,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        // Finding the end first means that nothing is computed twice, or in an unfinished literal.
        let expression = *input;
        lexer::skip_brackets(input, &mut Budget::default())?;
        match interpolate(expression, format, &self.substitutions) {
            Ok(text) => out.extend(text),
            Err(Stop::Fault(fault)) if self.substitutions.keeps(&fault) => {
                out.extend_from_slice(input.since(start));
            }
            Err(stop) => return Err(stop),
        }
        Ok(())
    }
}

impl Grammar for StringReader {
    fn shortcuts(&self) -> Option<&Arc<Contraction>> {
        (self.state == State::Inside).then(|| &*SHORTCUTS)
    }

    fn step(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        let (state, role) = match self.state {
            State::Before | State::After => self.outside(input)?,
            State::AfterLineBreak if input.skip_some(|byte| byte == b' ') => {
                (State::AfterLineBreak, Role::Layout)
            }
            State::Inside | State::AfterLineBreak => self.inside(input, out)?,
        };
        self.state = state;
        Ok(role)
    }

    fn finish(&mut self, end: usize, _out: &mut Vec<u8>) -> Result<(), Fault> {
        let parentheses = mem::take(&mut self.parentheses);
        match (mem::replace(&mut self.state, State::first(self.extent)), self.extent) {
            (State::After, _) if parentheses > 0 => Err(Fault::unterminated(end, ")")),
            (State::After, _) | (_, Extent::Body) => Ok(()),
            (State::Before, _) => Err(text::no_literal(end)),
            _ => Err(text::unterminated(end)),
        }
    }
}
