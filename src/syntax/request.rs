//! What one layer is asked to do.

use std::sync::Arc;

use crate::engine::{Frame, NonAscii, Wrap};
use crate::error::Error;
use crate::expr::Substitutions;

/// How much of a literal is written or read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Extent {
    /// The inside alone: `escape` and `unescape`.
    Body,
    /// Delimiters too: `quote` and `unquote`.
    #[default]
    Literal,
}

/// What the value of a layer's literal is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Content {
    /// Text. An encoder is given valid UTF-8.
    #[default]
    Text,
    /// The user's bytes under `--binary`: the byte-string form is used where there is one.
    /// Where there is none, what is valid UTF-8 is written as text and the rest is refused.
    Bytes,
    /// Another layer's literal under `--binary`: text, but it may hold stray bytes.
    Mixed,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Request {
    /// The styles named in the target, at most one of each group.
    pub styles: Vec<&'static str>,
    pub extent: Extent,
    pub content: Content,
    /// Whether the text to write is an earlier layer's whole literal, which a line feed may follow.
    pub holds_literal: bool,
    /// The opening delimiter, with its prefix, of the very form to write in, whatever the styles.
    pub opening: Option<String>,
    /// Whether it is one piece in a source file, for `fmt`, `extract` or `edit`.
    pub is_in_source: bool,
    pub ascii: bool,
    /// Spaces before a literal and before each further line of it, where they leave the value alone.
    pub indent: usize,
    pub width: Option<usize>,
    pub delimiter: Option<char>,
    pub substitutions: Arc<Substitutions>,
}

impl Request {
    pub fn has(&self, style: &str) -> bool {
        self.styles.contains(&style)
    }

    pub fn wants_bytes(&self) -> bool {
        self.has("bytes") || self.content == Content::Bytes
    }

    pub fn margin(&self) -> String {
        " ".repeat(self.indent)
    }

    /// The attention that non-ASCII input needs in a form that leaves readable text raw.
    pub fn non_ascii(&self) -> NonAscii {
        if self.ascii || self.content != Content::Text {
            NonAscii::AllCharacters
        } else {
            NonAscii::HiddenCharacters
        }
    }

    /// The frame for a form with these delimiters. `continuation` is what ends a full line and what
    /// starts the next (with its margin); without one, a width is refused.
    pub fn frame(
        &self,
        open: &str,
        close: &str,
        continuation: Option<(&str, &str)>,
    ) -> Result<Frame, Error> {
        let wrap = match (self.width, continuation) {
            (None, _) => None,
            (Some(width), Some((end, start))) => {
                Some(Wrap { width, line_end: end.to_owned(), line_start: start.to_owned() })
            }
            (Some(_), None) => return Err(self.no_continuation()),
        };
        Ok(match self.extent {
            Extent::Body => Frame { wrap, ..Frame::default() },
            Extent::Literal => Frame { open: self.margin() + open, close: close.to_owned(), wrap },
        })
    }

    /// The refusal of `--width` by a form that can't go on in a new line.
    pub fn no_continuation(&self) -> Error {
        let what = match self.extent {
            Extent::Body => "the inside of this form of literal",
            Extent::Literal => "this form of literal",
        };
        Error::usage(format!("{what} can't be continued on another line"))
            .with_help("leave out ⟪width⟫")
    }
}
