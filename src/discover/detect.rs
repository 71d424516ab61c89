//! Finds the chain of a text, from the outermost layer in.

use std::borrow::Cow;

use super::candidates::{Candidates, History, Reading};
use super::question;
use super::reader::too_deep;
use crate::error::Error;
use crate::pipeline::{MAX_DEPTH, Plan, Target};

pub(super) struct Detector {
    candidates: Candidates,
    /// The number of layers that there must be; none for as many as there are.
    depth: Option<usize>,
    is_lenient: bool,
}

/// How far a text can be peeled without a choice.
struct Progress<'a> {
    chain: Vec<Target>,
    text: Cow<'a, [u8]>,
    /// The readings of `text` among which the choice lies; none if the peeling is over.
    rivals: Vec<Reading>,
}

impl Detector {
    pub fn new(plan: &Plan, depth: Option<usize>) -> Self {
        Self { candidates: Candidates::new(plan), depth, is_lenient: plan.lenient }
    }

    pub fn detect(&mut self, input: &[u8]) -> Result<Vec<Target>, Error> {
        let controls = count_controls(input);
        let Progress { mut chain, text, rivals } = self.peel(Vec::new(), input, controls)?;
        match self.depth {
            None if !rivals.is_empty() => self
                .common_end(&chain, &rivals, controls)
                .ok_or_else(|| question::which_reading(&chain, &text, &rivals)),
            Some(_) if !rivals.is_empty() => Err(question::which_reading(&chain, &text, &rivals)),
            depth if self.is_lenient && chain.len() < depth.unwrap_or(1) => {
                chain.extend(self.candidates.nearest(&text));
                Ok(chain)
            }
            Some(depth) if chain.len() < depth => Err(question::no_layer(&chain, depth, &text)),
            _ => Ok(chain),
        }
    }

    /// Goes on from the `text` that `chain` left of an input with that many `controls`.
    fn peel<'a>(
        &mut self,
        mut chain: Vec<Target>,
        text: &'a [u8],
        controls: usize,
    ) -> Result<Progress<'a>, Error> {
        let mut text = Cow::Borrowed(text);
        while self.depth != Some(chain.len()) {
            let made_controls = !chain.is_empty() && count_controls(&text) > controls;
            let history = History { previous: chain.last(), made_controls };
            let [reading] = match <[_; 1]>::try_from(self.candidates.readings(&text, &history)) {
                Ok(_) if chain.len() >= MAX_DEPTH => return Err(too_deep(&text)),
                Ok(only) => only,
                Err(rivals) => return Ok(Progress { chain, text, rivals }),
            };
            chain.push(reading.target);
            text = Cow::Owned(reading.value);
        }
        Ok(Progress { chain, text, rivals: Vec::new() })
    }

    /// The shortest chain to the value at which all the `rivals` end, if they end at the same one.
    fn common_end(
        &mut self,
        chain: &[Target],
        rivals: &[Reading],
        controls: usize,
    ) -> Option<Vec<Target>> {
        let mut shortest: Option<Progress> = None;
        for rival in rivals {
            let chain = chain.iter().chain([&rival.target]).cloned().collect();
            let end = self.peel(chain, &rival.value, controls).ok()?;
            if !end.rivals.is_empty() || shortest.as_ref().is_some_and(|one| one.text != end.text) {
                return None;
            }
            shortest = shortest.filter(|one| one.chain.len() <= end.chain.len()).or(Some(end));
        }
        shortest.map(|end| end.chain)
    }
}

/// Leaves out those at the end, which `echo` may have added between two layers.
fn count_controls(text: &[u8]) -> usize {
    text.trim_ascii_end().iter().filter(|byte| byte.is_ascii_control()).count()
}
