//! `escgen unescape` and `escgen unquote`.

use anyhow::Result;

use super::Status;
use super::filter::FilterArgs;
use crate::Converter;
use crate::converter::command::{parse_delimiter, parse_variable};
use crate::syntax::Extent;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The language to read: LANGUAGE[:STYLE...], a chain such as sh,json, or auto to find out
    #[arg(short, long, value_name = "TARGET", default_value = "auto")]
    from: String,

    /// Repeat the whole chain N times; 0 copies, and `all` goes on until no layer is left
    #[arg(short = 'n', long, value_name = "N", default_value = "1", value_parser = parse_depth)]
    depth: Depth,

    /// For unquote: read the last layer as a command or list, and print a word a line, or with -z
    /// each ended by NUL
    #[arg(long)]
    words: bool,

    #[command(flatten)]
    reading: ReadingArgs,

    /// The delimiter that the text was escaped for, in a language that has the choice
    #[arg(long, value_name = "CHAR", allow_hyphen_values = true, value_parser = parse_delimiter)]
    delimiter: Option<char>,

    #[command(flatten)]
    filter: FilterArgs,
}

// The options of every command that reads literals. A doc comment would become their `about`.
#[derive(clap::Args)]
pub(super) struct ReadingArgs {
    /// Pass through what is no valid escape, or a text that is no literal
    #[arg(long)]
    lenient: bool,

    /// Give a variable a string value, for the substitutions that name it
    #[arg(long = "var", value_name = "NAME=TEXT", value_parser = parse_variable)]
    variables: Vec<(String, String)>,

    /// Leave a substitution that can't be computed as it is written
    ///
    /// One that the language itself would reject, or that passes a limit, is still an error.
    #[arg(long)]
    keep_substitutions: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Depth {
    Exactly(usize),
    All,
}

impl Args {
    pub fn run(self, extent: Extent) -> Result<Status> {
        let new = if extent == Extent::Body { Converter::unescape } else { Converter::unquote };
        let mut converter = self.reading.configure(new(&self.from)?).words(self.words);
        converter = match self.depth {
            Depth::Exactly(depth) => converter.depth(depth),
            Depth::All => converter.all_layers(true),
        };
        if let Some(delimiter) = self.delimiter {
            converter = converter.delimiter(delimiter);
        }
        self.filter.run(&self.filter.configure(converter)?)
    }
}

impl ReadingArgs {
    pub fn configure(&self, converter: Converter) -> Converter {
        let converter = converter.lenient(self.lenient).keep_substitutions(self.keep_substitutions);
        self.variables.iter().fold(converter, |converter, (name, text)| converter.var(name, text))
    }
}

pub(super) fn parse_depth(depth: &str) -> Result<Depth, &'static str> {
    if depth.eq_ignore_ascii_case("all") {
        return Ok(Depth::All);
    }
    depth.parse().map(Depth::Exactly).map_err(|_| "expected a number, or `all`")
}
