//! Undoing layers whose number or languages are not known.
//!
//! A search finds the chain of a text, and then the text goes through that chain as through any
//! other. So the chain that is reported is sure to give the same value when it is asked for.

mod candidates;
mod detect;
mod expand;
mod question;
mod reader;
mod repeat;

use std::mem;

use self::detect::Detector;
pub(crate) use self::expand::Finder;
use self::repeat::Repeater;
use crate::engine::Position;
use crate::error::Error;
use crate::lang::languages;
use crate::pipeline::{Chain, Feed, Plan, Sink, Target, hold};
use crate::syntax::Extent;

/// What is left for the text to tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unknown {
    /// How often the plan's targets repeat.
    Depth,
    /// The language of each of the plan's `depth` layers.
    Languages,
    DepthAndLanguages,
}

/// The chain that a text turned out to have.
pub(crate) struct Peeled<'a> {
    /// As `--from` takes it; empty if the text has no layer.
    pub chain: &'a str,
    /// Which text of the input it is, from 1. The texts up to the next report have this chain too.
    pub text_number: u64,
}

/// Holds each text back until it is complete, then converts it by the chain that it turns out to have.
pub(crate) struct Peeler<'a> {
    plan: &'a Plan,
    search: Search,
    on_peeled: &'a mut dyn FnMut(Peeled),
    text: Vec<u8>,
    texts_done: u64,
    /// The chain of the last text, and its name.
    latest: Option<(Chain, String)>,
}

enum Search {
    Repeat(Repeater),
    Detect(Detector),
}

impl<'a> Peeler<'a> {
    pub fn new(
        plan: &'a Plan,
        unknown: Unknown,
        on_peeled: &'a mut dyn FnMut(Peeled),
    ) -> Result<Self, Error> {
        plan.check()?;
        let search = match unknown {
            Unknown::Depth => Search::Repeat(Repeater::new(plan)?),
            Unknown::Languages => Search::Detect(Detector::new(plan, Some(plan.depth))),
            Unknown::DepthAndLanguages => Search::Detect(Detector::new(plan, None)),
        };
        Ok(Self { plan, search, on_peeled, text: Vec::new(), texts_done: 0, latest: None })
    }

    /// The plan that undoes the layers of `text`.
    fn plan_for(&mut self, text: &[u8]) -> Result<Plan, Error> {
        let chomped;
        let text = if self.plan.chomp && self.plan.extent == Extent::Body {
            let copy = Plan::new(self.plan.direction, Extent::Body, Vec::new());
            chomped = Plan { depth: 0, chomp: true, ..copy }.convert(text)?;
            &chomped
        } else {
            text
        };
        Ok(match &mut self.search {
            Search::Repeat(repeater) => Plan { depth: repeater.count(text)?, ..self.plan.clone() },
            Search::Detect(detector) => {
                let targets = detector.detect(text)?;
                Plan { depth: usize::from(!targets.is_empty()), targets, ..self.plan.clone() }
            }
        })
    }
}

impl Feed for Peeler<'_> {
    fn feed(&mut self, chunk: &[u8], is_last: bool, sink: &mut Sink) -> Result<(), Error> {
        hold(&mut self.text, chunk, &Position::default())?;
        if !is_last {
            return Ok(());
        }
        let text = mem::take(&mut self.text);
        let plan = self.plan_for(&text)?;
        let name = name_of(plan.layers().map(|(_, target)| target));
        self.texts_done += 1;
        let (chain, _) = match &mut self.latest {
            Some(latest) if latest.1 == name => latest,
            other => {
                (self.on_peeled)(Peeled { chain: &name, text_number: self.texts_done });
                other.insert((plan.build()?, name))
            }
        };
        chain.feed(&text, true, sink)
    }

    fn end(&self) -> Position {
        let mut position = Position::default();
        position.advance(&self.text);
        position
    }
}

/// A target for each language, in the order of their standing.
fn by_standing() -> Vec<Target> {
    let mut targets: Vec<_> =
        languages().map(|language| Target { language, styles: Vec::new() }).collect();
    targets.sort_by_key(|target| target.language.marks.standing);
    targets
}

/// A chain as `--from` takes it.
fn name_of<'a>(targets: impl IntoIterator<Item = &'a Target>) -> String {
    targets.into_iter().map(Target::to_string).collect::<Vec<_>>().join(",")
}
