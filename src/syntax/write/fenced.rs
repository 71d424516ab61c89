//! A raw string whose delimiters are made to suit the text.

use crate::engine::{Cursor, Fault, Stage};
use crate::syntax::fence::Fence;

/// Holds a text back until it is complete, to find a mark for the fence.
pub(super) struct Fenced<S> {
    body: S,
    fence: Fence,
    prefix: String,
    /// None until the opening delimiter is written.
    closer: Option<String>,
}

impl<S> Fenced<S> {
    pub fn new(body: S, fence: Fence, prefix: String) -> Self {
        Self { body, fence, prefix, closer: None }
    }
}

impl<S: Stage> Stage for Fenced<S> {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if self.closer.is_none() {
            if !input.is_last() {
                return Ok(());
            }
            let mark = self.fence.mark_for(input.rest())?;
            out.extend_from_slice(self.prefix.as_bytes());
            out.extend_from_slice(self.fence.opener(&mark).as_bytes());
            self.closer = Some(self.fence.closer(&mark));
        }
        self.body.run(input, out)
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        self.body.finish(end, out)?;
        out.extend_from_slice(self.closer.take().unwrap_or_default().as_bytes());
        Ok(())
    }
}
