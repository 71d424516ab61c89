//! How often a named chain can be undone.

use super::reader::{Reader, too_deep};
use super::shape;
use crate::error::{Error, ErrorKind};
use crate::pipeline::MAX_DEPTH;
use crate::pipeline::Plan;
use crate::syntax::Extent;

pub(super) struct Repeater {
    extent: Extent,
    readers: Vec<Reader>,
}

impl Repeater {
    pub fn new(plan: &Plan) -> Result<Self, Error> {
        // Options that a language refuses must not pass for a text that it can't read.
        plan.build()?;
        let readers = plan.targets.iter().map(|target| Reader::new(plan, target.clone()));
        Ok(Self { extent: plan.extent, readers: readers.collect() })
    }

    /// The number of times that the whole chain reads the text and changes it.
    pub fn count(&mut self, text: &[u8]) -> Result<usize, Error> {
        let mut text = text.to_vec();
        for rounds in 0..=MAX_DEPTH {
            match self.undo(&text, rounds == 0) {
                Ok(Some(value)) if value != text => text = value,
                Err(error) if error.kind() == ErrorKind::Limit => return Err(error),
                // The chain itself will say what is wrong with the layer that the user expects.
                Err(_) if rounds == 0 && self.is_meant_as_layer(&text) => return Ok(1),
                Ok(_) | Err(_) => return Ok(rounds),
            }
        }
        Err(too_deep(&text))
    }

    /// Applies the chain once. The first time, the user's word makes up for a text's looks.
    fn undo(&mut self, text: &[u8], is_first: bool) -> Result<Option<Vec<u8>>, Error> {
        let mut value = None;
        for reader in &mut self.readers {
            let layer = value.as_deref().unwrap_or(text);
            let goes_by_looks = self.extent == Extent::Literal && !is_first;
            if goes_by_looks && !shape::suits(reader.target().language, layer) {
                return Ok(None);
            }
            value = Some(reader.read(layer)?);
        }
        Ok(value)
    }

    fn is_meant_as_layer(&self, text: &[u8]) -> bool {
        self.extent == Extent::Literal && shape::starts_with_quote(text)
    }
}
