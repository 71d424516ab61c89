//! Files as the constants of a source file.
//!
//! No value in what is written holds a raw line break, so indenting the lines or changing their
//! endings leaves every value alone.

mod assets;
mod base64;
mod contents;
mod depfile;
mod formats;
mod literals;
mod names;
mod numbers;
mod output;
mod writer;

use std::io::{Read, Write};
use std::path::{Path, PathBuf};

pub(crate) use assets::{Listing, Search};
pub(crate) use depfile::Depfile;
pub(crate) use formats::{is_generated, styles_of};
pub(crate) use output::{Output, Policy};

use crate::error::{Error, ErrorKind};
use crate::lang::Language;
use crate::pipeline::Newline;
use crate::text::Encoding;
use formats::Format;
use writer::Writer;

/// The path that stands for standard input.
pub(crate) const STDIN: &str = "-";

/// Opens a file that is to be embedded.
pub(crate) type Opener<'a, 'file> = dyn FnMut(&Path) -> Result<Box<dyn Read + 'file>, Error> + 'a;

/// An error, with the file it is about.
#[derive(Debug)]
pub(crate) struct Failure {
    pub path: Option<PathBuf>,
    pub error: Error,
}

impl Failure {
    pub fn at(path: &Path, error: Error) -> Self {
        Self { path: Some(path.to_owned()), error }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self { path: None, error }
    }
}

/// What the user chose, under the names of the command's options.
pub(crate) struct Options<'a> {
    pub target: &'a str,
    pub text: bool,
    pub binary: bool,
    pub encoding: Option<Encoding>,
    pub newline: Option<Newline>,
    pub chomp: bool,
    pub ascii: bool,
    pub name: Option<&'a str>,
    pub package: Option<&'a str>,
    pub class: Option<&'a str>,
    pub output: Option<&'a Path>,
    pub header: bool,
    pub align: Option<u32>,
    pub nul: bool,
    pub columns: Option<usize>,
    pub capitalize: bool,
    /// Whether the result goes into a hand-written file, perhaps beside others like it.
    pub is_block: bool,
}

impl Options<'_> {
    /// The options that were given, of those that only some formats take.
    fn given(&self) -> impl Iterator<Item = &'static str> {
        let options = [
            ("--text", self.text),
            ("--binary", self.binary),
            ("--package", self.package.is_some()),
            ("--class", self.class.is_some()),
            ("--header", self.header),
            ("--align", self.align.is_some()),
            ("--nul", self.nul),
            ("--columns", self.columns.is_some()),
            ("--capitalize", self.capitalize),
        ];
        options.into_iter().filter_map(|(option, is_given)| is_given.then_some(option))
    }

    fn shapes_text(&self) -> bool {
        self.encoding.is_some() || self.newline.is_some() || self.chomp
    }
}

/// The files of one source file, and the form they take in it.
pub(crate) struct Embedding<'a> {
    options: Options<'a>,
    language: &'static Language,
    style: Option<&'static str>,
    format: &'static Format,
    is_text: bool,
    pub listing: Listing,
}

impl<'a> Embedding<'a> {
    /// Checks the options, then finds the files. It opens none.
    pub fn new(options: Options<'a>, search: Search) -> Result<Self, Failure> {
        let (language, format, style) = formats::find(options.target)?;
        if let Some(option) = options.given().find(|option| !format.options.contains(option)) {
            return Err(formats::unsuited(option, options.target).into());
        }
        let is_text = options.text || !format.takes_bytes();
        if options.shapes_text() && !is_text {
            let error = Error::usage("--encoding, --newline and --chomp apply only to text");
            return Err(error.with_help("add --text").into());
        }
        Ok(Self { options, language, style, format, is_text, listing: search.run()? })
    }

    /// Writes the source file.
    pub fn write(&self, open: &mut Opener, output: &mut dyn Write) -> Result<(), Failure> {
        let mut writer = Writer::new(self, open, output);
        if let Some(banner) = self.format.banner().filter(|_| !self.options.is_block) {
            writer.paragraph(banner);
        }
        (self.format.write)(self, &mut writer).map_err(|failure| self.advise(failure))?;
        Ok(writer.flush()?)
    }

    /// The usual help for what is no text points to `--binary`, which not every format takes.
    fn advise(&self, Failure { path, mut error }: Failure) -> Failure {
        let is_malformed = error.kind() == ErrorKind::Encoding && error.line().is_some();
        if is_malformed && !self.format.takes_bytes() {
            error =
                error.with_help("this target takes only text; name its encoding with --encoding");
        }
        Failure { path, error }
    }

    /// The C or C++ header that goes with the source file.
    pub fn header(&self) -> Result<String, Failure> {
        formats::header(self)
    }
}
