//! Reads a literal or its inside.

use std::sync::Arc;

use super::compute::interpolate;
use super::format::Format;
use super::lexer::{self, Part, SHORTCUTS};
use crate::engine::{Cursor, Decoder, Fault, Grammar, Role, Stage, Stop};
use crate::error::ErrorKind;
use crate::expr::{Budget, Substitutions};
use crate::kernel::Contraction;
use crate::lang::samizdat::text;
use crate::syntax::{Extent, Request};

pub(crate) fn decoder(request: &Request) -> Box<dyn Stage> {
    let (extent, substitutions) = (request.extent, Arc::clone(&request.substitutions));
    Box::new(Decoder(Reader { extent, substitutions, state: State::first(extent) }))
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

struct Reader {
    extent: Extent,
    substitutions: Arc<Substitutions>,
    state: State,
}

impl Reader {
    fn outside(&self, input: &mut Cursor) -> Result<State, Stop> {
        if lexer::skip_some_space(input)? {
            return Ok(self.state);
        }
        let fault = match self.state {
            State::Before if input.eat("\"")? => return Ok(State::Inside),
            State::Before => text::no_literal(input.offset()),
            _ => Fault::text_after_literal(input.offset()),
        };
        Err(text::unexpected(input, fault).into())
    }

    fn inside(&self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<State, Stop> {
        let start = input.offset();
        match lexer::read_part(input, out)? {
            Part::Text => Ok(State::Inside),
            Part::LineBreak => Ok(State::AfterLineBreak),
            Part::ClosingQuote if self.extent == Extent::Literal => Ok(State::After),
            Part::ClosingQuote => Err(Fault::bare_delimiter(input.span_from(start)).into()),
            Part::Interpolation(format) => {
                self.substitute(input, start, format, out).map(|()| State::Inside)
            }
        }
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
            Err(Stop::Fault(fault))
                if fault.kind == ErrorKind::Substitution && self.substitutions.keep =>
            {
                out.extend_from_slice(input.since(start));
            }
            Err(stop) => return Err(stop),
        }
        Ok(())
    }
}

impl Grammar for Reader {
    fn shortcuts(&self) -> Option<&Arc<Contraction>> {
        (self.state == State::Inside).then(|| &*SHORTCUTS)
    }

    fn step(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        let (start, written, before) = (input.offset(), out.len(), self.state);
        self.state = match self.state {
            State::Before | State::After => self.outside(input)?,
            State::Inside => self.inside(input, out)?,
            State::AfterLineBreak if input.skip_some(|byte| byte == b' ') => State::AfterLineBreak,
            State::AfterLineBreak => State::Inside,
        };
        let is_inside = |state| matches!(state, State::Inside | State::AfterLineBreak);
        let sides = [before, self.state].map(is_inside);
        Ok(Role::of_step(sides, input.since(start), &out[written..]))
    }

    fn finish(&mut self, end: usize, _out: &mut Vec<u8>) -> Result<(), Fault> {
        match (std::mem::replace(&mut self.state, State::first(self.extent)), self.extent) {
            (State::After, _) | (_, Extent::Body) => Ok(()),
            (State::Before, _) => Err(text::no_literal(end)),
            _ => Err(text::unterminated(end)),
        }
    }
}
