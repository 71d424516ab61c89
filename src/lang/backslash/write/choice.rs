//! Picks, for each text, the form that holds it with the fewest escapes.

use crate::engine::{Cursor, Fault, Stage};
use crate::lang::backslash::form::{Form, Inside};

pub(super) struct Candidate {
    writer: Box<dyn Stage>,
    /// The writer without its line breaks, which are no escapes.
    probe: Box<dyn Stage>,
    /// Each escape adds one of these to those in the text.
    mark: u8,
    marks_in_delimiters: usize,
}

impl Candidate {
    pub fn new(form: &Form, writer: Box<dyn Stage>, probe: Box<dyn Stage>) -> Self {
        let (mark, marks_in_delimiters) = match form.inside {
            Inside::Doubled => (form.quote.as_bytes()[0], 2),
            _ => (b'\\', 0),
        };
        Self { writer, probe, mark, marks_in_delimiters }
    }

    fn count_escapes(&mut self, text: &[u8], scratch: &mut Vec<u8>) -> Result<usize, Fault> {
        let count_marks = |bytes: &[u8]| memchr::memchr_iter(self.mark, bytes).count();
        let (mut input, mut marks) = (Cursor::whole(text), 0);
        let outcome = loop {
            scratch.clear();
            let outcome = self.probe.run(&mut input, scratch);
            if outcome.is_err() || input.rest().is_empty() {
                break outcome;
            }
            marks += count_marks(scratch);
        };
        // Also after a refusal, this readies the probe for the next text.
        self.probe.finish(&input, scratch)?;
        outcome
            .map(|()| marks + count_marks(scratch) - count_marks(text) - self.marks_in_delimiters)
    }
}

/// Holds a text back until it is complete. A tie goes to the earlier candidate.
pub(super) struct Choice {
    candidates: Vec<Candidate>,
    chosen: Option<usize>,
    scratch: Vec<u8>,
}

impl Choice {
    pub fn new(candidates: Vec<Candidate>) -> Self {
        Self { candidates, chosen: None, scratch: Vec::new() }
    }

    /// If none holds the text, the refusal is that of the one that got furthest.
    fn choose(&mut self, text: &[u8]) -> Result<usize, Fault> {
        let (mut counts, mut refusals) = (Vec::new(), Vec::new());
        for (index, candidate) in self.candidates.iter_mut().enumerate() {
            match candidate.count_escapes(text, &mut self.scratch) {
                Ok(0) => return Ok(index),
                Ok(count) => counts.push((count, index)),
                Err(fault) => refusals.push(fault),
            }
        }
        counts.into_iter().min().map(|(_, index)| index).ok_or_else(|| {
            refusals.into_iter().max_by_key(|fault| fault.span.start).expect("there are candidates")
        })
    }
}

impl Stage for Choice {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if self.chosen.is_none() && input.is_last() {
            self.chosen = Some(self.choose(input.rest())?);
        }
        self.chosen.map_or(Ok(()), |index| self.candidates[index].writer.run(input, out))
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        self.chosen.take().map_or(Ok(()), |index| self.candidates[index].writer.finish(end, out))
    }
}
