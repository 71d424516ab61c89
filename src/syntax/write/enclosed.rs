//! A literal whose delimiters are made to suit the text.

use super::given_form::mark_in;
use crate::engine::{Cursor, Fault, Stage};
use crate::syntax::{Extent, Form, Request};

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

/// Adds the form's fence to `body`, if it has one.
pub(super) fn if_needed(body: Box<dyn Stage>, form: Form, request: &Request) -> Box<dyn Stage> {
    let Some(fence) = form.fence.filter(|_| request.extent == Extent::Literal) else { return body };
    let (margin, holds_literal) = (request.margin(), request.holds_literal);
    let given_mark = request.opening.as_deref().and_then(|opening| mark_in(opening, &form));
    let given_mark = given_mark.map(str::to_owned);
    Box::new(Enclosed::new(body, move |text: &[u8]| {
        let (opener, closer) = match given_mark.as_ref().filter(|mark| fence.holds(text, mark)) {
            Some(mark) => form.delimiters(mark),
            None => form.delimiters(&(fence.mark_for)(fence, text)?),
        };
        let lacks_break = fence.is_here_document && text.last().is_some_and(|&last| last != b'\n');
        if lacks_break && !holds_literal {
            let message = "a here-document always ends with a line feed, and this text does not";
            let fault = Fault::unrepresentable(text.len()..text.len(), message);
            return Err(fault.with_help("add one, or write a quoted form"));
        }
        Ok((format!("{margin}{opener}"), if lacks_break { format!("\n{closer}") } else { closer }))
    }))
}
