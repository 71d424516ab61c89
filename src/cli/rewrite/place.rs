//! `FILE:LINE[:COLUMN]`, and the literal that it means.

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::settings::Settings;
use super::tree::SearchArgs;
use crate::engine::is_continuation;
use crate::error::Error;
use crate::files::{Config, Skip, Source, Walker};
use crate::rewrite::{Formatter, Literal, with_line_feeds};

pub(super) struct Place {
    pub path: PathBuf,
    line: u64,
    column: Option<u64>,
}

/// The literal at a place, with all that it takes to change it.
pub(super) struct Located {
    pub literal: Literal,
    pub source: Source,
    pub formatter: Formatter,
    /// The file's path, with every link resolved.
    pub real: PathBuf,
}

/// The settings under which every language that has a scanner is taken.
pub(super) fn every_language(search: &SearchArgs, config: &Config) -> Result<Settings, Error> {
    Settings::new(Formatter::new().language("all")?, search.encoding()?, config)
}

impl Place {
    /// A colon may follow, as it does in what `extract` and grep print.
    pub fn parse(argument: &Path) -> Option<Self> {
        let split = |text: &str| {
            let (rest, number) = text.rsplit_once(':')?;
            Some((rest.to_owned(), number.parse::<u64>().ok()?))
        };
        let argument = argument.to_str()?;
        let (path, last) = split(argument.strip_suffix(':').unwrap_or(argument))?;
        Some(match split(&path).filter(|_| !Path::new(&path).is_file()) {
            Some((path, line)) => Self { path: path.into(), line, column: Some(last) },
            None => Self { path: path.into(), line: last, column: None },
        })
    }

    pub fn locate(&self, search: &SearchArgs) -> Result<Located, Error> {
        let prepare = |config: &Config| every_language(search, config);
        let walker: Walker<Settings> = search.walker(&prepare)?;
        // Whoever points at one literal means it, even in a file that is excluded.
        let settings = walker.named(&self.path)?.settings;
        let real = self.path.canonicalize().map_err(Error::read)?;
        let source = settings.open(&self.path, &real).map_err(|skip| match skip {
            Skip::Failed(error) | Skip::Declined(error) => error,
            Skip::PassedOver(reason) => Error::usage(reason)
                .with_help("`[extensions]` in escgen.toml can give an extension a language"),
        })?;
        let (formatter, mut best) = (settings.formatter.clone(), None);
        let span = self.span(&with_line_feeds(source.text()))?;
        formatter.for_each_literal(
            source.text_encoding(),
            &self.path,
            source.text(),
            |literal| {
                if self.prefers(literal, best.as_ref(), &span) {
                    best = Some(literal.clone());
                }
            },
        )?;
        let literal = best.ok_or_else(|| {
            let column = self.column.map(|column| format!(", column {column}")).unwrap_or_default();
            Error::usage(format!("there is no literal at line {}{column}", self.line))
                .with_help("⟪escgen extract⟫ lists the literals of a file with their places")
        })?;
        Ok(Located { literal, source, formatter, real })
    }

    /// With a column, the innermost literal that is there wins. Without one, it is the first that
    /// starts on the line, or else the innermost that spans it.
    fn prefers(&self, literal: &Literal, best: Option<&Literal>, span: &Range<usize>) -> bool {
        let is_settled = self.column.is_none() && best.is_some_and(|best| best.line == self.line);
        !is_settled && literal.range.start < span.end && span.start < literal.range.end
    }

    /// The bytes of the line, or of the character in the column. It is empty past the line's end.
    fn span(&self, text: &[u8]) -> Result<Range<usize>, Error> {
        let index = |number: u64| usize::try_from(number).ok()?.checked_sub(1);
        let mut end = 0;
        let mut lines = text.split_inclusive(|&byte| byte == b'\n').map(|line| {
            end += line.len();
            end - line.len()..end
        });
        let line = index(self.line).and_then(|index| lines.nth(index)).ok_or_else(|| {
            Error::usage(format!("there is no line {}", self.line)).with_help("lines count from 1")
        })?;
        let Some(column) = self.column else { return Ok(line) };
        let mut starts = line.filter(|&at| !is_continuation(text[at]));
        Ok(index(column).and_then(|index| starts.nth(index)).map_or(0..0, |at| at..at + 1))
    }
}
