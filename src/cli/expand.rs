//! `escgen expand`.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anstream::{AutoStream, ColorChoice};
use anyhow::{Context, Result};

use super::decode::{Depth, parse_depth};
use super::streams::{Input, Stdout};
use super::{Status, report};
use crate::files::expand_wildcards;
use crate::{Error, ErrorKind, Expander};

pub(super) const ABOUT: &str = "\
Show the values of the literals in a log, or in any other lines.

Each quoted literal that has an escape gives way to its value, between the same delimiters, and \
the value is expanded in turn. Everything else passes byte for byte, and no line is an error. Each \
line is written as soon as it is complete, so this can follow `tail -f`. On a terminal each depth \
has its colour, and a decoded control character is shown, not sent.

The result is for reading: its quotes no longer pair up. With --json it is for programs too.";

pub(super) const EXAMPLES: &str = r#"Examples:
  $ escgen expand -s 'start failed: "mount: \"open \\\"/srv/a b\\\": denied\""'
  start failed: "mount: "open "/srv/a b": denied""
  $ escgen expand --json -s '{"log":"{\"id\":1.10,\"v\":\"1.10\"}\n","n":1}'
  {"log":{"id":1.10,"v":"1.10"},"n":1}
  $ escgen expand --from sql -s "WHERE name = 'O''Brien'"
  WHERE name = 'O'Brien'"#;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Files to read; none, or -, is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Take TEXT as the input; may be repeated
    #[arg(short, long = "string", value_name = "TEXT")]
    #[arg(allow_hyphen_values = true, conflicts_with = "files")]
    strings: Vec<OsString>,

    /// The language of the literals, or auto for the everyday ones
    #[arg(short, long, value_name = "LANG", default_value = "auto")]
    from: String,

    /// Expand at most N layers
    #[arg(short = 'n', long, value_name = "N", default_value = "all", value_parser = parse_depth)]
    depth: Depth,

    /// Keep JSON valid: a string that holds an object or an array gives way to it, and nothing else
    /// changes
    #[arg(long, conflicts_with = "from")]
    json: bool,

    /// Indent the JSON
    #[arg(long, requires = "json")]
    pretty: bool,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let mut expander =
            if self.json { Expander::json(self.pretty) } else { Expander::literals(&self.from)? };
        if let Depth::Exactly(depth) = self.depth {
            expander = expander.depth(depth);
        }
        if io::stdout().is_terminal() {
            expander =
                expander.for_terminal(AutoStream::choice(&io::stdout()) != ColorChoice::Never);
        }

        let (mut stdout, mut status) = (Stdout::open()?, Status::Done);
        let files = expand_wildcards(&self.files);
        for input in Input::all(&self.strings, &files) {
            stdout.refuse_as_input(&input)?;
            let name = input.name();
            let warn = |warning: Error| report::warning(Some(&name), &warning.into());
            match input.open().and_then(|source| expander.stream(source, &mut stdout, warn)) {
                Ok(()) => {}
                Err(error) if error.kind() == ErrorKind::Write => {
                    return Err(error).context("standard output");
                }
                Err(error) => status = report::error(Some(&name), &error.into()),
            }
            stdout.end_line_on_terminal()?;
        }
        Ok(status)
    }
}
