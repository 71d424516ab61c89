//! Runs a plan over a stream.

use std::cell::RefCell;
use std::io::{Read, Write};
use std::sync::Arc;

use crate::discover::{Peeled, Peeler, Unknown};
use crate::error::Error;
use crate::pipeline::{Direction, Feed, Plan, Records, Separator, Sink, Target, Trace};
use crate::syntax::Extent;
use crate::text::{Chunk, Decoding, Encoding, TextReader};

/// What [`Converter::stream_reporting`](crate::Converter::stream_reporting) tells of.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The input or a layer is complete, in a converter that traces.
    #[non_exhaustive]
    Layer {
        /// Such as `input` or `layer 1 (json)`.
        title: &'a str,
        /// Its first bytes, up to 1,024.
        start: &'a [u8],
        /// Its length in bytes.
        size: usize,
    },
    /// A text whose languages or depth were not given turned out to have this chain.
    #[non_exhaustive]
    Peeled {
        /// A target that reads the text; empty if it has no layer.
        chain: &'a str,
        /// Which record it is, from 1. The records up to the next event have this chain too.
        record: u64,
    },
}

/// A plan, with how a stream is decoded and cut into texts for it.
#[derive(Clone, Debug)]
pub(crate) struct Job {
    /// With no targets, it leaves them for each text to tell.
    pub plan: Plan,
    /// The layers that are read before the plan writes its own; empty for `auto`.
    pub source: Option<Vec<Target>>,
    pub all_layers: bool,
    pub words: bool,
    pub encoding: Option<Encoding>,
    pub separator: Option<Separator>,
}

impl Job {
    pub fn new(plan: Plan) -> Self {
        Self {
            plan,
            source: None,
            all_layers: false,
            words: false,
            encoding: None,
            separator: None,
        }
    }

    pub fn run(
        &self,
        input: &mut dyn Read,
        output: &mut dyn Write,
        report: &mut dyn FnMut(Event),
    ) -> Result<(), Error> {
        self.run_decoding(TextReader::new(input, self.decoding()), output, report)
    }

    pub fn convert(&self, mut input: &[u8], decoding: Decoding) -> Result<Vec<u8>, Error> {
        let mut result = Vec::new();
        self.run_decoding(TextReader::new(&mut input, decoding), &mut result, &mut |_| ())?;
        Ok(result)
    }

    /// Whether the chain of the whole plan does all the work on an input, but for adding the suffix.
    pub fn is_one_chain(&self) -> bool {
        self.unknown().is_none() && self.records().is_none()
    }

    /// What follows a result. A literal that ends its own line, as a block scalar does, would be
    /// changed by another line feed.
    pub fn suffix(&self, result_ends_line: bool) -> &str {
        let Plan { suffix, extent, depth, .. } = &self.plan;
        let has_line_feed = result_ends_line && *extent == Extent::Literal && *depth > 0;
        if has_line_feed { suffix.strip_prefix('\n').unwrap_or(suffix) } else { suffix }
    }

    /// What ends each text of the input, if it has several. The words of one list are one text.
    pub fn records(&self) -> Option<Separator> {
        match (self.plan.direction, self.separator) {
            (Direction::Encode, _) if self.words && self.source.is_none() => None,
            (Direction::Decode, Some(Separator::Nul)) if self.words => None,
            (_, separator) => separator,
        }
    }

    pub fn decoding(&self) -> Decoding {
        match self.encoding {
            _ if self.plan.binary => Decoding::Binary,
            Some(encoding) => Decoding::Assume(encoding),
            // One-letter records would look just like UTF-16.
            None if self.separator == Some(Separator::Nul) => Decoding::Assume(Encoding::Utf8),
            None => Decoding::Detect,
        }
    }

    fn unknown(&self) -> Option<Unknown> {
        let targets = self.source.as_ref().unwrap_or(&self.plan.targets);
        match (targets.is_empty(), self.all_layers) {
            (false, false) => None,
            (false, true) => Some(Unknown::Depth),
            (true, false) => Some(Unknown::Languages),
            (true, true) => Some(Unknown::DepthAndLanguages),
        }
    }

    /// The plan with the source and the words in it.
    pub fn whole_plan(&self) -> Result<Plan, Error> {
        self.check()?;
        let words = self.words.then(|| self.separator.unwrap_or(Separator::Line));
        let Some(source) = &self.source else {
            let depth = if self.all_layers { 1 } else { self.plan.depth };
            return Ok(Plan { words, depth, ..self.plan.clone() });
        };
        // On their way from one list to the other, words may hold line breaks.
        let writing = Plan { words: words.and(Some(Separator::Nul)), ..self.plan.clone() };
        Ok(Plan {
            direction: Direction::Decode,
            targets: source.clone(),
            depth: 1,
            then: Some(Arc::new(writing.clone())),
            prefix: String::new(),
            ..writing
        })
    }

    fn check(&self) -> Result<(), Error> {
        let reads = self.plan.direction == Direction::Decode;
        let (problem, help) = if reads && self.source.is_some() {
            ("only a converter that writes can have a source", "use `quote` or `escape`")
        } else if !reads && self.source.is_none() && self.all_layers {
            ("only a text that is read can tell its depth", "give a number with ⟪depth⟫")
        } else if self.words && self.unknown().is_some() {
            ("a list's language and depth can't be found out", "name them, as with ⟪from sh⟫")
        } else {
            return Ok(());
        };
        Err(Error::usage(problem).with_help(help))
    }

    fn run_decoding(
        &self,
        reader: TextReader<&mut dyn Read>,
        output: &mut dyn Write,
        report: &mut dyn FnMut(Event),
    ) -> Result<(), Error> {
        let (plan, report) = (self.whole_plan()?, RefCell::new(report));
        let mut on_trace = |Trace { title, start, size }| {
            report.borrow_mut()(Event::Layer { title: &title, start: &start, size });
        };
        let mut on_peeled = |Peeled { chain, text_number }: Peeled| {
            report.borrow_mut()(Event::Peeled { chain, record: text_number });
        };
        let sink = &mut Sink::new(output, &mut on_trace);
        match self.unknown() {
            None => self.pump(reader, plan.build()?, sink),
            Some(unknown) => self.pump(reader, Peeler::new(&plan, unknown, &mut on_peeled)?, sink),
        }
    }

    fn pump(
        &self,
        mut reader: TextReader<&mut dyn Read>,
        mut chain: impl Feed,
        sink: &mut Sink,
    ) -> Result<(), Error> {
        if let Some(separator) = self.records() {
            let mut ending = self.plan.suffix.clone().into_bytes();
            // The words of a list that is read have their separators already.
            let gives_words = self.words && self.plan.direction == Direction::Decode;
            ending.extend((!gives_words).then(|| separator.byte()));
            let mut records = Records::new(chain, separator, ending);
            loop {
                match reader.next_chunk()? {
                    Chunk::Text { text, .. } => records.feed(text, sink)?,
                    Chunk::Malformed(malformed) => return Err(malformed.at(&records.end())),
                    Chunk::End => return records.finish(sink),
                }
            }
        }
        loop {
            match reader.next_chunk()? {
                Chunk::Text { text, is_ascii: true } => chain.feed_ascii(text, sink)?,
                Chunk::Text { text, .. } => chain.feed(text, false, sink)?,
                Chunk::Malformed(malformed) => return Err(malformed.at(&chain.end())),
                Chunk::End => break,
            }
        }
        chain.feed(b"", true, sink)?;
        sink.complete(self.suffix(sink.ends_with(b'\n')).bytes());
        sink.flush()
    }
}
