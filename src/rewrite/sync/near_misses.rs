//! The lines that were meant to begin a block, but don't.

use std::ops::Range;

use super::blocks::{Block, scan};
use super::markdown::{LineKind, Markup};
use super::markers::{Marker, NAME, find_mention, is_comment_opener, skip_separators};
use crate::engine::Fault;

/// The blocks of `source`, and a warning for each line that may have been meant to begin one.
/// A line that certainly was is a fault.
pub(crate) fn survey(source: &[u8], markup: Markup) -> Result<(Vec<Block<'_>>, Vec<Fault>), Fault> {
    let mut warnings = Vec::new();
    let blocks = scan(source, markup, |line, kind| {
        match near_miss(source, line, kind) {
            Some(NearMiss::Certain(fault)) => return Err(fault),
            Some(NearMiss::Likely(warning)) => warnings.push(warning),
            None => {}
        }
        Ok(())
    })?;
    Ok((blocks, warnings))
}

enum NearMiss {
    Certain(Fault),
    /// The line could also be one that documents a marker.
    Likely(Fault),
}

/// Judges a `line` that mentions a marker and is not one.
fn near_miss(source: &[u8], line: Range<usize>, kind: LineKind) -> Option<NearMiss> {
    let mut start = line.start;
    source[line.clone()].split(|&byte| byte == b'\r').find_map(|part| {
        let span = start..start + part.len();
        start = span.end + 1;
        let (lead, text) = part.split_at(find_mention(part)?);
        if !reads_like_begin(&text[NAME.len()..]) || !may_open_comment(lead) {
            return None;
        }
        let fault = |message: &'static str, help: &'static str| {
            Fault::syntax(span.start + lead.len()..span.end, message).with_help(help)
        };
        let is_well_formed = Marker::parse(source, span.clone()).is_some();
        let is_well_spelt = text.strip_prefix(b"escgen:begin").is_some_and(|rest| {
            rest.first().is_none_or(u8::is_ascii_whitespace)
        });
        Some(if kind != LineKind::Ordinary && is_well_formed {
            NearMiss::Likely(fault(
                "this is not a marker, since it is indented as Markdown's code is",
                "indent it less; under a list item, use a `<!-- -->` comment that lines up with the text",
            ))
        } else if is_well_formed {
            NearMiss::Certain(fault(
                "the lines around this marker end in a lone CR, which ends no line here",
                "save the file with LF or CRLF line endings",
            ))
        } else if !is_well_spelt && is_comment_opener(lead.trim_ascii()) {
            NearMiss::Certain(fault(
                "this marker is misspelt",
                "write `escgen:begin COMMAND` and `escgen:end`, in small letters and with no space at the colon",
            ))
        } else {
            NearMiss::Likely(fault(
                "this is not a marker, since it is not a plain comment with a line to itself",
                "write it alone on its line, as in `// escgen:begin …` or `/* escgen:begin … */`",
            ))
        })
    })
}

/// Whether what follows the name is close to `:begin`, alone or with a command that has options.
fn reads_like_begin(text: &[u8]) -> bool {
    let text = String::from_utf8_lossy(skip_separators(text)).to_lowercase();
    let verb = ["quote", "embed"].into_iter().filter_map(|verb| text.find(verb)).min();
    let (keyword, command) = text.split_at(verb.unwrap_or(text.len()));
    let keyword = keyword.trim_end_matches(|character: char| !character.is_alphanumeric());
    let is_close = keyword == "start"
        || keyword.len() <= "begins".len() && strsim::damerau_levenshtein(keyword, "begin") <= 1;
    is_close && (command.is_empty() || command.contains(" -"))
}

/// Whether `lead` may end by opening a comment. A quotation mark in it is the sign of a string.
fn may_open_comment(lead: &[u8]) -> bool {
    let is_quoted = lead.iter().any(|byte| b"\"'`".contains(byte));
    let last_word = lead.trim_ascii().rsplit(u8::is_ascii_whitespace).next().unwrap_or_default();
    let word = last_word.strip_prefix(b"@").unwrap_or(last_word).to_ascii_lowercase();
    match lead.trim_ascii_start() {
        b"' " | b"\" " => true,
        _ => {
            !is_quoted
                && (is_comment_opener(&word) || !word.last().is_some_and(u8::is_ascii_alphabetic))
        }
    }
}
