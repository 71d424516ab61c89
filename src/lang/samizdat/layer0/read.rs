//! Reads an expression. The arguments of an outermost `stringAdd` are taken one at a time, so it
//! may have any number.

use std::sync::Arc;

use super::evaluate::Evaluator;
use super::lexer::{self, KNOWN_ESCAPES, SHORTCUTS};
use super::parse::parse;
use crate::engine::{Cursor, Decoder, Fault, Grammar, Role, Stage, Stop, push_char};
use crate::expr::{Budget, Substitutions};
use crate::kernel::Contraction;
use crate::lang::samizdat::{text, values};
use crate::syntax::{Comments, Extent, Request};

pub(crate) fn decoder(request: &Request) -> Box<dyn Stage> {
    match request.extent {
        Extent::Body => Box::new(Decoder(Body)),
        Extent::Literal => Box::new(Decoder(Expression {
            substitutions: Arc::clone(&request.substitutions),
            evaluator: Evaluator::default(),
            state: State::Before,
        })),
    }
}

fn read_character(input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
    let start = input.offset();
    text::read_character(input, KNOWN_ESCAPES, out).map(|()| text::role(input.since(start)))
}

/// The inside of a string.
struct Body;

impl Grammar for Body {
    fn shortcuts(&self) -> Option<&Arc<Contraction>> {
        Some(&SHORTCUTS)
    }

    fn step(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        if input.starts_with("\"")? {
            return Err(Fault::bare_delimiter(text::next_span(input)).into());
        }
        read_character(input, out)
    }

    fn finish(&mut self, _end: usize, _out: &mut Vec<u8>) -> Result<(), Fault> {
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Before,
    /// In a string that is the whole expression.
    InString,
    /// Just after `stringAdd(`.
    FirstArgument,
    AfterComma,
    After,
}

struct Expression {
    substitutions: Arc<Substitutions>,
    /// All arguments use this one evaluator, so that they share a budget.
    evaluator: Evaluator,
    state: State,
}

impl Expression {
    fn begin(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(State, Role), Stop> {
        if is_lone_string(*input)? {
            input.advance(1);
            return Ok((State::InString, Role::Opening));
        }
        let mut ahead = *input;
        if self.eat_call(&mut ahead, "stringAdd")? {
            *input = ahead;
            return Ok((State::FirstArgument, Role::Substitution));
        }
        Ok((self.compute(input, out, |_| Ok(State::After))?, Role::Substitution))
    }

    fn argument(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<State, Stop> {
        let (mut ahead, written) = (*input, out.len());
        if self.read_simple_argument(&mut ahead, out)?
            && let Some(state) = eat_separator(&mut ahead)?
        {
            *input = ahead;
            return Ok(state);
        }
        out.truncate(written);
        self.compute(input, out, |input| {
            eat_separator(input)?.ok_or_else(|| lexer::expected("a comma or )", input).into())
        })
    }

    /// Reads a string or a `charFromInt(N)`, if one is next. `quote` writes any number of these, so
    /// they cost no budget.
    fn read_simple_argument(&self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<bool, Stop> {
        if input.eat("\"")? {
            return lexer::read_string(input, out).map(|()| true);
        }
        if self.eat_call(input, "charFromInt")?
            && let Some(Ok(character)) = lexer::read_integer(input)?.map(values::character)
        {
            push_char(character, out);
            return lexer::eat(input, ")");
        }
        Ok(false)
    }

    fn eat_call(&self, input: &mut Cursor, function: &str) -> Result<bool, Stop> {
        let is_shadowed = self.substitutions.variables.contains_key(function);
        Ok(!is_shadowed && input.eat(function)? && lexer::eat(input, "(")?)
    }

    /// Reads any expression, then its ending, and only then spends anything on computing it.
    fn compute(
        &mut self,
        input: &mut Cursor,
        out: &mut Vec<u8>,
        read_ending: impl FnOnce(&mut Cursor) -> Result<State, Stop>,
    ) -> Result<State, Stop> {
        let (start, is_argument) = (input.offset(), self.state != State::Before);
        let mut budget = Budget::default();
        if is_argument {
            budget.enter().expect("`stringAdd` is the first level");
        }
        let node = parse(input, &self.substitutions, budget)?;
        let source = input.since(start);
        let state = read_ending(input)?;
        match self.evaluator.write(&node, is_argument, out) {
            Ok(()) => {}
            Err(fault) if self.substitutions.keeps(&fault) => {
                out.extend_from_slice(source);
            }
            Err(fault) => return Err(Stop::Fault(fault)),
        }
        Ok(state)
    }
}

/// Whether a valid string comes next, with no `*` after it to spread its characters.
fn is_lone_string(mut input: Cursor) -> Result<bool, Stop> {
    if !input.eat("\"")? {
        return Ok(false);
    }
    lexer::read_string(&mut input, &mut Vec::new())?;
    Ok(!lexer::eat(&mut input, "*")?)
}

fn eat_separator(input: &mut Cursor) -> Result<Option<State>, Stop> {
    if lexer::eat(input, ",")? {
        return Ok(Some(State::AfterComma));
    }
    Ok(input.eat(")")?.then_some(State::After))
}

impl Grammar for Expression {
    fn shortcuts(&self) -> Option<&Arc<Contraction>> {
        (self.state == State::InString).then(|| &*SHORTCUTS)
    }

    fn step(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        // The strings in a call are operands of an expression, and so part of a substitution.
        let (state, role) = match self.state {
            State::InString if input.eat("\"")? => (State::After, Role::Closing),
            State::InString => (State::InString, read_character(input, out)?),
            state if text::skip_some_space(&Comments::HASH, input)? => (state, Role::Between),
            State::Before => self.begin(input, out)?,
            State::FirstArgument if input.eat(")")? => (State::After, Role::Substitution),
            State::FirstArgument | State::AfterComma => {
                (self.argument(input, out)?, Role::Substitution)
            }
            State::After if input.eat(";")? => (State::After, Role::Between),
            State::After => return Err(text::after_literal(input).into()),
        };
        self.state = state;
        Ok(role)
    }

    fn finish(&mut self, end: usize, _out: &mut Vec<u8>) -> Result<(), Fault> {
        self.evaluator = Evaluator::default();
        match std::mem::replace(&mut self.state, State::Before) {
            State::Before => Err(text::no_literal(end)),
            State::FirstArgument | State::AfterComma => Err(Fault::unterminated(end, ")")),
            State::InString => Err(text::unterminated(end)),
            State::After => Ok(()),
        }
    }
}
