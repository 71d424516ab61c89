//! The options that a marker can have, each with the method that it stands for.
//!
//! Users store markers, so these tables can only grow. A test in `cli/` holds them to the commands.

use super::arguments::Meaning::{Flag, Input, Opposite, Refused, Repeated, Target, Text, Value};
use super::arguments::Options;
use crate::converter::command::{parse_delimiter, parse_variable};
use crate::{Converter, Embedder, Newline};

pub(crate) const QUOTE: &Options<Converter> = &[
    ("--to -t", Target),
    ("--string -s", Input),
    ("--from -f", Value(|quote, target| quote.source(&target.text))),
    ("--depth -n", Value(|quote, depth| Ok(quote.depth(depth.number()?)))),
    ("--words", Flag(Converter::words)),
    ("--ascii", Flag(Converter::ascii)),
    ("--indent", Value(|quote, spaces| Ok(quote.indent(spaces.number()?)))),
    ("--width", Value(|quote, columns| Ok(quote.width(columns.number()?)))),
    ("--delimiter", Text(|quote, mark| Ok(quote.delimiter(mark.parse(parse_delimiter)?)))),
    ("--prefix", Text(|quote, prefix| Ok(quote.prefix(&prefix.text)))),
    ("--suffix", Text(|quote, suffix| Ok(quote.suffix(&suffix.text)))),
    ("--lenient", Flag(Converter::lenient)),
    (
        "--var",
        Repeated(|quote, definition| {
            definition.parse(parse_variable).map(|(name, text)| quote.var(name, text))
        }),
    ),
    ("--keep-substitutions", Flag(Converter::keep_substitutions)),
    ("--lines", Flag(Converter::lines)),
    ("--chomp", Flag(Converter::chomp)),
    ("--newline", Value(|quote, ending| Ok(quote.newline(ending.parse(parse_newline)?)))),
    ("--encoding", Value(|quote, label| quote.encoding(&label.text))),
    ("--binary", Flag(Converter::binary)),
    ("--output -o", Refused),
    ("--out-dir", Refused),
    ("--null-data -z", Refused),
    ("--trace", Refused),
];

pub(crate) const EMBED: &Options<Embedder> = &[
    ("--to -t", Target),
    ("--include", Repeated(|embed, glob| Ok(embed.include(&glob.text)))),
    ("--exclude", Repeated(|embed, glob| Ok(embed.exclude(&glob.text)))),
    ("--gitignore", Flag(Embedder::gitignore)),
    ("--name -n", Value(|embed, name| Ok(embed.name(&name.text)))),
    ("--package", Value(|embed, name| Ok(embed.package(&name.text)))),
    ("--class", Value(|embed, name| Ok(embed.class(&name.text)))),
    ("--text", Opposite(Embedder::text, "--binary")),
    ("--binary", Opposite(Embedder::binary, "--text")),
    ("--encoding", Value(|embed, label| embed.encoding(&label.text))),
    ("--newline", Value(|embed, ending| Ok(embed.newline(ending.parse(parse_newline)?)))),
    ("--chomp", Flag(Embedder::chomp)),
    ("--ascii", Flag(Embedder::ascii)),
    ("--static", Flag(Embedder::static_header)),
    ("--attribute", Value(|embed, code| Ok(embed.attribute(&code.text)))),
    ("--align", Value(|embed, bytes| Ok(embed.align(bytes.number()?)))),
    ("--nul", Flag(Embedder::nul)),
    ("--columns --cols -c", Value(|embed, count| embed.typed_columns(&count.text))),
    ("--capitalize -C", Flag(Embedder::capitalize)),
    ("--output -o", Refused),
    ("--header", Refused),
    ("--depfile", Refused),
    ("--if-changed", Refused),
    ("--check", Refused),
];

fn parse_newline(ending: &str) -> Result<Newline, &'static str> {
    match &*ending.to_ascii_lowercase() {
        "lf" => Ok(Newline::Lf),
        "crlf" => Ok(Newline::CrLf),
        _ => Err("expected lf or crlf"),
    }
}
