//! How a stage says that it can't go on.

use std::borrow::Cow;
use std::ops::Range;

use super::mistake::Mistake;
use super::{Position, Unit};
use crate::error::{Error, ErrorKind};

/// A refusal with the bytes it concerns. Line and column are worked out only if it is shown.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub kind: ErrorKind,
    /// Offsets in the stage's input, as [`Cursor::offset`](super::Cursor::offset) counts them.
    /// They must lie in the chunk at hand: earlier ones are gone.
    pub span: Range<usize>,
    pub message: Cow<'static, str>,
    pub help: Option<Cow<'static, str>>,
    pub mistake: Option<Mistake>,
}

impl Fault {
    pub fn new(kind: ErrorKind, span: Range<usize>, message: impl Into<Cow<'static, str>>) -> Self {
        Self { kind, span, message: message.into(), help: None, mistake: None }
    }

    pub fn syntax(span: Range<usize>, message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ErrorKind::Syntax, span, message)
    }

    pub fn unrepresentable(span: Range<usize>, message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ErrorKind::Unrepresentable, span, message)
    }

    /// The `unit` at the offset `at` has no spelling.
    pub fn cannot_write(unit: Unit, at: usize, reason: &str, help: &'static str) -> Self {
        Self::unrepresentable(at..at + unit.len(), format!("can't write {unit}: {reason}"))
            .with_help(help)
    }

    /// The input ended at `end`, inside a literal.
    pub fn unterminated(end: usize, closer: &str) -> Self {
        Self::syntax(end..end, "the input ends inside the literal")
            .with_help(format!("close it with {closer}"))
    }

    pub fn final_backslash(at: usize) -> Self {
        Self::syntax(at..at + 1, "the input ends after a backslash")
            .with_help(r"a backslash that stands for itself is written `\\`")
    }

    /// `unquote` found something else where a literal such as `example` should start.
    pub fn no_literal(at: usize, example: &str) -> Self {
        Self::syntax(at..at + 1, format!("expected a literal such as {example}"))
            .with_help("⟪escgen unescape⟫ reads the inside of a literal, without its delimiters")
            .caused_by(Mistake::NoLiteral)
    }

    pub fn text_after_literal(at: usize) -> Self {
        Self::syntax(at..at + 1, "text after the literal")
            .with_help("give one literal alone, or one a line with ⟪lines⟫")
            .caused_by(Mistake::TextAfterLiteral)
    }

    /// `unescape` met a delimiter that would end the literal.
    pub fn bare_delimiter(span: Range<usize>) -> Self {
        Self::syntax(span, "this delimiter is not escaped, so it would end the literal")
            .with_help("⟪escgen unquote⟫ reads a whole literal, with its delimiters")
            .caused_by(Mistake::BareDelimiter)
    }

    fn caused_by(self, mistake: Mistake) -> Self {
        Self { mistake: Some(mistake), ..self }
    }

    pub fn with_help(mut self, help: impl Into<Cow<'static, str>>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// The same fault, from a part of a text that starts at `offset`, as a fault in that text.
    pub fn shifted(self, offset: usize) -> Self {
        Self { span: offset + self.span.start..offset + self.span.end, ..self }
    }

    /// Places the fault in `text`, the whole input that its span counts in.
    pub fn locate(self, text: &[u8]) -> Error {
        self.locate_after(&Position::default(), text)
    }

    /// Places the fault in `chunk`, which starts at `start`.
    pub fn locate_after(mut self, start: &Position, chunk: &[u8]) -> Error {
        let location = start.locate(chunk, self.span.clone());
        if let Some(mistake) = self.mistake {
            mistake.explain(&mut self, &location);
        }
        let error = Error::new(self.kind, self.message).at(location);
        match self.help {
            Some(help) => error.with_help(help),
            None => error,
        }
    }
}

/// Why a step did not complete.
#[derive(Debug)]
pub(crate) enum Stop {
    /// The chunk ran out. The step is undone, and tried again with more input.
    NeedMore,
    Fault(Box<Fault>),
}

impl Stop {
    /// The fault that this must be if the cursor had all of its text.
    pub fn in_whole_text(self) -> Fault {
        match self {
            Self::Fault(fault) => *fault,
            Self::NeedMore => unreachable!("a whole text has no more to come"),
        }
    }
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self::Fault(Box::new(fault))
    }
}
