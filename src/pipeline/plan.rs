//! What the user asked for.

use std::sync::Arc;

use super::{Newline, Separator, Target};
use crate::error::{Error, ErrorKind};
use crate::expr::Substitutions;
use crate::syntax::Extent;

pub(crate) const MAX_DEPTH: usize = 1000;
const MAX_LAYERS: usize = 4000;
const MAX_INDENT: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    /// From text to literal.
    Encode,
    Decode,
}

/// Everything that decides what one text becomes.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub direction: Direction,
    pub extent: Extent,
    pub targets: Vec<Target>,
    pub depth: usize,
    pub binary: bool,
    pub ascii: bool,
    pub indent: usize,
    pub width: Option<usize>,
    pub delimiter: Option<char>,
    pub chomp: bool,
    pub newline: Option<Newline>,
    pub substitutions: Arc<Substitutions>,
    /// Whether a reader passes through what it can't read.
    pub lenient: bool,
    pub trace: bool,
    /// What ends each word, if the innermost layer is a list.
    pub words: Option<Separator>,
    pub prefix: String,
    /// The chain leaves it to whoever completes the result, which spares a copy of the text.
    pub suffix: String,
    /// The plan whose layers and prefix are written around what this one reads.
    pub then: Option<Arc<Plan>>,
}

impl Plan {
    pub fn new(direction: Direction, extent: Extent, targets: Vec<Target>) -> Self {
        Self {
            direction,
            extent,
            targets,
            depth: 1,
            binary: false,
            ascii: false,
            indent: 0,
            width: None,
            delimiter: None,
            chomp: false,
            newline: None,
            substitutions: Arc::default(),
            lenient: false,
            trace: false,
            words: None,
            prefix: String::new(),
            suffix: String::new(),
            then: None,
        }
    }

    /// Converts one whole text, which an encoder needs to be UTF-8 unless the plan is `binary`.
    pub fn convert(&self, text: &[u8]) -> Result<Vec<u8>, Error> {
        self.build()?.convert_whole(text)
    }

    pub fn check(&self) -> Result<(), Error> {
        self.check_limits()?;
        self.then.iter().try_for_each(|writing| writing.check_limits())?;
        let mut targets =
            self.targets.iter().chain(self.then.iter().flat_map(|then| &then.targets));
        let has_no_delimiter = !targets.any(|target| target.language.takes_delimiter);
        let has_no_layer = self.then.as_deref().unwrap_or(self).depth == 0;
        let (problem, help) = if self.width == Some(0) {
            ("the width must be at least 1", "leave out ⟪width⟫ for lines of any length")
        } else if self.delimiter.is_some() && has_no_delimiter {
            ("none of these targets has a choice of delimiter", "leave out ⟪delimiter⟫")
        } else if self.words.is_some() && has_no_layer {
            ("a list of words needs a layer to be in", "leave out ⟪depth 0⟫")
        } else if self.words.is_some() && self.lenient {
            ("a text that is no list has no words to pass through", "leave out ⟪lenient⟫")
        } else {
            return Ok(());
        };
        Err(Error::usage(problem).with_help(help))
    }

    fn check_limits(&self) -> Result<(), Error> {
        let (depth, indent, layers) = (self.depth, self.indent, self.layer_count());
        let message = if depth > MAX_DEPTH {
            format!("a depth of {depth} is more than the limit of {MAX_DEPTH}")
        } else if layers > MAX_LAYERS {
            format!("{layers} layers are more than the limit of {MAX_LAYERS}")
        } else if indent > MAX_INDENT {
            format!("an indent of {indent} is more than the limit of {MAX_INDENT}")
        } else {
            return Ok(());
        };
        Err(Error::new(ErrorKind::Limit, message))
    }

    pub(super) fn layer_count(&self) -> usize {
        self.targets.len().saturating_mul(self.depth)
    }

    pub fn layers(&self) -> impl Iterator<Item = (usize, &Target)> {
        self.targets.iter().cycle().take(self.layer_count()).enumerate()
    }
}
