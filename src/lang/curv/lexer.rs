//! Splits Curv code into tokens, going in and out of the literals in it without recursion.

use std::ops::Range;

use super::Version;
use super::piece::{Bracket, Piece, PieceContext, starts_name, take_word};
use crate::engine::{Cursor, Fault, Stop};
use crate::expr::Budget;
use crate::syntax::{Comments, Extent, Input};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    /// Everything after an opening quote, up to and with the closing one.
    Piece(Piece<'a>),
    OpeningQuote,
    Open(Bracket),
    /// It also ends a substitution.
    Close(Bracket),
    Numeral(&'a str),
    /// Without its apostrophes, if it has any.
    Name(&'a str),
    /// `#name`, without the `#`.
    Symbol(&'a str),
    /// `#"c"`
    Character(u8),
    /// Punctuation or a keyword.
    Operator(&'a str),
    Comment,
    End,
}

pub(crate) type Spanned<'a> = (Token<'a>, Range<usize>);

/// The tokens of a whole source file, up to its end or its first fault.
pub(crate) fn tokens(
    version: Version,
    source: &[u8],
) -> impl Iterator<Item = Result<Spanned<'_>, Fault>> {
    let mut lexer = Lexer::new(version, Cursor::whole(source));
    std::iter::from_fn(move || match lexer.next_token() {
        Ok((Token::End, _)) | Err(Stop::NeedMore) => None,
        Ok(token) => Some(Ok(token)),
        Err(Stop::Fault(fault)) => Some(Err(*fault)),
    })
}

/// Takes the `tokens` of a literal whose opening quote has been taken, and says whether it ends.
pub(super) fn skip_literal<'a>(tokens: &mut impl Iterator<Item = Token<'a>>) -> bool {
    let mut open = 1;
    tokens.any(|token| {
        open += usize::from(token == Token::OpeningQuote);
        open -= usize::from(token == Token::Piece(Piece::ClosingQuote));
        open == 0
    })
}

/// An operator comes before any that is its prefix, so that the longest is found first.
const OPERATORS: [&str; 31] = [
    ",", ";", "...", "..<", "..", ".", "==", "=", "++", "+", "->", "-", "*", "/", "^", ":=", "::",
    ":", "!=", "!", "<=", "<<", "<", ">=", ">>", ">", "&&", "||", "`", "@", "'",
];

/// A bracket or a quote that has not been closed yet.
#[derive(Clone, Copy)]
struct Opener {
    /// None for a quote.
    bracket: Option<Bracket>,
    offset: usize,
}

pub(super) struct Lexer<'a> {
    pub version: Version,
    input: Cursor<'a>,
    open: Vec<Opener>,
    /// Bounds the depth of brackets, and with it the stack of whoever recurses over them.
    budget: Budget,
    follows_text: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(version: Version, input: Cursor<'a>) -> Self {
        Self { version, input, open: Vec::new(), budget: Budget::default(), follows_text: false }
    }

    /// Starts inside the substitution whose `$` and `bracket` are just before `input`.
    pub fn in_substitution(
        version: Version,
        input: Cursor<'a>,
        bracket: Bracket,
    ) -> Result<Self, Fault> {
        let mut lexer = Self::new(version, input);
        lexer.match_brackets(Token::Open(bracket), input.span_from(input.offset() - 2))?;
        Ok(lexer)
    }

    /// Moves past the end of the substitution that it started in. One that may come in chunks
    /// `is_limited` in length.
    pub fn skip_substitution(mut self, is_limited: bool) -> Result<Cursor<'a>, Stop> {
        while !self.open.is_empty() {
            let (_, span) = self.next_token()?;
            if is_limited {
                self.budget.scan_token().map_err(|failure| failure.at(span))?;
            }
        }
        Ok(self.input)
    }

    /// The source from the offset `start` to the end of the last token.
    pub fn since(&self, start: usize) -> &'a [u8] {
        self.input.since(start)
    }

    /// The next token and where it is. Brackets are checked to match.
    pub fn next_token(&mut self) -> Result<Spanned<'a>, Stop> {
        let literal = self.open.last().copied().filter(|opener| opener.bracket.is_none());
        if literal.is_none() {
            self.input.take_while(is_space)?;
        }
        let start = self.input.offset();
        let token = match literal {
            _ if self.input.peek()?.is_none() => Token::End,
            Some(_) => {
                let Self { version, follows_text, .. } = *self;
                let context = PieceContext { version, extent: Extent::Literal, follows_text };
                Token::Piece(context.next_piece(&mut self.input)?)
            }
            None => self.code_token()?,
        };
        self.follows_text = token == Token::Piece(Piece::Text);
        let span = self.input.span_from(start);
        self.match_brackets(token, span.clone())?;
        Ok((token, span))
    }

    fn match_brackets(&mut self, token: Token, span: Range<usize>) -> Result<(), Fault> {
        let offset = span.start;
        match token {
            Token::OpeningQuote => self.open.push(Opener { bracket: None, offset }),
            Token::Open(bracket) | Token::Piece(Piece::Substitution(bracket)) => {
                self.open.push(Opener { bracket: Some(bracket), offset });
                self.budget.enter().map_err(|failure| failure.at(span))?;
            }
            Token::Piece(Piece::ClosingQuote) => drop(self.open.pop()),
            Token::Close(bracket) => {
                if self.open.pop().and_then(|opener| opener.bracket) != Some(bracket) {
                    return Err(Fault::syntax(span, "this bracket matches none")
                        .with_help("check the brackets before it"));
                }
                self.budget.leave();
            }
            Token::End => return self.open.last().map_or(Ok(()), |opener| Err(opener.unclosed())),
            _ => {}
        }
        Ok(())
    }

    fn code_token(&mut self) -> Result<Token<'a>, Stop> {
        let start = self.input.offset();
        let first = self.input.peek()?.unwrap_or_default();
        if first.is_ascii_digit() || (first == b'.' && self.has_digit_at(1, 10)?) {
            return self.numeral(start);
        }
        if first == b'/' && skip_comment(&mut self.input)? {
            return Ok(Token::Comment);
        }
        if starts_name(first) {
            let word = take_word(&mut self.input)?;
            let is_keyword = self.version.is_keyword(word);
            return Ok(if is_keyword { Token::Operator(word) } else { Token::Name(word) });
        }
        let delimiter = (first == b'"')
            .then_some(Token::OpeningQuote)
            .or(Bracket::opened_by(first).map(Token::Open))
            .or(Bracket::closed_by(first).map(Token::Close));
        if let Some(token) = delimiter {
            self.input.advance(1);
            return Ok(token);
        }
        match first {
            // Quoted names and symbols came in 2019, while strings were still those of 0.4.
            b'\'' if self.version >= Version::V4 => self.quoted_name(start).map(Token::Name),
            b'#' if self.version >= Version::V4 => self.symbol_or_character(start),
            _ => self.operator(first, start),
        }
    }

    fn operator(&mut self, first: u8, start: usize) -> Result<Token<'a>, Stop> {
        for &operator in OPERATORS.iter().filter(|operator| operator.as_bytes()[0] == first) {
            let exists = match operator {
                "'" => self.version == Version::V3,
                "++" => self.version == Version::V5,
                _ => true,
            };
            if exists && self.input.eat(operator)? {
                return Ok(Token::Operator(operator));
            }
        }
        let unit = self.input.next_unit()?.map(|unit| unit.to_string()).unwrap_or_default();
        let message = format!("{unit} has no meaning in {} code", self.version);
        Err(self.fault(start, &message, "check the quotes before it, and the version of Curv"))
    }

    fn has_digit_at(&self, ahead: usize, radix: u32) -> Result<bool, Stop> {
        Ok(self.input.peek_at(ahead)?.is_some_and(|byte| char::from(byte).is_digit(radix)))
    }

    /// Moves past one of the `prefixes` and the digits after it, if there are any.
    fn skip_digits_after(&mut self, prefixes: &[&str], radix: u32) -> Result<bool, Stop> {
        for prefix in prefixes {
            if self.input.starts_with(prefix)? && self.has_digit_at(prefix.len(), radix)? {
                self.input.advance(prefix.len());
                self.input.take_digits(radix, usize::MAX)?;
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn numeral(&mut self, start: usize) -> Result<Token<'a>, Stop> {
        if !self.skip_digits_after(&["0x", "0X"], 16)? {
            self.skip_digits_after(&[""], 10)?;
            self.skip_digits_after(&["."], 10)?;
            self.skip_digits_after(&["e", "e+", "e-", "E", "E+", "E-"], 10)?;
            if !take_word(&mut self.input)?.is_empty() {
                return Err(self.fault(start, "malformed number", "write it like 65 or 0x41"));
            }
        }
        Ok(Token::Numeral(self.text_since(start)))
    }

    fn quoted_name(&mut self, start: usize) -> Result<&'a str, Stop> {
        self.input.advance(1);
        let name_start = self.input.offset();
        loop {
            self.input.take_while(|byte| is_printable(byte) && byte != b'\'')?;
            if !self.input.eat("'_")? {
                break;
            }
        }
        let name = self.text_since(name_start);
        if !self.input.eat("'")? {
            let help = "end it with ', and use only printable ASCII in it";
            return Err(self.fault(start, "this quoted name is never closed", help));
        }
        Ok(name)
    }

    fn symbol_or_character(&mut self, start: usize) -> Result<Token<'a>, Stop> {
        self.input.advance(1);
        match [self.input.peek()?, self.input.peek_at(1)?, self.input.peek_at(2)?] {
            [Some(b'\''), ..] => self.quoted_name(start).map(Token::Symbol),
            [Some(first), ..] if starts_name(first) => {
                take_word(&mut self.input).map(Token::Symbol)
            }
            [Some(b'"'), Some(byte), Some(b'"')]
                if self.version.has_characters() && is_printable(byte) =>
            {
                self.input.advance(3);
                Ok(Token::Character(byte))
            }
            _ => {
                let help = "a symbol is #name; only curv-0.5 has characters, such as #\"c\"";
                Err(self.fault(start, "this `#` starts no symbol or character", help))
            }
        }
    }

    /// The ASCII text from `start` to here.
    fn text_since(&self, start: usize) -> &'a str {
        str::from_utf8(self.input.since(start)).unwrap_or_default()
    }

    fn fault(&self, start: usize, message: &str, help: &'static str) -> Stop {
        Fault::syntax(self.input.span_from(start), message.to_owned()).with_help(help).into()
    }
}

impl Opener {
    fn unclosed(self) -> Fault {
        let (what, closer) = match self.bracket {
            Some(bracket) => ("bracket", bracket.pair()[1]),
            None => ("literal", b'"'),
        };
        Fault::syntax(self.offset..self.offset + 1, format!("this {what} is never closed"))
            .with_help(format!("close it with {}", char::from(closer)))
    }
}

/// Moves past a comment, and says whether there was one.
pub(super) fn skip_comment(input: &mut Cursor) -> Result<bool, Stop> {
    let mut ahead = Input::new(*input, None);
    let is_comment = Comments::SLASHES.skip(&mut ahead, &[])?;
    input.advance(ahead.offset() - input.offset());
    Ok(is_comment)
}

/// White space as C knows it, with the vertical tab.
pub(super) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

pub(super) fn is_printable(byte: u8) -> bool {
    matches!(byte, b' '..=b'~')
}
