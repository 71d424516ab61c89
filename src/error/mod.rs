//! The library's one error type.

mod mention;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::{fmt, io};

pub(crate) use self::mention::Audience;
use crate::kernel::is_hidden;

/// What went wrong, in classes that a program can act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An unknown target, style or encoding, or options that don't go together.
    Usage,
    /// The bytes are not text in the expected encoding.
    Encoding,
    /// The language, or the form asked for, has no way to write part of the text.
    Unrepresentable,
    /// The input is not a valid literal.
    Syntax,
    /// A substitution can't be computed without running the program.
    Substitution,
    /// One of the documented limits was reached.
    Limit,
    /// Reading the input failed.
    Read,
    /// Writing the output failed.
    Write,
}

/// Why escgen refused, and where.
///
/// Its `Debug` form is the message with its cause and remedy, so `main` can return it.
///
/// ```
/// let error = escgen::Converter::unquote("json")?.convert(r#""one\q""#).unwrap_err();
/// assert_eq!(error.kind(), escgen::ErrorKind::Syntax);
/// assert_eq!(error.range(), Some(4..6));
/// assert_eq!(error.to_string(), r"line 1, column 5: unknown escape `\q`");
/// # Ok::<(), escgen::Error>(())
/// ```
pub struct Error(Box<Details>);

struct Details {
    kind: ErrorKind,
    message: String,
    help: Option<String>,
    /// The help as the library shows it.
    rendered_help: OnceLock<String>,
    path: Option<PathBuf>,
    location: Option<Location>,
    layer: Option<Layer>,
    cause: Option<io::Error>,
}

/// A place in a text, with enough of its line to show it.
#[derive(Clone, Debug)]
pub(crate) struct Location {
    pub range: Range<usize>,
    pub line: u64,
    pub column: u64,
    pub before: Vec<u8>,
    pub culprit: Vec<u8>,
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command shows it"))]
    pub after: Vec<u8>,
}

/// One of several layers, numbered from 1 in the order they are applied.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layer {
    pub number: usize,
    pub count: usize,
    pub language: &'static str,
}

impl Error {
    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The file that the error is about, if escgen itself opened it.
    pub fn path(&self) -> Option<&Path> {
        self.0.path.as_deref()
    }

    /// The line of the offending text, from 1.
    pub fn line(&self) -> Option<u64> {
        self.location().map(|location| location.line)
    }

    /// The column of the offending text, in characters from 1.
    pub fn column(&self) -> Option<u64> {
        self.location().map(|location| location.column)
    }

    /// The offsets of the offending bytes. It is empty if the input ends too soon.
    ///
    /// In a stream they count in the text as UTF-8, after any byte-order mark.
    pub fn range(&self) -> Option<Range<usize>> {
        self.location().map(|location| location.range.clone())
    }

    /// Which of several layers refused, from 1. Line, column and range count in that layer's input.
    pub fn layer(&self) -> Option<usize> {
        self.0.layer.map(|layer| layer.number)
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        let help = self.raw_help()?;
        Some(self.0.rendered_help.get_or_init(|| Audience::Library.render(help)))
    }

    /// The help, with its mentions of options still to be rendered.
    pub(crate) fn raw_help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.into(),
            help: None,
            rendered_help: OnceLock::new(),
            path: None,
            location: None,
            layer: None,
            cause: None,
        }))
    }

    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Usage, message)
    }

    pub(crate) fn read(cause: io::Error) -> Self {
        Self::new(ErrorKind::Read, "can't read").caused_by(cause)
    }

    pub(crate) fn write(cause: io::Error) -> Self {
        Self::new(ErrorKind::Write, "can't write").caused_by(cause)
    }

    fn caused_by(mut self, cause: io::Error) -> Self {
        self.0.cause = Some(cause);
        self
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self.0.rendered_help.take();
        self
    }

    pub(crate) fn at(mut self, location: Location) -> Self {
        self.0.location = Some(location);
        self
    }

    /// Names the file that the error is about, unless it has one already.
    #[cfg(feature = "embed")]
    pub(crate) fn in_file(mut self, path: &Path) -> Self {
        self.0.path.get_or_insert_with(|| path.to_owned());
        self
    }

    pub(crate) fn in_layer(mut self, layer: Option<Layer>) -> Self {
        self.0.layer = layer;
        self
    }

    /// Counts the position from `start`, where the record that it is in begins.
    pub(crate) fn in_record_at(mut self, start: &Location) -> Self {
        if let Some(location) = &mut self.0.location {
            if location.line == 1 {
                location.column += start.column - 1;
            }
            location.line += start.line - 1;
        }
        self.shifted(start.range.start)
    }

    /// Counts the range from `offset` bytes earlier.
    pub(crate) fn shifted(mut self, offset: usize) -> Self {
        if let Some(Location { range, .. }) = &mut self.0.location {
            *range = range.start + offset..range.end + offset;
        }
        self
    }

    pub(crate) fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }

    /// The message with its layer, but without a position. Its mentions are still to be rendered.
    pub(crate) fn headline(&self) -> String {
        let message = &self.0.message;
        match self.0.layer {
            Some(Layer { number, count, language }) => {
                format!("layer {number} of {count} ({language}): {message}")
            }
            None => message.clone(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(path) = self.path() {
            write!(formatter, "{}: ", path.display())?;
        }
        if let Some(Location { line, column, .. }) = self.location() {
            write!(formatter, "line {line}, column {column}: ")?;
        }
        formatter.write_str(&Audience::Library.render(&self.headline()))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self}")?;
        if let Some(cause) = &self.0.cause {
            write!(formatter, ": {cause}")?;
        }
        self.help().map_or(Ok(()), |help| write!(formatter, "\nhelp: {help}"))
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.cause.as_ref().map(|cause| cause as _)
    }
}

/// Text that is safe to show on one line of a terminal, and hides nothing.
pub(crate) fn visible(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                // Unicode's pictures of the controls are one column wide and are no language's escape.
                '\0'..='\x1f' => text.extend(char::from_u32(0x2400 + u32::from(character))),
                _ if is_hidden(character) => text += &format!("<U+{:04X}>", u32::from(character)),
                _ => text.push(character),
            }
        }
        text.extend(chunk.invalid().iter().map(|byte| format!("<0x{byte:02X}>")));
    }
    text
}
