//! The options of a converter.

use std::sync::Arc;

use super::pool::Pool;
use super::{Converter, parse_source};
use crate::error::Error;
use crate::job::Job;
use crate::pipeline::{Newline, Separator};
use crate::text::Encoding;

/// # Layers
impl Converter {
    /// Repeats the whole chain `depth` times, up to 1,000; 0 copies.
    pub fn depth(self, depth: usize) -> Self {
        self.with(|job| job.plan.depth = depth)
    }

    /// Reads until no layer is left, whatever the [`depth`](Self::depth).
    pub fn all_layers(self, all: bool) -> Self {
        self.with(|job| job.all_layers = all)
    }

    /// Has `quote` take a literal of `target` in place of plain text, and `escape` a body.
    /// It is the command's `--from`.
    ///
    /// ```
    /// let c_to_rust = escgen::Converter::quote("rust")?.source("c")?;
    /// assert_eq!(c_to_rust.convert(r#""\033[0m""#)?, r#""\u{1b}[0m""#);
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn source(self, target: &str) -> Result<Self, Error> {
        let source = parse_source(target)?;
        Ok(self.with(|job| job.source = Some(source)))
    }

    /// Makes the innermost layer a command or a list, which `quote` writes from its words and
    /// `unquote` splits into them. The words are lines, or [end in NUL](Self::null_data).
    ///
    /// ```
    /// use escgen::Converter;
    ///
    /// let command = Converter::quote("sh")?.words(true).convert("grep\n-r\na b")?;
    /// assert_eq!(command, "grep -r 'a b'");
    /// let words = Converter::unquote("sh")?.words(true).null_data(true).convert(&command)?;
    /// assert_eq!(Vec::from_iter(words.split_terminator('\0')), ["grep", "-r", "a b"]);
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn words(self, words: bool) -> Self {
        self.with(|job| job.words = words)
    }

    /// Opens the literal with `delimiter`, in a language that has the choice.
    pub fn delimiter(self, delimiter: char) -> Self {
        self.with(|job| job.plan.delimiter = Some(delimiter))
    }

    /// Has [`stream_reporting`](Self::stream_reporting) tell of the input and of each layer.
    pub fn trace(self, trace: bool) -> Self {
        self.with(|job| job.plan.trace = trace)
    }

    /// The chains that were built for the old options are left behind.
    fn with(mut self, change: impl FnOnce(&mut Job)) -> Self {
        change(&mut self.job);
        Self { pool: Pool::default(), ..self }
    }
}

/// # Input
impl Converter {
    /// Takes the input as bytes, and writes the byte-string form where the language has one.
    pub fn binary(self, binary: bool) -> Self {
        self.with(|job| job.plan.binary = binary)
    }

    /// Reads bytes that have no byte-order mark in the encoding with this `label`.
    ///
    /// ```
    /// let latin1 = escgen::Converter::quote("json")?.encoding("latin1")?;
    /// assert_eq!(latin1.convert_bytes(b"caf\xe9")?, "\"café\"".as_bytes());
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn encoding(self, label: &str) -> Result<Self, Error> {
        let encoding = Encoding::from_label(label)?;
        Ok(self.with(|job| job.encoding = Some(encoding)))
    }

    /// Takes each line as a text of its own, and ends each result with LF.
    pub fn lines(self, lines: bool) -> Self {
        self.separator(Separator::Line, lines)
    }

    /// Takes each NUL-ended record as a text of its own, and ends each result with NUL.
    pub fn null_data(self, null_data: bool) -> Self {
        self.separator(Separator::Nul, null_data)
    }

    fn separator(self, separator: Separator, is_wanted: bool) -> Self {
        let other = self.job.separator.filter(|&other| other != separator);
        self.with(|job| job.separator = if is_wanted { Some(separator) } else { other })
    }

    /// Drops one final LF or CRLF from the input, or from the value if the input is a literal.
    pub fn chomp(self, chomp: bool) -> Self {
        self.with(|job| job.plan.chomp = chomp)
    }

    /// Converts the line endings of the plain text.
    pub fn newline(self, newline: Newline) -> Self {
        self.with(|job| job.plan.newline = Some(newline))
    }
}

/// # Writing
impl Converter {
    /// Escapes everything that is not ASCII.
    pub fn ascii(self, ascii: bool) -> Self {
        self.with(|job| job.plan.ascii = ascii)
    }

    /// Indents the outermost literal by `spaces`, up to 4,096.
    pub fn indent(self, spaces: usize) -> Self {
        self.with(|job| job.plan.indent = spaces)
    }

    /// Continues the outermost literal on a new line rather than pass `columns` characters.
    pub fn width(self, columns: usize) -> Self {
        self.with(|job| job.plan.width = Some(columns))
    }

    /// Writes `text` as it is before each result, after the indentation.
    ///
    /// ```
    /// let assignment = escgen::Converter::quote("js")?.indent(2).prefix("let s = ").suffix(";");
    /// assert_eq!(assignment.convert("hi")?, r#"  let s = "hi";"#);
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn prefix(self, text: impl Into<String>) -> Self {
        self.with(|job| job.plan.prefix = text.into())
    }

    /// Writes `text` as it is after each result.
    pub fn suffix(self, text: impl Into<String>) -> Self {
        self.with(|job| job.plan.suffix = text.into())
    }
}

/// # Reading
impl Converter {
    /// Gives the variable `name` a value, for the substitutions in a literal that is read.
    pub fn var(self, name: impl Into<String>, text: impl Into<String>) -> Self {
        self.with(|job| {
            Arc::make_mut(&mut job.plan.substitutions).variables.insert(name.into(), text.into());
        })
    }

    /// Leaves a substitution that can't be computed as it is written, instead of refusing it.
    pub fn keep_substitutions(self, keep: bool) -> Self {
        self.with(|job| Arc::make_mut(&mut job.plan.substitutions).keep = keep)
    }

    /// Has `unescape` pass through all that is no valid escape, and `unquote` a text that is no
    /// literal.
    ///
    /// ```
    /// let lenient = escgen::Converter::unescape("json")?.lenient(true);
    /// assert_eq!(lenient.convert(r#""C:\Users"\u0021"#)?, r#""C:\Users"!"#);
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn lenient(self, lenient: bool) -> Self {
        self.with(|job| job.plan.lenient = lenient)
    }
}
