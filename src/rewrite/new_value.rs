//! Gives one literal a new value, and proves that nothing else changes.

use std::collections::BTreeSet;

use super::fences::generated;
use super::literals::{Literal, literals};
use super::surprises::{code_as_text, left_raw};
use crate::engine::Fault;
use crate::syntax::banner::is_generated;
use crate::syntax::source::{Changes, Log, Piece, PieceReader, Source, unscannable};

/// The edits that give the `literal` of the `source` this `value`.
pub(super) fn propose(source: Source, literal: &Literal, value: &[u8]) -> Result<Log, Fault> {
    let before = literals(source)?;
    if !before.contains(literal) {
        return Err(Fault::syntax(0..0, "the source has no such literal"));
    }
    if literal.known_value()? == value {
        return Ok(Log::default());
    }
    if is_generated(source.text)
        || generated(source.text).is_ok_and(|blocks| blocks.meet(&literal.range))
    {
        return Err(Fault::syntax(literal.range.clone(), "escgen generates this literal")
            .with_help("change the file that it is made from"));
    }
    let (old, mut changes) = (pieces_of(source, literal)?, Changes::new(source.text));
    (source.syntax().put_back)(source, &old, value, &mut changes)?;
    let mut log = changes.into_log();

    let result = log.apply(source.text);
    let result = source.with_text(&result);
    let after = literals(result).map_err(|fault| unscannable(literal.range.start, &fault))?;
    let changed = after.iter().find(|new| new.range.start == literal.range.start);
    let is_proved = match changed {
        Some(changed) if changed.value.as_deref() == Some(value) => {
            let new = pieces_of(result, changed)?;
            others(source, &before, literal).eq(others(result, &after, changed))
                && codes(&old) == codes(&new)
                && old[0].type_name == new[0].type_name
        }
        _ => false,
    };
    if !is_proved {
        let message = "here the new literal would not read back as the new value";
        return Err(Fault::unrepresentable(literal.range.clone(), message));
    }
    let written = changed.map_or(&[][..], |changed| &result.text[changed.range.clone()]);
    let mut reader = PieceReader::new(source.preferences)?;
    let surprises =
        [code_as_text(source.text, &old, value, &mut reader), left_raw(&old[0], written)];
    surprises.into_iter().flatten().for_each(|warning| log.warn(warning));
    Ok(log)
}

fn pieces_of(source: Source, literal: &Literal) -> Result<Vec<Piece>, Fault> {
    let (mut pieces, mut is_over) = (Vec::<Piece>::new(), false);
    source.for_each_piece(|piece| {
        let is_part = match pieces.first() {
            Some(first) => {
                // Other literals may stand between a here-document's opening and its lines.
                is_over |= piece.depth == first.depth && !piece.continues;
                !is_over && piece.depth == first.depth && literal.range.contains(&piece.span.start)
            }
            None => piece.span.start == literal.range.start,
        };
        pieces.extend(is_part.then(|| piece.clone()));
        Ok(())
    })?;
    Ok(pieces)
}

/// The value of each literal before or after the `changed` one, and its distance from that end of
/// the source.
fn others<'a>(
    source: Source,
    literals: &'a [Literal],
    changed: &'a Literal,
) -> impl Iterator<Item = (usize, &'a Option<Vec<u8>>)> + use<'a> {
    let length = source.text.len();
    literals.iter().filter_map(move |Literal { range, value, .. }| match range {
        _ if range.end <= changed.range.start => Some((range.start, value)),
        _ if range.start >= changed.range.end => Some((length - range.start, value)),
        _ => None,
    })
}

/// The different substitutions that the `pieces` have. One that may be respelled goes by its meaning.
fn codes(pieces: &[Piece]) -> BTreeSet<&[u8]> {
    let codes = pieces.iter().flat_map(|piece| {
        let substitutions = piece.substitutions.iter();
        substitutions.map(|code| code.meaning.unwrap_or(&piece.value[code.value]))
    });
    codes.collect()
}
