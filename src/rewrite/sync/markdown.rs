//! Enough of Markdown to tell a marker that a page has from one that it only shows.
//!
//! These rules are part of the stored format, so they can't be left to a Markdown crate.

#[cfg(feature = "sync")]
use std::path::Path;

use super::markers::columns;

/// How much further in than the text around it a line is when it is code.
const CODE_INDENT: usize = 4;
const TAB_WIDTH: usize = 4;

/// Whether a file can show a marker without meaning it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Markup {
    Code,
    #[cfg_attr(not(feature = "sync"), expect(dead_code, reason = "only sync takes pages"))]
    Markdown,
}

#[cfg(feature = "sync")]
impl Markup {
    pub fn of(path: &Path) -> Self {
        let extension = path.extension().unwrap_or_default();
        let markdown = ["md", "markdown", "mdx", "mdown", "mkd", "qmd", "rmd"];
        let is_markdown = markdown.iter().any(|known| extension.eq_ignore_ascii_case(known));
        if is_markdown { Self::Markdown } else { Self::Code }
    }
}

/// What a line of a page is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LineKind {
    Ordinary,
    /// It is indented as far as code is, but only because it belongs to a list item.
    InListItem,
    /// It is indented as code, but follows text, which code can't interrupt.
    Doubtful,
    /// It is in a code fence or an indented code block.
    Shown,
}

/// What is open after the lines that have been read.
#[derive(Default)]
pub(super) struct Page<'a> {
    /// The backticks or tildes that opened a code fence.
    fence: Option<&'a [u8]>,
    /// The column at which the text of each list item starts, from the outermost.
    items: Vec<usize>,
    in_paragraph: bool,
}

impl<'a> Page<'a> {
    /// Reads the next `lines`, and says what the last one is.
    pub fn read(&mut self, lines: &'a [u8]) -> LineKind {
        let lines = lines.split_inclusive(|&byte| byte == b'\n');
        lines.fold(LineKind::Ordinary, |_, line| self.read_line(line))
    }

    fn read_line(&mut self, line: &'a [u8]) -> LineKind {
        let text = line.trim_ascii();
        let follows_text = std::mem::take(&mut self.in_paragraph);
        if let Some(run) = self.fence {
            let closes = text.starts_with(run) && text.iter().all(|&byte| byte == run[0]);
            self.fence = (!closes).then_some(run);
            return LineKind::Shown;
        }
        if text.is_empty() {
            return LineKind::Ordinary;
        }
        self.fence = fence_opened_by(text);
        let start = line.len() - line.trim_ascii_start().len();
        let indent = columns(&line[..start], TAB_WIDTH);
        let is_text = self.fence.is_none() && !text.starts_with(b"#") && !text.starts_with(b"<!--");
        // A paragraph can go on without its item's indentation.
        if !(follows_text && is_text) || bullet_length(text).is_some() {
            self.items.retain(|&column| column <= indent);
        }
        let margin = self.items.iter().rfind(|&&column| column <= indent).unwrap_or(&0);
        if indent >= margin + CODE_INDENT {
            self.in_paragraph = follows_text;
            return if follows_text { LineKind::Doubtful } else { LineKind::Shown };
        }
        self.in_paragraph = is_text;
        self.open_items(line.trim_ascii_end(), start);
        if indent >= CODE_INDENT { LineKind::InListItem } else { LineKind::Ordinary }
    }

    fn open_items(&mut self, line: &[u8], mut start: usize) {
        while let Some(length) = bullet_length(&line[start..]) {
            let after_bullet = columns(&line[..start + length], TAB_WIDTH);
            start = line.len() - line[start + length..].trim_ascii_start().len();
            let gap = columns(&line[..start], TAB_WIDTH) - after_bullet;
            self.items.push(after_bullet + if (1..=CODE_INDENT).contains(&gap) { gap } else { 1 });
        }
    }
}

/// The length of the `-` or `1.` with which `text` starts a list item.
fn bullet_length(text: &[u8]) -> Option<usize> {
    let digits = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let marks: &[u8] = if digits == 0 { b"-+*" } else { b".)" };
    let is_alone = text.get(digits + 1).is_none_or(u8::is_ascii_whitespace);
    (marks.contains(text.get(digits)?) && is_alone).then_some(digits + 1)
}

fn fence_opened_by(text: &[u8]) -> Option<&[u8]> {
    let after_bullet = text.iter().position(|byte| !b"-+*.)0123456789 ".contains(byte))?;
    let text = &text[after_bullet..];
    let (run, info) = text.split_at(text.iter().take_while(|&&byte| byte == text[0]).count());
    (run.starts_with(b"~~~") || run.starts_with(b"```") && !info.contains(&b'`')).then_some(run)
}
