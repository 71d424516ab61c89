//! White space and comments.

use super::body::skip_delimited;
use crate::engine::{Cursor, Fault, Stop};
use crate::lang::sidef::syntax::{Delimiters, ReadChars, eat_line_break, is_blank, is_line_break};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Space {
    Blank,
    /// Where the here-documents that are open start.
    LineBreak,
    Comment {
        holds_line_break: bool,
    },
}

impl Space {
    /// Moves past one blank, line break or comment.
    pub fn eat(input: &mut Cursor) -> Result<Option<Self>, Stop> {
        let start = input.offset();
        if input.next_if(|character| is_blank(character) || character == '\u{200b}')?.is_some() {
            return Ok(Some(Self::Blank));
        } else if eat_line_break(input)? {
            return Ok(Some(Self::LineBreak));
        } else if input.eat("/*")? {
            skip_block_comment(input)?;
        } else if input.eat("#")? {
            skip_hash_comment(input)?;
        } else {
            return Ok(None);
        }
        let holds_line_break = String::from_utf8_lossy(input.since(start)).contains(is_line_break);
        Ok(Some(Self::Comment { holds_line_break }))
    }

    /// Whether it ends the statement when it follows an operand.
    pub fn ends_statement(self) -> bool {
        matches!(self, Self::LineBreak | Self::Comment { holds_line_break: true })
    }
}

fn skip_block_comment(input: &mut Cursor) -> Result<(), Stop> {
    let length = match memchr::memmem::find(input.rest(), b"*/") {
        Some(end) => end + "*/".len(),
        None => input.require_last().map(|()| input.rest().len())?,
    };
    input.advance(length);
    Ok(())
}

/// A backtick and a punctuation mark after the `#` start a comment that ends as a literal does.
fn skip_hash_comment(input: &mut Cursor) -> Result<(), Stop> {
    let is_symbol = |mark: char| !(mark.is_alphanumeric() || mark.is_whitespace());
    let is_mark = |mark: char| mark.is_ascii_punctuation() || (!mark.is_ascii() && is_symbol(mark));
    let start = input.offset();
    let mark = if input.eat("`")? { input.next_if(is_mark)? } else { None };
    match mark.map(Delimiters::opened_by) {
        None => input.take_while(|byte| byte != b'\n').map(drop),
        Some(marks) if marks.nest() || (marks.open.is_ascii() && marks.open != '\\') => {
            skip_delimited(input, marks)
        }
        Some(_) => Err(Fault::syntax(input.span_from(start), "can't tell where this comment ends")
            .with_help("delimit it with brackets, or put a space after the `#`")
            .into()),
    }
}
