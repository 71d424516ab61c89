//! Makes the edits to a converted text in the bytes that it came from.
//!
//! Converting the whole text back would not do. Some encodings have two spellings of a character,
//! and ISO-2022-JP has many ways to shift between its sets.

use std::borrow::Cow;
use std::collections::{HashMap, VecDeque};
use std::ops::Range;

use super::encoding::{Encoding, Transcoder};
use crate::engine::{Fault, Unit};

const ESCAPE: u8 = 0x1b;
/// The most bytes that are converted at once.
const MAX_STEP: usize = 64 * 1024;

/// An escape sequence of ISO-2022-JP, which says how the bytes after it are read.
type Shift = [u8; 3];

/// Every text starts so, and in any other encoding it stays so.
const TO_ASCII: Shift = *b"\x1b(B";

/// `bytes`, which convert to `text`, with each range of that text replaced. The edits are in order.
pub(crate) fn splice<'e>(
    bytes: &[u8],
    text: &str,
    encoding: Encoding,
    edits: impl Iterator<Item = (Range<usize>, &'e [u8])>,
    output: &mut Vec<u8>,
) -> Result<(), Fault> {
    let has_shifts = encoding.name() == "ISO-2022-JP";
    let mut original = Original::new(bytes, encoding, has_shifts);
    let mut output = Output { bytes: output, shift: TO_ASCII, has_shifts };
    for (span, replacement) in edits {
        output.push(&original.take_to(span.start)?);
        let mut spellings = Spellings::default();
        for (at, character) in text[span.clone()].char_indices().filter(|(_, c)| !c.is_ascii()) {
            original.take_to(span.start + at)?;
            spellings.add(character, original.take_to(span.start + at + character.len_utf8())?);
        }
        original.take_to(span.end)?;

        let cannot_hold = |what: String| {
            Fault::unrepresentable(span.clone(), format!("{} can't hold {what}", encoding.name()))
                .with_help("have it escaped with ⟪ascii⟫, or save the file as UTF-8")
        };
        let replacement =
            str::from_utf8(replacement).map_err(|_| cannot_hold("raw bytes".into()))?;
        for character in replacement.chars() {
            let fresh =
                || Some(Piece { shift: TO_ASCII, bytes: encoding.spell(character)?.into() });
            let piece = spellings.take(character).or_else(fresh);
            output.push(&piece.ok_or_else(|| cannot_hold(Unit::Char(character).to_string()))?);
        }
    }
    output.push(&Piece { shift: original.shift, bytes: bytes[original.used..].into() });
    Ok(())
}

/// Where each of the `offsets`, which count in the converted text and are in order, is in `bytes`.
#[cfg(feature = "cli")]
pub(crate) fn stored_offsets(
    bytes: &[u8],
    encoding: Encoding,
    offsets: impl IntoIterator<Item = usize>,
) -> Result<HashMap<usize, usize>, Fault> {
    let mut original = Original::new(bytes, encoding, false);
    let stored = |offset| original.take_to(offset).map(drop).map(|()| (offset, original.used));
    offsets.into_iter().map(stored).collect()
}

/// Whole characters, with the shift that is in force before them.
#[derive(Clone, PartialEq)]
struct Piece<'a> {
    shift: Shift,
    bytes: Cow<'a, [u8]>,
}

/// Goes through the bytes by offsets in their text.
struct Original<'a> {
    bytes: &'a [u8],
    used: usize,
    text_offset: usize,
    shift: Shift,
    has_shifts: bool,
    transcoder: Option<Transcoder>,
    converted: Vec<u8>,
}

impl<'a> Original<'a> {
    fn new(bytes: &'a [u8], encoding: Encoding, has_shifts: bool) -> Self {
        let (transcoder, converted) = (Transcoder::new(encoding), Vec::new());
        Self { bytes, used: 0, text_offset: 0, shift: TO_ASCII, has_shifts, transcoder, converted }
    }

    /// The bytes from here to the end of the character before `offset`.
    fn take_to(&mut self, offset: usize) -> Result<Piece<'a>, Fault> {
        let (start, mut end) = (self.used, self.used);
        while let Some(transcoder) = &mut self.transcoder
            && self.text_offset < offset
            && end < self.bytes.len()
        {
            // No byte makes more than four of the text, so only the last single step gets there.
            let step = ((offset - self.text_offset) / 4).saturating_sub(1).clamp(1, MAX_STEP);
            end = self.bytes.len().min(end + step);
            let bytes = &self.bytes[self.used..end];
            self.used += transcoder.convert(bytes, false, &mut self.converted).used;
            self.text_offset += self.converted.len();
        }
        if self.text_offset != offset {
            // Big5 has four codes that each stand for a letter and its accent.
            let message = "the file's encoding can't part this accent from its letter";
            return Err(Fault::unrepresentable(offset..self.text_offset, message)
                .with_help("save the file as UTF-8"));
        }
        let piece = Piece { shift: self.shift, bytes: self.bytes[start..self.used].into() };
        if self.has_shifts {
            self.shift = piece.shift_after();
        }
        Ok(piece)
    }
}

impl Piece<'_> {
    fn shift_after(&self) -> Shift {
        let last = memchr::memrchr(ESCAPE, &self.bytes);
        last.and_then(|at| self.bytes[at..].first_chunk().copied()).unwrap_or(self.shift)
    }
}

/// How each character of a replaced range was spelt, in runs, so that those which the replacement
/// has again keep their bytes.
#[derive(Default)]
struct Spellings<'a>(HashMap<char, VecDeque<(Piece<'a>, usize)>>);

impl<'a> Spellings<'a> {
    fn add(&mut self, character: char, piece: Piece<'a>) {
        let runs = self.0.entry(character).or_default();
        match runs.back_mut() {
            Some((last, count)) if *last == piece => *count += 1,
            _ => runs.push_back((piece, 1)),
        }
    }

    fn take(&mut self, character: char) -> Option<Piece<'a>> {
        let runs = self.0.get_mut(&character)?;
        let (piece, count) = runs.front_mut()?;
        *count -= 1;
        if *count > 0 { Some(piece.clone()) } else { runs.pop_front().map(|(piece, _)| piece) }
    }
}

struct Output<'a> {
    bytes: &'a mut Vec<u8>,
    shift: Shift,
    has_shifts: bool,
}

impl Output<'_> {
    /// Adds the shift that `piece` needs here, or drops one that it does not need any more.
    fn push(&mut self, piece: &Piece) {
        let mut bytes = &piece.bytes[..];
        if self.has_shifts && !bytes.is_empty() {
            if self.shift != piece.shift && bytes[0] != ESCAPE {
                self.bytes.extend(piece.shift);
            } else if self.shift != piece.shift {
                bytes = bytes.strip_prefix(&self.shift).unwrap_or(bytes);
            }
            self.shift = piece.shift_after();
        }
        self.bytes.extend_from_slice(bytes);
    }
}
