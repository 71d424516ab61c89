//! A source as the words that give its strings their context.

use std::ops::Range;

use super::lexer::{Directive, Kind, Lexer, Prefix, is_word};
use super::splices::unspliced;
use crate::engine::Fault;

/// The source's text without comments, white space and splices.
#[derive(Default)]
pub(super) struct Words {
    /// What is outside directives and `#if 0`, and the conditionals among it.
    pub program: Vec<Word>,
    /// What follows each `#define`.
    pub definitions: Vec<Vec<Word>>,
    pub comments: Vec<Range<usize>>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Word {
    /// A name, a keyword or a number.
    Name(Box<str>),
    Punctuation(u8),
    String(Range<usize>, Prefix),
    Directive(Directive),
    /// Marks a macro whose name touches a parenthesis, and so takes arguments.
    Parameters,
    Other,
}

impl Words {
    pub fn of(source: &[u8]) -> Result<Self, Fault> {
        let (mut words, mut lexer) = (Self::default(), Lexer::new(source));
        let (mut directive, mut is_enabled) = (None, true);
        let mut ignored = Vec::new();
        while let Some(token) = lexer.next()? {
            let list = match (directive, words.definitions.last_mut()) {
                (Some(Directive::Define), Some(definition)) => definition,
                (None, _) if is_enabled => &mut words.program,
                _ => &mut ignored,
            };
            match token.kind {
                Kind::Code => split(&unspliced(&source[token.span]), directive.is_some(), list),
                Kind::Comment => words.comments.push(token.span),
                Kind::String(prefix) => {
                    list.pop_if(|_| prefix.is_raw || !prefix.encoding.is_empty());
                    list.push(Word::String(token.span, prefix));
                }
                Kind::Other => list.push(Word::Other),
                Kind::Directive(kind) => {
                    directive = Some(kind);
                    words.program.push(Word::Directive(kind));
                    words.definitions.extend((kind == Directive::Define).then(Vec::new));
                }
                Kind::DirectiveEnd => (directive, is_enabled) = (None, lexer.is_in_program()),
            }
            ignored.clear();
        }
        Ok(words)
    }
}

impl Word {
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Name(name) => Some(name),
            _ => None,
        }
    }
}

fn split(code: &[u8], is_directive: bool, words: &mut Vec<Word>) {
    let mut chunks = code.chunk_by(|&left, &right| is_word(left) && is_word(right)).peekable();
    while let Some(chunk) = chunks.next() {
        match *chunk {
            [first, ..] if is_word(first) => {
                words.push(Word::Name(String::from_utf8_lossy(chunk).into()));
                if is_directive && words.len() == 1 && chunks.peek() == Some(&&b"("[..]) {
                    words.push(Word::Parameters);
                }
            }
            [b'%'] if chunks.next_if_eq(b":").is_some() => words.push(Word::Punctuation(b'#')),
            [byte] if byte.is_ascii_graphic() => words.push(Word::Punctuation(byte)),
            _ => {}
        }
    }
}
