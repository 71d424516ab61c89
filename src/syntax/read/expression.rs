//! What stands around and between the pieces of a string.

use super::{LiteralReader, Read};
use crate::engine::{Fault, Role, Stop};
use crate::syntax::{Call, Form, Input, LineBreaks, Spacing, Value};

/// Calls that nest more deeply than this are not recognised.
const MOST_OPEN_CALLS: usize = 256;

#[derive(Clone, Default)]
pub(super) struct Expression {
    last: Token,
    /// Whether white space has ended the statement or the word.
    has_ended: bool,
    /// How many groups, conversions and calls are open.
    depth: usize,
    /// The calls that are open, each with the depth of its arguments.
    calls: Vec<(&'static Call, usize)>,
    /// The depth of the innermost conversion. Only there and deeper may pieces be added.
    conversion_depth: usize,
    has_operator: bool,
    /// The type that a piece has named, and what its strings consist of.
    named_type: Option<(&'static str, Value)>,
    /// Whether an escape was read as a byte above 127.
    pub has_high_bytes: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Token {
    #[default]
    None,
    /// An operator or an opening parenthesis.
    Operator,
    Comma,
    Piece,
    ClosingParenthesis,
}

impl Expression {
    pub fn is_empty(&self) -> bool {
        self.last == Token::None
    }

    pub fn awaits_piece(&self) -> bool {
        matches!(self.last, Token::None | Token::Operator | Token::Comma)
    }

    pub fn is_complete(&self) -> bool {
        !self.awaits_piece() && self.depth == 0
    }

    pub fn is_in_call(&self) -> bool {
        !self.calls.is_empty()
    }

    pub fn check_closed(&self, end: usize) -> Result<(), Fault> {
        if self.depth == 0 {
            return Ok(());
        }
        Err(Fault::syntax(end..end, "the input ends inside parentheses").with_help("close them"))
    }

    /// The call that the next thing would be an argument of.
    fn call(&self) -> Option<&'static Call> {
        self.calls.last().filter(|&&(_, depth)| depth == self.depth).map(|&(call, _)| call)
    }

    /// Adds a piece, and returns what its strings consist of if it can be joined to the others.
    pub fn join(&mut self, form: &Form) -> Option<Value> {
        self.last = Token::Piece;
        let (Some(name), earlier) = (form.type_name, self.named_type) else {
            return Some(self.named_type.map_or(form.value, |(_, value)| value));
        };
        self.named_type = Some((name, form.value));
        let fits = match earlier {
            Some((earlier, _)) => earlier == name,
            // Those escapes would have been wide characters.
            None => !self.has_high_bytes || form.value == Value::Utf8,
        };
        fits.then_some(form.value)
    }
}

impl LiteralReader {
    pub(super) fn read_between_pieces(
        &mut self,
        input: &mut Input,
        out: &mut Vec<u8>,
    ) -> Result<Read, Stop> {
        let (joining, start) = (&self.dialect.joining, input.offset());
        let (other, by_adjacency) = (joining.other, joining.by_adjacency);
        if input.eat_any(joining.continuations)? || self.skip_space(input)? {
            return Ok(Read::Done(Role::Between));
        }
        if self.expression.has_ended {
            return Err(self.text_after_the_end(start).into());
        }
        if let Some(hook) = other
            && let Some(role) = self.ask(input, out, hook)?
        {
            if role != Role::Between {
                self.expression.last = Token::Piece;
            }
            return Ok(Read::Done(role));
        }
        if self.read_punctuation(input)? {
            return Ok(Read::Done(Role::Between));
        }
        let awaits_piece = self.expression.awaits_piece();
        let is_adjacent = by_adjacency && self.expression.last == Token::Piece;
        let read = if awaits_piece || is_adjacent { self.open_piece(input, out)? } else { None };
        read.ok_or_else(|| match awaits_piece {
            true => self.no_literal(start).into(),
            false => Fault::text_after_literal(start).into(),
        })
    }

    fn text_after_the_end(&self, at: usize) -> Fault {
        let help = "the line break before it ends the expression; ⟪lines⟫ reads a literal a line";
        match self.dialect.joining.spacing {
            Spacing::Free => Fault::text_after_literal(at).with_help(help),
            Spacing::Word | Spacing::Exact => Fault::text_after_literal(at),
        }
    }

    /// Moves past white space or a comment that is no part of the value, if either comes next.
    pub(super) fn skip_space(&mut self, input: &mut Input) -> Result<bool, Stop> {
        let (joining, expression) = (&self.dialect.joining, &self.expression);
        let ends_expression = match joining.spacing {
            Spacing::Word => input
                .cursor
                .skip_some(|byte| b" \t\r\n".contains(&byte))
                .then_some(!expression.is_empty()),
            Spacing::Exact => {
                let mut ahead = *input;
                // In a bare piece, a CR is part of the text.
                let follows_quote = self.piece.is_none() && !expression.is_empty();
                let is_break = ahead.eat("\n")? || follows_quote && ahead.eat("\r\n")?;
                let is_final = is_break && ahead.peek()?.is_none();
                is_final.then(|| *input = ahead).map(|()| true)
            }
            Spacing::Free => self.skip_free_space(input)?.map(|has_line_break| {
                has_line_break
                    && match joining.line_breaks {
                        LineBreaks::Anywhere => false,
                        LineBreaks::AfterOperators => !expression.awaits_piece(),
                        LineBreaks::InParentheses => {
                            expression.depth == 0 && !expression.is_empty()
                        }
                    }
            }),
        };
        self.expression.has_ended |= ends_expression == Some(true);
        Ok(ends_expression.is_some())
    }

    /// Moves past a blank, a line break or a comment, and says whether it had a line break in it.
    pub(super) fn skip_free_space(&self, input: &mut Input) -> Result<Option<bool>, Stop> {
        let (line_ends, start) = (self.dialect.other_line_ends, input.offset());
        Ok(if input.eat_line_end(line_ends)? {
            Some(true)
        } else if input.eat_if(|byte| b" \t\r\x0b\x0c".contains(&byte))? {
            Some(false)
        } else if self.dialect.joining.comments.skip(input, line_ends)? {
            Some(input.cursor.since(start).contains(&b'\n'))
        } else {
            None
        })
    }

    /// Moves past an operator, comma or parenthesis, if one comes next and may.
    fn read_punctuation(&mut self, input: &mut Input) -> Result<bool, Stop> {
        let (joining, expression) = (&self.dialect.joining, &mut self.expression);
        let call = expression.call();
        let may_close = !expression.awaits_piece()
            || expression.last == Token::Comma && call.is_some_and(|call| call.is_macro);
        let may_add = expression.depth >= expression.conversion_depth;
        if may_close && expression.depth > 0 && input.eat(call.map_or(")", |call| call.closer))? {
            expression.calls.pop_if(|_| call.is_some());
            (expression.last, expression.depth) = (Token::ClosingParenthesis, expression.depth - 1);
        } else if expression.awaits_piece() {
            return self.read_group_opener(input);
        } else if may_add && input.eat_any(joining.operators)? {
            (expression.last, expression.has_operator) = (Token::Operator, true);
        } else if call.is_some() && input.eat(",")? {
            expression.last = Token::Comma;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Moves past the start of a conversion, a call or a group, if one comes next and may.
    fn read_group_opener(&mut self, input: &mut Input) -> Result<bool, Stop> {
        let (joining, depth) = (&self.dialect.joining, self.expression.depth + 1);
        let is_in_macro = self.expression.call().is_some_and(|call| call.is_macro);
        if let Some(conversion) = joining.conversion
            && !self.expression.has_operator
            && self.eat_tokens(conversion, input)?
        {
            self.expression.conversion_depth = depth;
        } else if let Some(call) = self.take_call(input)? {
            self.expression.calls.push((call, depth));
        } else if !(joining.has_parentheses && !is_in_macro && input.eat("(")?) {
            return Ok(false);
        }
        (self.expression.last, self.expression.depth) = (Token::Operator, depth);
        Ok(true)
    }

    fn take_call(&self, input: &mut Input) -> Result<Option<&'static Call>, Stop> {
        for call in self.dialect.joining.calls {
            if self.expression.calls.len() < MOST_OPEN_CALLS
                && self.eat_tokens(call.opener, input)?
            {
                return Ok(Some(call));
            }
        }
        Ok(None)
    }
}
