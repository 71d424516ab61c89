//! Reports the comments and literals of a source, as its likeliest version reads them.

use std::ops::Range;

use super::reading::{Item, Kind, Reading};
use super::versions::Versions;
use crate::engine::Fault;
use crate::lang::curv::constant;
use crate::syntax::source::{Piece, Scanner};

pub(super) fn scan(scanner: &mut Scanner) -> Result<(), Fault> {
    let reading = Versions::of(scanner.source)?.likeliest();
    scan_code(scanner, reading, 0..reading.text.len(), 0)
}

/// The lexer limits the depth of this recursion.
fn scan_code(
    scanner: &mut Scanner,
    reading: Reading,
    code: Range<usize>,
    depth: usize,
) -> Result<(), Fault> {
    reading.items(code).try_for_each(|item| match item {
        Item::Comment(span) => scanner.report_comment(span),
        Item::Literal(start) => {
            let piece = Piece { depth, ..read_piece(reading, start) };
            scanner.report(&piece)?;
            let mut nested = piece.substitutions.iter().filter(|code| code.meaning.is_none());
            nested.try_for_each(|code| {
                scan_code(scanner, reading, code.span.start + 1..code.span.end, depth + 1)
            })
        }
    })
}

/// What `${nl}` means depends on the whole program, so the reader of a lone literal can't say.
fn read_piece(reading: Reading, start: usize) -> Piece {
    let mut piece = Piece::default();
    for part in reading.parts(start) {
        let written = reading.text_of(&part);
        match part.kind {
            Kind::Text => piece.value.extend_from_slice(written),
            Kind::Character(byte, _) => piece.value.push(byte),
            Kind::Variable(name) => {
                piece.add_substitution(reading.text, part.span, Some(name.as_ref()))
            }
            Kind::Code => {
                match is_list_of_codes(written).then(|| constant(reading.version, written)) {
                    Some(Some(text)) => piece.value.extend(text),
                    _ => piece.add_substitution(reading.text, part.span, None),
                }
            }
            Kind::ClosingQuote => {
                (piece.span, piece.body) = (start..part.span.end, start + 1..part.span.start);
            }
        }
    }
    piece
}

/// Whether a `substitution` is no more than an escape, like `$[13,10]`.
fn is_list_of_codes(substitution: &[u8]) -> bool {
    let is_plain = |byte: &u8| byte.is_ascii_hexdigit() || b"x, \t\r\n".contains(byte);
    matches!(substitution, [b'$', b'[', codes @ .., b']'] if codes.iter().all(is_plain))
}
