//! Reads a literal: tables take the ordinary text, and a language's grammar takes the rest.

use std::sync::Arc;

use super::{Cursor, Fault, Role, ShortReader, Stage, Stop, Table};
use crate::error::ErrorKind;
use crate::kernel::{Contraction, OUTPUT_BATCH};

/// The most input that one step may need to see at once.
const MAX_STEP: usize = 64 << 20;

/// How a language's literals are read: a state machine that takes one thing at a time.
pub(crate) trait Grammar: Send {
    /// The table for the current state, if it has one. Whatever the table reads is taken in bulk
    /// and never reaches [`step`](Self::step), so it must leave the state as it is.
    /// Build a table once and keep it: it is not cheap.
    fn shortcuts(&self) -> Option<&Arc<Contraction>>;

    /// Reads text and escapes that no table can, faster than steps would, and says whether there
    /// were any. It never waits and never fails.
    fn read_in_bulk(&mut self, _input: &mut Cursor, _out: &mut Vec<u8>) -> bool {
        false
    }

    /// What reads the rest of a body, provided that it gets as far as the closing delimiter.
    fn short_reader(&self) -> Option<ShortReader> {
        Some(ShortReader { table: Arc::clone(self.shortcuts()?), code_units: None })
    }

    /// Reads one delimiter, escape, substitution or the like, and says which it was. There is at
    /// least one byte of input.
    /// It must move the cursor or change state. After [`Stop::NeedMore`] the cursor and `out` are
    /// put back but `self` is not, so change state only after the last look at the input.
    fn step(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop>;

    /// Checks that the text may end in this state, at the offset `end`, and returns to the first.
    fn finish(&mut self, end: usize, out: &mut Vec<u8>) -> Result<(), Fault>;

    /// Returns to the first state from any other.
    fn restart(&mut self) {
        let _ = self.finish(0, &mut Vec::new());
    }
}

/// The [`Stage`] that applies a [`Grammar`].
pub(crate) struct Decoder<G>(pub G);

impl<G: Grammar> Stage for Decoder<G> {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let start = input.offset();
        while input.offset() == start || out.len() < OUTPUT_BATCH {
            if let Some(shortcuts) = self.0.shortcuts() {
                input.advance(shortcuts.run(input.rest(), out));
                if input.rest().len() < shortcuts.longest() && !input.is_last() {
                    break;
                }
            }
            if input.rest().is_empty() {
                break;
            }
            if !self.0.read_in_bulk(input, out)
                && !input.attempt(out, |input, out| self.0.step(input, out).map(drop))?
            {
                return check_wait(input);
            }
        }
        Ok(())
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        self.0.finish(end.offset(), out)
    }

    fn table(&self) -> Option<Table<'_>> {
        self.0.shortcuts().map(Table::Reading)
    }

    fn short_reader(&self) -> Option<ShortReader> {
        self.0.short_reader()
    }

    fn grammar(&mut self) -> Option<&mut dyn Grammar> {
        Some(&mut self.0)
    }
}

fn check_wait(input: &Cursor) -> Result<(), Fault> {
    if input.rest().len() < MAX_STEP {
        return Ok(());
    }
    let message = "what starts here must be read in one piece, and is longer than 64 MiB";
    Err(Fault::new(ErrorKind::Limit, input.offset()..input.offset() + 1, message))
}
