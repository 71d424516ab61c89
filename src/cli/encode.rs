//! `escgen escape` and `escgen quote`.

use std::ffi::{OsStr, OsString};

use anyhow::Result;

use super::decode::ReadingArgs;
use super::filter::FilterArgs;
use super::streams::Input;
use super::{Status, report};
use crate::converter::command::parse_delimiter;
use crate::syntax::Extent;
use crate::{Converter, Error};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The language to write: LANGUAGE[:STYLE...], or a chain such as json,sh
    #[arg(short, long, value_name = "TARGET")]
    to: String,

    /// Take the input as written in this language, not as plain text
    #[arg(short, long, value_name = "TARGET")]
    from: Option<String>,

    /// Repeat the whole chain of --to N times; 0 copies
    #[arg(short = 'n', long, value_name = "N", default_value_t = 1)]
    depth: usize,

    /// For quote: write the operands, or the records of --lines or -z, as one command or list
    #[arg(long)]
    words: bool,

    /// Escape everything that is not ASCII
    #[arg(long)]
    ascii: bool,

    /// Indent the last layer by N spaces, where that leaves its value alone
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true)]
    indent: usize,

    /// Continue the last layer on a new line rather than pass N columns
    #[arg(long, value_name = "N")]
    width: Option<usize>,

    /// Open the literal with CHAR, in a language that has the choice
    #[arg(long, value_name = "CHAR", allow_hyphen_values = true, value_parser = parse_delimiter)]
    delimiter: Option<char>,

    /// Write TEXT as it is before each result, after the indentation
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    prefix: Option<String>,

    /// Write TEXT as it is after each result
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    suffix: Option<String>,

    #[command(flatten, next_help_heading = "With --from")]
    reading: ReadingArgs,

    #[command(flatten)]
    pub filter: FilterArgs,
}

impl Args {
    pub fn run(self, extent: Extent) -> Result<Status> {
        let (converter, words) = self.converter(extent)?;
        let Some(words) = words else { return self.filter.run(&converter) };
        if self.filter.out_dir.is_some() {
            let error = Error::usage("words are no files, so they have no place in --out-dir");
            return Err(error.with_help("name the output with -o FILE").into());
        }
        // `--words -- "$@"` may rightly have none.
        if self.operands().next().is_none() && !std::env::args_os().any(|word| word == "--") {
            let warning = Error::usage("no words were given, so the list is empty")
                .with_help("--lines or -z reads them from the input");
            report::warning(None, &warning.into());
        }
        self.filter.run_on(&converter, &[Input::String(&words)])
    }

    /// It comes with its input, if the operands are words rather than files.
    pub fn converter(&self, extent: Extent) -> Result<(Converter, Option<OsString>), Error> {
        let new = if extent == Extent::Body { Converter::escape } else { Converter::quote };
        let mut converter = new(&self.to)?
            .depth(self.depth)
            .words(self.words)
            .ascii(self.ascii)
            .indent(self.indent)
            .prefix(self.prefix.as_deref().unwrap_or_default())
            .suffix(self.suffix.as_deref().unwrap_or_default());
        if let Some(source) = &self.from {
            converter = converter.source(source)?;
        }
        if let Some(width) = self.width {
            converter = converter.width(width);
        }
        if let Some(delimiter) = self.delimiter {
            converter = converter.delimiter(delimiter);
        }
        self.filter.configure(self.reading.configure(converter))?.for_command(self.operands())
    }

    fn operands(&self) -> impl Iterator<Item = &OsStr> {
        let strings = self.filter.strings.iter().map(OsString::as_os_str);
        strings.chain(self.filter.files.iter().map(|path| path.as_os_str()))
    }
}
