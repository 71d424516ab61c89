//! A source as the words that give its strings their context.

use std::borrow::Cow;
use std::ops::Range;

use super::lexer::{Directive, Kind, Lexer, Prefix, is_word};
use super::splices::unspliced;
use crate::engine::Fault;

/// The source's text without comments, white space and splices.
#[derive(Default)]
pub(super) struct Words<'a> {
    /// What is outside directives and `#if 0`, and the conditionals among it.
    pub program: Vec<Word<'a>>,
    /// What follows each `#define`.
    pub definitions: Vec<Vec<Word<'a>>>,
    pub comments: Vec<Range<usize>>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Word<'a> {
    /// A name, a keyword or a number.
    Name(Cow<'a, str>),
    Punctuation(u8),
    String(Range<usize>, Prefix),
    Directive(Directive),
    /// Marks a macro whose name touches a parenthesis, and so takes arguments.
    Parameters,
    Other,
}

impl<'a> Words<'a> {
    pub fn of(source: &'a [u8]) -> Result<Self, Fault> {
        let (mut words, mut lexer) = (Self::default(), Lexer::new(source));
        let (mut directive, mut is_enabled) = (None, true);
        let mut ignored = Vec::new();
        while let Some(token) = lexer.next()? {
            let list = match (directive, words.definitions.last_mut()) {
                (Some(Directive::Define), Some(definition)) => definition,
                (None, _) if is_enabled => &mut words.program,
                _ => &mut ignored,
            };
            let is_directive = directive.is_some();
            match token.kind {
                Kind::Code => match unspliced(&source[token.span]) {
                    Cow::Borrowed(code) => split(code, String::from_utf8_lossy, is_directive, list),
                    Cow::Owned(code) => split(
                        &code,
                        |name| String::from_utf8_lossy(name).into_owned().into(),
                        is_directive,
                        list,
                    ),
                },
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

impl Word<'_> {
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Name(name) => Some(name),
            _ => None,
        }
    }
}

fn split<'a, 'code>(
    code: &'code [u8],
    name: impl Fn(&'code [u8]) -> Cow<'a, str>,
    is_directive: bool,
    words: &mut Vec<Word<'a>>,
) {
    let mut chunks = code.chunk_by(|&left, &right| is_word(left) && is_word(right)).peekable();
    while let Some(chunk) = chunks.next() {
        match *chunk {
            // A table of numbers says nothing about strings, and may be most of a large file.
            [b'0'..=b'9' | b',', ..]
                if !is_directive && words.last() == Some(&Word::Punctuation(b',')) => {}
            [first, ..] if is_word(first) => {
                words.push(Word::Name(name(chunk)));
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
