//! Gives a block its marker's indentation and line ending, wherever that leaves its value alone.

use std::io::{self, Read};

use super::markers::{Marker, columns};
use crate::error::Error;
use crate::job::Job;
use crate::pipeline::{Direction, Plan, Separator};
use crate::text::SourceBuffer;

/// How far apart tab stops are, for `--width`.
const TAB_WIDTH: usize = 8;

/// What starts and ends the line of a marker.
#[derive(Clone, Copy)]
pub(crate) struct Margin<'a> {
    pub indentation: &'a [u8],
    pub line_ending: &'static [u8],
}

impl<'a> Margin<'a> {
    pub(super) fn of(Marker { lead, tail, .. }: &Marker<'a>) -> Self {
        Self {
            indentation: &lead[..lead.len() - lead.trim_ascii_start().len()],
            line_ending: if tail.ends_with(b"\r\n") { b"\r\n" } else { b"\n" },
        }
    }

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
        let mut text = SourceBuffer::default();
        io::copy(input, &mut text).map_err(Error::read)?;
        let (text, mut job, indent) = (text.into_bytes(), job.clone(), job.plan.indent);
        if job.plan.depth == 0 && indent > 0 {
            job.plan.check()?;
            job.plan.indent = 0;
            return self.indent_copy(&write(&job, &text)?, indent, block);
        }
        job.plan.indent = indent.saturating_add(columns(self.indentation, TAB_WIDTH));
        let mut literal = write(&job, &text)?;
        if job.plan.depth > 0 {
            literal = self.adapt(literal, write(&without_affixes(&job), &text)?, &job);
            let outermost = job.plan.targets.last().map(|target| target.language);
            if job.plan.prefix.is_empty() && outermost.is_some_and(|it| it.skips_indentation) {
                return self.indent_copy(&literal, indent, block);
            }
        }
        block.add(&literal)?;
        block.add(self.line_ending)
    }

    /// White space is part of a copied text, so that is indented only if the marker asks.
    fn indent_copy(
        self,
        text: &[u8],
        spaces: usize,
        block: &mut SourceBuffer,
    ) -> Result<(), Error> {
        let margin = [self.indentation, &vec![b' '; spaces]].concat();
        for line in text.split_inclusive(|&byte| byte == b'\n') {
            let is_empty = matches!(line, b"\n" | b"\r\n" | b"\r");
            block.add(if is_empty { b"" } else { &margin })?;
            block.add(line)?;
        }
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
        let spaces = vec![b' '; columns(self.indentation, TAB_WIDTH)];
        let mut result = Vec::with_capacity(literal.len());
        for (index, line) in literal.split_inclusive(|&byte| byte == b'\n').enumerate() {
            match line.strip_prefix(&spaces[..]).filter(|_| index < count) {
                Some(rest) => result.extend(self.indentation.iter().chain(rest)),
                None => result.extend_from_slice(line),
            }
        }
        result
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
