//! A source as the words that give its strings their context.

use std::borrow::Cow;
use std::ops::Range;

use super::lexer::{Directive, Kind, Lexer, Prefix};
use super::splices::unspliced;
use crate::engine::Fault;
use crate::syntax::source::is_word;

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Word<'a> {
    /// A name, a keyword or a number.
    Name(Cow<'a, str>),
    Punctuation(u8),
    String(Prefix),
    /// The start of a directive.
    Directive(Directive),
    /// Marks a macro whose name touches a parenthesis, and so takes arguments.
    Parameters,
    Other,
}

impl Word<'_> {
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Name(name) => Some(name),
            _ => None,
        }
    }
}

/// What a word belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Program,
    Directive { kind: Directive, is_enabled: bool },
}

/// Calls `visit` with each word of the source, but for the code under `#if 0`. There are none for
/// comments, white space, splices and the prefixes of strings.
pub(super) fn for_each_word<'a>(
    source: &'a [u8],
    mut visit: impl FnMut(Word<'a>, Section),
) -> Result<(), Fault> {
    let (mut lexer, mut section) = (Lexer::new(source), Some(Section::Program));
    let (mut names_seen, mut code) = (0, None);
    loop {
        let token = lexer.next()?;
        // Code waits for the next token, since it may end in that string's prefix.
        if let (Some(code), Some(section)) = (code.take(), section) {
            let Range { start, mut end } = code;
            if let Some(token) = &token
                && let Kind::String(prefix) = token.kind
            {
                end = prefix.start(source, end);
            }
            split(&source[start..end], &mut names_seen, &mut |word| visit(word, section));
        }
        let Some(token) = token else { return Ok(()) };
        let word = match token.kind {
            Kind::Code => {
                code = Some(token.span);
                continue;
            }
            Kind::Comment => continue,
            Kind::String(prefix) => Word::String(prefix),
            Kind::Other => Word::Other,
            Kind::Directive(kind) => {
                section = Some(Section::Directive { kind, is_enabled: lexer.is_enabled() });
                names_seen = 0;
                Word::Directive(kind)
            }
            Kind::DirectiveEnd => {
                section = lexer.is_enabled().then_some(Section::Program);
                continue;
            }
        };
        if let Some(section) = section {
            visit(word, section);
        }
    }
}

/// `names_seen` counts from the start of the last directive, whose first name may be a macro's.
fn split<'a>(code: &'a [u8], names_seen: &mut usize, visit: &mut dyn FnMut(Word<'a>)) {
    let unspliced = unspliced(code);
    let mut end = 0;
    let mut chunks = unspliced.chunk_by(|&left, &right| is_word(left) && is_word(right)).peekable();
    while let Some(chunk) = chunks.next() {
        end += chunk.len();
        match *chunk {
            [first, ..] if is_word(first) => {
                visit(Word::Name(match unspliced {
                    Cow::Borrowed(code) => String::from_utf8_lossy(&code[end - chunk.len()..end]),
                    Cow::Owned(_) => String::from_utf8_lossy(chunk).into_owned().into(),
                }));
                *names_seen += 1;
                if *names_seen == 1 && chunks.peek() == Some(&&b"("[..]) {
                    visit(Word::Parameters);
                }
            }
            [b'%'] if chunks.next_if_eq(b":").is_some() => {
                end += 1;
                visit(Word::Punctuation(b'#'));
            }
            [byte] if byte.is_ascii_graphic() => visit(Word::Punctuation(byte)),
            _ => {}
        }
    }
}
