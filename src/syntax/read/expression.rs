//! What stands around and between the pieces of a string.

use super::source::Source;
use super::{Piece, Reader, lines};
use crate::engine::{Fault, Role, Stop};
use crate::syntax::dialect::{Comments, Dialect, Joining, LineBreaks};
use crate::syntax::form::{Form, Value};

const EXAMPLE: &str = "\"text\"";

#[derive(Clone, Copy, Default)]
pub(super) struct Expression {
    last: Token,
    /// Whether a line break has ended the statement.
    has_ended: bool,
    parentheses: usize,
    /// How many parentheses are open among the arguments of the joining call.
    call_depth: Option<usize>,
    /// How many parentheses are open in the innermost conversion. Only there may pieces be added.
    conversion_depth: usize,
    has_plus: bool,
    /// The type that a piece has named, and what its strings consist of.
    named_type: Option<(&'static str, Value)>,
    /// Whether an escape was read as a byte above 127.
    pub has_high_bytes: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Token {
    #[default]
    None,
    /// A `+` or an opening parenthesis.
    Operator,
    Comma,
    Piece,
    ClosingParenthesis,
}

impl Expression {
    pub fn check_complete(&self, end: usize) -> Result<(), Fault> {
        if self.awaits_piece() {
            Err(Fault::no_literal(end, EXAMPLE))
        } else if self.parentheses > 0 {
            Err(Fault::syntax(end..end, "the input ends inside parentheses")
                .with_help("close them"))
        } else {
            Ok(())
        }
    }

    fn awaits_piece(&self) -> bool {
        matches!(self.last, Token::None | Token::Operator | Token::Comma)
    }

    /// Moves past white space or a comment, if either comes next.
    fn skip_space(&mut self, dialect: &Dialect, source: &mut Source) -> Result<bool, Stop> {
        let (joining, start) = (&dialect.joining, source.offset());
        if joining.line_breaks == LineBreaks::InParentheses
            && source.eat_any(&["\\\n", "\\\r\n"])?
        {
            return Ok(true);
        }
        let has_line_break = match joining.comments {
            _ if source.eat_line_end(dialect.other_line_ends)? => true,
            _ if source.eat_if(|byte| b" \t\r\x0b\x0c".contains(&byte))? => false,
            Comments::Slashes | Comments::NestingSlashes if source.eat("/*")? => {
                skip_block_comment(joining.comments, source, start)?
            }
            Comments::Slashes | Comments::NestingSlashes if source.eat("//")? => {
                skip_line(dialect, source)?
            }
            Comments::Hash if source.eat("#")? => skip_line(dialect, source)?,
            _ => false,
        };
        self.has_ended |= has_line_break
            && match joining.line_breaks {
                LineBreaks::Anywhere => false,
                LineBreaks::AfterOperators => !self.awaits_piece(),
                LineBreaks::InParentheses => self.parentheses == 0 && self.last != Token::None,
            };
        Ok(source.offset() > start)
    }

    /// Moves past an operator, comma or parenthesis, if one comes next and may.
    fn read_punctuation(&mut self, joining: &Joining, source: &mut Source) -> Result<bool, Stop> {
        let is_in_call = self.call_depth == Some(self.parentheses);
        let may_close =
            !self.awaits_piece() || self.last == Token::Comma && joining.allows_last_comma;
        let may_add = joining.by_plus && self.parentheses >= self.conversion_depth;
        if may_close && self.parentheses > 0 && source.eat(")")? {
            self.call_depth = self.call_depth.filter(|_| !is_in_call);
            (self.last, self.parentheses) = (Token::ClosingParenthesis, self.parentheses - 1);
        } else if self.awaits_piece() {
            return self.read_opening(joining, source);
        } else if may_add && source.eat("+")? {
            (self.last, self.has_plus) = (Token::Operator, true);
        } else if is_in_call && source.eat(",")? {
            self.last = Token::Comma;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Moves past the start of a conversion, a call or a group, if one comes next and may.
    fn read_opening(&mut self, joining: &Joining, source: &mut Source) -> Result<bool, Stop> {
        let depth = self.parentheses + 1;
        if !self.has_plus && source.eat_any(joining.conversion.as_slice())? {
            self.conversion_depth = depth;
        } else if self.call_depth.is_none() && source.eat_any(joining.call.as_slice())? {
            self.call_depth = Some(depth);
        } else if !(joining.has_parentheses && source.eat("(")?) {
            return Ok(false);
        }
        (self.last, self.parentheses) = (Token::Operator, depth);
        Ok(true)
    }

    /// Adds a piece, and returns what its strings consist of if it can be joined to the others.
    fn join(&mut self, form: &Form) -> Option<Value> {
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

/// Says whether the line ends before the input does.
fn skip_line(dialect: &Dialect, source: &mut Source) -> Result<bool, Stop> {
    while !source.eat_line_end(dialect.other_line_ends)? {
        if !source.eat_backslash_pair()? && source.next_byte()?.is_none() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Says whether the comment has a line break in it.
fn skip_block_comment(comments: Comments, source: &mut Source, start: usize) -> Result<bool, Stop> {
    let unterminated =
        || Fault::syntax(start..start + 2, "this comment never ends").with_help("close it with */");
    let (mut depth, mut has_line_break) = (1_usize, false);
    while depth > 0 {
        if source.eat("*/")? {
            depth -= 1;
        } else if comments == Comments::NestingSlashes && source.eat("/*")? {
            depth += 1;
        } else if !source.eat_backslash_pair()? {
            has_line_break |= source.next_byte()?.ok_or_else(unterminated)? == b'\n';
        }
    }
    Ok(has_line_break)
}

impl Reader {
    pub(super) fn read_between_pieces(&mut self, source: &mut Source) -> Result<Role, Stop> {
        let (expression, joining) = (&mut self.state.expression, &self.dialect.joining);
        let start = source.offset();
        if expression.skip_space(&self.dialect, source)? {
            return Ok(Role::Between);
        }
        if expression.has_ended {
            let help =
                "the line break before it ends the expression; --lines reads a literal a line";
            return Err(Fault::text_after_literal(start).with_help(help).into());
        }
        if expression.read_punctuation(joining, source)? {
            return Ok(Role::Between);
        }
        let awaits_piece = expression.awaits_piece();
        let is_adjacent = joining.by_adjacency && expression.last == Token::Piece;
        match (awaits_piece || is_adjacent) && self.open_piece(source)? {
            true => Ok(Role::Opening),
            false if awaits_piece => Err(Fault::no_literal(start, EXAMPLE).into()),
            false => Err(Fault::text_after_literal(start).into()),
        }
    }

    /// Reads an opening delimiter if one comes next.
    fn open_piece(&mut self, source: &mut Source) -> Result<bool, Stop> {
        let start = source.offset();
        let mut longest: Option<(usize, Source, &str)> = None;
        for (index, form) in self.dialect.read.iter().enumerate() {
            if let Some((after, mark)) = self.match_opener(form, source)?
                && longest.is_none_or(|(_, other, _)| other.offset() < after.offset())
            {
                longest = Some((index, after, mark));
            }
        }
        let Some((index, after, mark)) = longest else { return Ok(false) };
        let form = &self.dialect.read[index];
        *source = after;
        let is_in_call = self.state.expression.call_depth.is_some();
        if is_in_call && form.type_name != self.dialect.read[0].type_name {
            let fault = Fault::syntax(start..source.offset(), "this call joins only text");
            return Err(fault.with_help("give the literal alone, without the call").into());
        }
        let value = self.state.expression.join(form).ok_or_else(|| {
            Fault::syntax(
                start..source.offset(),
                "this piece is not of the type of those before it",
            )
            .with_help("give them all the same prefix")
        })?;
        let margin = lines::read_opening(form, source)?;
        self.state.piece = Some(Piece { form: index, value, margin });
        match form.fence {
            Some(fence) => self.closer = fence.closer(mark),
            None => form.quote.clone_into(&mut self.closer),
        }
        Ok(true)
    }

    /// If `source` starts with the form's opening delimiter: what follows that, and its fence's mark.
    fn match_opener<'a>(
        &self,
        form: &Form,
        source: &Source<'a>,
    ) -> Result<Option<(Source<'a>, &'a str)>, Stop> {
        let first = source.peek()?;
        for prefix in form.prefixes {
            // Most forms are ruled out by one byte.
            let expected = prefix.bytes().chain(form.quote.bytes()).next();
            if first
                .zip(expected)
                .is_none_or(|(first, expected)| !first.eq_ignore_ascii_case(&expected))
            {
                continue;
            }
            let mut ahead = *source;
            let mark = match form.fence {
                _ if !self.eat_prefix(prefix, &mut ahead)? => None,
                Some(fence) => fence.read_opener(&mut ahead.input)?,
                None => ahead.eat(form.quote)?.then_some(""),
            };
            if let Some(mark) = mark {
                return Ok(Some((ahead, mark)));
            }
        }
        Ok(None)
    }

    fn eat_prefix(&self, prefix: &str, source: &mut Source) -> Result<bool, Stop> {
        let any_case = self.dialect.prefixes_ignore_case;
        for expected in prefix.bytes() {
            if !source.eat_if(|byte| {
                byte == expected || any_case && byte.to_ascii_lowercase() == expected
            })? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
