//! From a plan to a chain of stages.

use std::ops::Range;
use std::sync::Arc;

use super::affix::{Layout, Prefix, is_on_same_line};
use super::chain::{Chain, Link};
use super::plain::{Chomp, ConvertNewlines, Unchanged, ValidateUtf8};
use super::{Direction, Plan, Target, growth, lenient, words};
use crate::engine::Stage;
use crate::error::{Error, Layer};
use crate::syntax::{Content, Extent, Request};

impl Plan {
    pub fn build(&self) -> Result<Chain, Error> {
        self.check()?;
        let own = self.layer_count();
        let total = own + self.then.as_ref().map_or(0, |writing| writing.layer_count());
        let layers = Layers { plan: self, numbers: 0..own, total };
        // White space around a whole literal means nothing, so there it is the value that is chomped.
        let chomps_result = self.direction == Direction::Decode && self.extent == Extent::Literal;
        let chomp = || unlabelled(Chomp);
        let newlines = self.newline.map(|newline| unlabelled(ConvertNewlines(newline)));

        let mut links = Vec::from_iter((self.chomp && !chomps_result).then(chomp));
        if self.trace || self.depth == 0 {
            links.push(unlabelled(Unchanged).traced(self.trace.then(|| "input".to_owned())));
        }
        match self.direction {
            Direction::Encode => links.extend(newlines.into_iter().chain(layers.encoders()?)),
            Direction::Decode => links.extend(layers.decoders()?.into_iter().chain(newlines)),
        }
        links.extend((self.chomp && chomps_result).then(chomp));
        match &self.then {
            Some(plan) => links.extend(Layers { plan, numbers: own..total, total }.rewriters()?),
            None => links.extend(layers.prefix()?),
        }
        Ok(Chain::new(links))
    }
}

fn unlabelled(stage: impl Stage + 'static) -> Link {
    Link::new(Box::new(stage), None)
}

/// The layers of one plan, among the `total` that a chain has.
struct Layers<'a> {
    plan: &'a Plan,
    numbers: Range<usize>,
    total: usize,
}

impl Layers<'_> {
    fn encoders(&self) -> Result<Vec<Link>, Error> {
        let stages = self.plan.layers().map(|(index, target)| self.stage(index, target));
        let stages = stages.collect::<Result<Vec<_>, _>>()?;
        let guards = growth::guards(&stages);
        let mut links = Vec::new();
        for (((index, target), stage), guard) in self.plan.layers().zip(stages).zip(guards) {
            links.extend(guard.map(|guard| Link::new(guard, self.label(index, target))));
            links.push(self.link(index, target, stage));
        }
        Ok(links)
    }

    fn decoders(&self) -> Result<Vec<Link>, Error> {
        let mut links = Vec::new();
        for (index, target) in self.plan.layers() {
            let mut stage = self.stage(index, target)?;
            // An outer layer's byte escapes can yield anything.
            let needs_check = target.language.utf8_source && (self.plan.binary || index > 0);
            if self.plan.lenient {
                stage = lenient::stage(stage, self.plan.extent, needs_check);
            } else if needs_check {
                let check = ValidateUtf8::Source(target.language.name);
                links.push(Link::new(Box::new(check), self.label(index, target)));
            }
            links.push(self.link(index, target, stage));
        }
        Ok(links)
    }

    /// The links that write what other layers have read.
    fn rewriters(&self) -> Result<Vec<Link>, Error> {
        let first = self.plan.layers().next().filter(|_| !self.plan.binary);
        let check = first.map(|(index, target)| {
            Link::new(Box::new(ValidateUtf8::Value), self.label(index, target))
        });
        Ok(check.into_iter().chain(self.encoders()?).chain(self.prefix()?).collect())
    }

    /// The link that writes the prefix, if there is one. It also refuses a suffix that can't be.
    fn prefix(&self) -> Result<Option<Link>, Error> {
        let Plan { prefix, suffix, .. } = self.plan;
        if prefix.is_empty() && !is_on_same_line(suffix) {
            return Ok(None);
        }
        let is_literal =
            self.plan.direction == Direction::Encode && self.plan.extent == Extent::Literal;
        let layout = match self.plan.layers().last().filter(|_| is_literal) {
            Some((index, target)) => Layout::of(&mut *self.stage(index, target)?),
            None => Layout::default(),
        };
        layout.check_suffix(suffix)?;
        let text = " ".repeat(if is_literal { self.plan.indent } else { 0 }) + prefix;
        Ok((!prefix.is_empty()).then(|| unlabelled(Prefix::new(text, layout.margin))))
    }

    fn stage(&self, index: usize, target: &Target) -> Result<Box<dyn Stage>, Error> {
        let (direction, language) = (self.plan.direction, target.language);
        let request = self.request(index, target);
        match (self.plan.words.filter(|_| self.is_innermost(index)), direction) {
            (Some(separator), _) => words::stage(direction, language, &request, separator),
            (None, Direction::Encode) => (language.encoder)(&request),
            (None, Direction::Decode) => (language.decoder)(&request),
        }
    }

    fn is_last(&self, index: usize) -> bool {
        index + 1 == self.numbers.len()
    }

    fn is_innermost(&self, index: usize) -> bool {
        if self.plan.direction == Direction::Encode { index == 0 } else { self.is_last(index) }
    }

    fn request(&self, index: usize, target: &Target) -> Request {
        let (plan, writes) = (self.plan, self.plan.direction == Direction::Encode);
        let is_laid_out = writes && self.is_last(index);
        Request {
            styles: target.styles.clone(),
            extent: plan.extent,
            content: match (plan.binary, self.is_innermost(index)) {
                (false, _) => Content::Text,
                (true, true) => Content::Bytes,
                (true, false) => Content::Mixed,
            },
            holds_literal: writes && plan.extent == Extent::Literal && index > 0,
            opening: None,
            is_in_source: false,
            ascii: writes && plan.ascii,
            indent: if is_laid_out { plan.indent } else { 0 },
            width: plan.width.filter(|_| is_laid_out),
            delimiter: plan.delimiter.filter(|_| target.language.takes_delimiter),
            substitutions: Arc::clone(&plan.substitutions),
        }
    }

    /// How errors name the layer at `index`: not at all if it is the only one.
    fn label(&self, index: usize, target: &Target) -> Option<Layer> {
        let (number, language) = (self.numbers.start + index + 1, target.language.name);
        (self.total > 1).then_some(Layer { number, count: self.total, language })
    }

    fn link(&self, index: usize, target: &Target, stage: Box<dyn Stage>) -> Link {
        let number = self.numbers.start + index + 1;
        let title = self.plan.trace.then(|| format!("layer {number} ({target})"));
        Link::new(stage, self.label(index, target)).traced(title)
    }
}
