//! The changes to the characters and escapes of one string.

use std::ops::Range;

use super::body::Part;
use super::context::{Piece, Width};
use super::escapes::Escapes;
use crate::engine::{Fault, Stage, Unit, convert};
use crate::kernel::is_hidden;
use crate::rewrite::Change;

/// What follows `??` in a trigraph.
const TRIGRAPH_ENDS: &[u8] = b"=/'()!<>-";
/// C has no universal character name below this.
const FIRST_NAMED: char = '\u{a0}';

pub(super) struct Speller<'a> {
    pub source: &'a [u8],
    pub ascii: bool,
    pub escapes: &'a Escapes,
    /// The encoder in the style that all escapes are to take, if there is one.
    pub styled_encoder: Option<Box<dyn Stage>>,
}

impl Speller<'_> {
    /// The changes to `piece`, in order.
    pub fn changes(
        &mut self,
        piece: &Piece,
        parts: &[(Range<usize>, Part)],
    ) -> Result<Vec<Change>, Fault> {
        // Next to these, a character could become part of an escape.
        let is_delicate = |(_, part): &(_, Part)| matches!(part, Part::Splice | Part::Foreign);
        if let Some(encoder) = &mut self.styled_encoder
            && !parts.iter().any(is_delicate)
        {
            return Ok(vec![restyle(self.source, piece, parts, self.ascii, encoder.as_mut())?]);
        }
        let keeps_tabs = parts.iter().any(|(_, part)| matches!(part, Part::Splice));
        let mut changes = Vec::new();
        for (span, part) in parts {
            match *part {
                Part::Raw(Unit::Char('\t')) if keeps_tabs => {}
                Part::Raw(Unit::Char('?')) => changes.extend(self.trigraph(span.start)),
                Part::Raw(unit) if must_escape(unit, self.ascii) => {
                    let spelling = match escape(unit, piece.width) {
                        Escape::Bytes(bytes) => self.escapes.spell(&bytes),
                        Escape::Name(name) => name.into_bytes(),
                        Escape::None => continue,
                    };
                    let reason = format!("{unit} is raw in a literal");
                    changes.push(Change::replace(span.clone(), spelling, reason));
                }
                _ => {}
            }
        }
        Ok(changes)
    }

    /// The change that keeps the `?` at `at` from being the second of a trigraph.
    fn trigraph(&self, at: usize) -> Option<Change> {
        let last = *self.source.get(at + 1).filter(|last| TRIGRAPH_ENDS.contains(last))?;
        let reason = || format!("the trigraph ??{} in a literal", char::from(last));
        let change = || Change { at: at - 1, ..Change::replace(at..at + 1, *b"\\?", reason()) };
        (self.source[at - 1] == b'?').then(change)
    }
}

/// Spells all of `piece` anew, but for its universal character names and readable text.
fn restyle(
    source: &[u8],
    piece: &Piece,
    parts: &[(Range<usize>, Part)],
    ascii: bool,
    encoder: &mut dyn Stage,
) -> Result<Change, Fault> {
    let (mut body, mut bytes) = (Vec::new(), Vec::new());
    for (span, part) in parts {
        let escape = match *part {
            Part::Plain => Escape::Bytes(source[span.clone()].to_vec()),
            Part::Byte(byte) => Escape::Bytes(vec![byte]),
            Part::Raw(unit) if source[span.start].is_ascii() || must_escape(unit, ascii) => {
                escape(unit, piece.width)
            }
            _ => Escape::None,
        };
        let kept = match &escape {
            Escape::Bytes(more) => {
                bytes.extend(more);
                continue;
            }
            Escape::Name(name) => name.as_bytes(),
            Escape::None => &source[span.clone()],
        };
        body.extend(encode(encoder, &std::mem::take(&mut bytes), span)?);
        body.extend(kept);
    }
    body.extend(encode(encoder, &bytes, &piece.span)?);
    let change = Change::replace(piece.body(), body, "this literal is not in the style asked for");
    Ok(Change { at: piece.span.start, ..change })
}

fn encode(encoder: &mut dyn Stage, bytes: &[u8], place: &Range<usize>) -> Result<Vec<u8>, Fault> {
    convert(encoder, bytes).map_err(|fault| Fault { span: place.clone(), ..fault })
}

fn must_escape(unit: Unit, ascii: bool) -> bool {
    match unit {
        Unit::Char(character) => is_hidden(character) || ascii && !character.is_ascii(),
        Unit::Byte(_) => ascii,
    }
}

/// How a raw unit can be escaped.
enum Escape {
    /// As the encoder spells these.
    Bytes(Vec<u8>),
    /// As this universal character name, which means the same in a string of any width.
    Name(String),
    None,
}

fn escape(unit: Unit, width: Width) -> Escape {
    match (unit, width) {
        (Unit::Char('\0'..='\x7f'), _) | (_, Width::Narrow) => {
            let mut bytes = Vec::new();
            unit.push_to(&mut bytes);
            Escape::Bytes(bytes)
        }
        (Unit::Char(character @ FIRST_NAMED..), _) => Escape::Name(match u32::from(character) {
            number @ ..=0xffff => format!("\\u{number:04x}"),
            number => format!("\\U{number:08x}"),
        }),
        (Unit::Char(control), Width::Wide) => Escape::Bytes(vec![control as u8]),
        _ => Escape::None,
    }
}
