//! A literal whose delimiters are made to suit the text.

use super::given_form::mark_in;
use crate::engine::{Cursor, Fault, Stage};
use crate::syntax::{Extent, Fence, FirstBreak, Form, Request};

/// Holds a text back until it is complete, and then writes it with `body` between the opening and
/// closing delimiters that `delimiters_for` gives for it.
pub(crate) struct Enclosed<F> {
    body: Box<dyn Stage>,
    delimiters_for: F,
    /// None until the opening delimiter is written.
    closer: Option<String>,
}

impl<F: FnMut(&[u8]) -> Result<(String, String), Fault> + Send> Enclosed<F> {
    pub fn new(body: Box<dyn Stage>, delimiters_for: F) -> Self {
        Self { body, delimiters_for, closer: None }
    }
}

impl<F: FnMut(&[u8]) -> Result<(String, String), Fault> + Send> Stage for Enclosed<F> {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if self.closer.is_none() {
            if !input.is_last() {
                return Ok(());
            }
            let (opener, closer) = (self.delimiters_for)(input.rest())?;
            out.extend_from_slice(opener.as_bytes());
            self.closer = Some(closer);
        }
        self.body.run(input, out)
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let closer = self.closer.take().unwrap_or_default();
        self.body.finish(end, out)?;
        out.extend_from_slice(closer.as_bytes());
        Ok(())
    }
}

/// Adds the form's fence and its check of the whole text to `body`, if it has either.
pub(super) fn if_needed(body: Box<dyn Stage>, form: Form, request: &Request) -> Box<dyn Stage> {
    let fence = form.fence.filter(|_| request.extent == Extent::Literal);
    if fence.is_none() && form.check.is_none() {
        return body;
    }
    let (margin, holds_literal) = (request.margin(), request.holds_literal);
    let given_mark = request.opening.as_deref().and_then(|opening| mark_in(opening, &form));
    let given_mark = given_mark.map(str::to_owned);
    Box::new(Enclosed::new(body, move |text: &[u8]| {
        form.check.map_or(Ok(()), |check| check(text))?;
        let Some(fence) = fence else { return Ok(Default::default()) };
        let (opener, closer) = match given_mark.as_ref().filter(|mark| fence.holds(text, mark)) {
            Some(mark) => form.delimiters(mark),
            None => form.delimiters(&(fence.mark_for)(fence, text)?),
        };
        let first_break = if form.first_break == FirstBreak::Customary { "\n" } else { "" };
        let last_break = if needs_last_break(fence, text, holds_literal)? { "\n" } else { "" };
        Ok((format!("{margin}{opener}{first_break}"), format!("{last_break}{closer}")))
    }))
}

/// Whether a line feed must be added after `text`, to give the closing delimiter a line of its own.
fn needs_last_break(fence: &Fence, text: &[u8], holds_literal: bool) -> Result<bool, Fault> {
    match fence.here_document {
        None => Ok(false),
        Some(document) if !document.keeps_last_break => Ok(true),
        Some(_) if text.is_empty() || text.ends_with(b"\n") => Ok(false),
        Some(_) if holds_literal => Ok(true),
        Some(_) => {
            let message = "a here-document always ends with a line feed, and this text does not";
            let fault = Fault::unrepresentable(text.len()..text.len(), message);
            Err(fault.with_help("add one, or write a quoted form"))
        }
    }
}
