//! Passes chunks down a row of stages, keeping for each what it has not used yet.

mod bypass;

use std::mem;

use self::bypass::Bypass;
use super::growth::{GROWTH_HELP, MAX_GROWTH};
use super::{Feed, Sink, Trace, hold};
use crate::engine::{Cursor, Position, Stage, convert_into};
use crate::error::{Error, ErrorKind, Layer};

/// A stage is offered this much at a time, unless it waits for more.
const SLICE: usize = 64 * 1024;
/// Long chains take smaller slices, so that their buffers add up to about this.
const ALL_SLICES: usize = 1024 * 1024;
/// A little held input is joined to this much of the next chunk, and the rest is used in place.
const SEAM: usize = 4 * bypass::MIN_INPUT;
/// Stages that hold their text may hold, together and beyond `MAX_GROWTH`, this many times the
/// source and two more copies for each link. Their growth can't be foreseen, so it is watched.
const MAX_HELD_RATIO: usize = 64;

/// A text this short is converted with no buffer but its result, if it meets only one stage.
const UNBUFFERED: usize = 4096;
/// Room for the delimiters of a short result, and for the kernels' stores past its end.
const SPARE_ROOM: usize = 160;

/// Stages that feed each other. After an error it must not be used again.
pub(crate) struct Chain {
    links: Vec<Link>,
    budget: Budget,
}

#[derive(Clone, Copy)]
struct Budget {
    slice: usize,
    /// How much the links from this one on may hold.
    allowance: usize,
}

/// A stage with its unused input and its place in the text.
pub(super) struct Link {
    stage: Box<dyn Stage>,
    layer: Option<Layer>,
    trace: Option<Trace>,
    position: Position,
    held: Vec<u8>,
    /// Whether all the input that it has now is known to be ASCII.
    is_all_ascii: bool,
    /// How much input a waiting stage is given next. Doubling it keeps the retries linear.
    wanted: usize,
    output: Vec<u8>,
    /// The way past this link and the next few, if they are layers of one language.
    bypass: Option<Bypass>,
}

impl Chain {
    pub(super) fn new(mut links: Vec<Link>) -> Self {
        let language =
            |link: &Link| link.layer.filter(|_| link.trace.is_none()).map(|layer| layer.language);
        for run in links
            .chunk_by_mut(|link, next| language(link).is_some() && language(link) == language(next))
        {
            run[0].bypass = (run.len() > 1).then(|| Bypass::new(run.len() - 1));
        }
        let slice = (ALL_SLICES / links.len()).clamp(256, SLICE);
        Self { links, budget: Budget { slice, allowance: MAX_GROWTH } }
    }

    /// Converts one whole text in memory.
    pub fn convert_whole(&mut self, text: &[u8]) -> Result<Vec<u8>, Error> {
        let mut result = Vec::with_capacity(text.len() + SPARE_ROOM);
        match &mut self.links[..] {
            [link] if text.len() <= UNBUFFERED => {
                convert_into(&mut *link.stage, text, &mut result)
                    .map_err(|fault| fault.locate(text))?;
            }
            _ => {
                let mut ignore_trace = |_| ();
                let sink = &mut Sink::new(&mut result, &mut ignore_trace);
                self.feed(text, true, sink)?;
                sink.complete(None);
                sink.flush()?;
            }
        }
        Ok(result)
    }

    /// The stage, if there is just one.
    pub(super) fn only_stage(&mut self) -> Option<&mut dyn Stage> {
        if let [link] = &mut self.links[..] { Some(&mut *link.stage) } else { None }
    }
}

impl Feed for Chain {
    fn feed(&mut self, chunk: &[u8], is_last: bool, sink: &mut Sink) -> Result<(), Error> {
        let ratio = MAX_HELD_RATIO + 2 * self.links.len();
        self.budget.allowance =
            self.budget.allowance.saturating_add(chunk.len().saturating_mul(ratio));
        feed(&mut self.links, chunk, is_last, self.budget, sink)?;
        if is_last {
            self.budget.allowance = MAX_GROWTH;
        }
        Ok(())
    }

    fn feed_ascii(&mut self, chunk: &[u8], sink: &mut Sink) -> Result<(), Error> {
        self.links[0].is_all_ascii = self.links[0].held.is_empty();
        let outcome = self.feed(chunk, false, sink);
        self.links[0].is_all_ascii = false;
        outcome
    }

    fn end(&self) -> Position {
        let mut position = self.links[0].position.clone();
        position.advance(&self.links[0].held);
        position
    }
}

fn feed(
    links: &mut [Link],
    chunk: &[u8],
    is_last: bool,
    budget: Budget,
    sink: &mut Sink,
) -> Result<(), Error> {
    let Some((link, later)) = links.split_first_mut() else { return sink.write_if_full() };
    if link.held.is_empty() {
        let used = link.work(chunk, is_last, later, budget, sink)?;
        link.held.extend_from_slice(&chunk[used..]);
        return Ok(());
    }
    if link.held.len() <= SEAM && chunk.len() > 2 * SEAM {
        feed(links, &chunk[..SEAM], false, budget, sink)?;
        // What is still held is the end of the seam, unless it reaches back into an earlier chunk.
        let (held, mut resume_at) = (&mut links[0].held, SEAM);
        if held.len() <= SEAM {
            resume_at -= held.len();
            held.clear();
        }
        return feed(links, &chunk[resume_at..], is_last, budget, sink);
    }
    let mut held = mem::take(&mut link.held);
    hold(&mut held, chunk, &link.position).map_err(|error| error.in_layer(link.layer))?;
    let Some(allowance) = budget.allowance.checked_sub(held.len()) else {
        let error = Error::new(ErrorKind::Limit, "the text grows past the limit of 16 MiB");
        return Err(error.with_help(GROWTH_HELP).in_layer(link.layer));
    };
    held.drain(..link.work(&held, is_last, later, Budget { allowance, ..budget }, sink)?);
    link.held = held;
    Ok(())
}

/// Has each link work on what it holds, so that which fault is first does not depend on chunks.
fn raise_earlier_fault(links: &mut [Link], budget: Budget, sink: &mut Sink) -> Result<(), Error> {
    for start in 0..links.len() {
        let link = &mut links[start];
        (link.wanted, link.bypass) = (link.held.len(), None);
        feed(&mut links[start..], b"", false, budget, sink)?;
    }
    Ok(())
}

impl Link {
    pub fn new(stage: Box<dyn Stage>, layer: Option<Layer>) -> Self {
        let (held, output) = (Vec::new(), Vec::new());
        Self {
            stage,
            layer,
            trace: None,
            position: Position::default(),
            held,
            is_all_ascii: false,
            wanted: 0,
            output,
            bypass: None,
        }
    }

    pub fn traced(self, title: Option<String>) -> Self {
        Self { trace: title.map(Trace::new), ..self }
    }

    /// Runs the stage over as much of `text` as it will take, and returns how much that was.
    fn work(
        &mut self,
        text: &[u8],
        is_last: bool,
        later: &mut [Link],
        budget: Budget,
        sink: &mut Sink,
    ) -> Result<usize, Error> {
        let mut rest = text;
        while is_last || rest.len() >= self.wanted.max(1) {
            let mut size = budget.slice;
            if let Some(bypass) = &mut self.bypass {
                if rest.len() >= bypass::MIN_INPUT {
                    size = size.min(bypass.detour(rest));
                    let used = self.take_bypass(rest, later, budget, sink)?;
                    if used > 0 {
                        rest = &rest[used..];
                        continue;
                    }
                } else if !is_last {
                    break;
                }
            }
            if let Some(bypass) = &mut self.bypass {
                bypass.note_detour();
            }
            let window = &rest[..rest.len().min(size.max(self.wanted))];
            let ends_text = is_last && window.len() == rest.len();
            let out = if later.is_empty() { &mut sink.buffer } else { &mut self.output };
            let written = out.len();

            let mut input =
                Cursor::at(window, &self.position, ends_text).knowing(self.is_all_ascii);
            let mut outcome = self.stage.run(&mut input, out);
            let is_done = outcome.is_ok() && ends_text && input.rest().is_empty();
            if is_done {
                outcome = self.stage.finish(&input, out);
            }
            if let Some(trace) = &mut self.trace {
                trace.record(&out[written..]);
                if is_done && outcome.is_ok() {
                    (sink.on_trace)(trace.take());
                }
            }

            if !self.output.is_empty() || later.is_empty() || is_done {
                feed(later, &self.output, is_done && outcome.is_ok(), budget, sink)?;
                self.output.clear();
            }
            if let Err(fault) = outcome {
                raise_earlier_fault(later, budget, sink)?;
                return Err(fault.locate_after(&self.position, rest).in_layer(self.layer));
            }
            if is_done {
                self.position.restart();
                self.wanted = 0;
                return Ok(text.len());
            }

            let used = window.len() - input.rest().len();
            assert!(used > 0 || !ends_text, "a stage must use the end of its input");
            self.position.advance(&window[..used]);
            self.wanted = if used == 0 { 2 * window.len() } else { 0 };
            rest = &rest[used..];
        }
        Ok(text.len() - rest.len())
    }

    /// Takes what it can of `text` past a run of layers in one pass, and returns how much that was.
    fn take_bypass(
        &mut self,
        text: &[u8],
        later: &mut [Link],
        budget: Budget,
        sink: &mut Sink,
    ) -> Result<usize, Error> {
        let Some(bypass) = &mut self.bypass else { return Ok(0) };
        let (skipped, beyond) = later.split_at_mut(bypass.skipped_links);
        if skipped.iter().any(|link| !link.held.is_empty()) {
            return Ok(0);
        }
        let out = if beyond.is_empty() { &mut sink.buffer } else { &mut self.output };
        let stages = [&self.stage].into_iter().chain(skipped.iter().map(|link| &link.stage));
        let used = bypass.run(stages.map(|stage| stage.table()), text, out);
        feed(beyond, &self.output, false, budget, sink)?;
        self.output.clear();

        let lines_before = self.position.lines_before();
        self.position.advance(&text[..used]);
        for link in skipped {
            link.position.skip_lines(self.position.lines_before() - lines_before);
        }
        Ok(used)
    }
}
