//! What `quote` and `escape` add to a converter as commands, whether typed or in a marker.

use std::ffi::{OsStr, OsString};

use super::Converter;
use crate::error::Error;
use crate::job::Job;
use crate::syntax::Extent;

impl Converter {
    /// Completes a converter that has all its options. If the command's `operands` are words rather
    /// than texts or files, it also gives the one input that they make.
    pub(crate) fn for_command<'a>(
        mut self,
        operands: impl Iterator<Item = &'a OsStr>,
    ) -> Result<(Self, Option<OsString>), Error> {
        let Job { plan, source, .. } = &self.job;
        let substitutions = &plan.substitutions;
        let reads = plan.lenient || substitutions.keep || !substitutions.variables.is_empty();
        if reads && source.is_none() {
            return Err(Error::usage("plain text has no escapes or substitutions to read")
                .with_help("name the language of the input with ⟪from⟫"));
        }
        // A newline follows each literal, unless a record's separator does.
        if plan.extent == Extent::Literal && plan.depth > 0 && self.job.records().is_none() {
            let suffix = format!("{}\n", plan.suffix);
            self = self.suffix(suffix);
        }

        let Job { plan, words: true, source: None, separator: None, encoding, .. } = &self.job
        else {
            return Ok((self, None));
        };
        // A mark of our own keeps one at the start of the first word from being dropped.
        let drops_mark = !plan.binary && encoding.is_none();
        let mut words = OsString::from(if drops_mark { "\u{feff}" } else { "" });
        words.extend(operands.flat_map(|word| [word, OsStr::new("\0")]));
        Ok((self.null_data(true), Some(words)))
    }

    /// What the options add up to.
    pub(crate) fn job(&self) -> &Job {
        &self.job
    }
}

/// A tab is hard to type in a shell, so `\t` stands for it.
pub(crate) fn parse_delimiter(delimiter: &str) -> Result<char, &'static str> {
    if delimiter == r"\t" {
        return Ok('\t');
    }
    delimiter.parse().map_err(|_| r"expected one character, or \t for a tab")
}

pub(crate) fn parse_variable(definition: &str) -> Result<(String, String), &'static str> {
    match definition.split_once('=') {
        Some((name, text)) if !name.is_empty() => Ok((name.to_owned(), text.to_owned())),
        _ => Err("expected NAME=TEXT"),
    }
}
