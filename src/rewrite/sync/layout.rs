//! Gives a block its marker's indentation and line ending, wherever that leaves its value alone.

use std::io::{self, Read};

use crate::error::Error;
use crate::files::SourceBuffer;
use crate::job::Job;
use crate::pipeline::{Direction, Plan, Separator};

/// How far apart tab stops are, for `--width`.
const TAB_WIDTH: usize = 8;

/// What starts and ends the line of a marker.
#[derive(Clone, Copy)]
pub(crate) struct Margin<'a> {
    pub indentation: &'a [u8],
    pub line_ending: &'static [u8],
}

impl Margin<'_> {
    /// Lays out `code`, none of whose line breaks is part of a value.
    pub fn code(self, code: &[u8], block: &mut SourceBuffer) -> Result<(), Error> {
        for line in code.split_inclusive(|&byte| byte == b'\n') {
            let line = line.strip_suffix(b"\n").unwrap_or(line);
            let indentation = if line.is_empty() { b"" } else { self.indentation };
            [indentation, line, self.line_ending].iter().try_for_each(|part| block.add(part))?;
        }
        Ok(())
    }

    /// Lays out the literal that `job` makes of `input`.
    pub fn quote(
        self,
        job: &Job,
        input: &mut dyn Read,
        block: &mut SourceBuffer,
    ) -> Result<(), Error> {
        let mut job = job.clone();
        job.plan.indent = job.plan.indent.saturating_add(self.columns());
        let mut text = SourceBuffer::default();
        io::copy(input, &mut text).map_err(Error::read)?;
        let text = text.into_bytes();
        let mut literal = write(&job, &text)?;
        if job.plan.depth > 0 {
            literal = self.adapt(literal, write(&without_affixes(&job), &text)?, &job);
        }
        block.add(&literal)?;
        block.add(self.line_ending)
    }

    /// Makes each change to a `literal` laid out with spaces and LF that its language reads alike.
    /// The language is shown the `bare` literal, which has no prefix or suffix.
    fn adapt(self, mut literal: Vec<u8>, mut bare: Vec<u8>, job: &Job) -> Vec<u8> {
        let mut adopt = |change: &dyn Fn(&[u8]) -> Vec<u8>| {
            let changed = change(&bare);
            let is_harmless = changed == bare
                || value(&changed, job).is_some_and(|new| Some(new) == value(&bare, job));
            if is_harmless {
                (literal, bare) = (change(&literal), changed);
            }
            is_harmless
        };
        if !adopt(&|literal| self.reindent(literal, usize::MAX)) {
            adopt(&|literal| self.reindent(literal, 1));
        }
        adopt(&|literal| {
            literal.split(|&byte| byte == b'\n').collect::<Vec<_>>().join(self.line_ending)
        });
        literal
    }

    /// Puts the marker's own indentation in place of as many spaces, on the first `count` lines.
    fn reindent(self, literal: &[u8], count: usize) -> Vec<u8> {
        let spaces = vec![b' '; self.columns()];
        let mut result = Vec::with_capacity(literal.len());
        for (index, line) in literal.split_inclusive(|&byte| byte == b'\n').enumerate() {
            match line.strip_prefix(&spaces[..]).filter(|_| index < count) {
                Some(rest) => result.extend(self.indentation.iter().chain(rest)),
                None => result.extend_from_slice(line),
            }
        }
        result
    }

    pub(super) fn columns(self) -> usize {
        self.indentation.iter().fold(0, |column, byte| match byte {
            b'\t' => (column + 1).next_multiple_of(TAB_WIDTH),
            _ => column + 1,
        })
    }
}

/// What `job` makes of `text`, without its last line feed.
fn write(job: &Job, mut text: &[u8]) -> Result<Vec<u8>, Error> {
    let mut written = SourceBuffer::default();
    job.run(&mut text, &mut written, &mut |_| ())?;
    let mut literal = written.into_bytes();
    literal.pop_if(|last| *last == b'\n');
    Ok(literal)
}

fn without_affixes(job: &Job) -> Job {
    let suffix = if job.records().is_some() { "" } else { "\n" }.to_owned();
    Job { plan: Plan { prefix: String::new(), suffix, ..job.plan.clone() }, ..job.clone() }
}

/// What the outermost layer of `job` reads `literal` as.
fn value(literal: &[u8], job: &Job) -> Option<Vec<u8>> {
    let outermost = vec![job.plan.targets.last()?.clone()];
    let plan = Plan { binary: true, ..Plan::new(Direction::Decode, job.plan.extent, outermost) };
    let mut value = Vec::new();
    let words = job.words && job.plan.layers().count() == 1;
    let separator = if words { Some(Separator::Nul) } else { job.records() };
    let reading = Job { separator, words, ..Job::new(plan) };
    reading.run(&mut &literal[..], &mut value, &mut |_| ()).ok().map(|()| value)
}
