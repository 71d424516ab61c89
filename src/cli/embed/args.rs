//! The options of `escgen embed`.

use std::path::PathBuf;

use crate::cli::filter::Ending;
use crate::embed;
use crate::error::Error;
use crate::files::embed::Embedder;

#[derive(clap::Args)]
pub(in crate::cli) struct Args {
    /// Files and folders to embed; none, or -, is standard input
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,

    #[arg(short, long, value_name = "TARGET")]
    #[arg(help = format!("The language to write, or a style of it: {}", embed::targets()))]
    to: String,

    /// Take from folders only the files that match GLOB; may be repeated
    #[arg(long, value_name = "GLOB")]
    include: Vec<String>,

    /// Leave out the files and folders that match GLOB; may be repeated
    #[arg(long, value_name = "GLOB")]
    exclude: Vec<String>,

    /// Leave out of folders what git would: .git, and what its ignore files match
    #[arg(long)]
    gitignore: bool,

    /// Name the constant; with a table, name that and start the constants' names with NAME
    #[arg(short, long)]
    name: Option<String>,

    /// Put the source in this package (Go, Java)
    #[arg(long, value_name = "NAME")]
    package: Option<String>,

    /// Name the public class, which is otherwise named after the output file (Java)
    #[arg(long, value_name = "NAME")]
    class: Option<String>,

    #[command(flatten)]
    text: TextArgs,

    #[command(flatten)]
    c: CArgs,

    #[command(flatten)]
    pub(super) build: BuildArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Text")]
struct TextArgs {
    /// Read the files as text, and declare the language's string type
    #[arg(long)]
    text: bool,

    /// Take the bytes as they are, which is the default
    #[arg(long, overrides_with = "text")]
    binary: bool,

    /// Read files that have no byte-order mark in this encoding, not as UTF-8
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,

    /// Convert the text's line endings
    #[arg(long, value_name = "ENDING", ignore_case = true)]
    newline: Option<Ending>,

    /// Drop one final line ending from each text
    #[arg(long)]
    chomp: bool,

    /// Escape everything that is not ASCII
    #[arg(long)]
    ascii: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "C and C++")]
struct CArgs {
    /// Also write a header that declares everything
    #[arg(long, value_name = "FILE")]
    header: Option<PathBuf>,

    /// Write a guarded header of static definitions, which several files can include
    #[arg(long = "static")]
    is_static: bool,

    /// Put TEXT, such as PROGMEM or a section attribute, on each array
    #[arg(long, value_name = "TEXT")]
    attribute: Option<String>,

    /// Align each array to N bytes, a power of two
    #[arg(long, value_name = "N")]
    align: Option<u32>,

    /// End each array with a NUL, which its length leaves out
    #[arg(long)]
    nul: bool,

    /// Put N bytes on each line of an array, not 12
    #[arg(short, long, value_name = "N", visible_alias = "cols")]
    columns: Option<String>,

    /// Write the names in capitals (c:xxd)
    #[arg(short = 'C', long)]
    capitalize: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(super) struct BuildArgs {
    /// Write to FILE, which is replaced only by a complete result
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,

    /// Also write the rules by which Make and Ninja know when to run the command again
    #[arg(long, value_name = "FILE", requires = "output")]
    pub depfile: Option<PathBuf>,

    /// Leave a file that is already right untouched, so that nothing is rebuilt from it
    #[arg(long, requires = "output")]
    if_changed: bool,

    /// Write nothing, and exit with 1 if the output or the header is out of date
    #[arg(long, requires = "output")]
    pub check: bool,
}

impl Args {
    pub fn embedder(&self) -> Result<Embedder, Error> {
        let Self { text, c, build, .. } = self;
        let mut embedder = Embedder::new(&self.to)?
            .gitignore(self.gitignore)
            .text(text.text)
            .binary(text.binary)
            .chomp(text.chomp)
            .ascii(text.ascii)
            .nul(c.nul)
            .capitalize(c.capitalize)
            .static_header(c.is_static)
            .if_changed(build.if_changed);
        if self.paths.is_empty() {
            embedder = embedder.stdin();
        }
        for path in &self.paths {
            embedder = if path == "-" { embedder.stdin() } else { embedder.path(path) };
        }
        embedder = self.include.iter().fold(embedder, Embedder::include);
        embedder = self.exclude.iter().fold(embedder, Embedder::exclude);
        embedder = self.name.iter().fold(embedder, Embedder::name);
        embedder = self.package.iter().fold(embedder, Embedder::package);
        embedder = self.class.iter().fold(embedder, Embedder::class);
        embedder = text.newline.map(Into::into).into_iter().fold(embedder, Embedder::newline);
        embedder = c.header.iter().fold(embedder, Embedder::header);
        embedder = c.attribute.iter().fold(embedder, Embedder::attribute);
        embedder = c.align.into_iter().fold(embedder, Embedder::align);
        embedder = c.columns.as_deref().into_iter().try_fold(embedder, Embedder::typed_columns)?;
        embedder = build.depfile.iter().fold(embedder, Embedder::depfile);
        text.encoding.as_deref().into_iter().try_fold(embedder, Embedder::encoding)
    }
}
