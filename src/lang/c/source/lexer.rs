//! Cuts C and C++ into comments, literals, directives and the code between, as GNU C does.

use std::ops::Range;

use memchr::{memchr_iter, memchr2, memchr3, memmem};

use super::splices::{backward, forward, is_blank, is_line_break, splice_end};
use crate::engine::Fault;
use crate::syntax::source::{Stops, is_word};

const MAX_RAW_DELIMITER: usize = 16;

const CODE_STOPS: Stops = Stops::new(b"\"'/#%");
const DIRECTIVE_STOPS: Stops = Stops::new(b"\"'/\\\n\r");
const QUOTED_STOPS: Stops = Stops::new(b"\"'\\\n\r");

pub(super) struct Token {
    pub span: Range<usize>,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Names, numbers, punctuation and white space.
    Code,
    Comment,
    /// From the opening quote to the closing one. The prefix is the end of the code before it.
    String(Prefix),
    /// A character constant, a header's name, or a quote that its line does not close.
    Other,
    /// A `#` and the word after it. The tokens up to the next `DirectiveEnd` belong to it.
    Directive(Directive),
    DirectiveEnd,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Prefix {
    /// `L`, `u`, `U`, `u8` or nothing.
    pub encoding: &'static str,
    pub is_raw: bool,
}

impl Prefix {
    /// Where it starts, if it ends at the offset `quote`.
    pub fn start(self, source: &[u8], quote: usize) -> usize {
        let letters = backward(source, quote).take(self.encoding.len() + usize::from(self.is_raw));
        letters.last().map_or(quote, |(at, _)| at)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Directive {
    If,
    /// `#else` and every kind of `#elif`.
    Else,
    EndIf,
    Define,
    Include,
    Other,
}

pub(super) struct Lexer<'a> {
    source: &'a [u8],
    is_skimming: bool,
    /// Where the next token starts.
    at: usize,
    /// The token that comes after the stretch of code that was handed out last.
    pending: Option<Token>,
    directive: Option<Directive>,
    conditionals: usize,
    /// How many conditionals are around the `#if 0` that we are in.
    disabled_at: Option<usize>,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a [u8]) -> Self {
        Self {
            source,
            is_skimming: false,
            at: 0,
            pending: None,
            directive: None,
            conditionals: 0,
            disabled_at: None,
        }
    }

    /// A faster lexer, which takes directives for code. It finds every string that the other does,
    /// or it gives up with a fault that means nothing.
    pub fn skimming(source: &'a [u8]) -> Self {
        Self { is_skimming: true, ..Self::new(source) }
    }

    /// Whether the string last handed out is outside directives and `#if 0`.
    pub fn is_in_program(&self) -> bool {
        self.directive.is_none() && self.disabled_at.is_none()
    }

    /// Whether it is outside `#if 0`.
    pub fn is_enabled(&self) -> bool {
        self.disabled_at.is_none()
    }

    pub fn next(&mut self) -> Result<Option<Token>, Fault> {
        if let Some(token) = self.pending.take() {
            return Ok(Some(token));
        }
        let start = self.at;
        self.pending = self.find_token()?;
        let code_end = self.pending.as_ref().map_or(self.source.len(), |token| token.span.start);
        self.at = self.pending.as_ref().map_or(code_end, |token| token.span.end);
        let code = (start < code_end).then_some(Token { span: start..code_end, kind: Kind::Code });
        Ok(code.or_else(|| self.pending.take()))
    }

    /// The next token that is not code.
    fn find_token(&mut self) -> Result<Option<Token>, Fault> {
        if let Some(header) = self.header_name() {
            return Ok(Some(header));
        }
        let mut at = self.at;
        while let Some(start) = self.next_stop(at) {
            at = start + 1;
            let found = match self.source[start] {
                b'/' if self.is_skimming && self.may_be_in_header_name(start) => {
                    return Err(Fault::syntax(start..at, "this may start no comment"));
                }
                b'/' => self.comment_end(start)?.map(|end| (end, Kind::Comment)),
                b'"' => Some(self.string(start)?),
                b'\'' if let Some(end) = self.number_end(start) => {
                    at = end;
                    None
                }
                b'\'' => Some(self.quoted(start, Kind::Other)?),
                b'#' | b'%' => self.directive(start),
                b'\\' => {
                    at = splice_end(self.source, start).unwrap_or(at);
                    None
                }
                _ => self.directive.take().map(|_| (start, Kind::DirectiveEnd)),
            };
            if let Some((end, kind)) = found {
                return Ok(Some(Token { span: start..end, kind }));
            }
        }
        Ok(None)
    }

    fn next_stop(&self, at: usize) -> Option<usize> {
        if self.is_skimming {
            return memchr3(b'"', b'\'', b'/', &self.source[at..]).map(|length| at + length);
        }
        let stops = if self.directive.is_some() { &DIRECTIVE_STOPS } else { &CODE_STOPS };
        stops.find(self.source, at)
    }

    /// As in `#include <sys/*.h>`.
    fn may_be_in_header_name(&self, slash: usize) -> bool {
        self.source.get(slash + 1) == Some(&b'*')
            && self.code_before(slash).find(|byte| b"<>\n".contains(byte)) == Some(b'<')
    }

    fn comment_end(&self, slash: usize) -> Result<Option<usize>, Fault> {
        match forward(self.source, slash + 1).next() {
            Some((_, b'/')) => Ok(Some(self.line_end(slash))),
            Some((star, b'*')) => {
                let mut slashes = memchr_iter(b'/', &self.source[star..]).map(|at| star + at);
                let closes = |&slash: &usize| matches!(backward(self.source, slash).next(), Some((at, b'*')) if at > star);
                let unclosed = || Fault::syntax(slash..star + 1, "this comment is never closed");
                slashes.find(closes).map(|slash| Some(slash + 1)).ok_or_else(unclosed)
            }
            _ => Ok(None),
        }
    }

    /// The first line break after `at` that is in no splice.
    fn line_end(&self, mut at: usize) -> usize {
        while let Some(length) = memchr2(b'\n', b'\r', &self.source[at..]) {
            let last = self.source[at..at + length].iter().rposition(|&byte| !is_blank(byte));
            match last.and_then(|last| splice_end(self.source, at + last)) {
                Some(end) => at = end,
                None => return at + length,
            }
        }
        self.source.len()
    }

    fn string(&self, quote: usize) -> Result<(usize, Kind), Fault> {
        let prefix = self.prefix(quote);
        let mut before = backward(self.source, quote).skip_while(|&(_, byte)| is_word(byte));
        if prefix.is_raw && matches!(before.next(), Some((_, b'"' | b'\''))) {
            let message = "in C this starts a raw string, but in C++ the `R` is a suffix";
            return Err(
                Fault::syntax(quote..quote + 1, message).with_help("put a space before the prefix")
            );
        }
        match self.raw_delimiter(quote).filter(|_| prefix.is_raw) {
            Some(delimiter) => {
                let closer = [b")", delimiter, b"\""].concat();
                let body = quote + delimiter.len() + 2;
                let unclosed = || Fault::syntax(quote..body, "this raw string is never closed");
                let length = memmem::find(&self.source[body..], &closer).ok_or_else(unclosed)?;
                Ok((body + length + closer.len(), Kind::String(prefix)))
            }
            // In ISO C, `R` is a name like any other.
            None if prefix.is_raw => self.quoted(quote, Kind::Other),
            None => self.quoted(quote, Kind::String(prefix)),
        }
    }

    fn prefix(&self, quote: usize) -> Prefix {
        let mut word = self.code_before(quote).take_while(|&byte| is_word(byte)).peekable();
        let is_raw = word.next_if_eq(&b'R').is_some();
        let encoding = match [word.next(), word.next(), word.next()] {
            [None, ..] => "",
            [Some(b'L'), None, _] => "L",
            [Some(b'u'), None, _] => "u",
            [Some(b'U'), None, _] => "U",
            [Some(b'8'), Some(b'u'), None] => "u8",
            _ => return Prefix { encoding: "", is_raw: false },
        };
        Prefix { encoding, is_raw }
    }

    fn raw_delimiter(&self, quote: usize) -> Option<&'a [u8]> {
        let rest = &self.source[quote + 1..];
        let is_allowed = |byte: &&u8| byte.is_ascii_graphic() && !b"()\\".contains(byte);
        let length = rest.iter().take(MAX_RAW_DELIMITER).take_while(is_allowed).count();
        (rest.get(length) == Some(&b'(')).then(|| &rest[..length])
    }

    /// The end of the `kind` of token that the quote at `open` starts.
    fn quoted(&self, open: usize, kind: Kind) -> Result<(usize, Kind), Fault> {
        let mut at = open + 1;
        while let Some(stop) = QUOTED_STOPS.find(self.source, at) {
            at = match self.source[stop] {
                byte if byte == self.source[open] => return Ok((stop + 1, kind)),
                byte if is_line_break(byte) => return self.unclosed(open..stop),
                b'\\' => splice_end(self.source, stop).unwrap_or_else(|| {
                    let escaped = forward(self.source, stop + 1).next();
                    escaped.map_or(stop + 1, |(at, byte)| at + usize::from(!is_line_break(byte)))
                }),
                _ => stop + 1,
            };
        }
        self.unclosed(open..self.source.len())
    }

    /// Where there may be prose, compilers let an unclosed quote take the rest of its line.
    fn unclosed(&self, span: Range<usize>) -> Result<(usize, Kind), Fault> {
        let is_apostrophe = self.source[span.start] == b'\'';
        if !self.is_in_program() || is_apostrophe && self.conditionals > 0 {
            return Ok((span.end, Kind::Other));
        }
        Err(Fault::syntax(span, "this literal is not closed on its line"))
    }

    /// The end of the number that this apostrophe is in, if it separates digits as in `4'096`.
    fn number_end(&self, apostrophe: usize) -> Option<usize> {
        let word = self.code_before(apostrophe).take_while(|&byte| is_word(byte) || byte == b'.');
        word.filter(|&byte| byte != b'.').last().filter(u8::is_ascii_digit)?;
        let (mut rest, mut end) = (forward(self.source, apostrophe).peekable(), None);
        while let Some((at, byte)) = rest.next() {
            match byte {
                b'\'' if rest.peek().is_some_and(|&(_, next)| is_word(next)) => {}
                _ if is_word(byte) || byte == b'.' => end = Some(at + 1),
                _ => break,
            }
        }
        end
    }

    /// The code from `end` back to the last token, last byte first.
    fn code_before(&self, end: usize) -> impl Iterator<Item = u8> {
        backward(&self.source[self.at..], end - self.at).map(|(_, byte)| byte)
    }

    /// Enters the directive that a `#` or its digraph `%:` starts, if it is first on its line.
    fn directive(&mut self, start: usize) -> Option<(usize, Kind)> {
        let after_hash = match self.source[start] {
            b'#' => start + 1,
            _ => forward(self.source, start + 1).next().filter(|&(_, byte)| byte == b':')?.0 + 1,
        };
        if !self.code_before(start).find(|&byte| !is_blank(byte)).is_none_or(is_line_break) {
            return None;
        }
        let (name, end) = self.word_after(after_hash);
        let directive = match &name[..] {
            b"if" | b"ifdef" | b"ifndef" => Directive::If,
            b"else" | b"elif" | b"elifdef" | b"elifndef" => Directive::Else,
            b"endif" => Directive::EndIf,
            b"define" => Directive::Define,
            b"include" | b"include_next" | b"import" | b"embed" => Directive::Include,
            _ => Directive::Other,
        };
        self.follow_conditionals(directive, name == b"if" && self.is_just_zero(end));
        self.directive = Some(directive);
        Some((end, Kind::Directive(directive)))
    }

    fn follow_conditionals(&mut self, directive: Directive, is_false: bool) {
        if matches!(directive, Directive::Else | Directive::EndIf) {
            self.conditionals = self.conditionals.saturating_sub(1);
            self.disabled_at.take_if(|depth| *depth == self.conditionals);
        }
        if matches!(directive, Directive::If | Directive::Else) {
            self.disabled_at = self.disabled_at.or(is_false.then_some(self.conditionals));
            self.conditionals += 1;
        }
    }

    fn is_just_zero(&self, at: usize) -> bool {
        let (word, end) = self.word_after(at);
        let next = self.source.get(self.skip_space(end));
        word == b"0" && next.is_none_or(|&byte| is_line_break(byte))
    }

    /// In `#include <it's>` and `#include "dir\"`, nothing but the closer means anything.
    fn header_name(&self) -> Option<Token> {
        self.directive.filter(|&directive| directive == Directive::Include)?;
        let mut line = forward(self.source, self.at).skip_while(|&(_, byte)| is_blank(byte));
        let (start, closer) = match line.next()? {
            (at, b'<') => (at, b'>'),
            (at, b'"') => (at, b'"'),
            _ => return None,
        };
        let (last, byte) = line.find(|&(_, byte)| byte == closer || is_line_break(byte))?;
        Some(Token { span: start..last + usize::from(byte == closer), kind: Kind::Other })
    }

    /// The word that follows `at` on its line, and its end.
    fn word_after(&self, at: usize) -> (Vec<u8>, usize) {
        let word = forward(self.source, self.skip_space(at)).take_while(|&(_, byte)| is_word(byte));
        let mut end = at;
        (word.inspect(|&(at, _)| end = at + 1).map(|(_, byte)| byte).collect(), end)
    }

    /// Steps over blanks and comments.
    fn skip_space(&self, mut at: usize) -> usize {
        loop {
            match forward(self.source, at).find(|&(_, byte)| !is_blank(byte)) {
                Some((slash, b'/')) if let Ok(Some(end)) = self.comment_end(slash) => at = end,
                found => return found.map_or(self.source.len(), |(at, _)| at),
            }
        }
    }
}
