//! The code in a substitution has the outer literal's delimiters escaped. So it is unescaped and
//! treated as a small program of its own, and what changes there is escaped again.

use super::first_pass::{FirstPass, Unprotected};
use super::scan::read;
use crate::engine::{Cursor, Fault};
use crate::expr::MAX_NESTING;
use crate::lang::sidef::lex::{Scanner, too_deep};
use crate::syntax::source::{Changes, Piece, PieceReader, Source, Substitution};

/// Turns an offset in some code into one in the file.
pub(super) type Place<'a> = &'a dyn Fn(usize) -> usize;

pub(super) struct Code<'a> {
    source: Source<'a>,
    outer: &'a Piece,
    pub written: Substitution<'a>,
    /// With its `#{` and its `}`.
    unprotected: Unprotected,
}

/// That of each substitution of the `outer` piece.
pub(super) fn codes<'a>(source: Source<'a>, outer: &'a Piece) -> impl Iterator<Item = Code<'a>> {
    outer.substitutions.iter().map(move |written| {
        let unprotected = FirstPass::of(source.text, outer).run(source.text, written.span.clone());
        Code { source, outer, written, unprotected }
    })
}

impl Code<'_> {
    pub fn source(&self) -> Source<'_> {
        let text = &self.unprotected.text;
        self.source.with_text(&text[self.start()..text.len() - "}".len()])
    }

    /// The offset in the outer source for one in the code.
    pub fn place(&self, at: usize) -> usize {
        self.unprotected.place(self.start() + at)
    }

    /// The `#` may be spelt as an escape that Sidef reads again, such as `\o{43}`.
    fn start(&self) -> usize {
        let is_opener = |pair: &[u8; 2]| matches!(pair, b"#{" | b"}{");
        self.unprotected.text.array_windows().position(is_opener).unwrap_or(0) + "#{".len()
    }

    /// Visits its strings, but not those nested in them.
    pub fn for_each_string(
        &self,
        mut visit: impl FnMut(Piece) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let (Source { text, preferences, .. }, depth) = (self.source(), self.outer.depth + 1);
        let mut reader = PieceReader::new(preferences)?;
        let outcome = match depth {
            ..=MAX_NESTING => Scanner::new(Cursor::whole(text), true).for_each_token(|token| {
                read(&mut reader, text, &token)?
                    .map_or(Ok(()), |piece| visit(Piece { depth, ..piece }))
            }),
            _ => Err(too_deep()),
        };
        // The code is a copy, so an offset in it would mean nothing to the caller.
        let start = self.outer.span.start;
        outcome.map_err(|fault| Fault { span: start..start + 1, ..fault })
    }

    /// The code with `""` for each string that may be respelled, since those answer for themselves.
    pub fn meaning(&self) -> Result<Vec<u8>, Fault> {
        let (text, mut meaning, mut copied) = (self.source().text, Vec::new(), 0);
        self.for_each_string(|piece| {
            if !piece.is_frozen() {
                meaning.extend(text[copied..piece.span.start].iter().chain(b"\"\""));
                copied = piece.span.end;
            }
            Ok(())
        })?;
        meaning.extend(&text[copied..]);
        Ok(meaning)
    }

    /// The substitution with what `propose` changes in its strings, if that is anything.
    pub fn revise(
        &self,
        mut propose: impl FnMut(Source, &Piece, &mut Changes) -> Result<(), Fault>,
    ) -> Result<Option<Vec<u8>>, Fault> {
        let (source, opener) = (self.source(), &self.unprotected.text[..self.start()]);
        let mut changes = Changes::new(source.text);
        self.for_each_string(|piece| propose(source, &piece, &mut changes))?;
        let log = Some(changes.into_log()).filter(|log| log.edits().next().is_some());
        Ok(log.map(|log| [opener, &log.apply(source.text), b"}"].concat()))
    }
}
