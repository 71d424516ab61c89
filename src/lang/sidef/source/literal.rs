//! The strings in some code, with their parts and their values.

use std::ops::Range;

use crate::engine::{Cursor, Fault};
use crate::expr::MAX_NESTING;
use crate::lang::sidef::Form;
use crate::lang::sidef::lex::{
    Body, BodyPart, Enclosure, FormsAllowed, Scanner, Token, Unescaper, fault_of, too_deep,
};
use crate::lang::sidef::syntax::{Quotes, is_line_break};
use crate::syntax::source::{Freedom, Piece, Substitution};

pub(super) enum Found<'a> {
    Comment(Range<usize>),
    Literal(Literal<'a>),
}

pub(super) struct Literal<'a> {
    /// The file, or the unescaped code of the substitution that it stands in.
    pub code: &'a [u8],
    /// The number of substitutions around it.
    pub depth: usize,
    pub form: Form,
    pub forms_allowed: FormsAllowed,
    pub enclosure: Enclosure,
    /// Such as `%q(`, `:` or `<<"EOT"`.
    pub opening: Range<usize>,
    /// The body, with its closing delimiter or its terminator.
    pub rest: Range<usize>,
}

/// One character, escape or substitution.
pub(super) struct Part<'a> {
    pub kind: BodyPart,
    pub span: Range<usize>,
    /// How it is written, but for the backslashes before delimiters.
    pub spelling: &'a str,
    /// None where escgen can't tell what Sidef makes of it.
    pub text: Option<&'a str>,
    /// See [`Unescaper::is_fragile`].
    pub is_fragile: bool,
    /// The character written after it.
    pub next: Option<char>,
    body: Body<'a>,
}

/// Visits the comments and the literals of `code`, the literals in the order of their openings.
pub(super) fn scan(
    code: &[u8],
    depth: usize,
    visit: &mut dyn FnMut(Found) -> Result<(), Fault>,
) -> Result<(), Fault> {
    if depth > MAX_NESTING {
        return Err(too_deep());
    }
    let (mut scanner, mut waiting) = (Scanner::new(Cursor::whole(code), depth > 0), Vec::new());
    while let Some((token, span)) = scanner.next().map_err(fault_of)? {
        match Literal::new(code, depth, token, span.clone()) {
            Some(literal) => waiting.push(literal),
            None => visit(Found::Comment(span))?,
        }
        if !scanner.awaits_lines() {
            waiting.sort_by_key(|literal| literal.opening.start);
            waiting.drain(..).try_for_each(|literal| visit(Found::Literal(literal)))?;
        }
    }
    Ok(())
}

pub(super) fn for_each_literal(
    code: &[u8],
    depth: usize,
    mut visit: impl FnMut(&Literal) -> Result<(), Fault>,
) -> Result<(), Fault> {
    scan(code, depth, &mut |found| match found {
        Found::Literal(literal) => visit(&literal),
        Found::Comment(_) => Ok(()),
    })
}

impl<'a> Literal<'a> {
    /// None for a comment.
    fn new(code: &'a [u8], depth: usize, token: Token, span: Range<usize>) -> Option<Self> {
        let split =
            |length: usize| (span.start..span.start + length, span.start + length..span.end);
        let (form, forms_allowed, enclosure, (opening, rest)) = match token {
            Token::Comment => return None,
            Token::Quoted(quotes, allowed) => {
                let spans = split(quotes.to_string().len());
                (Form::Quoted(quotes), allowed, Enclosure::Quotes(quotes), spans)
            }
            // A word reads as the inside of any quotes does.
            Token::Word(allowed) => {
                (Form::Word, allowed, Enclosure::Quotes(Quotes::SINGLE), split(1))
            }
            Token::Lines(enclosure, opening, allowed) => {
                let lines = String::from_utf8_lossy(&code[span.clone()]);
                let bare = lines.strip_suffix("\r\n").or(lines.strip_suffix(is_line_break));
                let rest = span.start..span.end - bare.map_or(0, |bare| lines.len() - bare.len());
                let form = Form::HereDocument { raw: enclosure.is_raw() };
                (form, allowed, enclosure, (opening, rest))
            }
        };
        Some(Self { code, depth, form, forms_allowed, enclosure, opening, rest })
    }

    pub fn is_here_document(&self) -> bool {
        matches!(self.form, Form::HereDocument { .. })
    }

    /// Whether other code stands between the opening and the rest.
    pub fn is_split(&self) -> bool {
        !matches!(self.code[self.opening.end..self.rest.start], [] | [b'\n'])
    }

    /// Whether a backslash stands before one of its delimiters.
    pub fn may_escape_delimiter(&self) -> bool {
        let rest = &self.code[self.rest.clone()];
        let mut marks =
            self.form.delimiters().into_iter().flat_map(|marks| [marks.open, marks.close]);
        marks.any(|mark| memchr::memmem::find(rest, format!("\\{mark}").as_bytes()).is_some())
    }

    /// The literal with its value. It is frozen if it has stray bytes, or leans on an accident of
    /// Sidef's.
    pub fn read(&self) -> Result<Piece, Fault> {
        let (span, body) = (self.opening.start..self.rest.end, self.rest.start..self.rest.start);
        let mut piece = Piece { span, body, depth: self.depth, ..Piece::default() };
        let mut is_sound = str::from_utf8(&self.code[self.rest.clone()]).is_ok();
        self.for_each_part(|part| {
            let written = &self.code[part.span.clone()];
            piece.body.end = part.span.end;
            match (part.kind, part.text) {
                (BodyPart::Substitution { code, recases_text }, _) => {
                    let meaning = meaning(&code, self.depth + 1)
                        .map_err(|fault| Fault { span: self.opening.clone(), ..fault })?;
                    piece.add_substitution(self.code, part.span, Some(&meaning));
                    is_sound &= !recases_text;
                }
                (BodyPart::Character, _) if written.len() == 1 && !written.is_ascii() => {
                    piece.value.extend(written);
                }
                (_, Some(text)) => piece.value.extend(text.bytes()),
                (_, None) => {
                    piece.unknown_escape.get_or_insert(part.span.start);
                    piece.value.extend(written);
                }
            }
            Ok(())
        })?;
        if !is_sound || piece.unknown_escape.is_some() {
            piece.freedom = Freedom::Frozen("a literal that escgen can't read with certainty");
        }
        Ok(piece)
    }

    /// A substitution that can't be read may hide a here-document, so that is a fault.
    pub fn for_each_part(
        &self,
        mut visit: impl FnMut(Part) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let input = Cursor::new(&self.code[self.rest.clone()], self.rest.start, None, true);
        let mut unescaper = Unescaper::new(&self.enclosure, input).map_err(fault_of)?;
        let (mut spelling, mut value) = (String::new(), Vec::new());
        loop {
            let body = unescaper.body;
            let (kind, text) = match unescaper.next(&mut value) {
                Ok(Some(kind)) => (kind, str::from_utf8(&value).ok()),
                Ok(None) => return Ok(()),
                Err(stop) if body.peek().is_ok_and(|first| first == Some('#')) => {
                    return Err(fault_of(stop));
                }
                Err(_) => {
                    unescaper.body = body;
                    unescaper.body.next().map_err(fault_of)?;
                    (BodyPart::Escape, None)
                }
            };
            let (span, mut after) = (unescaper.body.input.span_from(body.input.offset()), body);
            while after.input.offset() < span.end {
                spelling.extend(after.next().map_err(fault_of)?);
            }
            let (next, is_fragile) = (after.peek().map_err(fault_of)?, unescaper.is_fragile);
            visit(Part { kind, span, spelling: &spelling, text, is_fragile, next, body })?;
            spelling.clear();
            value.clear();
        }
    }
}

impl Part<'_> {
    /// Where each byte of a substitution's code is written, and where the code ends.
    pub fn code_offsets(&self) -> Vec<usize> {
        let BodyPart::Substitution { code, .. } = &self.kind else { return Vec::new() };
        let (mut body, mut offsets) = (self.body, Vec::new());
        while let at = body.input.offset()
            && at < self.span.end
            && let Ok(Some(character)) = body.next()
        {
            offsets.extend(std::iter::repeat_n(at, character.len_utf8()));
        }
        offsets.split_off(offsets.len() - code.len() - "}".len())
    }
}

/// Bytes that are equal for two pieces of `code` that differ only in how their literals are spelt.
pub(super) fn meaning(code: &[u8], depth: usize) -> Result<Vec<u8>, Fault> {
    let (mut whole, mut copied) = (Vec::new(), 0);
    let mut add = |field: &[u8]| whole.extend(field.len().to_le_bytes().iter().chain(field));
    for_each_literal(code, depth, |literal| {
        let piece = literal.read()?;
        if !piece.is_frozen() {
            add(&code[copied..piece.span.start]);
            add(&piece.substitutions.iter().count().to_le_bytes());
            content(&piece).for_each(&mut add);
            copied = piece.span.end;
        }
        Ok(())
    })?;
    add(&code[copied..]);
    Ok(whole)
}

/// The stretches of text in a `piece`, with the meaning of a substitution between each two.
pub(super) fn content(piece: &Piece) -> impl Iterator<Item = &[u8]> {
    let last_end = piece.substitutions.iter().last().map_or(0, |last| last.value.end);
    let mut end = 0;
    let pairs =
        piece.substitutions.iter().flat_map(move |Substitution { value, meaning, .. }| {
            let before = &piece.value[std::mem::replace(&mut end, value.end)..value.start];
            [before, meaning.unwrap_or_default()]
        });
    pairs.chain([&piece.value[last_end..]])
}
