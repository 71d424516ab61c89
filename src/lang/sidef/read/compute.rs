//! Computes the code of a substitution: integers, strings, variables, `+`, `-` and `*`.
//!
//! Sidef's operators have no precedence. Those that touch their left operand bind first and go
//! from right to left; those with a space before them go from left to right.

use std::rc::Rc;

use crate::engine::{Cursor, Fault, Stop};
use crate::expr::{Budget, Failure, Substitutions, Value};
use crate::lang::sidef::lex::{Enclosure, Opening, Piece, Pieces, Space, eat_name, fault_of};
use crate::lang::sidef::syntax::{Characters, Quotes, is_blank, is_line_break};

/// Names that no variable can have.
const CONSTANTS: [&str; 4] = ["true", "false", "nil", "null"];

/// Why there is no value. Its span is left to the caller: code that has been through the first
/// pass has no place in the text.
pub(super) struct Refusal(pub Box<Fault>);

impl From<Stop> for Refusal {
    fn from(stop: Stop) -> Self {
        Self(Box::new(fault_of(stop)))
    }
}

impl From<Failure> for Refusal {
    fn from(failure: Failure) -> Self {
        Self(Box::new(failure.at(0..0)))
    }
}

fn outside_subset() -> Refusal {
    Failure::unsupported("escgen computes only integers, strings and variables, with +, - and *")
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

    /// Appends the text of a [`Piece::Substitution`] to `out`, which a failure leaves alone.
    pub fn substitute(
        &mut self,
        code: &[u8],
        disturbs: bool,
        out: &mut Vec<u8>,
    ) -> Result<(), Refusal> {
        with_text(&self.substitution(code, disturbs)?, |text| out.extend_from_slice(text));
        Ok(())
    }

    fn substitution(&mut self, code: &[u8], disturbs: bool) -> Result<Value, Refusal> {
        if disturbs {
            let reason = r"Sidef would apply the \U, \L or \Q before it to a character outside it";
            return Err(Failure::unsupported(reason).into());
        }
        self.budget.spend_steps(code.len())?;
        let mut input = Cursor::whole(code);
        skip_space(&mut input)?;
        if input.rest().is_empty() {
            return Ok(Value::text(""));
        }
        let value = self.statement(&mut input)?;
        if input.rest().is_empty() { Ok(value) } else { Err(outside_subset()) }
    }

    /// Operands with spaced operators between them, and the space after the last.
    fn statement(&mut self, input: &mut Cursor) -> Result<Value, Refusal> {
        self.budget.enter()?;
        let mut value = self.chain(input)?;
        while !skip_space(input)?
            && let Some(operator) = eat_operator(input)?
        {
            let right = self.chain(input)?;
            value = self.apply(value, operator, &right)?;
        }
        while input.eat(";")? {
            skip_space(input)?;
        }
        self.budget.leave();
        Ok(value)
    }

    /// Operands that each touch the operator after them.
    fn chain(&mut self, input: &mut Cursor) -> Result<Value, Refusal> {
        let (mut pending, mut value) = (Vec::new(), self.operand(input)?);
        while let Some(operator) = eat_operator(input)? {
            self.budget.grow(0, size_of::<(Value, u8)>())?;
            pending.push((value, operator));
            value = self.operand(input)?;
        }
        if input.starts_with("/")? {
            // Even a comment: after it, Sidef takes an operator as if it touched the operand.
            return Err(outside_subset());
        }
        let mut leftwards = pending.into_iter().rev();
        leftwards.try_fold(value, |right, (left, operator)| Ok(self.apply(left, operator, &right)?))
    }

    fn operand(&mut self, input: &mut Cursor) -> Result<Value, Refusal> {
        skip_space(input)?;
        let makes_string = input.starts_with("Str")?;
        if eat_open_parenthesis(input)? {
            let value = self.rest_of_parentheses(input)?;
            return Ok(match value {
                Value::Int(number) if makes_string => Value::text(number.to_string()),
                _ => value,
            });
        }
        if eat_operator(&mut { *input })? == Some(b'-') {
            input.advance(1);
            return self.negation(input);
        }
        match Opening::eat(input)? {
            Some(Opening::Quotes(quotes)) => self.string(quotes, input),
            Some(Opening::Word) => Ok(Value::text(eat_name(input)?)),
            Some(Opening::HereDocument(_)) => Err(outside_subset()),
            None => self.name_or_number(input),
        }
    }

    fn rest_of_parentheses(&mut self, input: &mut Cursor) -> Result<Value, Refusal> {
        let value = self.statement(input)?;
        if input.eat(")")? { Ok(value) } else { Err(outside_subset()) }
    }

    /// A minus sign takes the parentheses after it, or else the whole chain.
    fn negation(&mut self, input: &mut Cursor) -> Result<Value, Refusal> {
        input.skip_all(is_blank)?;
        if input.peek_char()?.is_some_and(is_line_break) {
            return Err(Failure::invalid("the line ends after a minus sign").into());
        }
        let value = if input.eat("(")? {
            self.rest_of_parentheses(input)?
        } else {
            self.budget.enter()?;
            self.chain(input).inspect(|_| self.budget.leave())?
        };
        Ok(self.apply(Value::Int(0), b'-', &value)?)
    }

    fn name_or_number(&mut self, input: &mut Cursor) -> Result<Value, Refusal> {
        let name = eat_name(input)?;
        if name.starts_with(|first: char| first.is_ascii_digit()) {
            return integer(name);
        } else if name.is_empty() && input.rest().is_empty() {
            return Err(Failure::invalid("an operand is missing at the end").into());
        } else if name.is_empty() || CONSTANTS.contains(&name) || input.starts_with("(")? {
            return Err(outside_subset());
        }
        let value = self.substitutions.lookup(name).ok_or_else(|| Failure::Unbound(name.into()))?;
        self.budget.grow(0, value.as_text()?.len())?;
        Ok(value)
    }

    fn string(&mut self, quotes: Quotes, input: &mut Cursor) -> Result<Value, Refusal> {
        let (enclosure, mut text) = (Enclosure::Quotes(quotes), Vec::new());
        let mut pieces = Pieces::new(&enclosure, *input)?;
        while let Some(piece) = pieces.next(&mut text)? {
            if let Piece::Substitution { code, disturbs } = piece {
                let value = self.substitution(&code, disturbs)?;
                with_text(&value, |piece| self.budget.append(&mut text, piece))?;
            }
        }
        input.advance(pieces.body.skip_to_end()?.offset() - input.offset());
        Ok(Value::text(text))
    }

    fn apply(&mut self, left: Value, operator: u8, right: &Value) -> Result<Value, Failure> {
        self.budget.spend_steps(1)?;
        match (left, operator, right) {
            (Value::Int(left), _, &Value::Int(right)) => {
                let result = match operator {
                    b'+' => left.checked_add(right),
                    b'-' => left.checked_sub(right),
                    _ => left.checked_mul(right),
                };
                result.map(Value::Int).ok_or(Failure::OVERFLOW)
            }
            (Value::Text(mut text), b'+', _) => {
                with_text(right, |right| self.budget.append(Rc::make_mut(&mut text), right))?;
                Ok(Value::Text(text))
            }
            (Value::Text(text), b'-', _) => with_text(right, |right| {
                let found = memchr::memmem::find(&text, right).map(|at| (at, at + right.len()));
                let (start, end) = found.unwrap_or_default();
                Value::concat([&text[..start], &text[end..]], &mut self.budget)
            }),
            (Value::Text(text), _, &Value::Int(times)) => {
                let times = usize::try_from(times.max(0)).unwrap_or(usize::MAX);
                Value::repeat(&text, times, &mut self.budget)
            }
            _ => Err(Failure::unsupported("it takes a string as a number")),
        }
    }
}

/// Calls `take` with the text that a string or an integer prints as.
fn with_text<T>(value: &Value, take: impl FnOnce(&[u8]) -> T) -> T {
    match value {
        Value::Int(number) => take(number.to_string().as_bytes()),
        other => take(other.as_text().unwrap_or_default()),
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

/// Takes `+`, `-` or `*`, but not the start of a longer operator.
fn eat_operator(input: &mut Cursor) -> Result<Option<u8>, Refusal> {
    match *input.rest() {
        [b'+', b'+', ..] | [b'-', b'-', ..] | [b'*', b'*', ..] => Err(outside_subset()),
        [b'+' | b'-' | b'*', ..] => Ok(input.next_byte()?),
        _ => Ok(None),
    }
}

fn integer(written: &str) -> Result<Value, Refusal> {
    let (radix, digits) = match written.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (if written.starts_with('0') { 8 } else { 10 }, written),
    };
    let digits = digits.replace('_', "");
    if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
        return Err(outside_subset());
    }
    i64::from_str_radix(&digits, radix).map(Value::Int).map_err(|_| Failure::OVERFLOW.into())
}
