//! What the four filters share: where texts come from and where results go.

use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::ValueHint;
use clap::builder::{OsStringValueParser, TypedValueParser};

use super::progress::Progress;
use super::streams::{self, Input, Stdout};
use super::{Status, mirror, report};
use crate::files::{Destination, expand_wildcards};
use crate::{Converter, Error, ErrorKind, Event, Newline};

#[derive(clap::Args)]
#[command(next_help_heading = "Input and output")]
pub(super) struct FilterArgs {
    /// Files to read, each a text of its own; none, or -, is standard input
    #[arg(value_name = "FILE", help_heading = None::<&str>, value_hint = ValueHint::AnyPath)]
    // The usual parser of paths would refuse an empty word of `--words`.
    #[arg(value_parser = OsStringValueParser::new().map(PathBuf::from))]
    pub files: Vec<PathBuf>,

    /// Take TEXT as the input; may be repeated
    #[arg(
        short,
        long = "string",
        value_name = "TEXT",
        allow_hyphen_values = true,
        conflicts_with = "files"
    )]
    pub strings: Vec<OsString>,

    /// Write to FILE, which is replaced only by a complete result
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,

    /// Write each file's result into DIR, mirroring folders
    #[arg(long, value_name = "DIR", requires = "files", conflicts_with_all = ["output", "strings"])]
    pub out_dir: Option<PathBuf>,

    /// Treat each line as a text of its own
    #[arg(long)]
    pub lines: bool,

    /// Treat each NUL-ended record as a text of its own
    #[arg(short = 'z', long, conflicts_with = "lines")]
    pub null_data: bool,

    /// Drop one final line ending from the input (for unquote, from the value)
    #[arg(long)]
    chomp: bool,

    /// Convert the plain text's line endings
    #[arg(long, value_name = "ENDING", ignore_case = true)]
    newline: Option<Ending>,

    /// Read input that has no byte-order mark in this encoding, not as UTF-8
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,

    /// Take the bytes as they are, and use the byte-string form where there is one
    #[arg(long, conflicts_with = "encoding")]
    binary: bool,

    /// Print each layer and its size on standard error
    #[arg(long)]
    pub trace: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Ending {
    Lf,
    Crlf,
}

impl From<Ending> for Newline {
    fn from(ending: Ending) -> Self {
        match ending {
            Ending::Lf => Self::Lf,
            Ending::Crlf => Self::CrLf,
        }
    }
}

impl FilterArgs {
    /// Completes `converter` with these options.
    pub fn configure(&self, converter: Converter) -> Result<Converter, Error> {
        let mut converter = converter
            .lines(self.lines)
            .null_data(self.null_data)
            .chomp(self.chomp)
            .binary(self.binary)
            .trace(self.trace);
        if let Some(ending) = self.newline {
            converter = converter.newline(ending.into());
        }
        match &self.encoding {
            Some(label) => converter.encoding(label),
            None => Ok(converter),
        }
    }

    pub fn has_records(&self) -> bool {
        self.lines || self.null_data
    }

    pub fn run(&self, converter: &Converter) -> Result<Status> {
        let files = expand_wildcards(&self.files);
        let Some(folder) = &self.out_dir else {
            return self.run_on(converter, &Input::all(&self.strings, &files));
        };
        mirror::run(&files, folder, |from, to, progress| {
            self.write_file(converter, &[Input::File(from)], to, progress)
        })
    }

    /// Converts `inputs` to the one output.
    pub fn run_on(&self, converter: &Converter, inputs: &[Input]) -> Result<Status> {
        match self.output.as_deref().filter(|&path| !streams::is_stdout(path)) {
            Some(path) => {
                self.write_file(converter, inputs, path, &Progress::new(inputs.iter().copied()))
            }
            None => self.write_stdout(converter, inputs),
        }
    }

    fn write_stdout(&self, converter: &Converter, inputs: &[Input]) -> Result<Status> {
        let mut stdout = Stdout::open()?;
        let progress = Progress::if_redirected(&stdout, inputs.iter().copied());
        let mut status = Status::Done;
        for input in inputs {
            stdout.refuse_as_input(input)?;
            status = status.max(self.convert(
                converter,
                input,
                &mut stdout,
                "standard output",
                &progress,
            )?);
            stdout.end_line_on_terminal()?;
        }
        Ok(status)
    }

    fn write_file(
        &self,
        converter: &Converter,
        inputs: &[Input],
        path: &Path,
        progress: &Progress,
    ) -> Result<Status> {
        let name = path.display().to_string();
        let mut destination =
            Destination::create(path).map_err(Error::write).context(name.clone())?;
        let mut status = Status::Done;
        for input in inputs {
            status =
                status.max(self.convert(converter, input, &mut destination, &name, progress)?);
        }
        if status == Status::Done {
            destination.commit().map_err(Error::write).context(name)?;
        }
        Ok(status)
    }

    /// Reports what is wrong with this input alone; what would spoil the others too is returned.
    fn convert(
        &self,
        converter: &Converter,
        input: &Input,
        output: &mut dyn Write,
        output_name: &str,
        progress: &Progress,
    ) -> Result<Status> {
        let report = |event: Event| {
            progress.interrupt(|| report::event(&input.name(), self.has_records(), event));
        };
        let run = |source| converter.stream_reporting(progress.watch(source), output, report);
        match input.open().and_then(run) {
            Ok(()) => Ok(Status::Done),
            Err(error) if error.kind() == ErrorKind::Write => {
                Err(error).context(output_name.to_owned())
            }
            Err(error) if error.kind() == ErrorKind::Read || error.line().is_some() => {
                let error = with_pointer_to_out_dir(error, input);
                Ok(progress.interrupt(|| report::error(Some(&input.name()), &error.into())))
            }
            Err(error) => Err(error.into()),
        }
    }
}

fn with_pointer_to_out_dir(error: Error, input: &Input) -> Error {
    match input {
        Input::File(path) if path.is_dir() => {
            error.with_help("name the files in it, or convert them all with --out-dir DIR")
        }
        _ => error,
    }
}
