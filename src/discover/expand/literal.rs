//! Reads one literal where it stands in a line.

use std::ops::Range;
use std::sync::Arc;

use crate::discover::reader::Reader;
use crate::engine::Role;
use crate::error::ErrorKind;
use crate::expr::Substitutions;
use crate::pipeline::{Direction, Plan, Target};
use crate::syntax::Extent;

/// The longest piece of an escape that a cut can leave: most of a surrogate pair, and an ellipsis.
const LONGEST_STUMP: usize = 14;

pub(super) struct Literal {
    /// What its value stands for.
    pub body: Range<usize>,
    /// The offset after its closing delimiter, or the end of the text if it is cut off.
    pub end: usize,
    pub is_cut_off: bool,
}

/// A reader that leaves variables as they are written, since a log's reader can't know them.
pub(super) fn reader_of(target: Target) -> Reader {
    let substitutions = Arc::new(Substitutions { keep: true, ..Substitutions::default() });
    let plan = Plan { substitutions, ..Plan::new(Direction::Decode, Extent::Literal, Vec::new()) };
    Reader::new(&plan, target)
}

/// Reads the literal at the offset `start` of `text` into `value`, or says how far it came.
pub(super) fn read(
    reader: &mut Reader,
    text: &[u8],
    start: usize,
    value: &mut Vec<u8>,
) -> Result<Literal, usize> {
    value.clear();
    let mut spans = reader.spans(text, start).ok_or(start)?;
    let body_start = loop {
        match spans.next(value) {
            Ok(Some((Role::Opening, opening))) => break opening.end,
            Ok(Some((_, span))) if span.is_empty() => {}
            _ => return Err(start),
        }
    };
    let cut_off = |end| Literal { body: body_start..end, end: text.len(), is_cut_off: true };
    loop {
        let offset = spans.offset();
        match spans.skim(value) {
            Ok(Some((Role::Closing, closing))) => {
                let body = body_start..closing.start;
                return Ok(Literal { body, end: closing.end, is_cut_off: false });
            }
            Ok(Some(_)) => {}
            Ok(None) => return Ok(cut_off(offset)),
            Err(_) if is_stump(&text[offset..]) => return Ok(cut_off(offset)),
            // Half a surrogate pair has no value, but is no reason to leave the rest unread.
            Err(fault) if fault.kind == ErrorKind::Unrepresentable && fault.span.end > offset => {
                value.extend_from_slice(&text[offset..fault.span.end]);
                spans.pass_over(fault.span.end - offset);
            }
            Err(_) => return Err(offset),
        }
    }
}

/// Whether `rest`, which ends the line, is the start of an escape, with or without an ellipsis.
fn is_stump(rest: &[u8]) -> bool {
    let escape = rest.strip_suffix(b"...").or(rest.strip_suffix("…".as_bytes())).unwrap_or(rest);
    rest.len() <= LONGEST_STUMP
        && matches!(escape, [_] | [b'\\', b'x' | b'u' | b'U' | b'0'..=b'7', ..])
        && escape.iter().all(|byte| byte.is_ascii_hexdigit() || br"\xuU{$".contains(byte))
}
