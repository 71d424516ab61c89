//! Gives a new value to a string that may be in the code of a substitution.

use super::code::{Place, codes};
use super::first_pass::FirstPass;
use crate::engine::Fault;
use crate::syntax::source::{Change, Changes, Piece, Source, put_back_if};

pub(super) fn put_back(
    source: Source,
    pieces: &[Piece],
    value: &[u8],
    changes: &mut Changes,
) -> Result<(), Fault> {
    let new = (pieces[0].span.start, value);
    source.for_each_piece(|piece| match piece.depth {
        0 => put_within(source, piece, new, &|at| at, &|_| true, changes),
        _ => Ok(()),
    })
}

/// Gives the `value` to the string at the offset `start` of the file, if that is `piece` or is in
/// it. The literals around the piece must `accept` its new spelling.
fn put_within(
    source: Source,
    piece: &Piece,
    new @ (start, value): (usize, &[u8]),
    place: Place,
    accept: &dyn Fn(&[u8]) -> bool,
    changes: &mut Changes,
) -> Result<(), Fault> {
    if place(piece.span.start) == start {
        return put_back_if(source, std::slice::from_ref(piece), value, changes, accept);
    }
    let first_pass = FirstPass::of(source.text, piece);
    let accept = |text: &[u8]| first_pass.undo(text).is_some_and(|text| accept(&text));
    for code in codes(source, piece) {
        let place = |at| place(code.place(at));
        let revised = code.revise(|source, nested, changes| {
            put_within(source, nested, new, &place, &accept, changes)
        })?;
        if let Some(text) = revised.and_then(|text| first_pass.undo(&text)) {
            changes.add(Change::replace(code.written.span.clone(), text, "a new value"));
        }
    }
    Ok(())
}
