//! What a language's embed format is made of.
//!
//! A [`Format`] is given an [`Embedding`]. It names the constants with a [`Naming`], reads each
//! file's [`Contents`], and has [`Literals`] spell them into a [`SourceWriter`].
//!
//! No value in what is written holds a raw line break, so indenting the lines or changing their
//! endings leaves every value alone.

mod base64;
mod contents;
mod literals;
mod names;
mod writer;

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;

pub(crate) use contents::{Contents, Input};
pub(crate) use literals::{Joint, Literals};
pub(crate) use names::{Case, Constant, Names, Naming, check_distinct, check_identifier, is_among};
pub(crate) use writer::SourceWriter;

use super::banner::BANNER;
use super::{Request, Style};
use crate::engine::Stage;
use crate::error::Error;

type WriteSource = fn(&Embedding, &mut SourceWriter) -> Result<(), Error>;

/// One kind of source file.
#[derive(Debug)]
pub(crate) struct Format {
    /// The styles that select it.
    pub styles: &'static [Style],
    /// Which it takes of the options that [`Options::given`] lists.
    pub options: &'static [&'static str],
    /// What goes before and after the banner; none if there is no banner.
    pub comment: Option<[&'static str; 2]>,
    pub write: WriteSource,
    /// Writes the header, for a format that takes that option.
    pub write_header: Option<WriteSource>,
}

impl Format {
    pub const fn new(comment: Option<[&'static str; 2]>, write: WriteSource) -> Self {
        Self { styles: &[], options: &[], comment, write, write_header: None }
    }

    pub fn takes_bytes(&self) -> bool {
        self.options.contains(&"binary")
    }

    pub fn banner(&self) -> Option<String> {
        self.comment.map(|[open, close]| format!("{open}{BANNER}{close}\n"))
    }
}

/// The files of one source file, and the form that they take in it.
pub(crate) struct Embedding<'a> {
    pub assets: &'a Assets,
    pub options: &'a Options,
    pub style: Option<&'static str>,
    pub is_text: bool,
    pub make_encoder: fn(&Request) -> Result<Box<dyn Stage>, Error>,
}

/// What the user chose, under the names of the command's options.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub text: bool,
    pub binary: bool,
    pub ascii: bool,
    pub name: Option<String>,
    pub package: Option<String>,
    pub class: Option<String>,
    pub output: Option<PathBuf>,
    pub header: Option<PathBuf>,
    pub is_static: bool,
    pub attribute: Option<String>,
    pub align: Option<u32>,
    pub nul: bool,
    pub columns: Option<usize>,
    pub capitalize: bool,
    /// Whether the result goes into a hand-written file, perhaps beside others like it.
    pub is_block: bool,
}

impl Options {
    /// The options that were given, of those that only some formats take.
    pub fn given(&self) -> impl Iterator<Item = &'static str> {
        let options = [
            ("text", self.text),
            ("binary", self.binary),
            ("package", self.package.is_some()),
            ("class", self.class.is_some()),
            ("header", self.header.is_some()),
            ("static", self.is_static),
            ("attribute", self.attribute.is_some()),
            ("align", self.align.is_some()),
            ("nul", self.nul),
            ("columns", self.columns.is_some()),
            ("capitalize", self.capitalize),
        ];
        options.into_iter().filter_map(|(option, is_given)| is_given.then_some(option))
    }
}

#[derive(Default)]
pub(crate) struct Assets {
    /// They are in the order that the user gave, and by name within a folder.
    pub list: Vec<Asset>,
    /// Whether the user gave a folder or several files, whatever was then found.
    pub has_table: bool,
}

/// One file to embed.
pub(crate) struct Asset {
    /// Where it is read from, and what messages call it.
    pub path: PathBuf,
    /// Its path as the user would type it.
    pub typed: PathBuf,
    /// Its path within its folder, with slashes; its base name if the user named the file itself.
    pub key: OsString,
    pub origin: Origin,
}

pub(crate) enum Origin {
    /// A file that the user named.
    Named,
    /// A file that was found in a folder.
    Found,
    Memory(Arc<[u8]>),
    #[cfg(feature = "cli")]
    Stdin,
}

impl Asset {
    /// Standard input is the one asset without a name.
    pub fn is_stdin(&self) -> bool {
        self.key.is_empty()
    }

    pub fn is_file(&self) -> bool {
        matches!(self.origin, Origin::Named | Origin::Found)
    }
}
