//! From what the user asked for to a chain of stages.

use std::sync::Arc;

use super::chain::{Chain, Link};
use super::plain::{Chomp, ConvertNewlines, Newline, Unchanged, ValidateUtf8};
use super::{Feed, Target, growth};
use crate::engine::Stage;
use crate::error::{Error, ErrorKind, Layer};
use crate::expr::Substitutions;
use crate::syntax::{Content, Extent, Request};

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
        }
    }

    pub fn build(&self) -> Result<Chain, Error> {
        self.check()?;
        let mut links = Vec::new();
        // White space around a whole literal means nothing, so there it is the value that is chomped.
        let chomps_result = self.direction == Direction::Decode && self.extent == Extent::Literal;
        let chomp = || Link::new(Box::new(Chomp), None);
        let newlines =
            self.newline.map(|newline| Link::new(Box::new(ConvertNewlines(newline)), None));

        links.extend((self.chomp && !chomps_result).then(chomp));
        if self.trace || self.depth == 0 {
            links.push(
                Link::new(Box::new(Unchanged), None).traced(self.trace.then(|| "input".to_owned())),
            );
        }
        match self.direction {
            Direction::Encode => links.extend(newlines.into_iter().chain(self.encoders()?)),
            Direction::Decode => links.extend(self.decoders()?.into_iter().chain(newlines)),
        }
        links.extend((self.chomp && chomps_result).then(chomp));
        Ok(Chain::new(links))
    }

    /// Converts one whole text, which an encoder needs to be UTF-8 unless the plan is `binary`.
    pub fn convert(&self, text: &[u8]) -> Result<Vec<u8>, Error> {
        let mut result = Vec::new();
        self.build()?.convert(text, &mut result)?;
        Ok(result)
    }

    pub fn check(&self) -> Result<(), Error> {
        let limit = |message: String| Err(Error::new(ErrorKind::Limit, message));
        if self.depth > MAX_DEPTH {
            return limit(format!(
                "a depth of {} is more than the limit of {MAX_DEPTH}",
                self.depth
            ));
        }
        if self.layer_count() > MAX_LAYERS {
            return limit(format!(
                "{} layers are more than the limit of {MAX_LAYERS}",
                self.layer_count()
            ));
        }
        if self.indent > MAX_INDENT {
            return limit(format!(
                "an indent of {} is more than the limit of {MAX_INDENT}",
                self.indent
            ));
        }
        if self.width == Some(0) {
            return Err(Error::usage("the width must be at least 1"));
        }
        if self.delimiter.is_some()
            && !self.targets.iter().any(|target| target.language.takes_delimiter)
        {
            return Err(Error::usage("none of these targets has a choice of delimiter")
                .with_help("leave out --delimiter"));
        }
        Ok(())
    }

    fn layer_count(&self) -> usize {
        self.targets.len() * self.depth
    }

    pub fn layers(&self) -> impl Iterator<Item = (usize, &Target)> {
        self.targets.iter().cycle().take(self.layer_count()).enumerate()
    }

    /// How errors name the layer at `index`: not at all if it is the only one.
    fn label(&self, index: usize, target: &Target) -> Option<Layer> {
        let count = self.layer_count();
        (count > 1).then_some(Layer { number: index + 1, count, language: target.language.name })
    }

    fn link(&self, index: usize, target: &Target, stage: Box<dyn Stage>) -> Link {
        let title = self.trace.then(|| format!("layer {} ({target})", index + 1));
        Link::new(stage, self.label(index, target)).traced(title)
    }

    fn request(&self, index: usize, target: &Target) -> Request {
        let is_last = index + 1 == self.layer_count();
        let is_innermost = if self.direction == Direction::Encode { index == 0 } else { is_last };
        Request {
            styles: target.styles.clone(),
            extent: self.extent,
            content: match (self.binary, is_innermost) {
                (false, _) => Content::Text,
                (true, true) => Content::Bytes,
                (true, false) => Content::Mixed,
            },
            holds_literal: self.direction == Direction::Encode
                && self.extent == Extent::Literal
                && index > 0,
            opening: None,
            ascii: self.ascii,
            indent: if is_last { self.indent } else { 0 },
            width: self.width.filter(|_| is_last),
            delimiter: self.delimiter.filter(|_| target.language.takes_delimiter),
            substitutions: Arc::clone(&self.substitutions),
        }
    }

    fn encoders(&self) -> Result<Vec<Link>, Error> {
        let stages = self
            .layers()
            .map(|(index, target)| (target.language.encoder)(&self.request(index, target)));
        let stages = stages.collect::<Result<Vec<_>, _>>()?;
        let guards = growth::guards(&stages);
        let mut links = Vec::new();
        for (((index, target), stage), guard) in self.layers().zip(stages).zip(guards) {
            links.extend(guard.map(|guard| Link::new(guard, self.label(index, target))));
            links.push(self.link(index, target, stage));
        }
        Ok(links)
    }

    fn decoders(&self) -> Result<Vec<Link>, Error> {
        let mut links = Vec::new();
        for (index, target) in self.layers() {
            // An outer layer's byte escapes can yield anything.
            if target.language.utf8_source && (self.binary || index > 0) {
                links.push(Link::new(
                    Box::new(ValidateUtf8(target.language.name)),
                    self.label(index, target),
                ));
            }
            links.push(self.link(
                index,
                target,
                (target.language.decoder)(&self.request(index, target))?,
            ));
        }
        Ok(links)
    }
}
