//! The text of `@S`, in which some bytes build the string and others are patterns.

use std::ops::Range;

use super::delimiter::{self, Choice, SLASH};
use super::nul_refusal;
use crate::engine::{Cursor, Fault, Role, Stage, Stop, Unit};
use crate::error::Error;
use crate::expr::{Failure, Substitutions};
use crate::syntax::{Extent, Request, substitution};

/// What fits in TECO C's search buffer.
const MAX_LENGTH: usize = 999;

const fn control(letter: u8) -> u8 {
    letter & 0x1f
}

/// Each of these makes the next byte literal, unless that is a pattern.
const QUOTES: [u8; 2] = [control(b'Q'), control(b'R')];
/// These change the case of what follows.
const CASE_SHIFTS: [u8; 2] = [control(b'V'), control(b'W')];
/// These are interpreted while matching, after the quotes have been removed, so they can't be quoted.
const PATTERNS: [u8; 4] = [control(b'E'), control(b'N'), control(b'S'), control(b'X')];

/// Writes one search command. It can't be split as an insert can, but it is short enough to hold.
pub(super) struct Search {
    extent: Extent,
    ascii: bool,
    margin: String,
}

impl Search {
    pub fn new(request: &Request) -> Result<Self, Error> {
        if request.width.is_some() {
            return Err(request.no_continuation());
        }
        Ok(Self { extent: request.extent, ascii: request.ascii, margin: request.margin() })
    }

    fn check(&self, at: usize, byte: u8) -> Result<(), Fault> {
        check_length(at + 1, at..at + 1)?;
        let (reason, help) = match byte {
            0 => return Err(nul_refusal(at)),
            SLASH if self.extent == Extent::Body => {
                ("it would end the search", "⟪escgen quote⟫ picks another delimiter")
            }
            0x80.. if self.ascii => ("a search has no escapes", "leave out ⟪ascii⟫"),
            _ if PATTERNS.contains(&byte) => (
                "in a search it is a pattern, even after ^Q",
                "put it in a Q-register and match it with ^EGq",
            ),
            _ => return Ok(()),
        };
        Err(Fault::cannot_write(Unit::from_byte(byte), at, reason, help))
    }

    fn write(&self, text: &[u8], out: &mut Vec<u8>) -> Result<(), Fault> {
        if text.is_empty() {
            return Err(empty_search(0..0));
        }
        if self.extent == Extent::Body {
            write_body(text, out);
            return Ok(());
        }
        let Choice::Absent(delimiter) = delimiter::choose(text) else {
            let message = "the text has every delimiter, and a search can't be split";
            return Err(Fault::unrepresentable(0..text.len(), message).with_help(SHORTEN));
        };
        out.extend(self.margin.bytes().chain([b'@', b'S', delimiter]));
        write_body(text, out);
        out.push(delimiter);
        Ok(())
    }
}

fn write_body(text: &[u8], out: &mut Vec<u8>) {
    for &byte in text {
        if byte == b'^' || QUOTES.contains(&byte) || CASE_SHIFTS.contains(&byte) {
            out.push(QUOTES[0]);
        }
        out.push(byte);
    }
}

impl Stage for Search {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let text = input.rest();
        text.iter().enumerate().try_for_each(|(at, &byte)| self.check(at, byte))?;
        if input.is_last() {
            self.write(text, out)?;
            input.advance(text.len());
        }
        Ok(())
    }
}

/// Reads one byte of the text that a search finds. A pattern counts as a substitution.
pub(super) fn read_part(
    input: &mut Cursor,
    delimiter: u8,
    substitutions: &Substitutions,
    out: &mut Vec<u8>,
) -> Result<Role, Stop> {
    let start = input.offset();
    match read_byte(input, delimiter)? {
        Some(0) => Err(nul_refusal(start).into()),
        Some(byte) => {
            out.push(byte);
            Ok(if input.since(start) == [byte] { Role::Text } else { Role::Escape })
        }
        None => {
            let value = Err(Failure::unsupported("it is a search pattern, not a fixed text"));
            let (written, span) = (input.since(start), input.span_from(start));
            substitution::append(substitutions, value, written, span, out)?;
            Ok(Role::Substitution)
        }
    }
}

/// The byte that the next construct stands for; none if it is a pattern or a case shift.
fn read_byte(input: &mut Cursor, delimiter: u8) -> Result<Option<u8>, Stop> {
    let start = input.offset();
    let mut next = || match input.next_byte()? {
        Some(byte) if byte != delimiter => Ok(byte),
        _ => Err(Stop::from(incomplete(start))),
    };
    let byte = match next()? {
        b'^' => match next()?.to_ascii_uppercase() {
            letter @ b'@'..=b'_' => control(letter),
            _ => return Err(incomplete(start).into()),
        },
        byte => byte,
    };
    if CASE_SHIFTS.contains(&byte) {
        return Ok(None);
    }
    let literal = if QUOTES.contains(&byte) { next()? } else { byte };
    Ok(Some(literal).filter(|literal| !PATTERNS.contains(literal)))
}

const SHORTEN: &str = "search for a part of the text";

/// Checks the `length` of a search that has reached `span`.
pub(super) fn check_length(length: usize, span: Range<usize>) -> Result<(), Fault> {
    if length <= MAX_LENGTH {
        return Ok(());
    }
    let message = format!("a search holds at most {MAX_LENGTH} bytes");
    Err(Fault::unrepresentable(span, message).with_help(SHORTEN))
}

pub(super) fn empty_search(span: Range<usize>) -> Fault {
    Fault::unrepresentable(span, "an empty search stands for the one before it")
        .with_help("give a text to search for")
}

fn incomplete(at: usize) -> Fault {
    Fault::syntax(at..at + 1, "this lacks the character that it applies to")
        .with_help("a caret or ^Q that is part of the text needs a ^Q before it")
}
