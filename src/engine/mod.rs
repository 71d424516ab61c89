//! The streaming machinery that every language runs on. It does no I/O.
//!
//! A language writes literals by giving [`Rules`] to an [`Encoder`], and reads them by giving a
//! [`Grammar`] to a [`Decoder`]. Both are [`Stage`]s, which the pipeline strings together.

mod characters;
mod cursor;
mod decoder;
mod encoder;
mod fault;
mod frame;
mod mistake;
mod nested;
mod pair;
mod position;
mod rules;
mod seam;
mod short;
mod spans;
mod spelling;
mod whole;

use std::sync::Arc;

pub(crate) use cursor::Cursor;
pub(crate) use decoder::{Decoder, Grammar};
pub(crate) use encoder::Encoder;
pub(crate) use fault::{Fault, Stop};
pub(crate) use frame::{Frame, Line, Wrap};
pub(crate) use nested::{Excess, MAX_NESTING, Nested};
pub(crate) use position::{Position, count_characters};
pub(crate) use rules::{NonAscii, Rules};
pub(crate) use seam::is_whole_in_any_encoding;
pub(crate) use short::{SHORT_TEXT, ShortReader, ShortWriter};
pub(crate) use spans::{Role, Spans};
pub(crate) use spelling::{Notation, Numbered, Spelling, Unit, push_char};
pub(crate) use whole::WholeText;

pub(crate) use crate::kernel::is_continuation;
use crate::kernel::{Contraction, Expansion};

/// One step of a conversion, fed a text in chunks. Where a chunk ends never changes the result.
pub(crate) trait Stage: Send {
    /// Converts a prefix of the input, moves the cursor past it and appends the result to `out`.
    /// It is called at least once for each text, even an empty one.
    ///
    /// What is left is offered again, with more after it if the cursor did not move. So a stage
    /// may wait for lookahead, and should return once `out` holds `OUTPUT_BATCH` bytes.
    /// It must move when the cursor [is the last](Cursor::is_last) and has input left.
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault>;

    /// Completes a text whose input has all been used, and gets ready for the next one.
    fn finish(&mut self, _end: &Cursor, _out: &mut Vec<u8>) -> Result<(), Fault> {
        Ok(())
    }

    /// What `byte` usually becomes if not itself, from which the pipeline foresees growth.
    /// A stage that wraps an [`Encoder`] passes that one's answer on.
    fn usual_spelling(&self, _byte: u8) -> Option<&[u8]> {
        None
    }

    /// The table that, in the stage's present state, does its work on ordinary text unaided.
    /// The pipeline composes the tables of several layers, and takes such text past them all.
    fn table(&self) -> Option<Table<'_>> {
        None
    }

    /// What writes a body of fewer than `SHORT_TEXT` bytes, if that is all that the stage does to
    /// one besides adding fixed delimiters.
    fn short_writer(&self) -> Option<ShortWriter> {
        None
    }

    /// The same for a stage that reads, and whose grammar has just read an opening delimiter.
    fn short_reader(&self) -> Option<ShortReader> {
        None
    }

    /// The grammar of a stage that reads literals, for [`Spans`] to drive.
    fn grammar(&mut self) -> Option<&mut dyn Grammar> {
        None
    }
}

pub(crate) enum Table<'a> {
    /// It holds for all but the last byte of a text, and the hidden characters if `NonAscii` says so.
    Writing(&'a Expansion, NonAscii),
    Reading(&'a Arc<Contraction>),
}

/// Runs `stage` over one whole text, and leaves it ready for another even after a fault.
pub(crate) fn convert(stage: &mut dyn Stage, text: &[u8]) -> Result<Vec<u8>, Fault> {
    let mut result = Vec::new();
    convert_into(stage, text, &mut result)
        .inspect_err(|_| _ = stage.finish(&Cursor::whole(b""), &mut Vec::new()))?;
    Ok(result)
}

/// Appends what `stage` makes of one whole text. A fault's span counts from the start of `text`.
pub(crate) fn convert_into(
    stage: &mut dyn Stage,
    text: &[u8],
    out: &mut Vec<u8>,
) -> Result<(), Fault> {
    let (mut input, mut batch) = (Cursor::whole(text), Vec::new());
    stage.run(&mut input, out)?;
    // `out` is full, and a stage would take only one character at a time into it.
    while !input.rest().is_empty() {
        stage.run(&mut input, &mut batch)?;
        out.append(&mut batch);
    }
    stage.finish(&input, out)
}
