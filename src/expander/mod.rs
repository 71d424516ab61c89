//! `expand`, as the library offers it and the command uses it.

mod lines;
mod screen;

use std::io::{Read, Write};

use self::lines::{Filter, Lines};
use self::screen::Screen;
use crate::discover::Finder;
use crate::engine::Nested;
use crate::error::Error;
use crate::lang::json::Unnester;
use crate::pipeline::Target;
use crate::text::TolerantReader;

/// A line filter that puts values in the place of the literals in logs and other text.
/// Everything else passes byte for byte, and no line is an error.
///
/// ```
/// let line = r#"start failed: "mount: \"open \\\"/srv/a b\\\": denied\"""#;
/// let expanded = escgen::Expander::literals("auto")?.expand(line.as_bytes())?;
/// assert_eq!(expanded, br#"start failed: "mount: "open "/srv/a b": denied"""#);
/// # Ok::<(), escgen::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Expander {
    mode: Mode,
    depth: usize,
    screen: Option<Screen>,
}

#[derive(Clone, Debug)]
enum Mode {
    /// Those of one language, or of all the everyday ones.
    Literals(Option<Target>),
    Json {
        is_pretty: bool,
    },
}

impl Expander {
    /// Each quoted literal of `target` that has an escape gives way to its value, between the same
    /// delimiters, and the value is expanded in turn. `auto` stands for the everyday languages.
    pub fn literals(target: &str) -> Result<Self, Error> {
        if target.contains(',') {
            return Err(Error::usage(
                "the literals in a line have no order, so a chain can't name them",
            )
            .with_help("name one language, or leave it to ⟪from auto⟫"));
        }
        let is_auto = target.trim().eq_ignore_ascii_case("auto");
        let target = if is_auto { None } else { Some(Target::parse(target)?) };
        Finder::new(target.as_ref())?;
        Ok(Self::new(Mode::Literals(target)))
    }

    /// Each JSON string that holds an object or an array gives way to it, so JSON stays JSON.
    /// Nothing else changes, unless the result `is_pretty`, which indents it.
    ///
    /// ```
    /// let record = br#"{"log":"{\"id\":1.10}\n"}"#;
    /// assert_eq!(escgen::Expander::json(false).expand(record)?, br#"{"log":{"id":1.10}}"#);
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn json(is_pretty: bool) -> Self {
        Self::new(Mode::Json { is_pretty })
    }

    fn new(mode: Mode) -> Self {
        Self { mode, depth: usize::MAX, screen: None }
    }

    /// Expands at most `depth` layers.
    pub fn depth(self, depth: usize) -> Self {
        Self { depth, ..self }
    }

    /// Shows decoded control characters rather than sends them, but for tabs and line feeds.
    /// If the terminal `has_colours`, each depth has its own.
    ///
    /// ```
    /// let expander = escgen::Expander::literals("auto")?.for_terminal(false);
    /// assert_eq!(expander.expand(br#""\u001b[2J""#)?, "\"␛[2J\"".as_bytes());
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn for_terminal(self, has_colours: bool) -> Self {
        Self { screen: Some(Screen { has_colours }), ..self }
    }

    /// Expands `text`, which may be any bytes. UTF-16 and UTF-32 become UTF-8.
    pub fn expand(&self, text: &[u8]) -> Result<Vec<u8>, Error> {
        let mut result = Vec::new();
        self.stream(text, &mut result, |_| ()).map(|()| result)
    }

    /// Expands all of `input`, and writes each line as soon as it is complete.
    ///
    /// A line of more than 64 MiB, or nested more than 256 deep, passes as it is, and `warn` is
    /// told of it.
    ///
    /// ```
    /// let (log, mut output) = (&b"read(3, \"a\\tb\"..., 64)\n"[..], Vec::new());
    /// escgen::Expander::literals("c")?.stream(log, &mut output, |warning| eprintln!("{warning}"))?;
    /// assert_eq!(output, b"read(3, \"a\tb\"..., 64)\n");
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn stream(
        &self,
        input: impl Read,
        mut output: impl Write,
        mut warn: impl FnMut(Error),
    ) -> Result<(), Error> {
        let filter = match &self.mode {
            Mode::Literals(target) => Filter::Literals(Finder::new(target.as_ref())?),
            Mode::Json { is_pretty } => Filter::Json(Unnester::new(*is_pretty)?),
        };
        let mut lines = Lines::new(filter, &mut warn);
        let mut out = Nested::new(self.depth, self.screen.is_some());
        let mut reader = TolerantReader::new(input);
        while let Some(chunk) = reader.next_chunk()? {
            lines.feed(chunk, &mut out);
            self.write(&mut out, &mut output)?;
        }
        lines.finish(&mut out);
        self.write(&mut out, &mut output)
    }

    fn write(&self, out: &mut Nested, output: &mut dyn Write) -> Result<(), Error> {
        let written = match self.screen {
            Some(screen) => output.write_all(&screen.render(out)),
            None => output.write_all(&out.bytes),
        };
        out.clear();
        written.and_then(|()| output.flush()).map_err(Error::write)
    }
}
