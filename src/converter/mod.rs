//! The four filters, as the library offers them and the command uses them.

#[cfg(feature = "sync")]
pub(crate) mod command;
mod options;
mod peel;
mod pool;

use std::io::{Read, Write};

use self::pool::Pool;
use crate::error::{Error, ErrorKind};
use crate::job::{Event, Job};
use crate::pipeline::{Direction, Plan, Target, require_utf8};
use crate::syntax::Extent;
use crate::text::Decoding;

/// One of the four filters, with its options.
///
/// Each constructor takes a target as the command line does: `LANGUAGE[:STYLE…]`, or a chain of
/// them separated by commas. Each option of the command is a method of the same name.
///
/// ```
/// use escgen::Converter;
///
/// let three_deep = Converter::escape("curv")?.depth(3);
/// assert_eq!(three_deep.convert(r#"say "$x""#)?, "say $..=$...x$..=");
/// # Ok::<(), escgen::Error>(())
/// ```
///
/// A converter builds its tables when it is first used, so keep it for further texts. Threads can
/// share one.
#[derive(Clone, Debug)]
#[must_use]
pub struct Converter {
    job: Job,
    pool: Pool,
}

impl Converter {
    /// From text to the inside of a literal.
    ///
    /// ```
    /// assert_eq!(escgen::Converter::escape("json")?.convert("a\tb")?, r"a\tb");
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn escape(target: &str) -> Result<Self, Error> {
        Ok(Self::new(Direction::Encode, Extent::Body, Target::parse_chain(target)?))
    }

    /// From text to a whole literal. Unlike the command, it adds no newline.
    ///
    /// ```
    /// assert_eq!(escgen::Converter::quote("sh")?.convert("it's")?, r"'it'\''s'");
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn quote(target: &str) -> Result<Self, Error> {
        Ok(Self::new(Direction::Encode, Extent::Literal, Target::parse_chain(target)?))
    }

    /// From the inside of a literal to its value. The target `auto` finds out the language.
    ///
    /// ```
    /// assert_eq!(escgen::Converter::unescape("c")?.convert(r"caf\303\251")?, "café");
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn unescape(target: &str) -> Result<Self, Error> {
        Ok(Self::new(Direction::Decode, Extent::Body, parse_source(target)?))
    }

    /// From a whole literal to its value. The target `auto` finds out the language.
    ///
    /// ```
    /// assert_eq!(escgen::Converter::unquote("auto")?.convert(r#""a\tb""#)?, "a\tb");
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn unquote(target: &str) -> Result<Self, Error> {
        Ok(Self::new(Direction::Decode, Extent::Literal, parse_source(target)?))
    }

    fn new(direction: Direction, extent: Extent, targets: Vec<Target>) -> Self {
        Self { job: Job::new(Plan::new(direction, extent, targets)), pool: Pool::default() }
    }

    /// Converts `text`, all of it: a U+FEFF at its start is a character like any other.
    ///
    /// A result that is not UTF-8, such as the value of C's `"\xff"`, is an error here;
    /// [`convert_bytes`](Self::convert_bytes) can deliver it.
    pub fn convert(&self, text: &str) -> Result<String, Error> {
        match self.pool.shortcut(&self.job) {
            Some(shortcut) => shortcut.convert(text, || self.convert_by_chain(text)),
            None => self.convert_by_chain(text),
        }
    }

    /// Converts `input`, which must be UTF-8 unless the converter is [`binary`](Self::binary) or
    /// has an [`encoding`](Self::encoding). The result may be any bytes.
    ///
    /// ```
    /// use escgen::Converter;
    ///
    /// let literal = Converter::quote("python")?.binary(true).convert_bytes(b"\xff\0")?;
    /// assert_eq!(literal, br#"b"\xff\x00""#);
    /// assert_eq!(Converter::unquote("python")?.convert_bytes(&literal)?, b"\xff\0");
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn convert_bytes(&self, input: &[u8]) -> Result<Vec<u8>, Error> {
        match self.job.decoding() {
            Decoding::Binary => self.convert_decoded(input),
            decoding if self.job.encoding.is_some() => self.job.convert(input, decoding),
            _ => self.convert_decoded(require_utf8(input)?),
        }
    }

    /// Converts all of `input` as the command line does a file, in flat memory.
    ///
    /// Unless the converter is [`binary`](Self::binary) or has an [`encoding`](Self::encoding),
    /// the input is UTF-8, or UTF-16 or UTF-32 with a byte-order mark. Neither side needs
    /// buffering. After an error, `output` may have been given the start of a long result.
    ///
    /// ```
    /// let mut output = Vec::new();
    /// escgen::Converter::quote("json")?.lines(true).stream(&b"a\nb\n"[..], &mut output)?;
    /// assert_eq!(output, b"\"a\"\n\"b\"\n");
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn stream(&self, input: impl Read, output: impl Write) -> Result<(), Error> {
        self.stream_reporting(input, output, |_| ())
    }

    /// Like [`stream`](Self::stream), and tells `report` of the layers on the way.
    ///
    /// ```
    /// use escgen::{Converter, Event};
    ///
    /// let mut sizes = Vec::new();
    /// let converter = Converter::quote("json,json")?.trace(true);
    /// converter.stream_reporting(&b"a"[..], std::io::sink(), |event| {
    ///     if let Event::Layer { size, .. } = event {
    ///         sizes.push(size);
    ///     }
    /// })?;
    /// assert_eq!(sizes, [1, 3, 7]);
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn stream_reporting(
        &self,
        mut input: impl Read,
        mut output: impl Write,
        mut report: impl FnMut(Event),
    ) -> Result<(), Error> {
        self.job.run(&mut input, &mut output, &mut report)
    }

    #[inline(never)]
    fn convert_by_chain(&self, text: &str) -> Result<String, Error> {
        String::from_utf8(self.convert_decoded(text.as_bytes())?).map_err(|_| {
            Error::new(ErrorKind::Encoding, "the result is not UTF-8")
                .with_help("`convert_bytes` gives it as it is")
        })
    }

    /// Converts a `text` that needs no decoding.
    fn convert_decoded(&self, text: &[u8]) -> Result<Vec<u8>, Error> {
        if !self.job.is_one_chain() {
            return self.job.convert(text, Decoding::Binary);
        }
        let mut result = self.pool.convert(&self.job, text)?;
        result.extend_from_slice(self.job.suffix(result.ends_with(b"\n")).as_bytes());
        Ok(result)
    }
}

/// The targets of a text that is read; none for `auto`.
fn parse_source(source: &str) -> Result<Vec<Target>, Error> {
    let is_auto = |name: &str| name.trim().eq_ignore_ascii_case("auto");
    if is_auto(source) {
        return Ok(Vec::new());
    }
    if source.split(',').any(is_auto) {
        return Err(Error::usage("`auto` can't be part of a chain")
            .with_help("undo the layers that you know, and give the result to ⟪from auto⟫"));
    }
    Target::parse_chain(source)
}
