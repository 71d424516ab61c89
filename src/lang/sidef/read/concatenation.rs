//! A whole text: strings joined by `+`, with parentheses and `String(…)` around any of them.

use std::collections::VecDeque;
use std::sync::Arc;

use super::bodies::BodyReader;
use crate::engine::{Cursor, Fault, Grammar, Role, Stop};
use crate::expr::Budget;
use crate::kernel::Contraction;
use crate::lang::sidef::compute::eat_open_parenthesis;
use crate::lang::sidef::lex::{Enclosure, Opening, Space, eat_word};
use crate::lang::sidef::syntax::HereDocument;

const EXAMPLE: &str = r#"%(text) or "text""#;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Expect {
    #[default]
    Operand,
    /// The characters of a `:word`, and then its end.
    Word,
    Operator,
    /// The statement is over, so only closing parentheses can follow.
    End,
    /// The same, or a `+` that makes a [`Shape::List`].
    EndOrItem,
}

/// What kind of expression the text is, as far as it has been read.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Shape {
    #[default]
    Operand,
    /// It has a `+` outside all parentheses.
    Sum,
    /// Parentheses in which `+` follows a here-document's terminator, as in Sidef's manual. That
    /// makes a list, which prints as its strings joined but is no operand for another `+`.
    List,
}

/// A here-document whose lines are still to come, and the text that must wait for them.
struct Waiting {
    document: HereDocument,
    text_after: Vec<u8>,
}

#[derive(Default)]
struct State {
    expect: Expect,
    shape: Shape,
    parentheses: usize,
    waiting: VecDeque<Waiting>,
    /// Whether a line has just ended, so that the lines of the first waiting document are next.
    at_line_start: bool,
    budget: Budget,
}

pub(super) struct Concatenation {
    bodies: BodyReader,
    state: State,
}

impl Concatenation {
    pub fn new(bodies: BodyReader) -> Self {
        Self { bodies, state: State::default() }
    }

    fn is_holding_text(&self) -> bool {
        !(self.state.at_line_start || self.state.waiting.is_empty())
    }

    fn step_in_body(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        if let Some(role) = self.bodies.read_part(input, out)? {
            return Ok(role);
        }
        self.bodies.close(input)?;
        if self.state.at_line_start {
            out.extend(self.state.waiting.pop_front().into_iter().flat_map(|done| done.text_after));
        }
        Ok(Role::Closing)
    }

    fn step_in_word(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        let word = eat_word(input)?;
        if word.is_empty() {
            self.state.expect = Expect::Operator;
            return Ok(Role::Closing);
        }
        out.extend(word.bytes());
        Ok(Role::Text)
    }

    fn step_in_code(&mut self, input: &mut Cursor) -> Result<Role, Stop> {
        let state = &mut self.state;
        if let Some(Waiting { document, .. }) =
            state.waiting.front().filter(|_| state.at_line_start)
        {
            let enclosure = Enclosure::of_lines(document.clone(), *input)?;
            return self.bodies.open(enclosure, input).map(|()| Role::Layout);
        }
        let (space, mut role) = (Space::eat(input)?, Role::Between);
        match space {
            Some(space) => {
                // The line break before the lines of a here-document completes its opening.
                if space == Space::LineBreak && !state.waiting.is_empty() {
                    role = Role::Opening;
                }
                state.pass(space);
            }
            None if state.expect == Expect::Operand => role = self.operand(input)?,
            None => state.operator(input)?,
        }
        self.state.at_line_start = space == Some(Space::LineBreak);
        Ok(role)
    }

    fn operand(&mut self, input: &mut Cursor) -> Result<Role, Stop> {
        let start = input.offset();
        if eat_open_parenthesis(input)? {
            self.state.budget.enter().map_err(|failure| failure.at(input.span_from(start)))?;
            self.state.parentheses += 1;
            return Ok(Role::Between);
        }
        match Opening::eat(input)? {
            Some(Opening::Quotes(quotes)) => self.bodies.open(Enclosure::Quotes(quotes), input)?,
            Some(Opening::Word) => {
                self.state.expect = Expect::Word;
                return Ok(Role::Opening);
            }
            Some(Opening::HereDocument(document)) => {
                self.state.waiting.push_back(Waiting { document, text_after: Vec::new() });
            }
            None if self.state.shape != Shape::Operand || self.state.parentheses > 0 => {
                let message = "can't compute this: only string literals are joined here";
                let fault = Fault::syntax(start..start + 1, message);
                return Err(fault.with_help("numbers and variables are computed in #{…}").into());
            }
            None => return Err(Fault::no_literal(start, EXAMPLE).into()),
        }
        self.state.expect = Expect::Operator;
        Ok(Role::Opening)
    }
}

impl State {
    fn pass(&mut self, space: Space) {
        if self.expect == Expect::Operator && space.ends_statement() {
            let may_be_list = self.parentheses == 1 && self.shape != Shape::Sum;
            let has_lines = !self.waiting.is_empty();
            self.expect = if may_be_list && has_lines { Expect::EndOrItem } else { Expect::End };
        }
    }

    fn operator(&mut self, input: &mut Cursor) -> Result<(), Stop> {
        let start = input.offset();
        self.expect = match input.next_byte()? {
            Some(b'+') if self.expect == Expect::End => {
                let fault = Fault::syntax(start..start + 1, "this `+` starts a new statement");
                return Err(fault.with_help("put it right after the literal before it").into());
            }
            Some(b'+') => {
                if self.expect == Expect::EndOrItem {
                    self.shape = Shape::List;
                } else if self.parentheses == 0 {
                    self.shape = Shape::Sum;
                }
                Expect::Operand
            }
            Some(b';') => Expect::End,
            Some(b')') if self.parentheses > 0 => {
                self.budget.leave();
                self.parentheses -= 1;
                let ends_list = self.parentheses == 0 && self.shape == Shape::List;
                if ends_list { Expect::End } else { Expect::Operator }
            }
            _ => return Err(Fault::text_after_literal(start).into()),
        };
        Ok(())
    }
}

impl Grammar for Concatenation {
    fn shortcuts(&self) -> Option<&Arc<Contraction>> {
        self.bodies.shortcuts().filter(|_| !self.is_holding_text())
    }

    fn step(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        let (start, written, is_holding) = (input.offset(), out.len(), self.is_holding_text());
        let role = match self.state.expect {
            _ if self.bodies.enclosure().is_some() => self.step_in_body(input, out)?,
            Expect::Word => self.step_in_word(input, out)?,
            _ => self.step_in_code(input)?,
        };
        if is_holding && let Some(Waiting { text_after, .. }) = self.state.waiting.back_mut() {
            let held = self.state.budget.append(text_after, &out[written..]);
            held.map_err(|failure| failure.at(input.span_from(start)))?;
            out.truncate(written);
        }
        Ok(role)
    }

    fn finish(&mut self, end: usize, _out: &mut Vec<u8>) -> Result<(), Fault> {
        let State { expect, parentheses, mut waiting, .. } = std::mem::take(&mut self.state);
        if let Some(enclosure) = self.bodies.enclosure() {
            let fault = enclosure.unterminated(end);
            self.bodies.leave();
            Err(fault)
        } else if let Some(Waiting { document, .. }) = waiting.pop_front() {
            Err(Enclosure::Lines { document, margin: 0 }.unterminated(end))
        } else if expect == Expect::Operand {
            Err(Fault { span: end..end, ..Fault::no_literal(end, EXAMPLE) })
        } else if parentheses > 0 {
            Err(Fault::unterminated(end, "`)`"))
        } else {
            Ok(())
        }
    }
}
