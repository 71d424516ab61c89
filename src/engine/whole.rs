//! Forms that must see the whole text before they can write its first byte.

use super::{Cursor, Fault, Stage};

/// Holds a text back until it is complete, then passes it to the one of its stages whose index
/// `choose` gives for it.
pub(crate) struct WholeText<F> {
    stages: Vec<Box<dyn Stage>>,
    choose: F,
    chosen: Option<usize>,
}

impl<F: FnMut(&[u8]) -> Result<usize, Fault>> WholeText<F> {
    pub fn new(stages: Vec<Box<dyn Stage>>, choose: F) -> Self {
        Self { stages, choose, chosen: None }
    }
}

impl<F: FnMut(&[u8]) -> Result<usize, Fault> + Send> Stage for WholeText<F> {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if self.chosen.is_none() && input.is_last() {
            self.chosen = Some((self.choose)(input.rest())?);
        }
        self.chosen.map_or(Ok(()), |index| self.stages[index].run(input, out))
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        self.chosen.take().map_or(Ok(()), |index| self.stages[index].finish(end, out))
    }
}
