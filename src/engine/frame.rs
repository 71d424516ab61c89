//! What goes around a literal's body, and how it is broken into lines.

use super::position::{count_characters, is_continuation};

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
pub(super) struct Line {
    column: usize,
    has_text: bool,
}

impl Line {
    /// The line that the opening delimiter leaves.
    pub fn after(open: &str) -> Self {
        let last_line = open.rsplit('\n').next().unwrap_or_default();
        Self { column: last_line.chars().count(), has_text: false }
    }

    /// Accounts for the spelling at `out[start..]`, and breaks the line before it if it won't fit.
    pub fn fit(&mut self, wrap: &Wrap, close: &str, out: &mut Vec<u8>, start: usize) {
        let spelling = &out[start..];
        let mut lines = spelling.split(|&byte| byte == b'\n').map(count_characters);
        let (first_line, last_line) = (lines.next().unwrap_or(0), lines.next_back());
        let ending = match last_line {
            Some(_) => 0,
            None => {
                wrap.line_end.chars().count().max(close.chars().take_while(|&c| c != '\n').count())
            }
        };
        let starts_character = first_line > 0 && !is_continuation(spelling[0]);
        if self.has_text && starts_character && self.column + first_line + ending > wrap.width {
            let line_break = wrap.line_end.bytes().chain(*b"\n").chain(wrap.line_start.bytes());
            out.splice(start..start, line_break);
            *self = Self::after(&wrap.line_start);
        }
        self.column = last_line.unwrap_or(self.column + first_line);
        self.has_text = last_line.is_none();
    }
}
