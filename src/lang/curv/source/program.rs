//! A Curv source, seen as the parts of its literals.

use std::ops::Range;

use super::bindings::{Bindings, Characters, standard_character};
use crate::engine::Fault;
use crate::lang::curv::{Piece, Token, Version, Way, tokens};
use crate::rewrite::{Literal, Scan};

pub(super) struct Program<'a> {
    pub version: Version,
    pub source: &'a [u8],
    /// In the order of their starts, so a nested literal follows the substitution it is in.
    pub parts: Vec<Part<'a>>,
    pub rebound: Characters,
    comments: Vec<Range<usize>>,
}

pub(super) struct Part<'a> {
    pub kind: Kind<'a>,
    pub span: Range<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind<'a> {
    OpeningQuote {
        is_multiline: bool,
    },
    /// Text that has only one spelling.
    Text,
    /// A character and how it is written. A raw line feed's span takes in its margin.
    Character(u8, Way),
    Variable(&'a str),
    Substitution,
    ClosingQuote,
}

impl<'a> Program<'a> {
    pub fn parse(version: Version, source: &'a [u8]) -> Result<Self, Fault> {
        let (parts, comments, rebound) = Default::default();
        let mut program = Self { version, source, parts, rebound, comments };
        let (mut bindings, mut open) = (Bindings::default(), Vec::new());
        for token in tokens(version, source) {
            let (token, span) = token?;
            bindings.watch(token);
            if token == Token::Comment {
                program.comments.push(span);
            } else {
                program.add(token, span, &mut open);
            }
        }
        program.rebound = bindings.rebound;
        program.resolve_names();
        Ok(program)
    }

    /// `open` has an entry for each quote and bracket that is open: the index of its part, if any.
    fn add(&mut self, token: Token<'a>, span: Range<usize>, open: &mut Vec<Option<usize>>) {
        let index = self.parts.len();
        let enclosing = open.last().copied().flatten().map(|index| &mut self.parts[index]);
        if let Some(enclosing) = enclosing {
            enclosing.learn(token, span.end);
        }
        let kind = match token {
            Token::OpeningQuote => Some(Kind::OpeningQuote { is_multiline: false }),
            Token::Piece(Piece::Text) => return self.add_text(span),
            Token::Piece(piece) => Some(Kind::of(piece)),
            _ => None,
        };
        match token {
            Token::OpeningQuote | Token::Piece(Piece::Substitution(_)) => open.push(Some(index)),
            Token::Open(_) => open.push(None),
            Token::Close(_) | Token::Piece(Piece::ClosingQuote) => drop(open.pop()),
            _ => {}
        }
        self.parts.extend(kind.map(|kind| Part { kind, span }));
    }

    fn add_text(&mut self, span: Range<usize>) {
        let has_escape = |byte: u8| byte.is_ascii_control() || byte == b'$';
        let mut start = span.start;
        for run in self.source[span].chunk_by(|&one, &next| !has_escape(one) && !has_escape(next)) {
            let kind =
                if has_escape(run[0]) { Kind::Character(run[0], Way::Raw) } else { Kind::Text };
            self.parts.push(Part { kind, span: start..start + run.len() });
            start += run.len();
        }
    }

    /// Takes `${dol}` and the like for the characters they name, unless the program may bind them.
    fn resolve_names(&mut self) {
        for part in &mut self.parts {
            if let Kind::Variable(name) = part.kind
                && let Some(byte) = standard_character(name)
                && !self.rebound.contains(byte)
            {
                part.kind = Kind::Character(byte, Way::Name);
            }
        }
    }

    pub fn text_of(&self, part: &Part) -> &'a [u8] {
        &self.source[part.span.clone()]
    }

    pub fn into_scan(self) -> Scan {
        let (mut open, mut literals) = (Vec::<Literal>::new(), Vec::new());
        for part in &self.parts {
            match (part.kind, open.last_mut()) {
                (Kind::OpeningQuote { .. }, _) => open.push(Literal::open(part.span.start)),
                (Kind::Text, Some(literal)) => literal.text(self.text_of(part)),
                (Kind::Character(byte, _), Some(literal)) => literal.text(&[byte]),
                (Kind::Variable(name), Some(literal)) => literal.substitution(name),
                (Kind::Substitution, Some(literal)) => literal.code(part.span.clone()),
                _ => {
                    // A migration may have to put a space after the quote.
                    let after = self.source[part.span.end..].iter();
                    let end = part.span.end + after.take_while(|&&byte| byte == b' ').count();
                    literals.extend(open.pop().map(|literal| literal.close(end)));
                }
            }
        }
        Scan { literals, comments: self.comments }
    }
}

impl Part<'_> {
    /// Takes note of a `token` that is directly inside this literal or substitution.
    fn learn(&mut self, token: Token, end: usize) {
        match &mut self.kind {
            Kind::OpeningQuote { is_multiline } => {
                *is_multiline |= token == Token::Piece(Piece::LineBreak);
            }
            Kind::Substitution => self.span.end = end,
            _ => {}
        }
    }
}

impl<'a> Kind<'a> {
    fn of(piece: Piece<'a>) -> Self {
        match piece {
            Piece::Text => Self::Text,
            Piece::Escape(byte) => Self::Character(byte, Way::Compact),
            Piece::Code(byte) => Self::Character(byte, Way::Code),
            Piece::LineBreak => Self::LINE_BREAK,
            Piece::Variable(name) => Self::Variable(name),
            Piece::Substitution(_) => Self::Substitution,
            Piece::ClosingQuote => Self::ClosingQuote,
        }
    }

    pub const LINE_BREAK: Self = Self::Character(b'\n', Way::Raw);
}
