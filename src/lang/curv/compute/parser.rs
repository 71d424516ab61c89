//! The grammar of constant expressions, which computes as it goes.

use std::ops::Range;

use super::precedence::Precedence;
use super::{Calculator, list, number};
use crate::engine::Stop;
use crate::error::ErrorKind;
use crate::expr::{Failure, Value};
use crate::lang::curv::Version;
use crate::lang::curv::lexer::{Lexer, Spanned, Token};
use crate::lang::curv::piece::{Bracket, Piece};

/// It recurses only into brackets, whose depth the lexer limits.
pub(super) struct Parser<'a> {
    lexer: Lexer<'a>,
    calculator: Calculator<'a>,
    ahead: Option<Spanned<'a>>,
    /// The span of the last token taken.
    last: Range<usize>,
    /// The span of the last list written in round brackets, with any that only wrap it.
    last_tuple: Range<usize>,
}

struct Item {
    value: Value,
    /// Whether `...` is before it.
    spreads: bool,
    span: Range<usize>,
}

impl<'a> Parser<'a> {
    pub fn new(lexer: Lexer<'a>, calculator: Calculator<'a>) -> Self {
        Self { lexer, calculator, ahead: None, last: 0..0, last_tuple: 0..0 }
    }

    /// Appends the text of the substitution at `start`, whose opening bracket has been taken.
    pub fn substitution(
        &mut self,
        bracket: Bracket,
        start: usize,
        text: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        let holds_list = match bracket {
            Bracket::Round => false,
            Bracket::Square => true,
            Bracket::Curly => self.calculator.version >= Version::V4,
        };
        let value = if holds_list { self.list()? } else { self.group()? };
        let printed = match bracket {
            Bracket::Round => self.calculator.print_source(&value, text),
            Bracket::Square => self.calculator.print_codes(&value, text),
            Bracket::Curly if holds_list => self.calculator.print_each(&value, text),
            Bracket::Curly => self.calculator.print_plain(&value, text),
        };
        self.since(start, printed)
    }

    /// The text of an expression that goes on to the end of the input.
    pub fn string(&mut self) -> Result<Vec<u8>, Stop> {
        let (start, value) = (self.next_offset()?, self.expression()?);
        if self.peek()? != Token::End {
            return Err(self.unexpected());
        }
        let text = match value {
            Value::Char(byte) => Ok(vec![byte]),
            _ if value == self.calculator.string(Vec::new()) => Ok(Vec::new()),
            _ => value.as_text().map(<[u8]>::to_vec),
        };
        self.since(start, text)
    }

    /// The items up to a closing bracket, as in `[…]`.
    fn list(&mut self) -> Result<Value, Stop> {
        self.rest_of_list(Vec::new(), None)
    }

    /// Commas or semicolons separate the items, whichever is the first `separator`.
    fn rest_of_list(
        &mut self,
        mut items: Vec<Value>,
        mut separator: Option<&'a str>,
    ) -> Result<Value, Stop> {
        while !self.eat_close()? {
            let item = self.item()?;
            self.add(item, &mut items)?;
            match self.peek()? {
                Token::Close(_) => {}
                Token::Operator(mark @ ("," | ";")) if *separator.get_or_insert(mark) == mark => {
                    self.take()?;
                }
                _ => return Err(self.unexpected()),
            }
        }
        Ok(list(items))
    }

    /// What is up to a closing bracket, as in `(…)`: one expression, or a list with commas.
    fn group(&mut self) -> Result<Value, Stop> {
        let (start, mut items) = (self.last.start, Vec::new());
        if !matches!(self.peek()?, Token::Close(_)) {
            let first = self.item()?;
            if !first.spreads && self.eat_close()? {
                if first.span == self.last_tuple {
                    self.last_tuple = start..self.last.end;
                }
                return Ok(first.value);
            }
            self.add(first, &mut items)?;
            if !self.eat(",")? {
                return Err(self.unexpected());
            }
        }
        let tuple = self.rest_of_list(items, Some(","));
        self.last_tuple = start..self.last.end;
        tuple
    }

    fn item(&mut self) -> Result<Item, Stop> {
        let start = self.next_offset()?;
        let spreads = self.eat("...")?;
        Ok(Item { value: self.expression()?, spreads, span: start..self.last.end })
    }

    fn add(&mut self, item: Item, items: &mut Vec<Value>) -> Result<(), Stop> {
        // To 0.5, `[(1,2),3]` is `[1,2,3]`.
        let dissolves = self.calculator.version == Version::V5 && item.span == self.last_tuple;
        let added = if item.spreads || dissolves {
            self.calculator.spread(&item.value, items)
        } else {
            self.calculator.push(item.value, items)
        };
        self.since(item.span.start, added)
    }

    fn expression(&mut self) -> Result<Value, Stop> {
        self.binary(Precedence::Item)
    }

    /// Operands joined by the operators that bind tighter than `outer`.
    fn binary(&mut self, outer: Precedence) -> Result<Value, Stop> {
        let start = self.next_offset()?;
        let (mut left, mut previous, version) = (self.power()?, None, self.calculator.version);
        while let Token::Operator(operator) = self.peek()?
            && let Some(own) = Precedence::of(operator).filter(|&own| own > outer)
        {
            if previous.replace(own).is_some_and(|previous| !own.may_follow(previous, version)) {
                return Err(self.unexpected());
            }
            self.take()?;
            left = self.right_side(start, &left, operator, own)?;
        }
        Ok(left)
    }

    /// Reads what comes after `operator`, and applies it.
    fn right_side(
        &mut self,
        start: usize,
        left: &Value,
        operator: &str,
        own: Precedence,
    ) -> Result<Value, Stop> {
        let is_skipped =
            matches!((left, operator), (Value::Bool(false), "&&") | (Value::Bool(true), "||"));
        let right = match self.binary(own.of_right_operand(self.calculator.version)) {
            // Curv would not run this operand, so its fault may be none.
            Err(Stop::Fault(fault)) if is_skipped && fault.kind == ErrorKind::Syntax => {
                return Err(NOT_CONSTANT.at(fault.span).into());
            }
            right => right?,
        };
        let result = if own == Precedence::Range {
            let step = if self.eat("by")? { self.binary(own)? } else { Value::Float(1.0) };
            self.calculator.range([left, &right, &step], operator == "..")
        } else {
            self.calculator.binary(operator, left, &right)
        };
        self.since(start, result)
    }

    /// Signs, `!` and `^`, which all group from the right. They wait on a stack, since there may
    /// be any number of them.
    fn power(&mut self) -> Result<Value, Stop> {
        let (start, mut pending) = (self.next_offset()?, Vec::new());
        let mut value = loop {
            if let Token::Operator(operator @ ("+" | "-" | "!")) = self.peek()? {
                self.take()?;
                pending.push((None, operator));
                continue;
            }
            let operand = self.postfix()?;
            if !self.eat("^")? {
                break operand;
            }
            pending.push((Some(operand), "^"));
        };
        for (base, operator) in pending.into_iter().rev() {
            let result = match base {
                Some(base) => self.calculator.binary(operator, &base, &value),
                None => self.calculator.unary(operator, &value),
            };
            value = self.since(start, result)?;
        }
        Ok(value)
    }

    /// A call or a primary, and the indices after it.
    fn postfix(&mut self) -> Result<Value, Stop> {
        let start = self.next_offset()?;
        let mut value = self.call(start)?;
        loop {
            let path = match self.peek()? {
                Token::Operator("'") => {
                    self.take()?;
                    Value::list(vec![self.primary()?])
                }
                Token::Operator(".") if self.calculator.version == Version::V5 => {
                    self.take()?;
                    if self.peek()? != Token::Open(Bracket::Square) {
                        return Err(self.unexpected());
                    }
                    self.primary()?
                }
                token if starts_primary(token) => self.primary()?,
                _ => return Ok(value),
            };
            let result = self.calculator.index(value, &path);
            value = self.since(start, result)?;
        }
    }

    fn call(&mut self, start: usize) -> Result<Value, Stop> {
        let Token::Name(name) = self.peek()? else { return self.primary() };
        let Some(function) = self.calculator.function(name) else {
            let value = self.primary();
            // Square brackets may index a variable, but anything else is an argument.
            let next = self.peek()?;
            if value.is_err() && starts_primary(next) && next != Token::Open(Bracket::Square) {
                let version = self.calculator.version;
                let reason = format!("`{name}` is no function that escgen knows in {version}");
                return self.since(start, Err(Failure::unsupported(reason)));
            }
            return value;
        };
        self.take()?;
        let result = if starts_primary(self.peek()?) {
            let argument = self.primary()?;
            function(&mut self.calculator, &argument)
        } else {
            self.calculator.lookup(name)
        };
        self.since(start, result)
    }

    fn primary(&mut self) -> Result<Value, Stop> {
        let value = match self.take()? {
            Token::OpeningQuote => return self.literal(),
            Token::Open(Bracket::Round) => return self.group(),
            Token::Open(Bracket::Square) => return self.list(),
            Token::Numeral(numeral) => number::parse(numeral),
            // Curv had these in 2019 and 2020, with the strings of 0.4, but 0.4 itself does not.
            Token::Symbol(_) | Token::Name(_)
                if self.calculator.version < Version::V5
                    && matches!(self.lexer.since(self.last.start), [b'#' | b'\'', ..]) =>
            {
                Err(NOT_CONSTANT)
            }
            Token::Name(name) => self.calculator.lookup(&name.replace("'_", "'")),
            Token::Symbol(name) => Value::named(name).ok_or(NOT_CONSTANT),
            Token::Character(byte) => Ok(Value::Char(byte)),
            Token::Close(_) => Err(Failure::invalid("an operand is missing")),
            _ => Err(NOT_CONSTANT),
        };
        self.since(self.last.start, value)
    }

    fn literal(&mut self) -> Result<Value, Stop> {
        let mut text = Vec::new();
        while let Token::Piece(piece) = self.take()? {
            let budget = &mut self.calculator.budget;
            let appended = match piece {
                Piece::ClosingQuote => break,
                Piece::Text => budget.append(&mut text, self.lexer.since(self.last.start)),
                Piece::Escape(byte) | Piece::Code(byte) => budget.append(&mut text, &[byte]),
                Piece::LineBreak => budget.append(&mut text, b"\n"),
                Piece::Variable(name) => (self.calculator.lookup(name))
                    .and_then(|value| self.calculator.print_plain(&value, &mut text)),
                Piece::Substitution(bracket) => {
                    self.substitution(bracket, self.last.start, &mut text)?;
                    continue;
                }
            };
            self.since(self.last.start, appended)?;
        }
        Ok(self.calculator.string(text))
    }

    fn look_ahead(&mut self) -> Result<Spanned<'a>, Stop> {
        loop {
            match &self.ahead {
                None | Some((Token::Comment, _)) => self.ahead = Some(self.lexer.next_token()?),
                Some(ahead) => return Ok(ahead.clone()),
            }
        }
    }

    fn peek(&mut self) -> Result<Token<'a>, Stop> {
        self.look_ahead().map(|(token, _)| token)
    }

    fn next_offset(&mut self) -> Result<usize, Stop> {
        self.look_ahead().map(|(_, span)| span.start)
    }

    fn take(&mut self) -> Result<Token<'a>, Stop> {
        let (token, span) = self.look_ahead()?;
        (self.ahead, self.last) = (None, span);
        Ok(token)
    }

    fn eat(&mut self, operator: &str) -> Result<bool, Stop> {
        Ok(self.peek()? == Token::Operator(operator) && self.take().is_ok())
    }

    fn eat_close(&mut self) -> Result<bool, Stop> {
        Ok(matches!(self.peek()?, Token::Close(_)) && self.take().is_ok())
    }

    /// Blames a failure on what was read from the offset `start`.
    fn since<T>(&self, start: usize, result: Result<T, Failure>) -> Result<T, Stop> {
        result.map_err(|failure| failure.at(start..self.last.end).into())
    }

    fn unexpected(&mut self) -> Stop {
        self.look_ahead().map_or_else(|stop| stop, |(_, span)| NOT_CONSTANT.at(span).into())
    }
}

const NOT_CONSTANT: Failure = Failure::Unsupported(std::borrow::Cow::Borrowed(
    "it is outside the part of Curv that escgen knows",
));

fn starts_primary(token: Token) -> bool {
    !matches!(token, Token::Operator(_) | Token::Close(_) | Token::Piece(_) | Token::End)
}
