//! A source as one version of Curv reads it.

use std::ops::Range;

use super::bindings::{Bindings, Characters, standard_character};
use crate::engine::Fault;
use crate::lang::curv::lexer::{Spanned, tokens_from};
use crate::lang::curv::{Piece, SpellingKind, Token, Version, tokens};

/// A source that is known to scan as its `version`. Nothing is stored for each literal, so that a
/// large file takes little memory.
#[derive(Clone, Copy)]
pub(super) struct Reading<'a> {
    pub version: Version,
    pub text: &'a [u8],
    pub rebound: Characters,
}

/// What stands in code and is not code. A literal is given by the offset of its opening quote.
pub(super) enum Item {
    Comment(Range<usize>),
    Literal(usize),
}

/// A stretch of a literal after its opening quote.
#[derive(Clone)]
pub(super) struct Part<'a> {
    pub kind: Kind<'a>,
    pub span: Range<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind<'a> {
    /// Text that has only one spelling.
    Text,
    /// A character and how it is written. A raw line feed's span takes in its margin.
    Character(u8, SpellingKind),
    Variable(&'a str),
    /// A substitution that holds code, which may have literals of its own.
    Code,
    ClosingQuote,
}

impl Kind<'_> {
    pub const LINE_BREAK: Self = Self::Character(b'\n', SpellingKind::Raw);
}

impl Part<'_> {
    /// The span of a substitution's code, with its brackets.
    pub fn code(&self) -> Range<usize> {
        self.span.start + 1..self.span.end
    }
}

impl<'a> Reading<'a> {
    pub fn new(version: Version, text: &'a [u8]) -> Result<Self, Fault> {
        Self::watched(version, text, |_| {})
    }

    /// The same, showing each token to `watch`.
    pub fn watched(
        version: Version,
        text: &'a [u8],
        mut watch: impl FnMut(Spanned<'a>),
    ) -> Result<Self, Fault> {
        let mut bindings = Bindings::default();
        for token in tokens(version, text) {
            let (token, span) = token?;
            bindings.watch(token);
            watch((token, span));
        }
        Ok(Self { version, text, rebound: bindings.rebound })
    }

    /// The comments and literals in some `code`, but not those nested in its literals.
    pub fn items(self, code: Range<usize>) -> impl Iterator<Item = Item> {
        let mut open_literals = 0;
        let tokens = tokens_from(self.version, &self.text[..code.end], code.start);
        tokens.map_while(Result::ok).filter_map(move |(token, span)| {
            let is_outermost = open_literals == 0;
            open_literals += usize::from(token == Token::OpeningQuote);
            open_literals -= usize::from(token == Token::Piece(Piece::ClosingQuote));
            match token {
                Token::Comment if is_outermost => Some(Item::Comment(span)),
                Token::OpeningQuote if is_outermost => Some(Item::Literal(span.start)),
                _ => None,
            }
        })
    }

    /// The parts of the literal whose opening quote is at the offset `start`.
    pub fn parts(self, start: usize) -> impl Iterator<Item = Part<'a>> {
        let mut tokens = tokens_from(self.version, self.text, start).map_while(Result::ok).skip(1);
        let (mut unsplit_text, mut is_closed) = (0..0, false);
        std::iter::from_fn(move || {
            if !unsplit_text.is_empty() {
                return Some(self.split_text(&mut unsplit_text));
            }
            let next = if is_closed { None } else { tokens.next() };
            let (Token::Piece(piece), mut span) = next? else { return None };
            let kind = match piece {
                Piece::Text => {
                    unsplit_text = span;
                    return Some(self.split_text(&mut unsplit_text));
                }
                Piece::Escape(byte) => Kind::Character(byte, SpellingKind::Compact),
                Piece::Code(byte) => Kind::Character(byte, SpellingKind::Code),
                Piece::LineBreak => Kind::LINE_BREAK,
                Piece::Variable(name) => self.resolve(name),
                Piece::Substitution(_) => {
                    span.end = end_of_code(&mut tokens)?;
                    Kind::Code
                }
                Piece::ClosingQuote => Kind::ClosingQuote,
            };
            is_closed = kind == Kind::ClosingQuote;
            Some(Part { kind, span })
        })
    }

    pub fn text_of(self, part: &Part) -> &'a [u8] {
        &self.text[part.span.clone()]
    }

    pub fn has_crlf(self) -> bool {
        memchr::memmem::find(self.text, b"\r\n").is_some()
    }

    /// Takes from some `text` a character that has an escape, or else all that comes before one.
    fn split_text(self, text: &mut Range<usize>) -> Part<'a> {
        let (start, bytes) = (text.start, &self.text[text.clone()]);
        let (kind, length) = match bytes.iter().position(|&byte| has_escape(byte)) {
            Some(0) => (Kind::Character(bytes[0], SpellingKind::Raw), 1),
            found => (Kind::Text, found.unwrap_or(bytes.len())),
        };
        text.start += length;
        Part { kind, span: start..text.start }
    }

    /// Takes `${dol}` and the like for the characters they name, unless the program may bind them.
    fn resolve(self, name: &'a str) -> Kind<'a> {
        let byte = standard_character(name).filter(|&byte| !self.rebound.contains(byte));
        byte.map_or(Kind::Variable(name), |byte| Kind::Character(byte, SpellingKind::Name))
    }
}

pub(super) fn has_escape(byte: u8) -> bool {
    byte.is_ascii_control() || matches!(byte, b'$' | b'"')
}

/// Takes the `tokens` of a substitution whose opening bracket has been taken, and gives its end.
fn end_of_code<'a>(tokens: &mut impl Iterator<Item = Spanned<'a>>) -> Option<usize> {
    let mut open = 1;
    tokens.find_map(|(token, span)| {
        open += usize::from(matches!(token, Token::Open(_) | Token::Piece(Piece::Substitution(_))));
        open -= usize::from(matches!(token, Token::Close(_)));
        (open == 0).then_some(span.end)
    })
}
