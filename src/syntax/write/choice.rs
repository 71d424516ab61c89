//! Picks, for a text, the form that holds it with the fewest escapes.

use crate::engine::{Cursor, Fault, Stage};
use crate::syntax::form::{Form, Inside};

/// Tries a form on a text.
pub(super) struct Probe {
    /// The form's writer without layout, since line breaks are no escapes.
    writer: Box<dyn Stage>,
    /// Each escape adds one of these to those in the text.
    mark: u8,
    marks_in_delimiters: usize,
}

impl Probe {
    pub fn new(form: &Form, writer: Box<dyn Stage>) -> Self {
        let (mark, marks_in_delimiters) = match form.inside {
            Inside::Doubled => (form.quote.as_bytes()[0], 2),
            _ => (b'\\', 0),
        };
        Self { writer, mark, marks_in_delimiters }
    }

    /// The number of escapes that `text` needs. Counting may stop once there are `enough`.
    fn count_escapes(
        &mut self,
        text: &[u8],
        enough: usize,
        scratch: &mut Vec<u8>,
    ) -> Result<usize, Fault> {
        let count_marks = |bytes: &[u8]| memchr::memchr_iter(self.mark, bytes).count();
        let (mut input, mut added) = (Cursor::whole(text), 0);
        let outcome = loop {
            let start = input.offset();
            scratch.clear();
            let outcome = self.writer.run(&mut input, scratch);
            added += count_marks(scratch).saturating_sub(count_marks(input.since(start)));
            let has_lost = added.saturating_sub(self.marks_in_delimiters) >= enough;
            if outcome.is_err() || input.rest().is_empty() || has_lost {
                break outcome;
            }
        };
        // Also when it was cut short, this readies the writer for the next text.
        scratch.clear();
        self.writer.finish(&input, scratch)?;
        outcome.map(|()| added + count_marks(scratch) - self.marks_in_delimiters)
    }
}

/// The index of the first probe with the fewest escapes, or else the refusal that came latest.
pub(super) fn choose(
    probes: &mut [Probe],
    text: &[u8],
    scratch: &mut Vec<u8>,
) -> Result<usize, Fault> {
    let (mut best, mut fewest, mut refusals) = (None, usize::MAX, Vec::new());
    for (index, probe) in probes.iter_mut().enumerate() {
        match probe.count_escapes(text, fewest, scratch) {
            Ok(0) => return Ok(index),
            Ok(count) if count < fewest => (best, fewest) = (Some(index), count),
            Ok(_) => {}
            Err(fault) => refusals.push(fault),
        }
    }
    best.ok_or_else(|| {
        refusals.into_iter().max_by_key(|fault| fault.span.start).expect("there are probes")
    })
}
