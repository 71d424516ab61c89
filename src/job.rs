//! Runs a plan over a stream.

use std::io::{Read, Write};

use crate::error::Error;
use crate::files::{Chunk, Decoding, Encoding, TextReader};
use crate::pipeline::{Plan, Records, Separator, Sink, Trace};

/// A plan, with how a stream is cut into texts for it.
#[derive(Clone, Debug)]
pub(crate) struct Job {
    pub plan: Plan,
    pub encoding: Option<Encoding>,
    pub separator: Option<Separator>,
    /// What follows the result of a whole input. Records are followed by their separator.
    pub ending: Option<u8>,
}

impl Job {
    pub fn new(plan: Plan) -> Self {
        Self { plan, encoding: None, separator: None, ending: None }
    }

    pub fn run(
        &self,
        input: &mut dyn Read,
        output: &mut dyn Write,
        on_trace: &mut dyn FnMut(Trace),
    ) -> Result<(), Error> {
        let mut chain = self.plan.build()?;
        let mut reader = TextReader::new(input, self.decoding());
        let sink = &mut Sink::new(output, on_trace);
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
        sink.complete(self.ending);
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
