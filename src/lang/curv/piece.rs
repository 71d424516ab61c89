//! The pieces that the inside of a literal is made of.

use super::Version;
use crate::engine::{Cursor, Fault, Stop};
use crate::syntax::Extent;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece<'a> {
    /// Bytes that stand for themselves.
    Text,
    /// One of the version's two compact escapes.
    Escape(u8),
    /// `$[N]`, with one plain decimal code.
    Code(u8),
    /// A line feed, with the margin after it where the version has them.
    LineBreak,
    /// `$name` or `${name}`.
    Variable(&'a str),
    /// The start of any other substitution, which is code up to the closing bracket.
    Substitution(Bracket),
    ClosingQuote,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
}

impl Bracket {
    const ALL: [Self; 3] = [Self::Round, Self::Square, Self::Curly];

    pub fn pair(self) -> [u8; 2] {
        match self {
            Self::Round => *b"()",
            Self::Square => *b"[]",
            Self::Curly => *b"{}",
        }
    }

    pub fn opened_by(byte: u8) -> Option<Self> {
        Self::ALL.into_iter().find(|bracket| bracket.pair()[0] == byte)
    }

    pub fn closed_by(byte: u8) -> Option<Self> {
        Self::ALL.into_iter().find(|bracket| bracket.pair()[1] == byte)
    }
}

pub(super) fn is_special(byte: u8) -> bool {
    matches!(byte, b'$' | b'"' | b'\n' | 0)
}

pub(super) fn starts_name(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_'
}

pub(super) fn take_word<'a>(input: &mut Cursor<'a>) -> Result<&'a str, Stop> {
    let word = input.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_')?;
    Ok(str::from_utf8(word).unwrap_or_default())
}

/// Whether a `$` before `next` would start an escape or a substitution in Curv 0.5.
pub(super) fn is_special_after_dollar(next: u8) -> bool {
    starts_name(next) || Bracket::opened_by(next).is_some()
}

/// What decides how the next piece reads.
#[derive(Clone, Copy)]
pub(super) struct PieceContext {
    pub version: Version,
    pub extent: Extent,
    /// Whether the piece before is [`Piece::Text`].
    pub follows_text: bool,
}

impl PieceContext {
    pub fn next_piece<'a>(self, input: &mut Cursor<'a>) -> Result<Piece<'a>, Stop> {
        if input.skip_some(|byte| !is_special(byte)) {
            return Ok(Piece::Text);
        }
        for (escape, byte) in self.version.escapes() {
            if input.eat(escape)? {
                return Ok(Piece::Escape(byte));
            }
        }
        let start = input.offset();
        match input.next_byte()? {
            Some(b'$') => self.after_dollar(input, start),
            Some(b'"') => self.after_quote(input, start),
            Some(b'\n') => self.after_line_feed(input),
            Some(_) => Err(Fault::syntax(input.span_from(start), "a Curv string can't hold NUL")
                .with_help("remove it")
                .into()),
            None => Err(Fault::unterminated(start, "\"").into()),
        }
    }

    fn after_dollar<'a>(self, input: &mut Cursor<'a>, start: usize) -> Result<Piece<'a>, Stop> {
        let next = input.peek()?;
        if next.is_some_and(starts_name) {
            return take_word(input).map(Piece::Variable);
        }
        if let Some(bracket) = next.and_then(Bracket::opened_by) {
            input.advance(1);
            return self.after_bracket(input, bracket);
        }
        let problem = if !self.version.allows_bare_dollar() {
            "this `$` starts no escape or substitution"
        } else if next == Some(b'\n') && !self.follows_text {
            "a `$` that stands alone before a line break is silently lost"
        } else {
            return Ok(Piece::Text);
        };
        Err(self.misspelt(b'$', input, start, problem))
    }

    /// Takes the substitutions that stand in for escapes as one piece.
    fn after_bracket<'a>(
        self,
        input: &mut Cursor<'a>,
        bracket: Bracket,
    ) -> Result<Piece<'a>, Stop> {
        let mut ahead = *input;
        let word = take_word(&mut ahead)?;
        let is_name = || word.bytes().next().is_some_and(starts_name);
        let piece = match (bracket, word.parse()) {
            (Bracket::Square, Ok(code @ 1..=127)) => Piece::Code(code),
            (Bracket::Curly, _) if is_name() && !self.version.is_keyword(word) => {
                Piece::Variable(word)
            }
            _ => return Ok(Piece::Substitution(bracket)),
        };
        if !ahead.eat([bracket.pair()[1]])? {
            return Ok(Piece::Substitution(bracket));
        }
        *input = ahead;
        Ok(piece)
    }

    fn after_quote<'a>(self, input: &mut Cursor, start: usize) -> Result<Piece<'a>, Stop> {
        if self.extent == Extent::Body {
            return Err(Fault::bare_delimiter(input.span_from(start)).into());
        }
        if self.version == Version::V4 && input.eat("\"")? {
            return Err(self.misspelt(b'"', input, start, "`\"\"` is no escape"));
        }
        Ok(Piece::ClosingQuote)
    }

    fn after_line_feed<'a>(self, input: &mut Cursor) -> Result<Piece<'a>, Stop> {
        if !self.version.has_margins() {
            return Ok(Piece::LineBreak);
        }
        let mut ahead = *input;
        ahead.take_while(|byte| matches!(byte, b' ' | b'\t'))?;
        if ahead.eat("|")? || matches!(ahead.peek()?, Some(b'"') | None) {
            *input = ahead;
        } else if self.extent == Extent::Literal {
            let message = "a line inside a literal must start with `|` or the closing quote";
            return Err(Fault::syntax(ahead.offset()..ahead.offset() + 1, message)
                .with_help("add the `|`, or close the literal; only curv-0.3 has no margins")
                .into());
        }
        Ok(Piece::LineBreak)
    }

    /// The fault for a `byte` that wants escaping, which may well come from another version.
    fn misspelt(self, byte: u8, input: &Cursor, start: usize, problem: &str) -> Stop {
        let escape = self.version.escape_of(byte).unwrap_or_default();
        Fault::syntax(input.span_from(start), format!("in {}, {problem}", self.version))
            .with_help(format!(
                "write {escape} for `{}`; curv-0.3, curv-0.4 and curv-0.5 each have their own escapes",
                char::from(byte)
            ))
            .into()
    }
}
