//! Runs a plan over a stream.

use std::io::{Read, Write};

use crate::discover::{Peeled, Peeler, Unknown};
use crate::error::Error;
use crate::pipeline::{Feed, Plan, Records, Separator, Sink, Trace};
use crate::text::{Chunk, Decoding, Encoding, TextReader};

/// A plan, with how a stream is cut into texts for it.
#[derive(Clone, Debug)]
pub(crate) struct Job {
    pub plan: Plan,
    /// What the plan leaves for each text to tell, when peeling.
    pub unknown: Option<Unknown>,
    pub encoding: Option<Encoding>,
    pub separator: Option<Separator>,
    /// What follows the result of a whole input. Records are followed by their separator.
    pub ending: Option<u8>,
}

impl Job {
    pub fn new(plan: Plan) -> Self {
        Self { plan, unknown: None, encoding: None, separator: None, ending: None }
    }

    pub fn run(
        &self,
        input: &mut dyn Read,
        output: &mut dyn Write,
        on_trace: &mut dyn FnMut(Trace),
    ) -> Result<(), Error> {
        self.run_reporting(input, output, on_trace, &mut |_| ())
    }

    /// Like [`run`](Self::run), and tells `on_peeled` the chains that peeling finds.
    pub fn run_reporting(
        &self,
        input: &mut dyn Read,
        output: &mut dyn Write,
        on_trace: &mut dyn FnMut(Trace),
        on_peeled: &mut dyn FnMut(Peeled),
    ) -> Result<(), Error> {
        let sink = &mut Sink::new(output, on_trace);
        match self.unknown {
            None => self.pump(input, self.plan.build()?, sink),
            Some(unknown) => self.pump(input, Peeler::new(&self.plan, unknown, on_peeled)?, sink),
        }
    }

    fn pump(
        &self,
        input: &mut dyn Read,
        mut chain: impl Feed,
        sink: &mut Sink,
    ) -> Result<(), Error> {
        let mut reader = TextReader::new(input, self.decoding());
        if let Some(separator) = self.separator {
            let mut records = Records::new(chain, separator);
            loop {
                match reader.next_chunk()? {
                    Chunk::Text(text) => records.feed(text, sink)?,
                    Chunk::Malformed(malformed) => return Err(malformed.at(&records.end())),
                    Chunk::End => return records.finish(sink),
                }
            }
        }
        loop {
            match reader.next_chunk()? {
                Chunk::Text(text) => chain.feed(text, false, sink)?,
                Chunk::Malformed(malformed) => return Err(malformed.at(&chain.end())),
                Chunk::End => break,
            }
        }
        chain.feed(b"", true, sink)?;
        // A literal that ends its own line, as a block scalar does, would be changed by another.
        sink.complete(self.ending.filter(|&ending| !sink.ends_with(ending)));
        sink.flush()
    }

    fn decoding(&self) -> Decoding {
        match self.encoding {
            _ if self.plan.binary => Decoding::Binary,
            Some(encoding) => Decoding::Assume(encoding),
            // One-letter records would look just like UTF-16.
            None if self.separator == Some(Separator::Nul) => Decoding::Assume(Encoding::Utf8),
            None => Decoding::Detect,
        }
    }
}
