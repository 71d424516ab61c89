//! Finds the edits that are right whatever ASCII-compatible encoding a text is in.
//!
//! In Shift-JIS, GBK and Big5 the second byte of a character may look like a backslash or a letter.
//! So the text is read in each way that such encodings pair bytes up, with every character beyond
//! ASCII blanked out, and all the readings must come to the same edits.

use super::literals::{Literal, literals};
use super::revise::Proposal;
use crate::engine::Fault;
use crate::error::ErrorKind;
use crate::syntax::source::Source;

/// Stands for each byte of a character beyond ASCII. No language gives it a meaning or an escape.
const BLANK: u8 = 0xff;
/// Bytes below this are never the second of a character, but for digits, which mean nothing there.
const FIRST_SECOND_BYTE: u8 = 0x40;
const HELP: &str = "save the file as UTF-8, or name its encoding to the command with ⟪encoding⟫";

/// Which bytes start a character of two: none; those of Shift-JIS; those of GBK, Big5 and EUC-KR.
const LEAD_BYTES: [fn(u8) -> bool; 3] = [
    |_| false,
    |byte| matches!(byte, 0x81..=0x9f | 0xe0..=0xfc),
    |byte| matches!(byte, 0x81..=0xfe),
];

/// The encoding that a text is stored in. The text at hand is UTF-8 if the encoding is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextEncoding {
    /// UTF-8 if the text is valid as that, and else anything compatible with ASCII.
    Unknown,
    /// One that has every character, as the user or a byte-order mark has said.
    Unicode,
    Other,
}

impl TextEncoding {
    /// Whether the encoding was not named, and `text` shows that it is not UTF-8.
    pub(super) fn is_in_doubt(self, text: &[u8]) -> bool {
        self == Self::Unknown
            && (simdutf8::basic::from_utf8(text).is_err() || find_shift(text).is_some())
    }
}

/// Checks that every reading of the `source` finds the same literals with the same escapes.
pub(super) fn check_literals(source: Source) -> Result<(), Fault> {
    let outline = |literal: Literal| (literal.range, literal.value.map(|value| value.len()));
    let outlines: Vec<Vec<_>> = in_each_reading(source, |reading| {
        Ok(literals(reading)?.into_iter().map(outline).collect())
    })?;
    for [one, other] in outlines.array_windows() {
        let agreed = one.iter().zip(other).take_while(|(one, other)| one == other).count();
        if let Some((range, _)) = one.get(agreed).or(other.get(agreed)) {
            return Err(depends_on_encoding(range.start));
        }
    }
    Ok(())
}

/// What `propose` gives for every reading of the `source`.
pub(super) fn propose(
    source: Source,
    propose: impl Fn(Source) -> Result<Proposal, Fault>,
) -> Result<Proposal, Fault> {
    let mut proposals = in_each_reading(source, propose)?;
    if let Some(at) = proposals.iter().find_map(|other| disagreement(&proposals[0], other)) {
        return Err(depends_on_encoding(at));
    }
    let mut agreed = proposals.swap_remove(0);
    if let (Some(at), Some(_)) = (find_shift(source.text), agreed.log.edits().next()) {
        return Err(depends_on_encoding(at));
    }
    if let Some(result) = &mut agreed.after_rounds {
        restore(result, source.text);
    }
    if let Some(at) =
        source.text.iter().position(|byte| source.preferences.ascii && !byte.is_ascii())
    {
        let message = "the file is not UTF-8, so what is beyond ASCII stays as it is";
        agreed.log.warn(Fault::new(ErrorKind::Encoding, at..at + 1, message).with_help(HELP));
    }
    Ok(agreed)
}

/// What `work` gives for the reading that pairs no bytes up, and for each other one that scans.
/// If the file is a program at all, it is not in an encoding in which it has an open literal.
fn in_each_reading<T>(
    source: Source,
    work: impl Fn(Source) -> Result<T, Fault>,
) -> Result<Vec<T>, Fault> {
    let mut outcomes = Vec::new();
    for is_lead in LEAD_BYTES {
        let blanked = blanked(source.text, is_lead);
        let reading = source.with_text(&blanked);
        match work(reading) {
            Ok(outcome) => outcomes.push(outcome),
            Err(_) if !outcomes.is_empty() && reading.scan(&mut |_| Ok(())).is_err() => {}
            Err(fault) => return Err(blame_encoding(fault)),
        }
    }
    Ok(outcomes)
}

/// ISO 2022 shifts to two-byte characters that consist of ASCII, quotes and backslashes included.
fn find_shift(text: &[u8]) -> Option<usize> {
    memchr::memmem::find(text, b"\x1b$")
        .filter(|&at| matches!(text.get(at + 2), Some(b'@' | b'A' | b'B' | b'(' | b')')))
}

fn blanked(text: &[u8], is_lead: fn(u8) -> bool) -> Vec<u8> {
    let mut follows_lead = false;
    let blank = |&byte: &u8| {
        let is_second = follows_lead && byte >= FIRST_SECOND_BYTE && byte != 0x7f;
        follows_lead = !is_second && is_lead(byte);
        if is_second || !byte.is_ascii() { BLANK } else { byte }
    };
    text.iter().map(blank).collect()
}

/// Where two proposals first differ, or one copies a character that it can't know.
fn disagreement(one: &Proposal, other: &Proposal) -> Option<usize> {
    let mut others = other.log.edits();
    let differing = one
        .log
        .edits()
        .find(|edit| others.next().as_ref() != Some(edit) || !edit.replacement.is_ascii());
    differing.or_else(|| others.next()).map(|edit| edit.at)
}

/// Puts the bytes beyond ASCII back into the `result` of the reading that pairs none up.
fn restore(result: &mut [u8], text: &[u8]) {
    let blanks = result.iter_mut().filter(|byte| **byte == BLANK);
    blanks
        .zip(text.iter().filter(|byte| !byte.is_ascii()))
        .for_each(|(blank, &byte)| *blank = byte);
}

fn blame_encoding(fault: Fault) -> Fault {
    let message = format!("{}, unless the file's encoding explains it", fault.message);
    Fault::new(fault.kind, fault.span, message).with_help(HELP)
}

pub(super) fn depends_on_encoding(at: usize) -> Fault {
    let message = "the file is not UTF-8, and what is right here depends on its encoding";
    Fault::new(ErrorKind::Encoding, at..at + 1, message).with_help(HELP)
}
