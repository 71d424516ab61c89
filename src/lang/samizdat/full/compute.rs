//! Parses an interpolation, whose brackets are known to balance, and computes it on the way.

use super::format::Format;
use super::lexer;
use super::operations::{self, Operator, PRODUCTS, SUMS};
use crate::engine::{Cursor, Stop};
use crate::expr::{Budget, Failure, Substitutions, Value};
use crate::lang::samizdat::{text, values};

/// The tokens of several characters that start like one of the subset, longest first.
const LONG_PUNCTUATION: [&str; 8] = ["..!", "..", "->", "**", "//", "%%", "{:", "#="];

const KEYWORDS: &str = "as break by class continue def default do else export fn for if import in \
                        isa module return switch var while yield";

/// The text for the interpolation whose opening bracket comes next.
pub(super) fn interpolate(
    input: Cursor,
    format: Format,
    substitutions: &Substitutions,
) -> Result<Vec<u8>, Stop> {
    let mut text = Vec::new();
    let mut parser = Parser { input, budget: Budget::default(), substitutions };
    parser.interpolation(format, &mut text)?;
    Ok(text)
}

/// The value of an expression, which may be void.
type Computed = Result<Option<Value>, Stop>;

struct Parser<'a> {
    input: Cursor<'a>,
    budget: Budget,
    substitutions: &'a Substitutions,
}

impl<'a> Parser<'a> {
    fn interpolation(&mut self, format: Format, text: &mut Vec<u8>) -> Result<(), Stop> {
        let start = self.input.offset();
        let value = if self.eat("{")? { self.nested(Self::block)? } else { self.term()? };
        self.compute(start, |budget| format.write(value.as_ref(), text, budget))
    }

    /// Statements that are expressions, of which the last gives the value.
    fn block(&mut self) -> Computed {
        let mut last = None;
        loop {
            while self.eat(";")? {}
            if self.eat("}")? {
                return Ok(last);
            }
            if self.eat("yield")? {
                last = Some(self.value(Self::expression)?);
                while self.eat(";")? {}
                return self.expect("}").map(|()| last);
            }
            last = self.expression()?;
            if !self.eat(";")? {
                return self.expect("}").map(|()| last);
            }
        }
    }

    fn expression(&mut self) -> Computed {
        self.chain(&SUMS, |parser| parser.chain(&PRODUCTS, Self::prefixed))
    }

    /// Operands with any of the `operators` between them.
    fn chain(&mut self, operators: &[Operator], operand: fn(&mut Self) -> Computed) -> Computed {
        let start = self.next_offset()?;
        let mut result = operand(self)?;
        while let Some(operator) = self.eat_operator(operators)? {
            let (left, right) = (self.require(start, result)?, self.value(operand)?);
            result = Some(self.compute(start, |_| operations::apply(operator, &left, &right))?);
        }
        Ok(result)
    }

    fn prefixed(&mut self) -> Computed {
        let start = self.next_offset()?;
        let operation = match self.peek()? {
            b"-" => operations::negate,
            b"#" => operations::size,
            _ => return self.postfixed(),
        };
        self.input.advance(1);
        let operand = self.nested(|parser| parser.value(Self::prefixed))?;
        self.compute(start, |budget| operation(&operand, budget).map(Some))
    }

    fn postfixed(&mut self) -> Computed {
        let start = self.input.offset();
        let mut result = self.term()?;
        loop {
            let operation = match self.peek()? {
                b"[" => Self::subscript,
                b"." => Self::method,
                _ => return Ok(result),
            };
            self.input.advance(1);
            let target = self.require(start, result)?;
            result = self.nested(|parser| operation(parser, start, target))?;
        }
    }

    fn subscript(&mut self, start: usize, target: Value) -> Computed {
        let first = match self.peek()? {
            b".." | b"..!" => Value::Int(0),
            _ => self.value(Self::expression)?,
        };
        if self.eat("]")? {
            return self.compute(start, |budget| operations::item(&target, &first, budget));
        }
        let last_index = |budget: &mut _| Ok(operations::size(&target, budget)?.as_int()? - 1);
        let end = self.range_end(start, last_index)?;
        self.compute(start, |budget| operations::slice(&target, first.as_int()?, end, budget))
    }

    /// Reads from `..` or `..!` to `]`, and returns the first integer past the range.
    fn range_end(
        &mut self,
        start: usize,
        default_limit: impl FnOnce(&mut Budget) -> Result<i64, Failure>,
    ) -> Result<i64, Stop> {
        let is_inclusive = self.eat("..")?;
        if !is_inclusive {
            self.expect("..!")?;
        }
        let limit = if self.peek()? == b"]" { None } else { Some(self.value(Self::expression)?) };
        self.expect("]")?;
        self.compute(start, |budget| {
            let limit = limit.map_or_else(|| default_limit(budget), |limit| limit.as_int())?;
            limit.checked_add(is_inclusive.into()).ok_or(Failure::OVERFLOW)
        })
    }

    fn method(&mut self, start: usize, target: Value) -> Computed {
        self.expect("cat")?;
        self.expect("(")?;
        let mut pieces = vec![target];
        if self.peek()? != b")" {
            self.push_value(&mut pieces)?;
        }
        self.further_items(&mut pieces, ")")?;
        self.compute(start, |budget| operations::cat(&pieces, budget).map(Some))
    }

    fn term(&mut self) -> Computed {
        let inside: fn(&mut Self) -> Computed = match self.peek()? {
            b"(" => Self::parenthesized,
            b"[" => Self::list,
            b"\"" => {
                self.input.advance(1);
                return self.string();
            }
            [b'0'..=b'9', ..] => return self.integer(),
            _ => return self.name(),
        };
        self.input.advance(1);
        self.nested(inside)
    }

    fn parenthesized(&mut self) -> Computed {
        let value = self.expression()?;
        self.expect(")").map(|()| value)
    }

    fn list(&mut self) -> Computed {
        let start = self.input.offset() - 1;
        let mut items = Vec::new();
        if self.peek()? != b"]" {
            self.push_value(&mut items)?;
        }
        if let ([first], b".." | b"..!") = (&items[..], self.peek()?) {
            if first.as_int().is_err() {
                let failure = Failure::unsupported("only ranges of integers are computed");
                return self.compute(start, |_| Err(failure));
            }
            let end = self.range_end(start, |_| Err(Failure::invalid("the range has no end")))?;
            return self.compute(start, |budget| {
                operations::range(first.as_int()?, end, budget).map(Some)
            });
        }
        self.further_items(&mut items, "]")?;
        Ok(Some(Value::list(items)))
    }

    fn further_items(&mut self, items: &mut Vec<Value>, closer: &str) -> Result<(), Stop> {
        while self.eat(",")? {
            self.push_value(items)?;
        }
        self.expect(closer)
    }

    fn push_value(&mut self, items: &mut Vec<Value>) -> Result<(), Stop> {
        let start = self.next_offset()?;
        let item = self.value(Self::expression)?;
        self.compute(start, |budget| values::push(item, items, budget))
    }

    fn string(&mut self) -> Computed {
        let mut text = Vec::new();
        loop {
            let (start, held) = (self.input.offset(), text.len());
            let format = lexer::read_nested_text(&mut self.input, &mut text)?;
            self.compute(start, |budget| budget.grow(held, text.len() - held))?;
            match format {
                Some(format) => self.interpolation(format, &mut text)?,
                None => return Ok(Some(Value::text(text))),
            }
        }
    }

    fn integer(&mut self) -> Computed {
        let radix = match self.peek()? {
            [b'0', b'x', ..] => 16,
            [b'0', b'b', ..] => 2,
            _ => 10,
        };
        self.input.advance(if radix == 10 { 0 } else { 2 });
        let number = lexer::read_number(&mut self.input, radix)?;
        number.map(|number| Some(Value::Int(number))).ok_or_else(|| self.unexpected())
    }

    fn name(&mut self) -> Computed {
        let (start, token) = (self.input.offset(), self.peek()?);
        let name = str::from_utf8(token).unwrap_or_default();
        if !name.starts_with(is_name_character) || KEYWORDS.split(' ').any(|word| word == name) {
            return Err(self.unexpected());
        }
        self.input.advance(token.len());
        let substitutions = self.substitutions;
        self.compute(start, |budget| match Value::named(name) {
            None => values::variable(name, substitutions, budget).map(Some),
            constant => Ok(constant),
        })
    }

    /// Parses an expression that must not be void.
    fn value(&mut self, parse: fn(&mut Self) -> Computed) -> Result<Value, Stop> {
        let start = self.next_offset()?;
        let value = parse(self)?;
        self.require(start, value)
    }

    fn require(&mut self, start: usize, value: Option<Value>) -> Result<Value, Stop> {
        self.compute(start, |_| value.ok_or(values::VOID))
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T, Stop>) -> Result<T, Stop> {
        self.compute(self.input.offset() - 1, Budget::enter)?;
        let result = parse(self)?;
        self.budget.leave();
        Ok(result)
    }

    /// Takes one step, and blames its failure on what was read since `start`.
    fn compute<T>(
        &mut self,
        start: usize,
        step: impl FnOnce(&mut Budget) -> Result<T, Failure>,
    ) -> Result<T, Stop> {
        let result = self.budget.spend_steps(1).and_then(|()| step(&mut self.budget));
        result.map_err(|failure| failure.at(self.input.span_from(start)).into())
    }

    fn next_offset(&mut self) -> Result<usize, Stop> {
        lexer::skip_space(&mut self.input).map(|()| self.input.offset())
    }

    /// The next word or punctuation. Of a string, it is the opening quote.
    fn peek(&mut self) -> Result<&'a [u8], Stop> {
        self.next_offset()?;
        let mut ahead = self.input;
        let word = ahead.take_while(|byte| is_name_character(byte.into()))?;
        if !word.is_empty() {
            return Ok(word);
        }
        for token in LONG_PUNCTUATION {
            if ahead.starts_with(token)? {
                return Ok(token.as_bytes());
            }
        }
        ahead.take_up_to(1, |_| true)
    }

    fn eat(&mut self, token: &str) -> Result<bool, Stop> {
        Ok(self.peek()? == token.as_bytes() && self.input.eat(token)?)
    }

    fn eat_operator(&mut self, operators: &[Operator]) -> Result<Option<Operator>, Stop> {
        let token = self.peek()?;
        let found = operators.iter().find(|operator| operator.0.as_bytes() == token);
        Ok(found.copied().inspect(|_| self.input.advance(token.len())))
    }

    fn expect(&mut self, token: &str) -> Result<(), Stop> {
        if self.eat(token)? { Ok(()) } else { Err(self.unexpected()) }
    }

    fn unexpected(&self) -> Stop {
        let failure = match (self.input.previous(), self.input.rest().first()) {
            (Some(b'(' | b','), Some(b')' | b']' | b',')) => {
                Failure::invalid("an expression is missing")
            }
            _ => Failure::unsupported("it is outside the subset of Samizdat that escgen reads"),
        };
        text::unexpected(&self.input, failure.at(text::next_span(&self.input))).into()
    }
}

fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '$')
}
