//! Reads one piece in a source through the language's own grammar.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;

use super::delimiters::KnownDelimiters;
use super::{Piece, Preferences};
use crate::engine::{Cursor, Fault, Grammar, Role, Spans, Stage};
use crate::error::Error;
use crate::expr::Substitutions;
use crate::syntax::Request;

pub(crate) struct PieceReader {
    language: &'static str,
    /// None only while it is dropped.
    decoder: Option<Box<dyn Stage>>,
    known: KnownDelimiters,
}

thread_local! {
    /// Decoders that are not in use, by language. Building their tables takes longer than scanning
    /// a small file.
    static SPARES: RefCell<Vec<(&'static str, Box<dyn Stage>)>> = RefCell::default();
}

/// A delimiter, an escape, a substitution, some layout or a whole run of text.
pub(crate) struct Part<'a> {
    pub role: Role,
    pub span: Range<usize>,
    pub written: &'a [u8],
    /// None for an escape that only a compiler can give a value.
    pub value: Option<&'a [u8]>,
}

impl PieceReader {
    pub fn new(preferences: &Preferences) -> Result<Self, Fault> {
        Self::of(preferences.language, preferences.decoder)
    }

    /// One for any `language` of the registry.
    pub fn of(
        language: &'static str,
        decoder: impl FnOnce(&Request) -> Result<Box<dyn Stage>, Error>,
    ) -> Result<Self, Fault> {
        let spare = SPARES.with_borrow_mut(|spares| {
            let index = spares.iter().position(|(name, _)| *name == language)?;
            Some(spares.swap_remove(index).1)
        });
        let known = KnownDelimiters::default();
        if spare.is_some() {
            return Ok(Self { language, decoder: spare, known });
        }
        let substitutions = Arc::new(Substitutions { keep: true, ..Substitutions::default() });
        let decoder = decoder(&Request { substitutions, is_in_source: true, ..Request::default() });
        let decoder = decoder.map_err(|error| Fault::syntax(0..0, error.to_string()))?;
        Ok(Self { language, decoder: Some(decoder), known })
    }

    fn spans<'a>(&'a mut self, text: &'a [u8], start: usize) -> Spans<'a> {
        Spans::new(grammar_of(&mut self.decoder), text, start)
    }

    /// Reads the piece that starts at `start`. One without a closing delimiter ends with `text`.
    pub fn read(&mut self, text: &[u8], start: usize) -> Result<Piece, Fault> {
        self.read_into(Vec::new(), text, start)
    }

    /// The same, with an empty buffer for the `value`.
    #[inline]
    pub(super) fn read_into(
        &mut self,
        mut value: Vec<u8>,
        text: &[u8],
        start: usize,
    ) -> Result<Piece, Fault> {
        if let Some(piece) = self.known.read(text, start, &mut value) {
            debug_assert!(self.read_by_steps(Vec::new(), text, start, 0..0).is_ok_and(
                |by_steps| {
                    (&by_steps.span, &by_steps.body, &by_steps.value)
                        == (&piece.span, &piece.body, &value)
                }
            ));
            return Ok(Piece { value, ..piece });
        }
        value.clear();
        let piece = self.read_by_steps(value, text, start, 0..0)?;
        self.known.learn(grammar_of(&mut self.decoder), text, &piece);
        Ok(piece)
    }

    /// Reads a piece that may have `intervening` code after its opening.
    pub fn read_split(
        &mut self,
        text: &[u8],
        start: usize,
        intervening: Range<usize>,
    ) -> Result<Piece, Fault> {
        match intervening.is_empty() {
            true => self.read(text, start),
            false => self.read_by_steps(Vec::new(), text, start, intervening),
        }
    }

    fn read_by_steps(
        &mut self,
        value: Vec<u8>,
        text: &[u8],
        start: usize,
        intervening: Range<usize>,
    ) -> Result<Piece, Fault> {
        let (span, body) = (start..text.len(), start..text.len());
        let piece = Piece { span, body, intervening, value, ..Piece::default() };
        self.read_with(piece, text, |piece, span| piece.add_substitution(text, span, None))
    }

    /// Fills in a `piece` that runs to the end of `text` so far. It is up to `add_substitution` what
    /// each substitution adds to it.
    pub(super) fn read_with(
        &mut self,
        mut piece: Piece,
        text: &[u8],
        mut add_substitution: impl FnMut(&mut Piece, Range<usize>),
    ) -> Result<Piece, Fault> {
        let start = piece.span.start;
        let mut spans = self.spans(text, start).leaving_out(piece.intervening.clone());
        loop {
            let length = piece.value.len();
            match spans.skim(&mut piece.value) {
                Ok(Some((Role::Opening, span))) => piece.body.start = span.end,
                Ok(Some((Role::Substitution, span))) => {
                    piece.value.truncate(length);
                    add_substitution(&mut piece, span);
                }
                Ok(Some((Role::Closing, span))) => {
                    (piece.body.end, piece.span.end) = (span.start, span.end);
                    return Ok(piece);
                }
                Ok(Some(_)) => {}
                Ok(None) => {
                    let unclosed = |_| Fault::syntax(start..start + 1, "this literal never ends");
                    return spans.finish(&mut piece.value).map(|()| piece).map_err(unclosed);
                }
                Err(fault) => {
                    let at = spans.offset();
                    if !pass_bad_escape(text, &mut spans, &mut piece.value).ok_or(fault)? {
                        piece.unknown_escape.get_or_insert(at);
                    }
                }
            }
        }
    }

    /// The length of the substitution that comes right after the opening delimiter in `text`.
    pub fn first_substitution(&mut self, text: &[u8]) -> Option<usize> {
        let (mut spans, mut value) = (self.spans(text, 0), Vec::new());
        spans.next(&mut value).ok()?;
        let (role, span) = spans.next(&mut value).ok()??;
        (role == Role::Substitution).then_some(span.len())
    }

    /// Calls `visit` with each part of a `piece` that was read from `text`, in order.
    pub fn for_each_part(
        &mut self,
        text: &[u8],
        piece: &Piece,
        mut visit: impl FnMut(Part),
    ) -> Result<(), Fault> {
        let text = &text[..piece.span.end];
        let mut spans = self.spans(text, piece.span.start).leaving_out(piece.intervening.clone());
        let (mut value, mut text_start) = (Vec::new(), piece.span.start);
        loop {
            value.clear();
            let start = spans.offset();
            let (role, is_known) = match spans.next(&mut value) {
                Ok(step) => (step.map(|(role, _)| role), true),
                Err(fault) => (
                    Some(Role::Escape),
                    pass_bad_escape(text, &mut spans, &mut value).ok_or(fault)?,
                ),
            };
            let span = start..spans.offset();
            let written = &text[span.clone()];
            let role = match role {
                Some(Role::Text) if written == value => continue,
                Some(Role::Text) => Some(Role::Layout),
                other => other,
            };
            if text_start < start {
                let written = &text[text_start..start];
                visit(Part {
                    role: Role::Text,
                    span: text_start..start,
                    written,
                    value: Some(written),
                });
            }
            let Some(role) = role else { return Ok(()) };
            text_start = span.end;
            visit(Part { role, span, written, value: is_known.then_some(&value) });
        }
    }
}

impl Drop for PieceReader {
    fn drop(&mut self) {
        let spare = self.decoder.take().map(|decoder| (self.language, decoder));
        _ = SPARES.try_with(|spares| spares.borrow_mut().extend(spare));
    }
}

fn grammar_of(decoder: &mut Option<Box<dyn Stage>>) -> &mut dyn Grammar {
    let grammar = decoder.as_mut().and_then(|decoder| decoder.grammar());
    grammar.expect("a source is read by a grammar")
}

/// Moves past an escape that the grammar refuses, if one comes next, since a compiler may well take
/// it. It says whether the value that it appends is the true one.
fn pass_bad_escape(text: &[u8], spans: &mut Spans, value: &mut Vec<u8>) -> Option<bool> {
    let rest = &text[spans.offset()..];
    if let Some((code, length)) = lone_surrogate(rest) {
        // These are the bytes that UTF-8 would have for it, as Python's `surrogatepass` writes them.
        value.extend([0xed, 0x80 | (code >> 6 & 0x3f) as u8, 0x80 | (code & 0x3f) as u8]);
        spans.pass_over(length);
        return Some(true);
    }
    let mut after = rest.strip_prefix(b"\\")?;
    // Two backslashes would be an escape, so the second must start a splice inside this one.
    while after.starts_with(b"\\") {
        let line_end = &after[memchr::memchr2(b'\r', b'\n', after)?..];
        after = line_end.strip_prefix(b"\r\n").unwrap_or(&line_end[1..]);
    }
    let letter = Cursor::whole(after).peek_unit().ok()?.filter(|_| !b"\r\n".contains(&after[0]))?;
    let length = rest.len() - after.len() + letter.len();
    value.extend_from_slice(&rest[..length]);
    spans.pass_over(length);
    Some(false)
}

/// The number and the length of an escape for half a surrogate pair, if `text` starts with one.
fn lone_surrogate(text: &[u8]) -> Option<(u32, usize)> {
    let notations = [("\\u{", "}"), ("\\u", ""), ("\\U0000", "")];
    notations.into_iter().find_map(|(before, after)| {
        let (digits, rest) = text.strip_prefix(before.as_bytes())?.split_at_checked(4)?;
        let code = u32::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()?;
        let is_surrogate = (0xd800..0xe000).contains(&code) && rest.starts_with(after.as_bytes());
        is_surrogate.then_some((code, before.len() + digits.len() + after.len()))
    })
}
