//! What a user may not expect of a literal that has been given a new value.

use memchr::memmem;

use crate::engine::{Fault, Unit};
use crate::syntax::source::hidden::hidden_characters;
use crate::syntax::source::{Piece, PieceReader};

/// Anything longer than this many bytes is not taken for a substitution that a user has typed.
const LONGEST_NEW_CODE: usize = 256;

/// Tells of the first thing in the new `value` that would be code in the `pieces`, and that their
/// old value did not have.
pub(super) fn code_as_text(
    text: &[u8],
    pieces: &[Piece],
    value: &[u8],
    reader: &mut PieceReader,
) -> Option<Fault> {
    let model = pieces.iter().find(|piece| !piece.substitutions.is_empty()).unwrap_or(&pieces[0]);
    let opening = &text[model.span.start..model.body.start];
    let old: Vec<_> = pieces.iter().flat_map(|piece| piece.value.iter().copied()).collect();
    let starts = (0..value.len()).filter(|&at| value[at].is_ascii_punctuation());
    let mut codes = starts.filter_map(|at| {
        let near = &value[at..value.len().min(at + LONGEST_NEW_CODE)];
        near.get(..reader.first_substitution(&[opening, near].concat())?)
    });
    let code = String::from_utf8_lossy(codes.find(|code| memmem::find(&old, code).is_none())?);
    let message = format!("`{}` is written as text, not as a substitution", code.escape_debug());
    Some(
        Fault::syntax(model.span.clone(), message).with_help("if it is code, add it in the source"),
    )
}

/// Tells of the first character that hides in the `new` source of the `old` piece.
pub(super) fn left_raw(old: &Piece, new: &[u8]) -> Option<Fault> {
    let (_, character) = hidden_characters(new).next()?;
    let message = format!("{} is written raw", Unit::Char(character));
    let help = "⟪escgen fmt⟫ escapes it, if the language has a way to do that here";
    Some(Fault::syntax(old.span.clone(), message).with_help(help))
}
