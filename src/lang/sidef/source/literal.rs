//! A string that the scanner found, its parts and its value.

use std::ops::Range;

use memchr::memmem;

use crate::engine::{Cursor, Fault, Stop};
use crate::lang::sidef::Form;
use crate::lang::sidef::lex::{
    BodyPart, Enclosure, FormsAllowed, Scanner, Token, Unescaper, fault_of,
};
use crate::lang::sidef::syntax::{Quotes, is_line_break};

/// The strings and comments of a file, or of the code in a substitution.
#[derive(Default)]
pub(super) struct Program<'a> {
    pub strings: Vec<Found<'a>>,
    pub comments: Vec<Range<usize>>,
}

impl<'a> Program<'a> {
    pub fn scan(code: &'a [u8], is_substitution: bool) -> Result<Self, Fault> {
        let mut scanner = Scanner::new(Cursor::whole(code), is_substitution);
        let mut program = Self::default();
        while let Some((token, span)) = scanner.next().map_err(fault_of)? {
            match Found::new(code, token, span.clone()) {
                Some(found) => program.strings.push(found),
                None => program.comments.push(span),
            }
        }
        Ok(program)
    }
}

pub(super) struct Found<'a> {
    pub code: &'a [u8],
    pub form: Form,
    pub place: FormsAllowed,
    pub enclosure: Enclosure,
    /// Such as `%q(`, `:` or `<<"EOT"`.
    pub opening: Range<usize>,
    /// The body, with its closing delimiter or its terminator.
    pub rest: Range<usize>,
}

/// One character, escape or substitution.
pub(super) struct Part<'a> {
    pub span: Range<usize>,
    pub part: BodyPart,
    /// How it is written, but for the backslashes before delimiters.
    pub spelling: &'a str,
    pub text: &'a str,
    /// The character written after it.
    pub next: Option<char>,
    /// Whether its text depends on the version of Perl, so that only this spelling is sure to give it.
    pub needs_recent_perl: bool,
}

#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Value {
    pub text: Vec<u8>,
    /// The code of each substitution, with its offset in `text`.
    pub codes: Vec<(usize, Vec<u8>)>,
}

impl<'a> Found<'a> {
    /// None for a comment.
    fn new(code: &'a [u8], token: Token, span: Range<usize>) -> Option<Self> {
        let split =
            |length: usize| (span.start..span.start + length, span.start + length..span.end);
        let (form, place, enclosure, (opening, rest)) = match token {
            Token::Comment => return None,
            Token::Quoted(quotes, place) => {
                let spans = split(quotes.to_string().len());
                (Form::Quoted(quotes), place, Enclosure::Quotes(quotes), spans)
            }
            // A word reads as the inside of any quotes does.
            Token::Word(place) => (Form::Word, place, Enclosure::Quotes(Quotes::SINGLE), split(1)),
            Token::Lines(enclosure, opening) => {
                let lines = String::from_utf8_lossy(&code[span.clone()]);
                let bare = lines.strip_suffix("\r\n").or(lines.strip_suffix(is_line_break));
                let rest = span.start..span.end - bare.map_or(0, |bare| lines.len() - bare.len());
                let form = Form::HereDocument { raw: enclosure.is_raw() };
                (form, FormsAllowed::HereDocument, enclosure, (opening, rest))
            }
        };
        Some(Self { code, form, place, enclosure, opening, rest })
    }

    pub fn is_here_document(&self) -> bool {
        matches!(self.form, Form::HereDocument { .. })
    }

    /// Whether other code stands between the opening and the rest.
    pub fn is_split(&self) -> bool {
        !matches!(self.code[self.opening.end..self.rest.start], [] | [b'\n'])
    }

    /// None if the literal is best left as it is: it has stray bytes, or leans on an accident of
    /// Sidef's. A substitution that can't be read may hide a here-document, so that is a fault.
    pub fn value(&self) -> Result<Option<Value>, Fault> {
        let source = &self.code[self.rest.clone()];
        let (mut value, mut is_sound) = (Value::default(), str::from_utf8(source).is_ok());
        let outcome = self.for_each_part(|part| match part.part {
            BodyPart::Substitution { code, recases_text } => {
                value.codes.push((value.text.len(), code));
                is_sound &= !recases_text;
            }
            _ => value.text.extend(part.text.bytes()),
        });
        match outcome {
            Err(stop) if memmem::find(source, b"#{").is_some() => Err(fault_of(stop)),
            _ => Ok((is_sound && outcome.is_ok()).then_some(value)),
        }
    }

    pub fn for_each_part(&self, mut visit: impl FnMut(Part)) -> Result<(), Stop> {
        let body = Cursor::new(&self.code[self.rest.clone()], self.rest.start, None, true);
        let mut unescaper = Unescaper::new(&self.enclosure, body)?;
        let (mut spelling, mut text) = (String::new(), Vec::new());
        loop {
            let mut written = unescaper.body;
            let Some(part) = unescaper.next(&mut text)? else { return Ok(()) };
            let span = unescaper.body.input.span_from(written.input.offset());
            while written.input.offset() < span.end {
                spelling.extend(written.next()?);
            }
            let (next, value) = (written.peek()?, String::from_utf8_lossy(&text));
            visit(Part {
                span,
                part,
                spelling: &spelling,
                text: &value,
                next,
                needs_recent_perl: unescaper.needs_recent_perl,
            });
            spelling.clear();
            text.clear();
        }
    }
}
