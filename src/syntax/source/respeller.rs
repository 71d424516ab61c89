//! Changes the spelling of a piece within its own delimiters.

use std::ops::Range;

use super::hidden::may_have_quoted_tab;
use super::writer::Draft;
use super::{Change, Changes, Layout, Part, Pass, Piece, PieceReader, PieceWriter, Source};
use crate::engine::{Fault, Role, Unit};

const NOT_IN_STYLE: &str = "this literal is not in the style asked for";

pub(crate) struct Respeller<'a> {
    pub(super) source: Source<'a>,
    pub reader: PieceReader,
    pub(super) writer: PieceWriter<'a>,
}

/// What becomes of a part when its piece is spelt anew.
pub(crate) enum Restyled {
    /// The writer spells these bytes, together with those before and after them.
    Value(Vec<u8>),
    Verbatim(Vec<u8>),
}

/// Whether the shared respeller could find anything to do in a source where nothing hides.
pub(super) fn may_change(Source { text, preferences, .. }: Source) -> bool {
    preferences.styles.is_some()
        || preferences.ascii && !text.is_ascii()
        || may_have_quoted_tab(text)
        || memchr::memchr(b'\x0c', text).is_some()
}

pub(super) fn respell_each_piece(pass: Pass, changes: &mut Changes) -> Result<(), Fault> {
    let mut respeller = Respeller::new(pass.source)?;
    pass.for_each_piece(|piece| respeller.respell(piece, changes))
}

impl<'a> Respeller<'a> {
    pub fn new(source: Source<'a>) -> Result<Self, Fault> {
        let (reader, writer) = (PieceReader::new(source.preferences)?, PieceWriter::new(source)?);
        Ok(Self { source, reader, writer })
    }

    /// Gives `piece` the style that was asked for, and escapes what hides in it.
    pub fn respell(&mut self, piece: &Piece, changes: &mut Changes) -> Result<(), Fault> {
        let is_left = self.source.preferences.styles.is_none()
            && self.source.to_escape(piece.body.clone(), false).next().is_none();
        if is_left || piece.is_frozen() {
            return Ok(());
        }
        let opening = piece.opening(self.source.text);
        if let Some(change) = self.change_form(piece)? {
            changes.add(change);
        } else if let Some(change) = self.respell_ascii_escapes(piece)? {
            changes.add(change);
        } else {
            self.escape_characters(piece, changes, |writer, raw| writer.escape(opening, raw))?;
        }
        Ok(())
    }

    /// Replaces each raw character that should be an escape by what `spell` gives for it.
    pub fn escape_characters(
        &mut self,
        piece: &Piece,
        changes: &mut Changes,
        mut spell: impl FnMut(&mut PieceWriter, char) -> Option<Vec<u8>>,
    ) -> Result<(), Fault> {
        let (source, writer) = (self.source, &mut self.writer);
        let keeps_layout = piece.spans_lines(source.text);
        if source.to_escape(piece.body.clone(), keeps_layout).next().is_none() {
            return Ok(());
        }
        self.reader.for_each_part(source.text, piece, |part| {
            for (at, raw) in source.to_escape(part.span.clone(), keeps_layout) {
                let Some((span, value)) = escapable(&part, at, raw) else { continue };
                let escapes: Option<Vec<_>> = value.chars().map(|one| spell(writer, one)).collect();
                if let Some(escapes) = escapes {
                    changes
                        .add(Change { at, ..Change::replace(span, escapes.concat(), is_raw(raw)) });
                }
            }
        })
    }

    /// Spells the body of `piece` anew: `classify` says what becomes of each part, and `encode`
    /// writes each run of values. It gives none if that changes nothing, or can't be done.
    pub fn restyle(
        &mut self,
        piece: &Piece,
        mut classify: impl FnMut(&Part, &mut dyn FnMut(Restyled)),
        mut encode: impl FnMut(&mut PieceWriter, &[u8]) -> Option<Vec<u8>>,
    ) -> Result<Option<Change>, Fault> {
        let (text, writer) = (self.source.text, &mut self.writer);
        let (mut body, mut run, mut is_complete) = (Vec::new(), Vec::new(), true);
        let mut take = |restyled| match restyled {
            Restyled::Value(bytes) => run.extend(bytes),
            Restyled::Verbatim(bytes) => {
                let encoded = if run.is_empty() { Some(Vec::new()) } else { encode(writer, &run) };
                is_complete &= encoded.is_some();
                body.extend(encoded.into_iter().flatten().chain(bytes));
                run.clear();
            }
        };
        self.reader.for_each_part(text, piece, |part| {
            if !matches!(part.role, Role::Opening | Role::Closing) {
                classify(&part, &mut take);
            }
        })?;
        take(Restyled::Verbatim(Vec::new()));
        if !is_complete || body == text[piece.body.clone()] {
            return Ok(None);
        }
        let (opening, closing) =
            (piece.span.start..piece.body.start, piece.body.end..piece.span.end);
        let whole = [&text[opening], &body, &text[closing]].concat();
        let substitutions = &piece.substitution_ranges();
        let draft = Draft { value: &piece.value, substitutions, layout: Layout::default() };
        let is_allowed = (self.source.syntax().allows)(self.source, piece, &whole);
        let change = Change::replace(piece.body.clone(), body, NOT_IN_STYLE);
        let is_sound = is_allowed && self.writer.check(whole, draft).is_some();
        Ok(is_sound.then_some(Change { at: piece.span.start, ..change }))
    }

    /// A target without a style asks for the escapes that the language's writer has.
    fn respell_ascii_escapes(&mut self, piece: &Piece) -> Result<Option<Change>, Fault> {
        if self.source.preferences.styles.as_ref().is_none_or(|styles| !styles.is_empty()) {
            return Ok(None);
        }
        let opening = piece.opening(self.source.text);
        // A form that keeps lines would write these raw, and so change the layout.
        let keeps_lines = self.writer.escape(opening, '\n').is_none();
        let classify = |part: &Part, take: &mut dyn FnMut(Restyled)| match (part.role, part.value) {
            (_, Some(b"\n" | b"\t")) if keeps_lines => {
                take(Restyled::Verbatim(part.written.to_vec()))
            }
            (Role::Escape, Some(value)) if value.is_ascii() => {
                take(Restyled::Value(value.to_vec()))
            }
            _ => take(Restyled::Verbatim(part.written.to_vec())),
        };
        self.restyle(piece, classify, |writer, run| writer.body(opening, run))
    }
}

/// What must be replaced to escape the `raw` character at `at` in a `part`, and what that means.
fn escapable(part: &Part, at: usize, raw: char) -> Option<(Range<usize>, String)> {
    let end = at + raw.len_utf8();
    match part.role {
        // A backslash that stands for itself would join the new escape, unless it is escaped too.
        Role::Text if part.written[..at - part.span.start].ends_with(b"\\") => {
            Some((at - 1..end, format!("\\{raw}")))
        }
        Role::Text => Some((at..end, raw.to_string())),
        Role::Escape if part.value? == raw.to_string().as_bytes() => {
            Some((part.span.clone(), raw.to_string()))
        }
        _ => None,
    }
}

pub(crate) fn is_raw(character: char) -> String {
    format!("{} is raw in a literal", Unit::Char(character))
}
