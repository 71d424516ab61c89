//! Which forms can stand in the place of a string.

use crate::lang::sidef::lex::{FormsAllowed, Opening};
use crate::lang::sidef::syntax::{HereDocument, Quotes, is_word};
use crate::syntax::source::{Piece, Source};

/// The nearest form that has escapes comes first.
pub(super) fn openings(source: Source, piece: &Piece) -> Vec<String> {
    let with_escapes = match Opening::of(&source.text[piece.span.clone()]) {
        Some(Opening::HereDocument(document)) => {
            Some(HereDocument { raw: false, ..document }.to_string())
        }
        Some(Opening::Quotes(Quotes { prefix: "%q", delimiters, .. })) => {
            Some(Quotes::percent(delimiters.open, false).to_string())
        }
        _ => None,
    };
    let others = [Quotes::DOUBLE].into_iter().chain(Quotes::preferred());
    with_escapes.into_iter().chain(others.map(|quotes| quotes.to_string())).collect()
}

/// Whether nothing hides in a `new` spelling, and Sidef would see it in the place of `piece`, with
/// the same code on either side.
pub(super) fn allows(source: Source, piece: &Piece, new: &[u8]) -> bool {
    let text = source.text;
    let (before, after) = (&text[..piece.span.start], &text[piece.span.end..]);
    let takes = |forms: FormsAllowed| piece.context >= forms as u32;
    let may_be_word = |byte: &u8| !byte.is_ascii() || is_word(char::from(*byte));
    let follows_any = |marks: &[u8]| before.last().is_some_and(|last| marks.contains(last));
    let stands_apart =
        !(before.last().is_some_and(may_be_word) || follows_any(b"$%<") || before.ends_with(b">>"));
    let (is_raw, fits) = match Opening::of(new) {
        Some(Opening::Quotes(Quotes { prefix: "", raw, .. })) => (raw, !follows_any(b"$")),
        Some(Opening::Quotes(quotes)) => {
            (quotes.raw, takes(FormsAllowed::AnyDelimiter) && stands_apart)
        }
        Some(Opening::Word) => {
            let fuses = follows_any(b":@") || after.first().is_some_and(may_be_word);
            (true, takes(FormsAllowed::Word) && stands_apart && !fuses)
        }
        // Only a string that ends its line can have its lines right where it is.
        Some(Opening::HereDocument(document)) => {
            let may_open =
                takes(FormsAllowed::HereDocument) && stands_apart && after.starts_with(b"\n");
            let has_lines = !piece.value.is_empty();
            (document.raw, may_open && has_lines || text[piece.span.start..].starts_with(b"<<"))
        }
        None => return false,
    };
    let hides =
        || source.with_text(new).to_escape(0..new.len(), new.contains(&b'\n')).next().is_some();
    (fits || new.starts_with(piece.opening(text).as_bytes())) && !(is_raw && hides())
}
