//! Forms that must see the whole text before they can write its first byte.

use super::{Cursor, Fault, Stage};

/// Holds a text back until it is complete, then passes it to the stage that `choose` picks for it.
pub(crate) struct WholeText<F> {
    choose: F,
    chosen: Option<Box<dyn Stage>>,
}

impl<F: FnMut(&[u8]) -> Result<Box<dyn Stage>, Fault>> WholeText<F> {
    pub fn new(choose: F) -> Self {
        Self { choose, chosen: None }
    }
}

impl<F: FnMut(&[u8]) -> Result<Box<dyn Stage>, Fault>> Stage for WholeText<F> {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if self.chosen.is_none() && input.is_last() {
            self.chosen = Some((self.choose)(input.rest())?);
        }
        self.chosen.as_mut().map_or(Ok(()), |stage| stage.run(input, out))
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        self.chosen.take().map_or(Ok(()), |mut stage| stage.finish(end, out))
    }
}
