//! Reading and changing the values of literals: the library's side of `extract` and `edit`.

use std::path::Path;

use super::literals::{Literal, for_each_literal};
use super::stored::with_text_of;
use super::{Formatter, Revision, TextEncoding, new_value, unknown_encoding, with_line_feeds};
use crate::engine::Fault;
use crate::error::Error;
use crate::syntax::source::Source;

impl Formatter {
    /// Each literal of `source` with its value, as `escgen extract` lists them. The language must be
    /// one that this formatter takes.
    ///
    /// ```
    /// let literals = escgen::Formatter::new().literals("a.c", br#"puts("one\t" "two");"#)?;
    /// assert_eq!(literals[0].value.as_deref(), Some(&b"one\ttwo"[..]));
    /// assert_eq!(literals[0].range, 5..18);
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn literals(&self, name: impl AsRef<Path>, source: &[u8]) -> Result<Vec<Literal>, Error> {
        let mut literals = Vec::new();
        let add = |literal: &Literal| literals.push(literal.clone());
        let ((), mark) = with_text_of(source, |encoding, text| {
            self.for_each_literal(encoding, name.as_ref(), text, add)
        })?;
        for Literal { range, .. } in &mut literals {
            *range = range.start + mark.len()..range.end + mark.len();
        }
        Ok(literals)
    }

    /// Gives one of the [`literals`](Self::literals) of `source` a new `value`, as `escgen edit`
    /// does. The literal keeps its form if that can hold the value, and its substitutions.
    ///
    /// ```
    /// let (formatter, source) = (escgen::Formatter::new(), br#"puts("hi");"#);
    /// let literal = &formatter.literals("a.c", source)?[0];
    /// let revision = formatter.set_value("a.c", source, literal, br#"say "hi""#)?;
    /// assert_eq!(revision.text(), br#"puts("say \"hi\"");"#);
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn set_value<'a>(
        &self,
        name: impl AsRef<Path>,
        source: &'a [u8],
        literal: &Literal,
        value: &[u8],
    ) -> Result<Revision<'a>, Error> {
        let (revision, mark) = with_text_of(source, |encoding, text| {
            let in_text = |offset: usize| offset.saturating_sub(source.len() - text.len());
            let range = in_text(literal.range.start)..in_text(literal.range.end);
            let literal = Literal { range, ..literal.clone() };
            self.set_value_in(encoding, name.as_ref(), text, &literal, value)
        })?;
        Ok(revision.after_mark(mark))
    }

    pub(crate) fn for_each_literal(
        &self,
        encoding: TextEncoding,
        name: &Path,
        text: &[u8],
        visit: impl FnMut(&Literal),
    ) -> Result<(), Error> {
        let source = self.readable(encoding, name, text)?;
        for_each_literal(source, visit).map_err(|fault| fault.locate(&with_line_feeds(text)))
    }

    pub(crate) fn set_value_in<'a>(
        &self,
        encoding: TextEncoding,
        name: &Path,
        text: &'a [u8],
        literal: &Literal,
        value: &[u8],
    ) -> Result<Revision<'a>, Error> {
        let source = self.readable(encoding, name, text)?;
        let locate = |fault: Fault| fault.locate(&with_line_feeds(text));
        let log = new_value::propose(source, literal, value).map_err(locate)?;
        let is_ascii =
            log.edits().all(|edit| text[edit.span].is_ascii() && edit.replacement.is_ascii());
        if !is_ascii && encoding.is_in_doubt(text) {
            return Err(locate(unknown_encoding::depends_on_encoding(literal.range.start)));
        }
        Ok(Revision::of(text, log))
    }

    /// The text as a source, if it has a language and its literals don't depend on a guess.
    fn readable<'a>(
        &'a self,
        encoding: TextEncoding,
        name: &'a Path,
        text: &'a [u8],
    ) -> Result<Source<'a>, Error> {
        let unknown = || Error::usage("its name tells no language whose literals can be found");
        let source = self.source(encoding, name, text).ok_or_else(unknown)?;
        if encoding.is_in_doubt(text) {
            unknown_encoding::check_literals(source)
                .map_err(|fault| fault.locate(&with_line_feeds(text)))?;
        }
        Ok(source)
    }
}
