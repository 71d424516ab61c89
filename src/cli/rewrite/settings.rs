//! What the command line and one `escgen.toml` ask for together, and how a file is read under that.

use std::path::Path;

use crate::error::{Error, ErrorKind};
use crate::files::{Config, START, Skip, Source, read_source, read_source_if};
use crate::rewrite::Formatter;
use crate::syntax::source::SourceSyntax;
use crate::text::Encoding;

pub(super) const NO_LANGUAGE: &str = "its extension is of no language that this command takes";
const NOT_TEXT: &str = "it is not text";

pub(super) struct Settings {
    pub formatter: Formatter,
    /// For the files that tell none themselves.
    pub encoding: Option<Encoding>,
    /// Whether texts in other languages are read too.
    pub takes_any_text: bool,
}

impl Settings {
    /// Completes the `formatter` and the command line's `encoding` from the `config`.
    pub fn new(
        mut formatter: Formatter,
        encoding: Option<Encoding>,
        config: &Config,
    ) -> Result<Self, Error> {
        for (extension, language) in &config.extensions {
            let extended = formatter.extension(extension, language.get_ref());
            formatter = extended.map_err(|error| config.blame(language, error))?;
        }
        Ok(Self { formatter, encoding: encoding.or(config.encoding), takes_any_text: false })
    }

    /// Whether a file with this `name` is worth opening.
    pub fn wants(&self, name: &Path) -> bool {
        self.takes_any_text || self.formatter.takes_scripts() || self.syntax(name, b"").is_some()
    }

    /// Reads the file at `real`, whose `name` or first line tells its language.
    pub fn open(&self, name: &Path, real: &Path) -> Result<Source, Skip> {
        if self.syntax(name, b"").is_some() {
            return self.decode(name, read_source(real)?);
        }
        if !self.wants(name) {
            return Err(Skip::passed_over(NO_LANGUAGE));
        }
        self.decode(name, read_source_if(real, |start| self.admit(name, start).map(drop))?)
    }

    /// A byte-order mark wins over the language's own declaration, and that over the settings.
    pub fn decode(&self, name: &Path, bytes: Vec<u8>) -> Result<Source, Skip> {
        let Some(syntax) = self.admit(name, &bytes)? else {
            let encoding = self.encoding.filter(|encoding| encoding.is_wide() || !is_utf8(&bytes));
            return Ok(Source::decode(bytes, encoding)?);
        };
        let is_settled =
            self.encoding.is_some_and(Encoding::is_wide) || Encoding::from_mark(&bytes).is_some();
        let encoding = match (syntax.declared_encoding)(&bytes).filter(|_| !is_settled) {
            None => self.encoding,
            Some(label) => match Encoding::from_label(label) {
                Ok(Encoding::Utf8) if self.encoding.is_some() && !is_utf8(&bytes) => self.encoding,
                Ok(declared) => Some(declared),
                Err(_) if bytes.is_ascii() => Some(Encoding::Ascii),
                Err(_) => {
                    let message =
                        format!("it declares the encoding `{label}`, which escgen can't read");
                    let error = Error::new(ErrorKind::Encoding, message)
                        .with_help("save it as UTF-8, or exclude it");
                    return Err(if self.takes_any_text {
                        Skip::Failed(error)
                    } else {
                        Skip::Declined(error)
                    });
                }
            },
        };
        Ok(Source::decode(bytes, encoding)?)
    }

    /// The language of a file that starts with `bytes`; none if it is taken as plain text.
    fn admit(&self, name: &Path, bytes: &[u8]) -> Result<Option<&'static SourceSyntax>, Skip> {
        let is_wide = || {
            let marked = Encoding::from_mark(bytes).map(|(marked, _)| marked);
            marked.or(self.encoding).is_some_and(Encoding::is_wide)
        };
        let has_nul = |bytes| memchr::memchr(0, bytes).is_some() && !is_wide();
        let start = &bytes[..bytes.len().min(START)];
        match self.syntax(name, start) {
            None if !self.takes_any_text => Err(Skip::passed_over(NO_LANGUAGE)),
            None if has_nul(bytes) => Err(Skip::passed_over(NOT_TEXT)),
            // A literal may have a raw NUL, but a video that ends in `.ts` has no literals.
            Some(syntax)
                if syntax.default_extensions.is_empty() && has_nul(start) && is_binary(bytes) =>
            {
                Err(Skip::passed_over(NOT_TEXT))
            }
            syntax => Ok(syntax),
        }
    }

    fn syntax(&self, name: &Path, start: &[u8]) -> Option<&'static SourceSyntax> {
        Some(self.formatter.choose(name, start)?.syntax)
    }
}

fn is_utf8(bytes: &[u8]) -> bool {
    simdutf8::basic::from_utf8(bytes).is_ok()
}

/// Whether `bytes` with a NUL in them are neither UTF-8 nor a wide encoding without its mark.
fn is_binary(bytes: &[u8]) -> bool {
    !is_utf8(bytes) && Encoding::evident_in(&bytes[..bytes.len().min(START)]).is_none()
}
