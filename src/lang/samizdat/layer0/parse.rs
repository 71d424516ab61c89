//! Turns an expression into a tree, since a block is computed many times or not at all.

use std::ops::Range;

use super::functions::Function;
use super::lexer::{self, expected};
use crate::engine::{Cursor, Stop};
use crate::expr::{Budget, Failure, Substitutions, Value};
use crate::lang::samizdat::values::{self, ITEM_BYTES};

const KEYWORDS: [&str; 3] = ["def", "fn", "return"];

pub(super) struct Node {
    pub kind: Kind,
    pub span: Range<usize>,
}

pub(super) enum Kind {
    Constant(Value),
    /// A parameter, by its place among the parameters of all enclosing blocks, outermost first.
    Parameter(usize),
    Call(Function, Vec<Node>),
    /// `list*`.
    Spread(Box<Node>),
    /// Parentheses, which keep a spread inside them from filling several arguments.
    Group(Box<Node>),
    Block(Block),
    /// An expression that fails, but only if it is reached.
    Failure(Failure),
}

pub(super) struct Block {
    /// None if it declares none, and so takes any arguments.
    pub parameter_count: Option<usize>,
    pub body: Option<Box<Node>>,
    /// Whether the body has a `<>` before it. If not, the block is void.
    pub yields: bool,
}

/// Parses the expression that comes next.
pub(super) fn parse(
    input: &mut Cursor,
    substitutions: &Substitutions,
    budget: Budget,
) -> Result<Node, Stop> {
    let mut parser = Parser { input: *input, substitutions, budget, parameters: Vec::new() };
    let node = parser.expression()?;
    *input = parser.input;
    Ok(node)
}

struct Parser<'a, 'b> {
    input: Cursor<'a>,
    substitutions: &'b Substitutions,
    budget: Budget,
    /// The parameters in scope. An unnamed one, `.`, has an empty name.
    parameters: Vec<&'a str>,
}

impl Parser<'_, '_> {
    fn expression(&mut self) -> Result<Node, Stop> {
        lexer::skip_space(&mut self.input)?;
        let start = self.input.offset();
        if self.input.eat("-")? {
            let operand = self.nested(Self::expression)?;
            return self.node(start, Kind::Call(Function::Negate, vec![operand]));
        }
        let kind = self.atom()?;
        let atom = self.node(start, kind)?;
        if self.eat("*")? { self.node(start, Kind::Spread(Box::new(atom))) } else { Ok(atom) }
    }

    fn atom(&mut self) -> Result<Kind, Stop> {
        let inside: fn(&mut Self) -> Result<Kind, Stop> = match self.input.peek()? {
            Some(b'"') => return self.string(),
            Some(b'(') => Self::group,
            Some(b'[') => Self::list,
            Some(b'{') => Self::block,
            Some(b'@') => Self::token,
            _ => return self.word(),
        };
        self.input.advance(1);
        self.nested(inside)
    }

    fn string(&mut self) -> Result<Kind, Stop> {
        let mut text = Vec::new();
        self.input.advance(1);
        lexer::read_string(&mut self.input, &mut text)?;
        text.shrink_to_fit();
        Ok(Kind::Constant(Value::text(text)))
    }

    fn group(&mut self) -> Result<Kind, Stop> {
        let inner = self.expression()?;
        self.expect(")").map(|()| Kind::Group(Box::new(inner)))
    }

    fn list(&mut self) -> Result<Kind, Stop> {
        Ok(Kind::Call(Function::List, self.items("]")?))
    }

    fn items(&mut self, closer: &str) -> Result<Vec<Node>, Stop> {
        let mut items = Vec::new();
        while !self.eat(closer)? {
            if !items.is_empty() && !lexer::eat(&mut self.input, ",")? {
                return Err(expected(&format!("a comma or {closer}"), &self.input).into());
            }
            items.push(self.expression()?);
        }
        items.shrink_to_fit();
        Ok(items)
    }

    /// What follows `@`: `tag`, `[tag]` or `[tag: payload]`.
    fn token(&mut self) -> Result<Kind, Stop> {
        let is_bracketed = lexer::eat(&mut self.input, "[")?;
        let mut parts = vec![self.tag(is_bracketed)?];
        if is_bracketed {
            if self.eat(":")? {
                parts.push(self.expression()?);
            }
            self.expect("]")?;
        }
        Ok(Kind::Call(Function::Token, parts))
    }

    /// A name alone stands for itself here, and in brackets any other expression may stand too.
    fn tag(&mut self, is_bracketed: bool) -> Result<Node, Stop> {
        let (start, mut ahead) = (self.input.offset(), self.input);
        let name = lexer::read_name(&mut ahead)?;
        lexer::skip_space(&mut ahead)?;
        let is_alone = !is_bracketed || matches!(ahead.peek()?, Some(b':' | b']'));
        let tag = if is_alone && !name.is_empty() {
            self.input = ahead;
            Kind::Constant(Value::text(name))
        } else if is_bracketed {
            return self.expression();
        } else if self.input.starts_with("\"")? {
            self.string()?
        } else {
            return Err(expected("the tag of a token", &self.input).into());
        };
        self.node(start, tag)
    }

    fn block(&mut self) -> Result<Kind, Stop> {
        let outer_count = self.parameters.len();
        let declared = self.declare_parameters()?;
        while self.eat(";")? {}
        let yields = self.eat("<>")?;
        lexer::skip_space(&mut self.input)?;
        let body = match self.input.peek()? {
            Some(b';' | b'}') => None,
            _ => Some(Box::new(self.expression()?)),
        };
        while self.eat(";")? {}
        self.expect("}")?;
        self.parameters.truncate(outer_count);
        Ok(Kind::Block(Block { parameter_count: (declared > 0).then_some(declared), body, yields }))
    }

    /// Reads `a, ., b ::` if that comes next, and returns the number of parameters.
    fn declare_parameters(&mut self) -> Result<usize, Stop> {
        /// More than any function passes to a block.
        const TOO_MANY: usize = 4;
        let (mut ahead, mut names) = (self.input, Vec::new());
        while !lexer::eat(&mut ahead, "::")? {
            if names.len() == TOO_MANY || !(names.is_empty() || lexer::eat(&mut ahead, ",")?) {
                return Ok(0);
            }
            let name = lexer::read_name(&mut ahead)?;
            let is_parameter = match name {
                "" => ahead.eat(".")?,
                _ => !KEYWORDS.contains(&name) && !names.contains(&name),
            };
            if !is_parameter {
                return Ok(0);
            }
            names.push(name);
        }
        self.input = ahead;
        self.parameters.extend(&names);
        Ok(names.len())
    }

    /// An integer, a variable or a call.
    fn word(&mut self) -> Result<Kind, Stop> {
        if let Some(number) = lexer::read_integer(&mut self.input)? {
            return Ok(Kind::Constant(Value::Int(number)));
        }
        let before = self.input;
        let name = lexer::read_name(&mut self.input)?;
        if name.is_empty() || KEYWORDS.contains(&name) {
            return Err(expected("an expression", &before).into());
        }
        let parameter = self.parameters.iter().rposition(|&known| known == name);
        if !self.eat("(")? {
            return Ok(parameter.map_or_else(|| self.variable(name), Kind::Parameter));
        }
        let arguments = self.nested(Self::arguments)?;
        let is_shadowed = parameter.is_some() || self.substitutions.variables.contains_key(name);
        Ok(match Function::named(name) {
            _ if is_shadowed => Kind::Failure(Failure::invalid(format!("`{name}` is no function"))),
            Some(function) => Kind::Call(function, arguments),
            None => Kind::Failure(Failure::unsupported(format!("`{name}` is no string function"))),
        })
    }

    fn variable(&mut self, name: &str) -> Kind {
        // In this layer `true`, `false` and `null` are variables of the library, not keywords.
        match (values::variable(name, self.substitutions, &mut self.budget), Value::named(name)) {
            (Ok(value), _) | (Err(Failure::Unbound(_)), Some(value)) => Kind::Constant(value),
            (Err(failure), _) => Kind::Failure(failure),
        }
    }

    /// The arguments in parentheses, and the blocks after them.
    fn arguments(&mut self) -> Result<Vec<Node>, Stop> {
        let mut arguments = self.items(")")?;
        while self.eat("{")? {
            let start = self.input.offset() - 1;
            let block = self.block()?;
            arguments.push(self.node(start, block)?);
        }
        Ok(arguments)
    }

    fn node(&mut self, start: usize, kind: Kind) -> Result<Node, Stop> {
        let span = self.input.span_from(start);
        match self.budget.grow(0, 2 * ITEM_BYTES) {
            Ok(()) => Ok(Node { kind, span }),
            Err(failure) => Err(failure.at(span).into()),
        }
    }

    fn nested<T>(&mut self, parse: fn(&mut Self) -> Result<T, Stop>) -> Result<T, Stop> {
        let opener = self.input.span_from(self.input.offset() - 1);
        self.budget.enter().map_err(|failure| failure.at(opener))?;
        parse(self).inspect(|_| self.budget.leave())
    }

    /// Looks past space for `punctuation`. If it is not there, the space is left unread.
    fn eat(&mut self, punctuation: &str) -> Result<bool, Stop> {
        let mut ahead = self.input;
        let found = lexer::eat(&mut ahead, punctuation)?;
        if found {
            self.input = ahead;
        }
        Ok(found)
    }

    fn expect(&mut self, punctuation: &str) -> Result<(), Stop> {
        if lexer::eat(&mut self.input, punctuation)? {
            Ok(())
        } else {
            Err(expected(punctuation, &self.input).into())
        }
    }
}
