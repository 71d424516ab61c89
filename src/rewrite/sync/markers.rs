//! The marker comments, and the blocks between them. Users store this format, so it can only grow.

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;

use memchr::memmem;

use super::Margin;
use crate::engine::Fault;

pub(super) const PREFIX: &str = "escgen:";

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

/// Whether a file can show a marker without meaning it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Markup {
    Code,
    Markdown,
}

impl Markup {
    pub fn of(path: &Path) -> Self {
        let extension = path.extension().unwrap_or_default();
        let markdown = ["md", "markdown", "mdx", "mdown", "mkd", "qmd", "rmd"];
        let is_markdown = markdown.iter().any(|known| extension.eq_ignore_ascii_case(known));
        if is_markdown { Self::Markdown } else { Self::Code }
    }
}

pub(crate) struct Block<'a> {
    pub begin: Marker<'a>,
    /// The whole lines between the two markers.
    pub content: Range<usize>,
}

/// A line that holds nothing but a comment that starts with `escgen:`.
pub(crate) struct Marker<'a> {
    /// The line, with its ending.
    line: Range<usize>,
    /// The comment's text, from `escgen:` on.
    pub span: Range<usize>,
    /// What is before and after that text on the line.
    lead: &'a [u8],
    tail: &'a [u8],
    keyword: &'a [u8],
    pub argument: &'a [u8],
}

impl<'a> Marker<'a> {
    fn parse(source: &'a [u8], line: Range<usize>) -> Option<Self> {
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
        Some(Self {
            span: line.start + start..line.start + start + text.len(),
            line,
            lead,
            tail: &rest[text.len()..],
            keyword,
            argument: argument.trim_ascii(),
        })
    }

    pub fn margin(&self) -> Margin<'a> {
        Margin {
            indentation: &self.lead[..self.lead.len() - self.lead.trim_ascii_start().len()],
            line_ending: if self.tail.ends_with(b"\r\n") { b"\r\n" } else { b"\n" },
        }
    }

    /// `content` as the lines of this marker's block: between two guards, if it has lines that
    /// would pass for markers.
    pub fn enclose(&self, content: Vec<u8>) -> Vec<u8> {
        let inner: Vec<_> = markers(&content).collect();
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

    fn fault(&self, message: &'static str, help: &'static str) -> Fault {
        Fault::syntax(self.span.clone(), message).with_help(help)
    }
}

/// Every line of `source` that has the form of a marker.
fn markers(source: &[u8]) -> impl Iterator<Item = Marker<'_>> {
    let mut searched = 0;
    let lines = std::iter::from_fn(move || {
        let found = searched + memmem::find(&source[searched..], PREFIX.as_bytes())?;
        let start = memchr::memrchr(b'\n', &source[..found]).map_or(0, |newline| newline + 1);
        searched =
            memchr::memchr(b'\n', &source[found..]).map_or(source.len(), |at| found + at + 1);
        Some(start..searched)
    });
    lines
        .filter_map(|line| Marker::parse(source, line))
        .filter(|marker| matches!(marker.keyword, b"begin" | b"end" | b"guard"))
}

/// The blocks of `source`, in order.
pub(crate) fn find_blocks(source: &[u8], markup: Markup) -> Result<Vec<Block<'_>>, Fault> {
    let (mut blocks, mut markers) = (Vec::new(), markers(source));
    let (mut fence, mut prose_start) = (CodeFence::default(), 0);
    while let Some(marker) = markers.next() {
        if markup == Markup::Markdown {
            fence.pass(&source[prose_start..marker.line.start]);
            prose_start = marker.line.start;
            if fence.is_open() || is_indented_code(&marker) {
                continue;
            }
        }
        if marker.keyword != b"begin" {
            let help = "put `escgen:begin COMMAND` before it, or delete it";
            return Err(marker.fault("this marker is in no block", help));
        }
        let end = find_end(&marker, &mut markers)?;
        prose_start = end.line.end;
        blocks.push(Block { content: marker.line.end..end.line.start, begin: marker });
    }
    Ok(blocks)
}

fn find_end<'a>(
    begin: &Marker,
    markers: &mut impl Iterator<Item = Marker<'a>>,
) -> Result<Marker<'a>, Fault> {
    let mut next = markers.next();
    if let Some(guard) = next.take_if(|marker| marker.keyword == b"guard") {
        let is_twin = |twin: &Marker| twin.keyword == b"guard" && twin.argument == guard.argument;
        let help = "delete the lines between `escgen:begin` and `escgen:end`, and sync again";
        markers.find(is_twin).ok_or_else(|| guard.fault("this guard is never closed", help))?;
        next = markers.next();
    }
    next.filter(|marker| marker.keyword == b"end").ok_or_else(|| {
        let help = "end it with an `escgen:end` comment on a line of its own; blocks don't nest";
        begin.fault("this block is never closed", help)
    })
}

fn is_indented_code(marker: &Marker) -> bool {
    marker.margin().columns() >= 4
}

/// The run of backticks or tildes that opened the Markdown code fence we are in, if any.
#[derive(Default)]
struct CodeFence<'a>(Option<&'a [u8]>);

impl<'a> CodeFence<'a> {
    fn is_open(&self) -> bool {
        self.0.is_some()
    }

    fn pass(&mut self, lines: &'a [u8]) {
        for line in lines.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii) {
            match self.0 {
                Some(run) if line.starts_with(run) && line.iter().all(|&byte| byte == run[0]) => {
                    self.0 = None;
                }
                Some(_) => {}
                None => self.0 = Self::opened_by(line),
            }
        }
    }

    fn opened_by(line: &[u8]) -> Option<&[u8]> {
        let after_bullet = line.iter().position(|byte| !b"-+*.)0123456789 ".contains(byte))?;
        let line = &line[after_bullet..];
        let (run, info) = line.split_at(line.iter().take_while(|&&byte| byte == line[0]).count());
        (run.starts_with(b"~~~") || run.starts_with(b"```") && !info.contains(&b'`')).then_some(run)
    }
}
