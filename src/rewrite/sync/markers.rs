//! The marker comments. Users store this format, so it can only grow.

use std::collections::HashSet;
use std::ops::Range;

use memchr::memmem;

use crate::engine::Fault;

pub(super) const NAME: &str = "escgen";
const PREFIX: &str = "escgen:";
/// The most bytes that [`find_mention`] needs to see of a mention.
pub(crate) const MENTION_LENGTH: usize = 32;

/// What opens a marker's comment, and what then closes it on the same line.
const COMMENTS: [(&str, &str); 21] = [
    ("//", ""),
    ("#", ""),
    ("##", ""),
    ("--", ""),
    (";", ""),
    (";;", ""),
    ("%", ""),
    ("'", ""),
    ("::", ""),
    ("REM", ""),
    ("rem", ""),
    ("dnl", ""),
    ("!", "!"),
    ("!", ""),
    ("/*", "*/"),
    ("<!--", "-->"),
    ("(*", "*)"),
    ("{-", "-}"),
    ("{#", "#}"),
    ("<#", "#>"),
    ("{/*", "*/}"),
];

/// A line that holds nothing but a comment that starts with `escgen:`.
pub(crate) struct Marker<'a> {
    /// The line, with its ending.
    pub(super) line: Range<usize>,
    /// The comment's text, from `escgen:` on.
    pub span: Range<usize>,
    /// What is before and after that text on the line.
    pub(super) lead: &'a [u8],
    pub(super) tail: &'a [u8],
    pub(super) keyword: &'a [u8],
    pub argument: &'a [u8],
}

impl<'a> Marker<'a> {
    pub(super) fn parse(source: &'a [u8], line: Range<usize>) -> Option<Self> {
        let bytes = &source[line.clone()];
        let start = memmem::find(bytes, PREFIX.as_bytes())?;
        let (lead, rest) = bytes.split_at(start);
        let mut comments = COMMENTS.iter().filter(|(open, _)| lead.trim_ascii() == open.as_bytes());
        let text = comments
            .find_map(|(_, close)| rest.trim_ascii_end().strip_suffix(close.as_bytes()))?
            .trim_ascii_end();
        let words = &text[PREFIX.len()..];
        let (keyword, argument) =
            words.split_at(words.iter().position(u8::is_ascii_whitespace).unwrap_or(words.len()));
        // In a file whose lines end in CR alone, this line would run on over other markers.
        let runs_on = argument.contains(&b'\r') && find_mention(argument).is_some();
        (matches!(keyword, b"begin" | b"end" | b"guard") && !runs_on).then(|| Self {
            span: line.start + start..line.start + start + text.len(),
            line,
            lead,
            tail: &rest[text.len()..],
            keyword,
            argument: argument.trim_ascii(),
        })
    }

    /// Whether Markdown takes the line for a comment, and so leaves it off the page.
    pub(super) fn is_hidden_in_markdown(&self) -> bool {
        matches!(self.lead.trim_ascii(), b"<!--" | b"{/*")
    }

    /// `content` as the lines of this marker's block: between two guards, if it has lines that
    /// would pass for markers.
    #[cfg_attr(not(feature = "sync"), expect(dead_code, reason = "only sync writes blocks"))]
    pub fn enclose(&self, content: Vec<u8>) -> Vec<u8> {
        let inner: Vec<_> =
            mentions(&content).filter_map(|line| Marker::parse(&content, line)).collect();
        if inner.is_empty() {
            return content;
        }
        let numbers = inner.iter().filter(|marker| marker.keyword == b"guard");
        let taken: HashSet<_> = numbers.map(|guard| guard.argument).collect();
        let mut numbers = (1usize..).map(|number| number.to_string());
        let number = numbers.find(|number| !taken.contains(number.as_bytes())).unwrap_or_default();
        let guard = [self.lead, format!("{PREFIX}guard {number}").as_bytes(), self.tail].concat();
        [&guard[..], &content, &guard].concat()
    }

    pub(super) fn fault(&self, message: &'static str, help: &'static str) -> Fault {
        Fault::syntax(self.span.clone(), message).with_help(help)
    }
}

#[cfg(feature = "sync")]
pub(super) fn is_comment_opener(text: &[u8]) -> bool {
    COMMENTS.iter().any(|(open, _)| text == open.as_bytes())
}

/// Every line of `source` that is a marker, or could be a misspelt one.
pub(super) fn mentions(source: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut searched = 0;
    mention_starts(source).filter_map(move |found| {
        if found < searched {
            return None;
        }
        let start = memchr::memrchr(b'\n', &source[..found]).map_or(0, |newline| newline + 1);
        searched =
            memchr::memchr(b'\n', &source[found..]).map_or(source.len(), |at| found + at + 1);
        Some(start..searched)
    })
}

/// Where `text` first has the start of a marker, however that is spelt.
pub(crate) fn find_mention(text: &[u8]) -> Option<usize> {
    mention_starts(text).next()
}

fn mention_starts(text: &[u8]) -> impl Iterator<Item = usize> {
    // Two exact searches cover `escgen`, `Escgen` and `ESCGEN`, far faster than one in any case.
    let [mut small, mut capital] =
        ["scgen", "SCGEN"].map(|tail| memmem::find_iter(text, tail).peekable());
    let tails = std::iter::from_fn(move || {
        let is_first = |at: &usize| capital.peek().is_none_or(|other| at < other);
        small.next_if(is_first).or_else(|| capital.next())
    });
    tails.filter_map(|tail| tail.checked_sub(1)).filter(|&start| {
        let (name, rest) = text[start..text.len().min(start + MENTION_LENGTH)].split_at(NAME.len());
        let word = skip_separators(rest).get(.."begin".len()).unwrap_or_default();
        name.eq_ignore_ascii_case(NAME.as_bytes())
            && (rest.starts_with(b":") || word.eq_ignore_ascii_case(b"begin"))
    })
}

pub(super) fn skip_separators(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|byte| !byte.is_ascii_alphanumeric()).count()..]
}

/// How many columns the start of a line takes.
pub(super) fn columns(start: &[u8], tab_width: usize) -> usize {
    start.iter().fold(0, |column, byte| match byte {
        b'\t' => (column + 1).next_multiple_of(tab_width),
        _ => column + 1,
    })
}
