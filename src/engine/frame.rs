//! What goes around a literal's body, and how it is broken into lines.

use super::{count_characters, is_continuation};

/// The delimiters and layout of an [`Encoder`](super::Encoder)'s output.
/// The default is a bare body on as many lines as its spelling has.
#[derive(Clone, Debug, Default)]
pub(crate) struct Frame {
    /// Everything before the body, indentation included.
    pub open: String,
    pub close: String,
    pub wrap: Option<Wrap>,
}

/// How to go on in a new line without changing the value.
#[derive(Clone, Debug)]
pub(crate) struct Wrap {
    /// The most characters on a line. A line always takes at least one whole spelling.
    pub width: usize,
    /// What ends a full line, such as `" +`.
    pub line_end: String,
    /// What starts the next, indentation included.
    pub line_start: String,
}

/// How full the current line is.
#[derive(Default)]
pub(crate) struct Line {
    column: usize,
    has_text: bool,
}

impl Line {
    /// The line that the opening delimiter leaves.
    pub fn after(open: &str) -> Self {
        let last_line = open.rsplit('\n').next().unwrap_or_default();
        Self { column: last_line.chars().count(), has_text: false }
    }

    /// Whether the line must end before `spelling`, to leave room for `wrap`'s ending or for `close`.
    pub fn is_too_full_for(&self, spelling: &[u8], wrap: &Wrap, close: &str) -> bool {
        let first_line =
            |bytes: &[u8]| bytes.split(|&byte| byte == b'\n').next().map_or(0, count_characters);
        let ending = if spelling.contains(&b'\n') {
            0
        } else {
            first_line(wrap.line_end.as_bytes()).max(first_line(close.as_bytes()))
        };
        let width = first_line(spelling);
        self.has_text
            && width > 0
            && !is_continuation(spelling[0])
            && self.column + width + ending > wrap.width
    }

    /// Ends this line and starts the next.
    pub fn wrap(&mut self, wrap: &Wrap, out: &mut Vec<u8>) {
        out.extend(wrap.line_end.bytes().chain(*b"\n").chain(wrap.line_start.bytes()));
        *self = Self::after(&wrap.line_start);
    }

    pub fn add(&mut self, spelling: &[u8]) {
        *self = match spelling.iter().rposition(|&byte| byte == b'\n') {
            Some(newline) => {
                Self { column: count_characters(&spelling[newline + 1..]), has_text: false }
            }
            None => Self { column: self.column + count_characters(spelling), has_text: true },
        };
    }
}
