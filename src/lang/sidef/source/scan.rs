//! Finds the strings of a program, and those in the code of their substitutions.

use std::ops::Range;

use memchr::memmem;

use super::code::{Place, codes};
use super::first_pass::FirstPass;
use crate::engine::{Cursor, Fault};
use crate::lang::sidef::lex::{self, BodyPart, Token, Unescaper};
use crate::lang::sidef::syntax::is_line_break;
use crate::syntax::source::{Freedom, Piece, PieceReader, Scanner, Source, Substitution};

const UNCERTAIN: Freedom = Freedom::Frozen("a literal that escgen can't read with certainty");

pub(super) fn scan(scanner: &mut Scanner) -> Result<(), Fault> {
    let (source, mut reader) = (scanner.source, PieceReader::new(scanner.source.preferences)?);
    lex::Scanner::new(Cursor::whole(source.text), false).for_each_token(|token| {
        match read(&mut reader, source.text, &token)? {
            Some(piece) => report(source, piece, &|at| at, scanner),
            None => scanner.report_comment(token.span),
        }
    })
}

/// Whether an escape in `piece` may change the characters after it. `\o` and `\N` may spell any.
pub(super) fn may_recase(text: &[u8], piece: &Piece) -> bool {
    let body = &text[piece.body.clone()];
    let mut letters = memchr::memchr_iter(b'\\', body).filter_map(|at| body.get(at + 1));
    letters.any(|letter| b"ULQulcoN".contains(letter))
}

/// The piece for a `token`, unless that is a comment.
pub(super) fn read(
    reader: &mut PieceReader,
    text: &[u8],
    token: &Token,
) -> Result<Option<Piece>, Fault> {
    let Token { span, intervening, forms_allowed } = token;
    let Some(forms_allowed) = *forms_allowed else { return Ok(None) };
    let text = &text[..span.end];
    let mut piece = match reader.read_split(text, span.start, intervening.clone()) {
        Ok(piece) => piece,
        // A substitution that is not read may hide a here-document.
        Err(fault) if memmem::find(&text[fault.span.start..], b"#{").is_some() => {
            return Err(fault);
        }
        Err(fault) => {
            let (span, body, intervening) = (span.clone(), span.end..span.end, intervening.clone());
            Piece {
                span,
                body,
                intervening,
                unknown_escape: Some(fault.span.start),
                ..Piece::default()
            }
        }
    };
    // The grammar takes the line break after a terminator too.
    let closing = String::from_utf8_lossy(&text[piece.body.end..piece.span.end]);
    piece.span.end -= closing.len() - closing.trim_end_matches(is_line_break).len();
    let has_stray_bytes = str::from_utf8(&text[piece.body.clone()]).is_err();
    if has_stray_bytes || piece.unknown_escape.is_some() || leans_on_accident(text, &piece) {
        piece.freedom = UNCERTAIN;
    }
    Ok(Some(Piece { context: forms_allowed as u32, ..piece }))
}

/// Whether a substitution has Sidef change the case of some text outside it.
fn leans_on_accident(text: &[u8], piece: &Piece) -> bool {
    if piece.substitutions.is_empty() || !may_recase(text, piece) {
        return false;
    }
    let enclosure = FirstPass::of(text, piece).enclosure;
    let mut unescaper = Unescaper::new(&enclosure, Cursor::whole(&text[piece.body.start..])).ok();
    let mut parts = std::iter::from_fn(|| unescaper.as_mut()?.next(&mut Vec::new()).ok()?);
    parts.any(|part| matches!(part, BodyPart::Substitution { recases_text: true, .. }))
}

/// Reports a `piece` of the `source`, and then those nested in it.
fn report(
    source: Source,
    mut piece: Piece,
    place: Place,
    scanner: &mut Scanner,
) -> Result<(), Fault> {
    let in_file = |span: &Range<usize>| place(span.start)..place(span.end);
    let mut placed = Piece {
        span: in_file(&piece.span),
        body: in_file(&piece.body),
        intervening: piece.intervening.clone(),
        value: std::mem::take(&mut piece.value),
        substitutions: Default::default(),
        ..piece
    };
    for code in codes(source, &piece) {
        let (span, meaning) = (in_file(&code.written.span), code.meaning()?);
        placed.substitutions.push(Substitution { span, meaning: Some(&meaning), ..code.written });
    }
    scanner.report(&placed)?;
    codes(source, &piece).try_for_each(|code| {
        let place = |at| place(code.place(at));
        code.for_each_string(|nested| report(code.source(), nested, &place, scanner))
    })
}
