//! The library's interface.

use std::io::{Read, Write};
use std::sync::Arc;

use crate::error::{Error, ErrorKind};
use crate::job::Job;
use crate::pipeline::{Direction, Plan, Target};
use crate::syntax::Extent;

/// One of the four filters, with its options. It can be used for any number of texts.
///
/// Each constructor takes a target as the command line does: `LANGUAGE[:STYLE…]`, or a chain of
/// them separated by commas.
///
/// ```
/// use escgen::Converter;
///
/// let three_deep = Converter::escape("curv")?.depth(3);
/// assert_eq!(three_deep.convert(r#"say "$x""#)?, "say $..=$...x$..=");
/// # Ok::<(), escgen::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Converter {
    plan: Plan,
}

impl Converter {
    /// From text to the inside of a literal.
    pub fn escape(target: &str) -> Result<Self, Error> {
        Self::new(Direction::Encode, Extent::Body, target)
    }

    /// From text to a whole literal. Unlike the command, it adds no newline.
    pub fn quote(target: &str) -> Result<Self, Error> {
        Self::new(Direction::Encode, Extent::Literal, target)
    }

    /// From the inside of a literal to its value.
    pub fn unescape(target: &str) -> Result<Self, Error> {
        Self::new(Direction::Decode, Extent::Body, target)
    }

    /// From a whole literal to its value.
    pub fn unquote(target: &str) -> Result<Self, Error> {
        Self::new(Direction::Decode, Extent::Literal, target)
    }

    fn new(direction: Direction, extent: Extent, target: &str) -> Result<Self, Error> {
        Ok(Self { plan: Plan::new(direction, extent, Target::parse_chain(target)?) })
    }

    /// Repeats the whole chain `depth` times, up to 1,000; 0 copies.
    pub fn depth(mut self, depth: usize) -> Self {
        self.plan.depth = depth;
        self
    }

    /// Takes the input as bytes, and writes the byte-string form where the language has one.
    pub fn binary(mut self, binary: bool) -> Self {
        self.plan.binary = binary;
        self
    }

    /// Escapes everything that is not ASCII.
    pub fn ascii(mut self, ascii: bool) -> Self {
        self.plan.ascii = ascii;
        self
    }

    /// Indents the outermost literal by `spaces`, up to 4,096.
    pub fn indent(mut self, spaces: usize) -> Self {
        self.plan.indent = spaces;
        self
    }

    /// Continues the outermost literal on a new line rather than pass `columns` characters.
    pub fn width(mut self, columns: usize) -> Self {
        self.plan.width = Some(columns);
        self
    }

    /// Gives the variable `name` a value, for the substitutions in a literal that is read.
    pub fn var(mut self, name: impl Into<String>, text: impl Into<String>) -> Self {
        Arc::make_mut(&mut self.plan.substitutions).variables.insert(name.into(), text.into());
        self
    }

    /// Leaves a substitution that can't be computed as it is written, instead of refusing it.
    pub fn keep_substitutions(mut self, keep: bool) -> Self {
        Arc::make_mut(&mut self.plan.substitutions).keep = keep;
        self
    }

    /// Converts `text`, all of it: a U+FEFF at its start is a character like any other.
    ///
    /// A result that is not UTF-8, such as the value of C's `"\xff"`, is an error here;
    /// [`stream`](Self::stream) can deliver it.
    pub fn convert(&self, text: &str) -> Result<String, Error> {
        String::from_utf8(self.plan.convert(text.as_bytes())?)
            .map_err(|_| Error::new(ErrorKind::Encoding, "the result is not UTF-8"))
    }

    /// Converts all of `input` as the command line does a file, in flat memory.
    ///
    /// Unless the converter is [`binary`](Self::binary), the input is UTF-8, or UTF-16 or UTF-32
    /// with a byte-order mark. Neither side needs buffering. After an error, `output` may have
    /// been given the start of a long result.
    pub fn stream(&self, mut input: impl Read, mut output: impl Write) -> Result<(), Error> {
        Job::new(self.plan.clone()).run(&mut input, &mut output, &mut |_| ())
    }
}
