//! Picks, for a text, the form that holds it with the fewest escapes.

use memchr::{memchr_iter, memmem};

use crate::engine::{Cursor, Fault, Stage, WholeText};
use crate::syntax::{Form, Inside};

/// Holds a text, and writes it with the first of the `writers` that cost least. If all refuse it,
/// the refusal that came latest is given.
///
/// `cost` takes a writer's index, the text, and the cost to beat, at which it may stop counting.
pub(crate) fn cheapest(
    writers: Vec<Box<dyn Stage>>,
    mut cost: impl FnMut(usize, &[u8], usize) -> Result<usize, Fault> + Send + 'static,
) -> Box<dyn Stage> {
    let count = writers.len();
    Box::new(WholeText::new(writers, move |text: &[u8]| {
        let (mut best, mut least, mut refusals) = (None, usize::MAX, Vec::new());
        for index in 0..count {
            match cost(index, text, least) {
                Ok(0) => return Ok(index),
                Ok(cost) if cost < least || best.is_none() => (best, least) = (Some(index), cost),
                Ok(_) => {}
                Err(fault) => refusals.push(fault),
            }
        }
        best.ok_or_else(|| {
            refusals.into_iter().max_by_key(|fault| fault.span.start).expect("there are writers")
        })
    }))
}

/// Tries a form on a text.
pub(super) struct Probe {
    form: Form,
    /// The form's writer without layout, since line breaks are no escapes.
    writer: Box<dyn Stage>,
    scratch: Vec<u8>,
}

impl Probe {
    pub fn new(form: Form, writer: Box<dyn Stage>) -> Self {
        Self { form, writer, scratch: Vec::new() }
    }

    /// The number of escapes that `text` needs. Counting may stop once there are `enough`.
    pub fn count_escapes(&mut self, text: &[u8], enough: usize) -> Result<usize, Fault> {
        match self.form.inside {
            Inside::Hex => Ok(usize::MAX),
            Inside::Escaped(escapes) => self.try_writing(text, Some(escapes.character), enough),
            Inside::Raw | Inside::Shielded => {
                let occurrences = |&(_, value): &(_, &str)| memmem::find_iter(text, value).count();
                let count = self.form.replacements.iter().map(occurrences).sum();
                if count < enough {
                    self.try_writing(text, None, usize::MAX)?;
                }
                Ok(count)
            }
        }
    }

    /// Checks that the form holds `text`, and counts how many of `mark` it adds to those in it.
    fn try_writing(
        &mut self,
        text: &[u8],
        mark: Option<u8>,
        enough: usize,
    ) -> Result<usize, Fault> {
        let count_marks = |bytes: &[u8]| mark.map_or(0, |mark| memchr_iter(mark, bytes).count());
        let (mut input, mut added) = (Cursor::whole(text), 0);
        let outcome = loop {
            let start = input.offset();
            self.scratch.clear();
            let outcome = self.writer.run(&mut input, &mut self.scratch);
            added += count_marks(&self.scratch).saturating_sub(count_marks(input.since(start)));
            if outcome.is_err() || input.rest().is_empty() || added >= enough {
                break outcome;
            }
        };
        // Also when it was cut short, this readies the writer for the next text.
        self.scratch.clear();
        let ending = self.writer.finish(&input, &mut self.scratch);
        outcome.and(ending).map(|()| added + count_marks(&self.scratch))
    }
}
