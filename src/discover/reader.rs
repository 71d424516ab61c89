//! Tries one layer on one whole text after another.

use std::io::{self, Write};

use crate::engine::Fault;
use crate::error::{Error, ErrorKind};
use crate::pipeline::{Chain, Feed, MAX_DEPTH, MAX_GROWTH, Plan, Target};

pub(super) struct Reader {
    plan: Plan,
    /// Made when first needed, and again after each error.
    chain: Option<Chain>,
}

impl Reader {
    /// Reads `target` with the options of `plan` that decide a layer's value.
    pub fn new(plan: &Plan, target: Target) -> Self {
        let delimiter = plan.delimiter.filter(|_| target.language.takes_delimiter);
        let one_layer = Plan::new(plan.direction, plan.extent, vec![target]);
        let substitutions = plan.substitutions.clone();
        Self {
            plan: Plan { binary: plan.binary, delimiter, substitutions, ..one_layer },
            chain: None,
        }
    }

    pub fn target(&self) -> &Target {
        &self.plan.targets[0]
    }

    pub fn read(&mut self, text: &[u8]) -> Result<Vec<u8>, Error> {
        // Without `binary`, a plan trusts its input, but an outer layer's value can be anything.
        let needs_utf8 = self.target().language.utf8_source && !self.plan.binary;
        if needs_utf8 && simdutf8::basic::from_utf8(text).is_err() {
            return Err(Error::new(ErrorKind::Encoding, "the layer is not UTF-8"));
        }
        let mut chain = self.chain.take().map_or_else(|| self.plan.build(), Ok)?;
        let mut value = Capped { bytes: Vec::new(), limit: text.len().max(MAX_GROWTH) };
        chain.convert(text, &mut value).map_err(|error| match error.kind() {
            ErrorKind::Write => endless(text, "substitutions make this grow past 16 MiB".into()),
            _ => error,
        })?;
        self.chain = Some(chain);
        Ok(value.bytes)
    }
}

pub(super) fn too_deep(text: &[u8]) -> Error {
    endless(text, format!("the text has more layers than the limit of {MAX_DEPTH}"))
}

fn endless(text: &[u8], message: String) -> Error {
    let fault = Fault::new(ErrorKind::Limit, 0..text.len(), message);
    fault.with_help("give the number of layers with -n N").locate(text)
}

/// A variable whose value names it twice would otherwise double the text a thousand times.
struct Capped {
    bytes: Vec<u8>,
    limit: usize,
}

impl Write for Capped {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.bytes.len() + bytes.len() > self.limit {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
