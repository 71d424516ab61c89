//! Computes the code of a substitution: numbers, strings and variables, with operators.
//!
//! Sidef's operators have no precedence. Those that touch their left operand bind first and go
//! from right to left; those with a space before them go from left to right.

mod constant;
mod number;

use super::lex::{
    BodyPart, Enclosure, Opening, Space, Unescaper, eat_name, eat_operator, eat_word,
};
use super::syntax::{Quotes, ReadChars, is_blank, is_line_break};
use crate::engine::{Cursor, Fault, Stop};
use crate::expr::{Budget, Failure, Substitutions};
use constant::Constant;

/// Why there is no value. The caller fills in the span, since the code is a copy from which the
/// first pass has dropped backslashes.
pub(super) struct Refusal(pub Box<Fault>);

impl From<Stop> for Refusal {
    fn from(stop: Stop) -> Self {
        Self(Box::new(stop.in_whole_text()))
    }
}

impl From<Failure> for Refusal {
    fn from(failure: Failure) -> Self {
        Self(Box::new(failure.at(0..0)))
    }
}

fn outside_subset() -> Refusal {
    Failure::unsupported("escgen computes only numbers, strings and variables, with operators")
        .into()
}

/// Moves past `(` or `String(`, which are the same to a string.
pub(super) fn eat_open_parenthesis(input: &mut Cursor) -> Result<bool, Stop> {
    let mut after = *input;
    if after.eat("String")? || after.eat("Str")? {
        after.skip_all(is_blank)?;
    }
    let found = after.eat("(")?;
    if found {
        *input = after;
    }
    Ok(found)
}

pub(super) struct Computation<'a> {
    substitutions: &'a Substitutions,
    budget: Budget,
}

impl<'a> Computation<'a> {
    pub fn new(substitutions: &'a Substitutions) -> Self {
        Self { substitutions, budget: Budget::default() }
    }

    /// The text of a [`BodyPart::Substitution`].
    pub fn substitute(&mut self, code: &[u8], recases_text: bool) -> Result<Vec<u8>, Refusal> {
        if recases_text {
            let reason = r"Sidef would apply the \U, \L or \Q before it to a character outside it";
            return Err(Failure::unsupported(reason).into());
        }
        self.budget.spend_steps(code.len())?;
        let mut input = Cursor::whole(code);
        skip_space(&mut input)?;
        if input.rest().is_empty() {
            return Ok(Vec::new());
        }
        match self.statement(&mut input)? {
            _ if !input.rest().is_empty() => Err(outside_subset()),
            Constant::Text(text) => Ok(text),
            other => Ok(other.printed().into_owned()),
        }
    }

    /// Reads operands with spaced operators between them, and the space after the last.
    fn statement(&mut self, input: &mut Cursor) -> Result<Constant, Refusal> {
        self.budget.enter()?;
        let mut value = self.chain(input)?;
        while !skip_space(input)? {
            value = if input.eat("?")? {
                self.branches(value.is_true(), input)?
            } else if let Some(operator) = eat_infix(input)? {
                let right = self.chain(input)?;
                value.apply(operator, right, &mut self.budget)?
            } else {
                break;
            };
        }
        while input.eat(";")? {
            skip_space(input)?;
        }
        self.budget.leave();
        Ok(value)
    }

    /// Reads what follows the `?` of `a ? b : c`.
    fn branches(&mut self, condition: bool, input: &mut Cursor) -> Result<Constant, Refusal> {
        skip_space(input)?;
        let if_true = self.argument(input)?;
        skip_space(input)?;
        if !input.eat(":")? {
            return Err(outside_subset());
        }
        skip_space(input)?;
        let if_false = self.argument(input)?;
        Ok(if condition { if_true } else { if_false })
    }

    /// Reads operands that each touch the operator after them.
    fn chain(&mut self, input: &mut Cursor) -> Result<Constant, Refusal> {
        let (mut pending, mut value) = (Vec::new(), self.operand(input)?);
        while let Some(operator) = eat_infix(input)? {
            self.budget.grow(0, size_of::<(Constant, &str)>())?;
            pending.push((value, operator));
            value = self.operand(input)?;
        }
        pending.into_iter().rev().try_fold(value, |right, (left, operator)| {
            Ok(left.apply(operator, right, &mut self.budget)?)
        })
    }

    fn operand(&mut self, input: &mut Cursor) -> Result<Constant, Refusal> {
        skip_space(input)?;
        let makes_string = input.starts_with("Str")?;
        if eat_open_parenthesis(input)? {
            let value = self.rest_of_parentheses(input)?;
            return Ok(if makes_string { Constant::Text(value.printed().into()) } else { value });
        }
        match *input.rest() {
            [] => Err(Failure::invalid("an operand is missing at the end").into()),
            [b'+', b'+', ..] | [b'-', b'-', ..] => Err(outside_subset()),
            [operator @ (b'+' | b'-' | b'!'), ..] => self.prefixed(operator.into(), input),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                let number = number::parse(number::eat_literal(input)?)?;
                Ok(Constant::number(number, &mut self.budget)?)
            }
            _ => match Opening::eat(input)? {
                Some(Opening::Quotes(quotes)) => self.string(quotes, input),
                Some(Opening::Word) => Ok(Constant::Text(eat_word(input)?.into())),
                Some(Opening::HereDocument(_)) => Err(outside_subset()),
                None => self.name(input),
            },
        }
    }

    fn rest_of_parentheses(&mut self, input: &mut Cursor) -> Result<Constant, Refusal> {
        let value = self.statement(input)?;
        if input.eat(")")? { Ok(value) } else { Err(outside_subset()) }
    }

    fn prefixed(&mut self, operator: char, input: &mut Cursor) -> Result<Constant, Refusal> {
        input.advance(1);
        input.skip_all(is_blank)?;
        if input.peek_char()?.is_some_and(is_line_break) {
            return Err(Failure::invalid(format!("the line ends after `{operator}`")).into());
        }
        Ok(self.argument(input)?.with_prefix(operator)?)
    }

    /// A prefix operator or a branch takes the parentheses that come next, or else a whole chain.
    fn argument(&mut self, input: &mut Cursor) -> Result<Constant, Refusal> {
        if input.eat("(")? {
            return self.rest_of_parentheses(input);
        }
        self.budget.enter()?;
        self.chain(input).inspect(|_| self.budget.leave())
    }

    fn name(&mut self, input: &mut Cursor) -> Result<Constant, Refusal> {
        match eat_name(input)? {
            name if name.is_empty() || name == "null" || input.starts_with("(")? => {
                Err(outside_subset())
            }
            "nil" => Ok(Constant::Nil),
            name @ ("true" | "false") => Ok(Constant::Bool(name == "true")),
            name => {
                let text = self.substitutions.variables.get(name);
                let text = text.ok_or_else(|| Failure::Unbound(name.into()))?;
                self.budget.grow(0, text.len())?;
                Ok(Constant::Text(text.clone().into()))
            }
        }
    }

    fn string(&mut self, quotes: Quotes, input: &mut Cursor) -> Result<Constant, Refusal> {
        let (enclosure, mut text) = (Enclosure::Quotes(quotes), Vec::new());
        let mut unescaper = Unescaper::new(&enclosure, *input)?;
        while let Some(part) = unescaper.next(&mut text)? {
            if let BodyPart::Substitution { code, recases_text } = part {
                let value = self.substitute(&code, recases_text)?;
                self.budget.append(&mut text, &value)?;
            }
        }
        input.advance(unescaper.body.skip_to_end()?.offset() - input.offset());
        Ok(Constant::Text(text))
    }
}

/// Moves past space and comments, and says whether they end the statement.
fn skip_space(input: &mut Cursor) -> Result<bool, Stop> {
    let mut ends_statement = false;
    while let Some(space) = Space::eat(input)? {
        ends_statement |= space.ends_statement();
    }
    Ok(ends_statement)
}

/// Takes the operator that comes next. A comment that touches an operand counts as a `/`, and so
/// is refused: after it, Sidef takes an operator as if it touched the operand too.
fn eat_infix<'a>(input: &mut Cursor<'a>) -> Result<Option<&'a str>, Refusal> {
    let start = input.offset();
    match eat_operator(input)? {
        Some(true) => Ok(str::from_utf8(input.since(start)).ok()),
        Some(false) => Err(outside_subset()),
        None => Ok(None),
    }
}
