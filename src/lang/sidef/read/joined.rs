//! A whole text: strings joined by `+`, with parentheses and `String(…)` around any of them.

use std::collections::VecDeque;
use std::sync::Arc;

use super::compute::eat_open_parenthesis;
use super::contents::Contents;
use crate::engine::{Cursor, Fault, Grammar, Role, Stop};
use crate::expr::Budget;
use crate::kernel::Contraction;
use crate::lang::sidef::lex::{Enclosure, Opening, Space, eat_name};
use crate::lang::sidef::syntax::HereDocument;

const EXAMPLE: &str = r#"%(text) or "text""#;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Expect {
    #[default]
    Operand,
    Operator,
    /// The statement is over, so only closing parentheses can follow.
    End,
    /// The same, or a `+` that makes a [`Whole::List`].
    EndOrItem,
}

/// What the text has shown itself to be.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Whole {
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
    whole: Whole,
    parentheses: usize,
    waiting: VecDeque<Waiting>,
    /// Whether a line has just ended, so that the lines of the first waiting document are next.
    at_line_start: bool,
    budget: Budget,
}

pub(super) struct Joined {
    contents: Contents,
    state: State,
}

impl Joined {
    pub fn new(contents: Contents) -> Self {
        Self { contents, state: State::default() }
    }

    fn is_holding_text(&self) -> bool {
        !(self.state.at_line_start || self.state.waiting.is_empty())
    }

    fn step_in_body(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
        if self.contents.read_piece(input, out)? {
            return Ok(());
        }
        self.contents.close(input)?;
        if self.state.at_line_start {
            out.extend(self.state.waiting.pop_front().into_iter().flat_map(|done| done.text_after));
        }
        Ok(())
    }

    fn step_in_code(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
        let state = &mut self.state;
        if let Some(Waiting { document, .. }) =
            state.waiting.front().filter(|_| state.at_line_start)
        {
            return self.contents.open(Enclosure::of_lines(document.clone(), *input)?, input);
        }
        let space = Space::eat(input)?;
        match space {
            Some(space) => state.pass(space),
            None if state.expect == Expect::Operand => self.operand(input, out)?,
            None => state.operator(input)?,
        }
        self.state.at_line_start = space == Some(Space::LineBreak);
        Ok(())
    }

    fn operand(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
        let start = input.offset();
        if eat_open_parenthesis(input)? {
            self.state.budget.enter().map_err(|failure| failure.at(input.span_from(start)))?;
            self.state.parentheses += 1;
            return Ok(());
        }
        match Opening::eat(input)? {
            Some(Opening::Quotes(quotes)) => {
                self.contents.open(Enclosure::Quotes(quotes), input)?
            }
            Some(Opening::Word) => out.extend_from_slice(eat_name(input)?.as_bytes()),
            Some(Opening::HereDocument(document)) => {
                self.state.waiting.push_back(Waiting { document, text_after: Vec::new() });
            }
            None if self.state.whole != Whole::Operand || self.state.parentheses > 0 => {
                let message = "can't compute this: only string literals are joined here";
                let fault = Fault::syntax(start..start + 1, message);
                return Err(fault.with_help("numbers and variables are computed in #{…}").into());
            }
            None => return Err(Fault::no_literal(start, EXAMPLE).into()),
        }
        self.state.expect = Expect::Operator;
        Ok(())
    }
}

impl State {
    fn pass(&mut self, space: Space) {
        if self.expect == Expect::Operator && space.ends_statement() {
            let may_be_list = self.parentheses == 1 && self.whole != Whole::Sum;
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
                    self.whole = Whole::List;
                } else if self.parentheses == 0 {
                    self.whole = Whole::Sum;
                }
                Expect::Operand
            }
            Some(b';') => Expect::End,
            Some(b')') if self.parentheses > 0 => {
                self.budget.leave();
                self.parentheses -= 1;
                let ends_list = self.parentheses == 0 && self.whole == Whole::List;
                if ends_list { Expect::End } else { Expect::Operator }
            }
            _ => return Err(Fault::text_after_literal(start).into()),
        };
        Ok(())
    }
}

impl Grammar for Joined {
    fn shortcuts(&self) -> Option<&Arc<Contraction>> {
        self.contents.shortcuts().filter(|_| !self.is_holding_text())
    }

    fn step(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        let (start, written, is_holding) = (input.offset(), out.len(), self.is_holding_text());
        let was_inside = self.contents.enclosure().is_some();
        if was_inside {
            self.step_in_body(input, out)?;
        } else {
            self.step_in_code(input, out)?;
        }
        let sides = [was_inside, self.contents.enclosure().is_some()];
        let role = Role::of_step(sides, input.since(start), &out[written..]);
        if is_holding && let Some(Waiting { text_after, .. }) = self.state.waiting.back_mut() {
            let held = self.state.budget.append(text_after, &out[written..]);
            held.map_err(|failure| failure.at(input.span_from(start)))?;
            out.truncate(written);
        }
        Ok(role)
    }

    fn finish(&mut self, end: usize, _out: &mut Vec<u8>) -> Result<(), Fault> {
        let State { expect, parentheses, mut waiting, .. } = std::mem::take(&mut self.state);
        if let Some(enclosure) = self.contents.enclosure() {
            Err(enclosure.unterminated(end))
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
