//! How often a named chain can be undone.

use super::reader::{Reader, too_deep};
use crate::error::Error;
use crate::pipeline::{MAX_DEPTH, Plan};
use crate::syntax::Extent;
use crate::syntax::marks::{Looks, is_quote};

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
            match self.undo(&text, rounds == 0)? {
                Some(value) if value != text => text = value,
                // The chain itself will say what is wrong with the layer that the user expects.
                None if rounds == 0 && self.is_meant_as_layer(&text) => return Ok(1),
                _ => return Ok(rounds),
            }
        }
        Err(too_deep(&text))
    }

    /// Applies the chain once. The user has named it for the first round, so only in the later
    /// ones must a text look like a literal.
    fn undo(&mut self, text: &[u8], is_first: bool) -> Result<Option<Vec<u8>>, Error> {
        let goes_by_looks = self.extent == Extent::Literal && !is_first;
        let mut value = None;
        for reader in &mut self.readers {
            let layer = value.as_deref().unwrap_or(text);
            if goes_by_looks && reader.marks().judge(layer) == Looks::Plain {
                return Ok(None);
            }
            value = reader.read(layer)?;
            if value.is_none() {
                break;
            }
        }
        Ok(value)
    }

    fn is_meant_as_layer(&self, text: &[u8]) -> bool {
        self.extent == Extent::Literal && text.trim_ascii_start().first().is_some_and(is_quote)
    }
}
