//! What the four filters share: where texts come from and where results go.

use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::progress::Progress;
use super::streams::{self, Input, Stdout};
use super::{Status, mirror, report};
use crate::discover::Peeled;
use crate::error::{Error, ErrorKind};
use crate::files::Destination;
use crate::job::Job;
use crate::pipeline::{Newline, Plan, Separator};
use crate::text::Encoding;

#[derive(clap::Args)]
#[command(next_help_heading = "Input and output")]
pub(super) struct FilterArgs {
    /// Files to read, each a text of its own; none, or -, is standard input
    #[arg(value_name = "FILE", help_heading = None::<&str>)]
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
    lines: bool,

    /// Treat each NUL-ended record as a text of its own
    #[arg(short = 'z', long, conflicts_with = "lines")]
    null_data: bool,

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
    trace: bool,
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
    /// Completes `plan` with these options.
    pub fn job(&self, plan: Plan) -> Result<Job, Error> {
        let newline = self.newline.map(Newline::from);
        Ok(Job {
            encoding: self.encoding.as_deref().map(Encoding::from_label).transpose()?,
            separator: self
                .lines
                .then_some(Separator::Line)
                .or(self.null_data.then_some(Separator::Nul)),
            ..Job::new(Plan {
                binary: self.binary,
                chomp: self.chomp,
                newline,
                trace: self.trace,
                ..plan
            })
        })
    }

    pub fn run(&self, job: &Job) -> Result<Status> {
        if let Some(folder) = &self.out_dir {
            return mirror::run(&self.files, folder, |from, to, progress| {
                write_file(job, &[Input::File(from)], to, progress)
            });
        }
        let inputs = self.inputs();
        match self.output.as_deref().filter(|&path| !streams::is_stdout(path)) {
            Some(path) => write_file(job, &inputs, path, &Progress::new(inputs.iter().copied())),
            None => write_stdout(job, &inputs),
        }
    }

    fn inputs(&self) -> Vec<Input<'_>> {
        let strings = self.strings.iter().map(|text| Input::String(text));
        let files = self
            .files
            .iter()
            .map(|path| if path == "-" { Input::Stdin } else { Input::File(path) });
        let inputs: Vec<_> = strings.chain(files).collect();
        if inputs.is_empty() { vec![Input::Stdin] } else { inputs }
    }
}

fn write_stdout(job: &Job, inputs: &[Input]) -> Result<Status> {
    let mut stdout = Stdout::open()?;
    let progress = Progress::if_redirected(&stdout, inputs.iter().copied());
    let mut status = Status::Done;
    for input in inputs {
        stdout.refuse_as_input(input)?;
        status = status.max(convert(job, input, &mut stdout, "standard output", &progress)?);
        stdout.end_line_on_terminal()?;
    }
    Ok(status)
}

fn write_file(job: &Job, inputs: &[Input], path: &Path, progress: &Progress) -> Result<Status> {
    let name = path.display().to_string();
    let mut destination = Destination::create(path).map_err(Error::write).context(name.clone())?;
    let mut status = Status::Done;
    for input in inputs {
        status = status.max(convert(job, input, &mut destination, &name, progress)?);
    }
    if status == Status::Done {
        destination.commit().map_err(Error::write).context(name)?;
    }
    Ok(status)
}

/// Reports what is wrong with this input alone; what would spoil the others too is returned.
fn convert(
    job: &Job,
    input: &Input,
    output: &mut dyn Write,
    output_name: &str,
    progress: &Progress,
) -> Result<Status> {
    let mut on_trace = |trace| progress.interrupt(|| report::trace(trace));
    let mut on_peeled = |peeled: Peeled| {
        progress.interrupt(|| report::peeled(&input.name(), job.separator.is_some(), peeled));
    };
    let run = |source| {
        job.run_reporting(&mut progress.watch(source), output, &mut on_trace, &mut on_peeled)
    };
    match input.open().and_then(run) {
        Ok(()) => Ok(Status::Done),
        Err(error) if error.kind() == ErrorKind::Write => {
            Err(error).context(output_name.to_owned())
        }
        Err(error) if error.kind() == ErrorKind::Read || error.line().is_some() => {
            Ok(progress.interrupt(|| report::error(Some(&input.name()), &error.into())))
        }
        Err(error) => Err(error.into()),
    }
}
